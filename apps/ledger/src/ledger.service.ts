import type { JudgedEvent } from '@claimwire/events';
import { Installation } from '@claimwire/installation';
import { JOURNAL_COPY_TARGET, judgeSlices } from '@claimwire/postgres';
import { Injectable } from '@nestjs/common';

/** The only writer of the journal. It posts all of a judgement's entries, exactly once. */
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
      for await (const { bytes } of judgeSlices(database, judgementId, 'ledger'))
        await session.copy(JOURNAL_COPY_TARGET, bytes);
      await outbox.publish(session, { type: 'batch.posted', submissionId, batchId, book, judgementId });
    });
  }
}
