import { audit } from '@claimwire/access';
import {
  byId,
  deadLetter,
  deadLetterList,
  overview,
  resumption,
  verification,
  withdrawal,
  type Verification,
  type DeadLetter,
  type Overview,
} from '@claimwire/api';
import type { DeadLetter as StoredLetter } from '@claimwire/events';
import { Installation, resumeUnfinished, verify } from '@claimwire/installation';
import { Controller } from '@nestjs/common';
import type { Call } from '../http/call';
import { Route } from '../http/route';
import { overviewOf } from './overview';

const keepsItRunning = { role: 'operator', unlimited: true } as const;

const describe = ({ id, service, file, error, failedAt }: StoredLetter): DeadLetter => ({
  id,
  service,
  file,
  error,
  failedAt: failedAt.toISOString(),
});

@Controller()
export class PipelineController {
  constructor(private readonly installation: Installation) {}

  @Route('GET /overview', {
    summary: 'The backlog, throughput and failures of the five stages.',
    role: 'viewer',
    returns: overview,
  })
  overview({ books }: Call): Promise<Overview> {
    return overviewOf(this.installation, books);
  }

  @Route('GET /dead-letters', {
    summary: 'List the work that failed through a fault of Claimwire or its servers.',
    ...keepsItRunning,
    returns: deadLetterList,
  })
  async deadLetters(): Promise<{ deadLetters: DeadLetter[] }> {
    return { deadLetters: (await this.installation.deadLetters.list()).map(describe) };
  }

  @Route('POST /dead-letters/:id/replay', {
    summary: 'Try failed work again.',
    ...keepsItRunning,
    input: byId,
    returns: deadLetter,
  })
  replay(call: Call<typeof byId>): Promise<DeadLetter> {
    return this.resend(call, call.input.id);
  }

  @Route('POST /dead-letters/:id/withdraw', {
    summary: 'Give up on a file, so that its book can go on.',
    ...keepsItRunning,
    input: withdrawal,
    returns: deadLetter,
  })
  withdraw(call: Call<typeof withdrawal>): Promise<DeadLetter> {
    return this.resend(call, call.input.id, call.input.reason);
  }

  @Route('POST /verify', {
    summary: 'Recompute the books, and check the archive. It reads everything, and changes nothing.',
    ...keepsItRunning,
    returns: verification,
  })
  async verify(): Promise<Verification> {
    const result = await verify(this.installation);
    return { sound: result.problems.length === 0, ...result };
  }

  @Route('POST /resume', {
    summary: 'Set unfinished files going again, such as after Kafka has lost its topics.',
    ...keepsItRunning,
    returns: resumption,
  })
  async resume({ caller }: Call): Promise<{ submissions: number[] }> {
    await audit(this.installation.database, caller, 'resume');
    return { submissions: await resumeUnfinished(this.installation) };
  }

  private async resend({ caller }: Call, id: number, reason?: string): Promise<DeadLetter> {
    const letter = await this.installation.deadLetters.replay(id, reason);
    const action = reason === undefined ? 'dead-letters replay' : 'dead-letters withdraw';
    await audit(this.installation.database, caller, action, {
      book: letter.event.book,
      deadLetter: id,
      file: letter.file,
      reason,
    });
    return describe(letter);
  }
}
