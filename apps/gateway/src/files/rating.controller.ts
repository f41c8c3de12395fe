import { lrpRating, ratingOptions } from '@claimwire/api';
import { rateLrp } from '@claimwire/edas';
import { Installation } from '@claimwire/installation';
import { now } from '@claimwire/settings';
import { plainName } from '@claimwire/standard';
import { Controller } from '@nestjs/common';
import type { Call } from '../http/call';
import { Scratch } from '../http/downloads';
import { Route } from '../http/route';

/** Prices the caller's own file. Nothing of it is kept, and no book is read. */
@Controller()
export class RatingController {
  constructor(private readonly installation: Installation) {}

  @Route('POST /rate/lrp', {
    summary: 'Price and check a CSV or Excel table of LRP endorsements on the loaded rates.',
    role: 'submitter',
    upload: true,
    input: ratingOptions,
    returns: lrpRating,
    givesFile: true,
  })
  lrp(call: Call<typeof ratingOptions>): Promise<object> {
    const { settings, reference } = this.installation;
    return Scratch.during(call, async (scratch) => {
      const source = await scratch.save(plainName(call.input.name), call.upload());
      const context = { source, today: now(settings.today).today, reference: await reference.snapshot() };
      if (!call.input.download) return (await rateLrp(context)).data;
      return scratch.bundle(await scratch.collect((output) => rateLrp({ ...context, output })), 'rated.zip');
    });
  }
}
