import { checkOptions, verdicts, type Verdict } from '@claimwire/api';
import { Installation } from '@claimwire/client';
import { now } from '@claimwire/platform';
import { plainName } from '@claimwire/standard';
import { Controller } from '@nestjs/common';
import type { Call } from '../http/call';
import { Scratch } from '../http/downloads';
import { Route } from '../http/route';
import { checkUpload } from './check-upload';

/** Work on the caller's own file. Nothing of it is kept, and no book is read. */
@Controller()
export class FilesController {
  constructor(private readonly installation: Installation) {}

  @Route('POST /check', {
    summary: 'Run every edit that needs no stored state.',
    role: 'submitter',
    upload: true,
    input: checkOptions,
    returns: verdicts,
  })
  check(call: Call<typeof checkOptions>): Promise<{ batches: Verdict[] }> {
    const { standards, settings, reference } = this.installation;
    return Scratch.during(call, async (scratch) => {
      const source = await scratch.save(plainName(call.input.name), call.upload());
      const context = {
        ...now(settings.today),
        source,
        options: { year: call.input.year },
        reference: await reference.snapshot(),
      };
      return { batches: await checkUpload(standards, scratch, context) };
    });
  }
}
