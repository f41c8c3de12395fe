import { withinBooks } from '@claimwire/access';
import {
  batchDetail,
  batchFilter,
  batchPage,
  bookList,
  byId,
  findingFilter,
  findingPage,
  heldFilter,
  heldPage,
  issuedFilter,
  issuedPage,
  rejectionFilter,
  rejectionList,
  type RejectionList,
  type IssuedPage,
  type Batch,
  type BatchDetail,
  type BatchPage,
  type BookList,
  type FindingPage,
  type HeldPage,
  type Download,
} from '@claimwire/api';
import { allRules } from '@claimwire/catalogue';
import { isDeliverable, storedDrops } from '@claimwire/drops';
import { Refusal, type FindingSummary } from '@claimwire/findings';
import { Installation, listBooks, waitingBatches } from '@claimwire/installation';
import { answerOf, submissionOf, type ArchivedFile } from '@claimwire/postgres';
import { isAllowed, type Figure } from '@claimwire/standard';
import { heldEntry } from '@claimwire/uds-reports';
import { Controller } from '@nestjs/common';
import type { Call } from '../http/call';
import { pageOf } from '../http/paging';
import { Problem } from '../http/problem';
import { Route } from '../http/route';
import { listBatches } from './batch-list';
import { outputsOf, seesAllOf, urlOf } from './receipts';
import { rejectionsByPlan } from './rejections';

@Controller()
export class BatchesController {
  constructor(private readonly installation: Installation) {}

  @Route('GET /batches', {
    summary: 'List batches, newest first.',
    role: 'viewer',
    input: batchFilter,
    returns: batchPage,
  })
  async list(call: Call<typeof batchFilter>): Promise<BatchPage> {
    const { book, limit } = call.input;
    call.requireSomeOf(book);
    const [batches, next] = pageOf(
      await listBatches(this.installation.database, call, { ...call.input, limit: limit + 1 }),
      limit,
    );
    return { batches, next };
  }

  @Route('GET /batches/:id', {
    summary: 'A batch, with its totals, the rules that it broke and its files.',
    role: 'viewer',
    input: byId,
    returns: batchDetail,
  })
  async read(call: Call<typeof byId>): Promise<BatchDetail> {
    const { database } = this.installation;
    const batch = await this.visibleBatch(call, call.input.id);
    const { figures, findings, findingCounts, skipped } = await this.resultOf(batch.id);
    const catalogue = new Map(allRules(this.installation.standards).map((rule) => [rule.code, rule]));
    const rules = [...new Map(findings.map(({ code, severity }) => [code, severity]))]
      .map(([code, severity]) => ({
        code,
        severity,
        count: findingCounts[code],
        summary: catalogue.get(code)?.summary ?? '',
        advice: catalogue.get(code)?.advice ?? '',
      }))
      .sort((a, b) => a.severity.localeCompare(b.severity));
    const submission = await submissionOf(database, batch.submissionId);
    if (!(await seesAllOf(database, call, submission)))
      return { ...batch, figures, skipped, rules, original: null, outputs: [] };
    const { id, options } = submission;
    const link = ({ name, size, sha256 }: ArchivedFile, path: string): Download => ({
      name,
      size,
      sha256,
      url: `${urlOf(id)}/${path}`,
    });
    return {
      ...batch,
      figures,
      skipped,
      rules,
      original: link(submission, 'original'),
      mapping: options.mapping && link(options.mapping, 'mapping'),
      unmended: options.unmended && link(options.unmended, 'unmended'),
      outputs: outputsOf(id, (await answerOf(database, id))?.outputs),
    };
  }

  @Route('GET /batches/:id/findings', {
    summary: "A batch's findings in order of line, each with its masked record.",
    role: 'viewer',
    input: findingFilter,
    returns: findingPage,
  })
  async findings(call: Call<typeof findingFilter>): Promise<FindingPage> {
    const { id, code, severity, after = 0, limit } = call.input;
    const batch = await this.visibleBatch(call, id);
    const all = (await this.resultOf(id)).findings.filter(
      (each) => (!code || each.code === code) && (!severity || each.severity === severity),
    );
    const page = all.slice(after, after + limit);
    const records = await this.excerpt(call, batch, [...new Set(page.flatMap(({ line }) => line ?? []))]);
    return {
      findings: page.map((each) => ({ ...each, record: records?.get(each.line ?? 0) })),
      next: after + limit < all.length ? after + limit : null,
    };
  }

