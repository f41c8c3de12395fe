import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useFilter } from '../parts/filters';
import { Card, Page } from '../parts/page';
import { Empty } from '../parts/states';
import { withQuery } from '../server/client';
import { bookName } from '../wording';
import { ClaimTable } from './claims';
import { useProviderBooks } from './policies';

export function Search(): ReactNode {
  const [[text], providers] = [useFilter('text'), useProviderBooks()];
  return (
    <Page title="Search" lead={`Claims that match “${text}”, in every estate.`}>
      <Card>
        <ClaimTable
          filter={{ text }}
          empty={<Empty title="No claim matches.">Try part of a number or a name, or a whole check number.</Empty>}
        />
      </Card>
      {providers.map((book) => (
        <p key={book}>
          <Link href={withQuery('/policies', { book, text })}>Look among the policies of {bookName(book)}</Link>
        </p>
      ))}
    </Page>
  );
}
