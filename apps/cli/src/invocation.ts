import type { Source } from '@claimwire/bytes';
import type { IsoDate } from '@claimwire/calendar';
import type { Installation, Sender } from '@claimwire/installation';
import { now, openFile, readSettings, type Settings } from '@claimwire/settings';
import { needsAttention, type Verdict } from '@claimwire/standard';
import { inert, inertJson } from '@claimwire/text';
import type { Host } from './host';
import { verdictsText } from './verdict-text';

export interface GlobalOptions {
  data?: string;
  json?: boolean;
  today?: string;
}

export type RunCommand = (args: readonly string[], host: Host) => Promise<Invocation>;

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

  /** The stored data, for reading. */
  installation(): Promise<Installation> {
    return this.host.installation(this.quietSettings());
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
    for (const path of paths) sources.push(this.host.progress.watch(await openFile(path)));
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

  /** A command says what went wrong in its own words, so it logs only when asked to. */
  private quietSettings(): Settings {
    return { ...this.settings, logLevel: this.settings.logLevel ?? 'silent' };
  }
}
