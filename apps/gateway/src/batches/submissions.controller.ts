import { audit } from '@claimwire/access';
import {
  activityRows,
  byId,
  edasOptions,
  importOptions,
  outputName,
  receipt,
  submissionQuery,
  submitOptions,
  type Receipt,
} from '@claimwire/api';
import { Refusal } from '@claimwire/findings';
import { Installation, Intake, keepMapping, mappingNamed } from '@claimwire/installation';
import { answerOf, submissionOf, type ArchivedFile, type Submission } from '@claimwire/postgres';
import type { SubmitOptions } from '@claimwire/standard';
import { csvLine } from '@claimwire/tables';
import { Controller, type StreamableFile } from '@nestjs/common';
import { activityForm } from '../files/activity-form';
import type { Call } from '../http/call';
import { attachment, Scratch } from '../http/downloads';
import { Problem } from '../http/problem';
import { Route } from '../http/route';
import { receiptFor, urlOf, visibleSubmission } from './receipts';

const takesIn = { role: 'submitter', returns: receipt, mayDefer: true } as const;
const MOST_ACTIVITY_COLUMNS = 200;
const IMPORT_PARTS = ['file', 'mapping', 'unmended'];

@Controller()
export class SubmissionsController {
  constructor(private readonly installation: Installation) {}

  @Route('POST /batches', {
    summary: 'Submit a file, or a ZIP of files.',
    ...takesIn,
    upload: true,
    input: submitOptions,
  })
  async submit(call: Call<typeof submitOptions>): Promise<Receipt> {
    const { name, dryRun, year, wait } = call.input;
    const mapping = await mappingNamed(this.installation.database, call.input.mapping);
    return receiptFor(
      this.installation,
      call,
      await this.takeIn(call, name, call.upload(), { dryRun, year, mapping }),
      wait,
    );
  }

  @Route('POST /edas', {
    summary: 'Submit eDAS XML, and get the XML response.',
    role: 'submitter',
    upload: true,
    input: edasOptions,
    givesFile: true,
    mayDefer: true,
  })
  async exchange(call: Call<typeof edasOptions>): Promise<Receipt | StreamableFile> {
    const { name, dryRun, wait } = call.input;
    const ids = await this.takeIn(call, name, call.upload(), { dryRun });
    const standing = await receiptFor(this.installation, call, ids, wait);
    if (standing.submissions.some(({ answered }) => !answered)) return standing;
    const response = ids.length === 1 && standing.submissions[0].outputs.find((file) => /\.xml$/i.test(file.name));
    if (!response) {
      const cause = standing.batches[0]?.findings[0]?.message ?? '';
      throw new Refusal(
        `This is not one eDAS file, so there is no XML response. Its verdict is at ${urlOf(ids[0])}. ${cause}`.trim(),
      );
    }
    call.reply.header('claimwire-status', standing.batches.map(({ status }) => status).join(', '));
    return this.handOut(call, await submissionOf(this.installation.database, ids[0]), response, 'application/xml');
  }

  @Route('POST /activity', {
    summary: 'Record claim activity. The rows are archived and judged as a CSV file.',
    ...takesIn,
    input: activityRows,
  })
  async activity(call: Call<typeof activityRows>): Promise<Receipt> {
    const { rows, dryRun, wait } = call.input;
    const mapping = await mappingNamed(this.installation.database, call.input.mapping);
    const columns = [
      ...new Set([
        ...(mapping ? [] : ['id', 'estate', 'claim', 'action', 'date']),
        ...rows.flatMap((row) => Object.keys(row)),
      ]),
    ];
    if (columns.length > MOST_ACTIVITY_COLUMNS)
      throw new Refusal(`The rows name more than ${MOST_ACTIVITY_COLUMNS} columns, which is the limit.`);
    const lines = [
      columns,
      ...rows.map((row) => columns.map((column) => (Object.hasOwn(row, column) ? row[column] : ''))),
    ].map(csvLine);
    return receiptFor(
      this.installation,
      call,
      await this.takeIn(call, 'activity.csv', [Buffer.from(lines.join(''))], { dryRun, mapping }),
      wait,
    );
  }

