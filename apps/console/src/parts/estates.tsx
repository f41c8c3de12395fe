import { useEffect, type ReactNode } from 'react';
import { Link, useLocation, useSearchParams } from 'wouter';
import { withQuery } from '../server/client';
import { useIdentity, useRead } from '../server/hooks';
import type { Estate } from '../server/outcomes';
import { Select } from './filters';
import { Card } from './page';
import { Empty, Loaded } from './states';

/** What names an estate to an operation. The fund is there only where the office has several in it. */
export type Scope = { estate: string; fund: string | undefined };

export type ScopedEstate = Estate & { scope: Scope };

export const keyOfEstate = ({ naic, us }: Estate): string => `${naic} ${us}`;

export const titleOfEstate = ({ name, naic, scope }: ScopedEstate): string =>
  `${name} (${[naic, scope.fund].filter(Boolean).join(', ')})`;

const useEstateList = (): ReturnType<typeof useRead<{ estates: Estate[] }>> => useRead('/estate/list');

export function useEstates(): ScopedEstate[] {
  const estates = useEstateList().data?.estates ?? [];
  return estates.map((estate) => {
    const shared = estates.some((other) => other !== estate && other.naic === estate.naic);
    return { ...estate, scope: { estate: estate.naic, fund: shared ? estate.us : undefined } };
  });
}

/** The one in the address, or else the last one chosen in this tab, or in any. Only at the very start is it the first. */
export function useChosenEstate(): ScopedEstate | undefined {
  const [estates, [address], store] = [useEstates(), useSearchParams(), `estate of ${useIdentity().name}`];
  const [naic, fund] = [address.get('estate'), address.get('fund')];
  const last = sessionStorage.getItem(store) ?? localStorage.getItem(store);
  const named = estates.filter(
    (each) => (!naic || each.naic === naic) && (!fund || !each.scope.fund || each.us === fund),
  );
  const chosen = named.find((each) => keyOfEstate(each) === last) ?? (last && !naic ? undefined : named.at(0));
  const key = chosen && keyOfEstate(chosen);
  useEffect(
    () => [sessionStorage, localStorage].forEach((storage) => key && storage.setItem(store, key)),
    [key, store],
  );
  return chosen;
}

export function EstatePicker(): ReactNode {
  const [estates, chosen, [path, go]] = [useEstates(), useChosenEstate(), useLocation()];
  if (estates.length === 0) return null;
  const choose = (key: string): void =>
    go(withQuery(path.replace(/\/(show|\d+)$/, ''), estates.find((each) => keyOfEstate(each) === key)?.scope));
  const choices = estates.map((each) => [keyOfEstate(each), titleOfEstate(each)] as const);
  return (
    <Select
      label="Estate"
      value={chosen ? keyOfEstate(chosen) : ''}
      onChange={choose}
      choices={chosen ? choices : [['', 'Choose one'], ...choices]}
    />
  );
}

/** For a page about the chosen estate. */
export function WithEstate({
  fundsOnly,
  children,
}: {
  fundsOnly?: boolean;
  children(estate: ScopedEstate): ReactNode;
}): ReactNode {
  const estate = useChosenEstate();
  return (
    <Loaded query={useEstateList()}>
      {({ estates }) => {
        if (estate && (!fundsOnly || estate.role === 'fund')) return children(estate);
        return (
          <Card>
            {estates.length === 0 ? (
              <Empty title="There is no estate yet.">
                An administrator can set one up under <Link href="/estates">Estates</Link>.
              </Empty>
            ) : (
              <Empty
                title={
                  estate
                    ? `You are the receiver of ${estate.name}, and this page is for a fund.`
                    : 'No estate is chosen.'
                }
              >
                Choose an estate at the top of the page.
              </Empty>
            )}
          </Card>
        );
      }}
    </Loaded>
  );
}
