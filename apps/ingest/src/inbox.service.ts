import { Installation, Intake } from '@claimwire/client';
import { describeError, openFile } from '@claimwire/platform';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 1000;

/** Takes in each file in `inbox/` once it has stopped growing, and removes it once it is archived. */
@Injectable()
export class InboxService implements OnApplicationBootstrap, OnModuleDestroy {
  private seen = new Map<string, string>();
  private watching?: Promise<void>;
  private stopped = false;

  constructor(private readonly installation: Installation) {}

  onApplicationBootstrap(): void {
    this.watching = this.watch(join(this.installation.settings.dataDirectory, 'inbox'));
  }

  async onModuleDestroy(): Promise<void> {
    this.stopped = true;
    await this.watching;
  }

  private async watch(inbox: string): Promise<void> {
    for (; !this.stopped; await sleep(POLL_MS)) {
      await this.sweep(inbox).catch((error: unknown) =>
        this.installation.log.warn({ error: describeError(error) }, 'The inbox failed.'),
      );
    }
  }

  private async sweep(inbox: string): Promise<void> {
    await mkdir(inbox, { recursive: true });
    const before = this.seen;
    this.seen = new Map();
    for (const name of (await readdir(inbox)).sort()) {
      const path = join(inbox, name);
      const found = await stat(path);
      if (!found.isFile() || name.startsWith('.')) continue;
      this.seen.set(name, `${found.size} ${found.mtimeMs}`);
      if (before.get(name) !== this.seen.get(name)) continue;
      await new Intake(this.installation).submit(name, (await openFile(path)).chunks(), { origin: 'inbox' });
      await rm(path);
    }
  }
}