  @Route('POST /activity/import', {
    summary:
      "Submit a fund's own export with its mapping. If its rows were mended, the file as it came is archived too.",
    ...takesIn,
    upload: true,
    parts: IMPORT_PARTS,
    input: importOptions,
  })
  import(call: Call<typeof importOptions>): Promise<Receipt> {
    const { installation } = this;
    return Scratch.during(call, async (scratch) => {
      const { source, mapping, unmended } = await activityForm(installation, call, scratch, IMPORT_PARTS);
      const ids = await this.takeIn(call, source.name, source.chunks(), {
        dryRun: call.input.dryRun,
        mapping: mapping && (await keepMapping(installation, mapping)),
        unmended: unmended && (await installation.archive.store(unmended.name, unmended.chunks())),
      });
      return receiptFor(installation, call, ids, call.input.wait);
    });
  }

  @Route('GET /submissions/:id', {
    summary: 'How a file or request stands, with its verdicts and answers.',
    ...takesIn,
    role: 'viewer',
    input: submissionQuery,
  })
  async read(call: Call<typeof submissionQuery>): Promise<Receipt> {
    const { id } = await visibleSubmission(this.installation, call, call.input.id);
    return receiptFor(this.installation, call, [id], call.input.wait);
  }

  @Route('GET /submissions/:id/original', {
    summary: 'Download a file exactly as it came.',
    role: 'submitter',
    input: byId,
    givesFile: true,
  })
  async original(call: Call<typeof byId>): Promise<StreamableFile> {
    const submission = await visibleSubmission(this.installation, call, call.input.id);
    return this.handOut(call, submission, submission);
  }

  @Route('GET /submissions/:id/mapping', {
    summary: 'Download the mapping that a file was read with.',
    role: 'submitter',
    input: byId,
    givesFile: true,
  })
  mapping(call: Call<typeof byId>): Promise<StreamableFile> {
    return this.keptWith(call, 'mapping');
  }

  @Route('GET /submissions/:id/unmended', {
    summary: 'Download the file that a submission is a mended copy of.',
    role: 'submitter',
    input: byId,
    givesFile: true,
  })
  unmended(call: Call<typeof byId>): Promise<StreamableFile> {
    return this.keptWith(call, 'unmended');
  }

  @Route('GET /submissions/:id/outputs/:name', {
    summary: 'Download an answer or an issued report.',
    role: 'submitter',
    input: outputName,
    givesFile: true,
  })
  async output(call: Call<typeof outputName>): Promise<StreamableFile> {
    const submission = await visibleSubmission(this.installation, call, call.input.id);
    const file = (await answerOf(this.installation.database, submission.id))?.outputs.find(
      ({ name }) => name === call.input.name,
    );
    if (!file) throw new Problem(404, `Submission ${submission.id} has no such output.`);
    return this.handOut(call, submission, file);
  }

  private async keptWith(call: Call<typeof byId>, which: 'mapping' | 'unmended'): Promise<StreamableFile> {
    const submission = await visibleSubmission(this.installation, call, call.input.id);
    const file = submission.options[which];
    if (!file) throw new Problem(404, `Submission ${submission.id} has no ${which} file.`);
    // It is never read, so it may have rows of estates that the mended copy lacks.
    if (which === 'unmended' && call.books && submission.origin !== call.caller.actor)
      throw new Problem(403, 'The unmended file is only for its sender, and for those who may see every estate.');
    return this.handOut(call, submission, file);
  }

  private async takeIn(
    call: Call,
    name: string,
    chunks: AsyncIterable<Buffer> | Buffer[],
    options: SubmitOptions,
  ): Promise<number[]> {
    const ids = await new Intake(this.installation).submit(name, chunks, {
      origin: call.caller.actor,
      options: { ...options, allowedBooks: call.books },
      async alongside(session, taken) {
        for (const id of taken) {
          const { name: file, books: book } = await submissionOf(session, id);
          await audit(session, call.caller, 'submit', {
            book,
            file,
            submission: id,
            dryRun: options.dryRun || undefined,
          });
        }
      },
    });
    call.reply.header('location', urlOf(ids[0]));
    return ids;
  }

  private async handOut(
    call: Call,
    submission: Submission,
    file: ArchivedFile,
    type?: string,
  ): Promise<StreamableFile> {
    await audit(this.installation.database, call.caller, 'download', {
      book: submission.books,
      file: file.name,
      submission: submission.id,
    });
    return attachment(this.installation.archive.open(file), type);
  }
}
