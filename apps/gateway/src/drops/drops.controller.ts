import { audit } from '@claimwire/access';
import {
  byName,
  drop,
  dropList,
  dropRemoval,
  dropTest,
  hostKeyList,
  sftpServer,
  trial,
  type HostKeyList,
  type Trial,
} from '@claimwire/api';
import {
  addDrop,
  changeDrop,
  dropChange,
  learnHostKeys,
  listDrops,
  newDrop,
  removeDrop,
  testDrop,
  type Drop,
} from '@claimwire/drops';
import { Installation } from '@claimwire/installation';
import { Controller } from '@nestjs/common';
import type { Call } from '../http/call';
import { Route } from '../http/route';
import { callerOf, choosesHosts } from './caller';

const namedChange = dropChange.extend(byName.shape);

@Controller()
export class DropsController {
  constructor(private readonly installation: Installation) {}

  @Route('GET /drops', { summary: 'List the drops and how each is doing.', role: 'operator', returns: dropList })
  async list({ books }: Call): Promise<{ drops: Drop[] }> {
    return { drops: await listDrops(this.installation, books) };
  }

  @Route('POST /drops', {
    summary: 'Add an SFTP server or a folder to watch and deliver to.',
    ...choosesHosts,
    input: newDrop,
    checksItself: true,
    returns: drop,
  })
  add(call: Call<typeof newDrop>): Promise<Drop> {
    return addDrop(this.installation, callerOf(call), call.input);
  }

  @Route('PATCH /drops/:name', {
    summary: "Change a drop's settings.",
    ...choosesHosts,
    input: namedChange,
    checksItself: true,
    returns: drop,
  })
  change(call: Call<typeof namedChange>): Promise<Drop> {
    const { name, ...change } = call.input;
    return changeDrop(this.installation, callerOf(call), name, change);
  }

  @Route('DELETE /drops/:name', {
    summary: 'Remove a drop, and cancel what it has yet to deliver.',
    ...choosesHosts,
    input: byName,
    returns: dropRemoval,
  })
  remove(call: Call<typeof byName>): Promise<{ cancelledDeliveries: number }> {
    return removeDrop(this.installation, callerOf(call), call.input.name);
  }

  @Route('POST /drops/:name/test', {
    summary: 'Connect to a drop and try its folders. Nothing is taken.',
    ...choosesHosts,
    input: dropTest,
    returns: trial,
  })
  test(call: Call<typeof dropTest>): Promise<Trial> {
    return testDrop(this.installation, callerOf(call), call.input.name, call.input);
  }

  @Route('POST /host-keys', {
    summary: 'Get the keys that an SFTP server shows, to confirm with its owner.',
    ...choosesHosts,
    input: sftpServer,
    returns: hostKeyList,
  })
  async hostKeys({ caller, input }: Call<typeof sftpServer>): Promise<HostKeyList> {
    await audit(this.installation.database, caller, 'drop host-key', input);
    return { keys: await learnHostKeys(input) };
  }
}
