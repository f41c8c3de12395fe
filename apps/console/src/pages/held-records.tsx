import type { HeldPage } from '@claimwire/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { namedTransaction } from '../codes';
import { moneyColumn } from '../parts/columns';
import { useEstates, type Scope } from '../parts/estates';
import { OperationAction } from '../parts/operation';
import { Badge, Empty } from '../parts/states';
import { Table } from '../parts/table';
import type { HeldDetail } from '../server/outcomes';
import { bookName, capital, checkNumber, countOf, labelOf, withoutCommands } from '../wording';
import { claimAddress } from './claims';
import { mayBePointed, numberOf, summaryOf } from './held-selection';
import { PointAtClaim } from './point-at-claim';

type HeldRecord = HeldPage['records'][number];
type Row = HeldRecord & Partial<HeldDetail>;

const DAY_MS = 86_400_000;
const daysHeld = ({ receivedAt }: Row): number =>
  Math.max(0, Math.floor((Date.now() - Date.parse(receivedAt)) / DAY_MS));

const whyHeld = ({ message, batchId, file, line }: Row): ReactNode => (
  <div className="reason">
    {withoutCommands(message)}
    <small>
      <Link href={`/batches/${batchId}`}>{file}</Link>, line {line}
    </small>
  </div>
);

const payeeCell = ({ payee, check }: Partial<HeldDetail>): ReactNode => (
  <>
    {payee}
    {check && <small>Check {checkNumber(check)}</small>}
  </>
);

export function HeldRecords({
  records,
  details,
  partial,
}: {
  records: HeldRecord[];
  details: HeldDetail[];
  partial: boolean;
}): ReactNode {
  const [estates, byId] = [useEstates(), new Map(details.map((each) => [each.id, each]))];
  const rows = records.map((record): Row => ({ ...record, ...byId.get(record.id) }));
  const scopeOf = ({ estate, fund }: Row): Scope | undefined =>
    estates.find(({ naic, us }) => naic === estate && us === fund)?.scope;
  const decide = (chosen: Row[]): ReactNode => {
    const scope = scopeOf(chosen[0]);
    if (!scope || chosen.some((row) => scopeOf(row) !== scope))
      return <span className="muted">Select rows of one estate and fund.</span>;
    const [given, what] = [{ ...scope, record: chosen.map(({ id }) => id).join() }, countOf(chosen.length, 'held row')];
    return (
      <>
        <OperationAction
          primary
          command="held release"
          label="Release"
          title={`Release ${what}`}
          about={`${summaryOf(chosen)} Releasing accepts them in spite of the rule that held them.`}
          given={given}
          without={['batch', 'claim']}
        />
        {mayBePointed(chosen) && <PointAtClaim scope={scope} rows={chosen} />}
        <OperationAction
          command="held reject"
          label="Reject"
          title={`Reject ${what}`}
          about={`${summaryOf(chosen)} This is final. To bring a row in later, it must be sent again.`}
          given={given}
          without={['batch']}
        />
      </>
    );
  };
  const claimCell = (row: Row): ReactNode => {
    const number = numberOf(row);
    return (
      <>
        {row.code.endsWith('unknown')
          ? number
          : number && <Link href={claimAddress(scopeOf(row) ?? {}, number)}>{number}</Link>}
        <small>{bookName(row.book)}</small>
      </>
    );
  };
  return (
    <Table
      rows={rows}
      keyOf={({ id }) => id}
      partial={partial}
      selection={{ nameOf: ({ line, file }) => `line ${line} of ${file}`, actions: decide }}
      empty={
        <Empty title="No record is held.">
          A record that needs a decision, such as a payment over the cap, will wait here.
        </Empty>
      }
      columns={[
        ['Claim', claimCell, 'tight', { value: numberOf }],
        ['Claimant', ({ claimant }) => claimant],
        [
          'Entry',
          ({ action = '' }) =>
            /^\d/.test(action) ? namedTransaction(action) : action.endsWith('record') ? action : labelOf(action),
        ],
        ['Payee', payeeCell],
        moneyColumn<Row>('Amount', ({ amount }) => amount),
        ['Days held', daysHeld, 'number'],
        ['Why it is held', whyHeld],
      ]}
    />
  );
}

export function SettledRecords({ records, partial }: { records: HeldRecord[]; partial: boolean }): ReactNode {
  return (
    <Table
      rows={records}
      partial={partial}
      empty={<Empty title="No held record has been settled." />}
      columns={[
        [
          'Claim',
          ({ book, entry = {} }) => (
            <>
              {numberOf(entry)}
              <small>{bookName(book)}</small>
            </>
          ),
          'tight',
        ],
        ['Payee', ({ entry = {} }) => payeeCell(entry)],
        moneyColumn<HeldRecord>('Amount', ({ entry }) => entry?.amount, { totalled: false }),
        ['Why it was held', whyHeld],
        [
          'Outcome',
          ({ outcome }) => <Badge tone={outcome === 'released' ? 'good' : 'bad'}>{capital(outcome ?? '')}</Badge>,
        ],
        ['Reason', ({ reason }) => reason],
      ]}
    />
  );
}
