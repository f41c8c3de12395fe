import { byName, target, targetList, trial, type Trial } from '@claimwire/api';
import {
  addTarget,
  changeTarget,
  listTargets,
  newTarget,
  removeTarget,
  targetChange,
  testTarget,
  type Target,
} from '@claimwire/drops';
import { Installation } from '@claimwire/installation';
import { Controller } from '@nestjs/common';
import type { Call } from '../http/call';
import { Route } from '../http/route';
import { callerOf, choosesHosts } from './caller';

const namedChange = targetChange.extend(byName.shape);

@Controller()
export class TargetsController {
  constructor(private readonly installation: Installation) {}

  @Route('GET /targets', { summary: 'List where notifications go.', ...choosesHosts, returns: targetList })
  async list(): Promise<{ targets: Target[] }> {
    return { targets: await listTargets(this.installation) };
  }

  @Route('POST /targets', {
    summary: 'Send notifications by email or to a webhook.',
    ...choosesHosts,
    input: newTarget,
    checksItself: true,
    returns: target,
  })
  add(call: Call<typeof newTarget>): Promise<Target> {
    return addTarget(this.installation, callerOf(call), call.input);
  }

  @Route('PATCH /targets/:name', {
    summary: "Change a notification target's settings.",
    ...choosesHosts,
    input: namedChange,
    checksItself: true,
    returns: target,
  })
  change(call: Call<typeof namedChange>): Promise<Target> {
    const { name, ...change } = call.input;
    return changeTarget(this.installation, callerOf(call), name, change);
  }

  @Route('DELETE /targets/:name', { summary: 'Remove a notification target.', ...choosesHosts, input: byName })
  remove(call: Call<typeof byName>): Promise<void> {
    return removeTarget(this.installation, callerOf(call), call.input.name);
  }

  @Route('POST /targets/:name/test', {
    summary: 'Send a test message now.',
    ...choosesHosts,
    input: byName,
    returns: trial,
  })
  test(call: Call<typeof byName>): Promise<Trial> {
    return testTarget(this.installation, callerOf(call), call.input.name);
  }
}
