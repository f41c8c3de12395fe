import type {
  FormerRecord,
  NewRecord,
  RecordKey,
  RecordScan,
  StoredRecord,
  WritableRecords,
} from '@claimwire/standard';
import { Conditions } from './conditions';
import { CopyRows, inPieces } from './copy-rows';
import { findNamed } from './find-named';
import type { Session } from './session';

const COLUMNS = 'kind, owner, key, batch_id as "batchId", line, data';

/** A book's accepted records (written by rules) or what its reports have noted (written by reports). */
export class RecordStore implements WritableRecords {
  constructor(
    private readonly session: Session,
    private readonly table: 'records' | 'issued',
    private readonly bookId: number,
    private readonly batchId: number,
  ) {}

  find(kind: string, owners: readonly string[]): Promise<StoredRecord[]> {
    const rows = { table: this.table, columns: COLUMNS, where: this.ofKind(kind), by: 'owner', then: 'key' };
    return findNamed(this.session, rows, owners);
  }

  scan(kind: string, filter: RecordScan = {}): AsyncIterable<StoredRecord[]> {
    const where = this.ofKind(kind)
      .and('owner >= ? and owner < ? || chr(1114111)', filter.ownerPrefix)
      .and('batch_id = ?', filter.batchId)
      .and('strpos(lower(data), lower(?)) > 0', filter.containing);
    const text = `select ${COLUMNS} from ${this.table} where ${where} order by owner, key`;
    return this.session.pages<StoredRecord>(text, where.values, (record) => record.owner);
  }

  async owners(kind: string, after: string, limit: number): Promise<string[]> {
    const text = `select distinct owner from ${this.table} where book_id = $1 and kind = $2 and owner > $3 order by owner limit $4`;
    return (await this.session.query<{ owner: string }>(text, [this.bookId, kind, after, limit])).map(
      ({ owner }) => owner,
    );
  }

  async has(kind: string): Promise<boolean> {
    const text = `select 1 from ${this.table} where book_id = $1 and kind = $2 order by owner limit 1`;
    return (await this.session.query(text, [this.bookId, kind])).length > 0;
  }

  async history(kind: string, owners: readonly string[]): Promise<FormerRecord[]> {
    const [table, columns] = [`${this.table}_history`, `id, ${COLUMNS}, ended_by as "endedBy"`];
    const rows = { table, columns, where: this.ofKind(kind), by: 'owner', then: 'id' };
    const found = await findNamed<FormerRecord & { id?: number }>(this.session, rows, owners);
    for (const record of found.sort((a, b) => (a.id as number) - (b.id as number))) delete record.id;
    return found;
  }

  async add(records: readonly NewRecord[]): Promise<void> {
    for (const piece of inPieces(records)) {
      const rows = new CopyRows(7, piece.length * (piece[0].data.length + 110));
      for (const { kind, owner, key, batchId = this.batchId, line, data } of piece) {
        rows.row().integer(this.bookId).integer(batchId).integer(line).text(kind).text(owner).text(key).text(data);
      }
      await this.session.copy(`${this.table} (book_id, batch_id, line, kind, owner, key, data)`, rows.finish());
    }
  }

  async put(records: readonly NewRecord[], options?: { forget?: boolean }): Promise<void> {
    await this.remove(records, options);
    await this.add(records);
  }

  async remove(keys: readonly RecordKey[], options: { forget?: boolean } = {}): Promise<void> {
    for (const piece of inPieces(keys)) {
      const removal = `
        delete from ${this.table} where ctid = any(array(
          select found.ctid from unnest($2::text[], $3::text[], $4::text[]) as given(kind, owner, key), lateral (
            select ctid from ${this.table}
            where book_id = $1 and kind = given.kind and owner = given.owner and key = given.key offset 0
          ) as found))`;
      const values = [this.bookId, piece.map((k) => k.kind), piece.map((k) => k.owner), piece.map((k) => k.key)];
      if (options.forget) {
        await this.session.send(removal, values);
      } else {
        await this.session.send(
          `with gone as (${removal} returning *)
           insert into ${this.table}_history (book_id, batch_id, line, kind, owner, key, data, ended_by)
           select book_id, batch_id, line, kind, owner, key, data, $5 from gone`,
          [...values, this.batchId],
        );
      }
    }
  }

  private ofKind(kind: string): Conditions {
    return new Conditions().and('book_id = ?', this.bookId).and('kind = ?', kind);
  }
}
