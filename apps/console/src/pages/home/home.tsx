import type { BookList, Overview } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { keyOfEstate, useChosenEstate, useEstates } from '../../parts/estates';
import { Card, Page } from '../../parts/page';
import { Empty, Loaded, Notice } from '../../parts/states';
import { useMay, useRead } from '../../server/hooks';
import { tasksOf } from '../operations';
import { useProviderBooks } from '../policies';
import { Arrivals } from './arrivals';
import { MonthEnd } from './month-end';
import { Provider } from './provider';
import { Trend } from './trend';

export function Home(): ReactNode {
  const [estates, chosen, providers, may] = [useEstates(), useChosenEstate(), useProviderBooks(), useMay()];
  const overview = useRead<Overview>('/overview', {}, { live: true }).data;
  const troubles = (overview ? tasksOf(overview, may) : []).filter(
    ([tone, kind]) => tone === 'bad' || kind === 'Behind' || kind === 'Waiting',
  );
  const funds = estates.filter(({ role }) => role === 'fund');
  const latestYears = providers.filter((book, at) => providers[at + 1]?.split(':')[1] !== book.split(':')[1]);
  const monthEnds = funds.length > 0 && (
    <Card title="Month end">
      {funds.map((estate) => (
        <MonthEnd key={keyOfEstate(estate)} estate={estate} />
      ))}
    </Card>
  );
  return (
    <Page
      title="Home"
      actions={
        may('submitter') && (
          <Link className="button" href="/upload">
            Upload files
          </Link>
        )
      }
    >
      {troubles.map(([tone, kind, sentence, link]) => (
        <Notice key={kind} tone={tone} action={link && <Link href={link[0]}>{link[1]}</Link>}>
          {sentence}
        </Notice>
      ))}
      {chosen?.role === 'receiver' ? <Arrivals estate={chosen} /> : monthEnds}
      {chosen && <Trend estate={chosen} />}
      {chosen?.role === 'receiver' && monthEnds}
      {latestYears.map((book) => (
        <Provider key={book} book={book} />
      ))}
      <Loaded query={useRead<BookList>('/books')}>
        {() =>
          estates.length + providers.length === 0 && (
            <Card>
              <Empty title="There are no books yet.">
                A fund or a receiver starts under <Link href="/estates">Estates</Link>. A crop insurer starts by
                uploading an eDAS or DAS file.
              </Empty>
            </Card>
          )
        }
      </Loaded>
    </Page>
  );
}
