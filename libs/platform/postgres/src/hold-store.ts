import type { Hold, HoldScan, NewHold, WritableHolds } from '@claimwire/standard';
import { Conditions } from './conditions';
import { CopyRows, inPieces } from './copy-rows';
import type { Session } from './session';

export class HoldStore implements WritableHolds {
  constructor(
    private readonly session: Session,
    private readonly bookId: number,
    private readonly batchId: number,
  ) {}

  open(filter: HoldScan = {}): AsyncIterable<Hold[]> {
    const where = new Conditions()
      .and('book_id = ?', this.bookId)
      .and('id = any(?::bigint[])', filter.ids)
      .and('batch_id = ?', filter.batchId)
      .and('awaits = any(?::text[])', filter.awaiting);
    return this.session.pages(
      `select id, batch_id as "batchId", line, code, message, awaits, data from holds
       where outcome is null and ${where} order by id`,
      where.values,
    );
  }

  async add(holds: readonly NewHold[]): Promise<void> {
    for (const piece of inPieces(holds)) {
      const rows = new CopyRows(7);
      for (const { batchId = this.batchId, line, code, message, awaits, data } of piece) {
        rows.row().integer(this.bookId).integer(batchId).integer(line).text(code).text(message).text(awaits).text(data);
      }
      await this.session.copy('holds (book_id, batch_id, line, code, message, awaits, data)', rows.finish());
    }
  }

  async restate(holds: readonly Pick<Hold, 'id' | 'code' | 'message' | 'awaits'>[]): Promise<void> {
    if (holds.length === 0) return;
    await this.session.send(
      `update holds set code = given.code, message = given.message, awaits = given.awaits
       from unnest($1::bigint[], $2::text[], $3::text[], $4::text[]) as given(id, code, message, awaits) where holds.id = given.id`,
      (['id', 'code', 'message', 'awaits'] as const).map((column) => holds.map((hold) => hold[column])),
    );
  }

  async settle(ids: readonly number[], outcome: 'released' | 'rejected', reason: string): Promise<void> {
    if (ids.length === 0) return;
    await this.session.send(
      `update holds set outcome = $2, reason = $3, settled_by = $4 where id = any($1::bigint[]) and outcome is null`,
      [ids, outcome, reason, this.batchId],
    );
  }
}
