import type { JudgedEvent } from '@claimwire/events';
import { Installation, lockKept } from '@claimwire/installation';
import { bookIn, findBook, JOURNAL_COPY_TARGET, judgeSlices, ledgerGroups, Session } from '@claimwire/postgres';
import { bookkeepingOf, keepAccounts, keepEveryAccount, touchesEveryAccount, type Touched } from '@claimwire/standard';
import { Injectable } from '@nestjs/common';

/** The only writer of the journal. It posts all of a judgement's entries exactly once, and keeps the balances that follow. */
@Injectable()
export class LedgerService {
  constructor(private readonly installation: Installation) {}

  post({ submissionId, batchId, book, judgementId }: JudgedEvent): Promise<void> {
    const { database, outbox } = this.installation;
    return database.transaction(async (session) => {
      // A second handler of the same event waits here for the first, and then finds the row taken.
      const claimed = await session.query(
        'insert into postings (judgement_id) values ($1) on conflict do nothing returning 1',
        [judgementId],
      );
      if (claimed.length === 0) return;
      await this.postAndKeep(session, book, judgementId);
      await outbox.publish(session, { type: 'batch.posted', submissionId, batchId, book, judgementId });
    });
  }

  private async postAndKeep(session: Session, name: string, judgementId: number): Promise<void> {
    const { database, standards } = this.installation;
    const [{ kept }] = await session.query<{ kept: boolean }>('select kept from judgements where id = $1', [
      judgementId,
    ]);
    if (!kept) return;
    const [keeping, book] = [bookkeepingOf(standards, name), bookIn(session, await findBook(session, name))];
    if (keeping) await lockKept(session, book.id, keeping);
    // A batch that format 1 judged names no accounts.
    let [named, every] = [false, false];
    for await (const { group, bytes } of judgeSlices(database, judgementId, 'ledger')) {
      if (group === ledgerGroups.entries) {
        await session.copy(JOURNAL_COPY_TARGET, bytes);
        continue;
      }
      const touched = JSON.parse(bytes.toString()) as Touched[];
      [named, every] = [true, every || touchesEveryAccount(touched)];
      if (keeping && !every && touched.length > 0)
        await keepAccounts(
          keeping,
          book,
          touched.sort(([a], [b]) => (a < b ? -1 : 1)),
        );
    }
    if (keeping && (every || !named)) await keepEveryAccount(keeping, book);
  }
}