  @Route('GET /held', {
    summary: 'List the batches and records that are held, oldest first.',
    role: 'viewer',
    input: heldFilter,
    returns: heldPage,
  })
  async held(call: Call<typeof heldFilter>): Promise<HeldPage> {
    const { database } = this.installation;
    const { book = '', batch, settled, after = 0, limit } = call.input;
    call.requireSomeOf(book);
    const rows = await database.query<HeldPage['records'][number] & { data: string | null }>(
      `select h.id, h.batch_id as "batchId", s.name as file, b.book, h.line, h.code, h.message, h.outcome, h.reason,
         s.received_at as "receivedAt", case when $1 and starts_with(b.book, 'estate:') then h.data end as data
       from holds h join batches b on b.id = h.batch_id join submissions s on s.id = b.submission_id
       where (h.outcome is not null) = $1 and ${withinBooks('b.book', '$2')} and starts_with(b.book, $3)
         and ($4::int is null or b.id = $4) and h.id > $5 order by h.id limit $6`,
      [settled ?? false, call.books, book, batch, after, limit + 1],
    );
    const [page, next] = pageOf(rows, limit);
    const records = page.map(({ data, ...row }) =>
      data ? { ...row, entry: heldEntry({ ...row, data, awaits: '' }) } : row,
    );
    const waiting = settled ? [] : await waitingBatches(database);
    const batches = waiting.filter(
      (each) => isAllowed(each.book, call.books) && each.book.startsWith(book) && each.id === (batch ?? each.id),
    );
    return { batches, records, next };
  }

  @Route('GET /reports', {
    summary: 'List the reports that were issued, newest first, with their files.',
    role: 'viewer',
    input: issuedFilter,
    returns: issuedPage,
  })
  async issued(call: Call<typeof issuedFilter>): Promise<IssuedPage> {
    const { book = '', after, limit } = call.input;
    call.requireSomeOf(book);
    const rows = await this.installation.database.query<IssuedPage['reports'][number]>(
      `select b.id, s.id as "submissionId", b.book, s.request->>'command' as command, s.origin, a.answered_at as "issuedAt",
              a.answer->'outputs' as outputs
       from batches b join submissions s on s.id = b.submission_id join answers a on a.submission_id = s.id
       where s.request->>'kind' = 'report' and json_array_length(a.answer->'outputs') > 0 and ${withinBooks('b.book', '$1')}
         and starts_with(b.book, $2) and ($3::bigint is null or b.id < $3) order by b.id desc limit $4`,
      [call.books, book, after, limit + 1],
    );
    const [page, next] = pageOf(rows, limit);
    const drops = await storedDrops(this.installation.database, this.installation.settings);
    const reports = page.map((row) => ({
      ...row,
      deliverable: isDeliverable(drops, row.outputs),
      outputs: outputsOf(row.submissionId, row.outputs),
    }));
    return { reports, next };
  }

  @Route('GET /rejections', {
    summary: "Count the records of a provider's year that were rejected, by plan.",
    role: 'viewer',
    input: rejectionFilter,
    returns: rejectionList,
  })
  async rejections(call: Call<typeof rejectionFilter>): Promise<RejectionList> {
    call.requireBook(call.input.book);
    return { rejections: await rejectionsByPlan(this.installation.database, call.input.book) };
  }

  @Route('GET /books', {
    summary: 'List the estates and provider years that hold something.',
    role: 'viewer',
    returns: bookList,
  })
  async books({ books }: Call): Promise<BookList> {
    return { books: (await listBooks(this.installation.database)).filter(({ book }) => isAllowed(book, books)) };
  }

  private async visibleBatch(call: Call, id: number): Promise<Batch> {
    const { database } = this.installation;
    const [batch] = await listBatches(database, call, { id, limit: 1 });
    if (batch) return batch;
    const others = await database.query(
      'select from batches b join submissions s on s.id = b.submission_id where b.id = $1 and s.request is null',
      [id],
    );
    if (others.length === 0) throw new Problem(404, `No file came as batch ${id}.`);
    throw new Problem(403, `Batch ${id} is of an estate or provider to which you have no access.`);
  }

  private async resultOf(batchId: number): Promise<FindingSummary & { figures: Figure[] }> {
    const [{ result }] = await this.installation.database.query<{ result: FindingSummary & { figures: Figure[] } }>(
      'select coalesce(j.result, b.checked) as result from batches b left join judgements j on j.batch_id = b.id and not j.superseded where b.id = $1',
      [batchId],
    );
    return result;
  }

  private async excerpt(call: Call, batch: Batch, lines: number[]): Promise<Map<number, string> | undefined> {
    const { database, archive } = this.installation;
    const submission = await submissionOf(database, batch.submissionId);
    if (!batch.standard || lines.length === 0 || !(await seesAllOf(database, call, submission))) return undefined;
    try {
      return await this.installation.standard(batch.standard).excerpt?.(archive.open(submission), lines);
    } catch (error) {
      // The findings on a file that can't be read are still worth showing.
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }
}
