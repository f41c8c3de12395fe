import type { Source } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import { KeepsKilling } from '@claimwire/events';
import { Refusal } from '@claimwire/findings';
import { locks, type ArchivedFile, type Queryable, type Request, type Submission } from '@claimwire/postgres';
import { now } from '@claimwire/settings';
import {
  filesInZip,
  plainName,
  recognise,
  type Arguments,
  type Instruction,
  type Recognised,
  type Report,
  type SubmitOptions,
} from '@claimwire/standard';
import type { Installation } from './installation';

export interface Sender {
  /** Who or what handed it in, such as a drop or a user. */
  origin: string;
  options?: SubmitOptions;
  today?: IsoDate;
  /** The file will be handed in again at every start until it is taken, as one in a drop is. */
  persistent?: boolean;
  /** Runs in the transaction that takes the files in, so that a drop can note them as taken exactly once. */
  alongside?(session: Queryable, submissionIds: readonly number[]): Promise<void>;
}

export type Arrival = ArchivedFile & Pick<Submission, 'standard' | 'type' | 'books' | 'request' | 'problem'>;

/** Ingest's front door, and the only writer of `submissions`. Drops, the API and the command all come in by it. */
export class Intake {
  constructor(private readonly installation: Installation) {}

  /** Archives the bytes, then takes the file in. A ZIP of data files becomes one submission for each. */
  async submit(name: string, chunks: AsyncIterable<Buffer> | Iterable<Buffer>, sender: Sender): Promise<number[]> {
    return this.register(await this.archive(name, chunks, sender), sender);
  }

  /** The first half of `submit`, after which nothing has been taken in yet. */
  async archive(
    name: string,
    chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
    { persistent, options }: Partial<Sender> = {},
  ): Promise<Arrival[]> {
    const file = await this.installation.archive.store(plainName(name), chunks);
    const mapping = options?.mapping && this.installation.archive.open(options.mapping);
    const { tries } = this.installation.deadLetters;
    const [work, open] = [`ingest ${file.sha256}`, (): Promise<Arrival[]> => this.arrivalsOf(file, true, mapping)];
    return (persistent ? tries.run(work, open) : open()).catch(async (error: unknown) => {
      if (error instanceof Refusal) return [{ ...arrival(file), problem: error.message }];
      if (!(error instanceof KeepsKilling)) throw error;
      // Its standard is not known, so there is no event to keep as a dead letter. Sent again, it is tried again.
      await tries.forget(work);
      return [{ ...arrival(file), problem: `The file could not be opened. ${error.message} Send it in parts.` }];
    });
  }

  /** Takes in an instruction or a request for a report, to wait its turn in its book. */
  async request(
    operation: Instruction | Report,
    args: Arguments,
    sender: Sender,
    sources: readonly Source[] = [],
  ): Promise<number> {
    const request: Request = { kind: operation.kind, command: operation.command, args };
    for (const source of sources)
      (request.files ??= []).push(await this.installation.archive.store(plainName(source.name), source.chunks()));
    const file = await this.installation.archive.store(operation.command, [Buffer.from(JSON.stringify(request))]);
    const [id] = await this.register(
      [{ ...arrival(file), type: operation.kind, books: operation.book(args), request }],
      sender,
    );
    return id;
  }

  /**
   * A file and what a standard says that it encloses, or else the data files in it. A file that is no ZIP, or holds
   * none, stands for itself. A ZIP in a ZIP is opened only as far as a standard claims it.
   */
  private async arrivalsOf(file: ArchivedFile, outermost: boolean, mapping?: Source): Promise<Arrival[]> {
    const { archive, standards } = this.installation;
    const source = archive.open(file);
    const recognised = await recognise(standards, source, mapping);
    const members: Arrival[] = [];
    for (const member of ((recognised || outermost) && (await filesInZip(source, recognised))) || [])
      members.push(...(await this.arrivalsOf(await archive.store(member.name, member.chunks()), false, mapping)));
    if (recognised) return [arrival(file, recognised), ...members];
    return members.some((member) => member.standard) ? members : [arrival(file)];
  }

  /** Takes archived files in, all or none. Each is judged knowing that the others have come. */
  register(arrivals: readonly Arrival[], sender: Sender): Promise<number[]> {
    const { database, outbox, settings } = this.installation;
    const { today, time } = now(sender.today ?? settings.today);
    return database.transaction(async (session) => {
      // Ids are the order of arrival, so they must become visible in the order in which they are given out.
      await session.lock(locks.arrival);
      const ids: number[] = [];
      for (const { name, sha256, size, standard, type, books, request, problem } of arrivals) {
        const [{ id }] = await session.query<{ id: number }>(
          `insert into submissions (name, sha256, size, standard, type, books, request, problem, origin, options, today, time)
           values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12) returning id`,
          [
            name,
            sha256,
            size,
            standard,
            type,
            books,
            request,
            problem,
            sender.origin,
            this.optionsFor(standard, sender),
            today,
            time,
          ],
        );
        await outbox.publish(session, { type: 'file.archived', submissionId: id });
        ids.push(id);
      }
      await sender.alongside?.(session, ids);
      return ids;
    });
  }

  /** A UDS file that comes through a drop with a mapping is not read with it. */
  private optionsFor(standard: string | null, { options = {} }: Sender): SubmitOptions {
    return standard && !this.installation.standard(standard).checkMapping
      ? { ...options, mapping: undefined }
      : options;
  }
}

function arrival(file: ArchivedFile, recognised?: Recognised): Arrival {
  const known = {
    standard: recognised?.standard.name ?? null,
    type: recognised?.type ?? '',
    books: recognised?.books || null,
  };
  return { ...file, ...known, request: null, problem: null };
}
