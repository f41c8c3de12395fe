import type { Source } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import { Refusal } from '@claimwire/findings';
import type { Installation, Sender } from '@claimwire/installation';
import { expandWildcards, now, openFile, readSettings, type Settings } from '@claimwire/settings';
import { needsAttention, type Verdict } from '@claimwire/standard';
import { inert, inertJson } from '@claimwire/text';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Host } from './host';
import { verdictsText } from './verdict-text';

export interface GlobalOptions {
  data?: string;
  json?: boolean;
  today?: string;
}

export type RunCommand = (args: readonly string[], host: Host) => Promise<Invocation>;

export const HOW_TO_FOLLOW = 'Run "claimwire resume" to finish the work and see what came of it.';

/** One run of one command. */
export class Invocation {
  /** 0: all accepted. 1: something was rejected or held. 2: it could not run. */
  status = 0;
  /** What was printed by `printVerdicts`. */
  verdicts: Verdict[] = [];

  constructor(
    readonly host: Host,
    private readonly readOptions: () => GlobalOptions,
  ) {}

  get options(): GlobalOptions {
    return this.readOptions();
  }

  get settings(): Settings {
    return readSettings(this.host.env, this.options);
  }

  get today(): IsoDate {
    return now(this.settings.today).today;
  }

  get sender(): Sender {
    return { origin: 'command line', today: this.today };
  }

  /** The stored data, for reading. A mistyped folder must not pass for empty books. */
  installation({ mayBeNew = false } = {}): Promise<Installation> {
    if (!mayBeNew && this.lacksData() && !this.host.isOpen)
      this.host.remark(
        `There was no Claimwire data in ${this.settings.dataDirectory}, so it starts empty. To use another folder, give --data.`,
      );
    return this.host.installation(this.quietSettings());
  }

  /** The same, for a command that would mislead if it ran on a new installation. */
  existingInstallation(): Promise<Installation> {
    if (this.lacksData())
      throw new Refusal(
        `There is no Claimwire data in ${this.settings.dataDirectory}. Name the folder with --data or CLAIMWIRE_DATA.`,
      );
    return this.installation();
  }

  installationToRestore(): Promise<Installation> {
    return this.host.installation(this.quietSettings(), { restoring: true });
  }

  /** What to tell someone who presses Ctrl-C from now on. */
  ifInterrupted(farewell: () => string | Promise<string>): void {
    this.host.ifInterrupted(farewell);
  }

  /** The stored data, with services at work on it. */
  pipeline(): Promise<Installation> {
    return this.host.pipeline(this.quietSettings());
  }

  /** Notes a change that is not itself a submission in the audit log. */
  async audit(action: string, detail: Record<string, unknown>): Promise<void> {
    const { audit } = await import('@claimwire/access');
    await audit((await this.installation()).database, { actor: this.sender.origin }, action, detail);
  }

  /** Opens files that the user named, all before any is used. Reading one for long shows a progress bar. */
  async open(paths: readonly string[]): Promise<Source[]> {
    const sources: Source[] = [];
    for (const path of expandWildcards(paths)) sources.push(this.host.progress.watch(await openFile(path)));
    return sources;
  }

  /** Prints a result: the data under `--json`, else the text. Nothing that a sender wrote can act on the terminal. */
  print(data: unknown, text: string | (() => string)): void {
    this.host.progress.clear();
    this.host.write(
      `${this.options.json ? inertJson(JSON.stringify(data, null, 2) ?? '') : inert(typeof text === 'string' ? text : text())}\n`,
    );
  }

  printVerdicts(verdicts: Verdict[], footnotes: readonly string[] = []): void {
    this.verdicts = verdicts;
    this.status = verdicts.some(({ status }) => needsAttention(status)) ? 1 : 0;
    this.print({ batches: verdicts }, () => [verdictsText(verdicts), ...footnotes].join('\n\n'));
  }

  private lacksData(): boolean {
    const { databaseUrl, dataDirectory } = this.settings;
    return !databaseUrl && !existsSync(join(dataDirectory, 'postgres'));
  }

  /** A command says what went wrong in its own words, so it logs only when asked to. */
  private quietSettings(): Settings {
    return { ...this.settings, logLevel: this.settings.logLevel ?? 'silent' };
  }
}
