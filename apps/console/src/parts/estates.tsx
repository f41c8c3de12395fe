import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useRead } from '../server/hooks';
import type { Estate } from '../server/outcomes';
import { Select, useFilter } from './filters';
import { Card } from './page';
import { Empty, Loaded } from './states';

const LAST_CHOSEN = 'estate';

interface Props {
  fundsOnly?: boolean;
  children(estate: Estate, picker: ReactNode): ReactNode;
}

/** For a page about one estate. The choice is in the address, and follows the user from page to page. */
export function WithEstate({ fundsOnly, children }: Props): ReactNode {
  const [chosen, choose] = useFilter('estate', sessionStorage.getItem(LAST_CHOSEN) ?? '');
  const remember = (naic: string): void => {
    sessionStorage.setItem(LAST_CHOSEN, naic);
    choose(naic);
  };
  return (
    <Loaded query={useRead<{ estates: Estate[] }>('/estate/list')}>
      {(data) => {
        const estates = data.estates.filter(({ role }) => !fundsOnly || role === 'fund');
        const estate = estates.find(({ naic }) => naic === chosen) ?? estates.at(0);
        if (estate) {
          const choices = estates.map(({ naic, name }) => [naic, `${name} (${naic})`] as const);
          return children(estate, <Select label="Estate" value={estate.naic} onChange={remember} choices={choices} />);
        }
        return (
          <Card>
            <Empty title={fundsOnly ? 'There is no estate for which you are the fund.' : 'There is no estate yet.'}>
              An administrator can set one up under <Link href="/estates">Estates</Link>.
            </Empty>
          </Card>
        );
      }}
    </Loaded>
  );
}
