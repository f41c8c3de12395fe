import type { Drop, DropChange, NewDrop } from '@claimwire/drops';
import { Refusal } from '@claimwire/findings';
import { countOf, textTable } from '@claimwire/standard';
import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import type { Invocation } from '../invocation';
import {
  atTerminal,
  listOf,
  momentText,
  printTrial,
  settingsFrom,
  withLimits,
  withPause,
  withSecret,
  type Given,
} from './drop-options';
import { commandAt, reinsuranceYear, wholeNumber } from './groups';

const SECRETS = { password: 'password', key: 'privateKey', passphrase: 'passphrase' };

/** Each of these may also be turned off, as `--no-answers`. */
const OPTIONAL = [
  ['incoming', 'folder', 'where files are taken from (default: incoming)', 'only deliver'],
  ['answers', 'folder', 'where receipts, responses and findings go (default: answers)', 'send no answers'],
  ['rejects', 'folder', 'where rejected files go, with their findings (default: rejects)', 'return no file'],
  ['taken', 'folder', 'where a file is moved once it is archived', 'delete it instead, which is the default'],
  ['marker', 'ending', 'take NAME only once NAME with this ending, such as .done, is there', 'need no marker'],
  ['mapping', 'name', 'the saved mapping that activity is read with', "read activity in Claimwire's own columns"],
];

const port = wholeNumber('--port', 1, 65535);

function withSettings(command: Command): Command {
  withLimits(command, 'that may send here')
    .option('--path <folder>', "the folder that holds the drop's folders (default: drops/NAME, or the server's home)")
    .option('--host <name>', 'the SFTP server; without it, the drop is a folder on this machine')
    .option('--port <number>', "the server's port (default: 22)", port)
    .option('--username <name>', 'who signs in')
    .option('--host-key <fingerprint>', 'the key that the server must have, as "drop host-key" prints it');
  withSecret(command, 'password', 'the password');
  withSecret(command, 'key', 'the private key');
  withSecret(command, 'passphrase', "the key's passphrase");
  for (const [name, value, meaning, without] of OPTIONAL)
    command.option(`--${name} <${value}>`, meaning).option(`--no-${name}`, without);
  return withPause(command)
    .option('--leave', 'leave a file where it is once it is archived')
    .option('--no-leave', 'move or delete it')
    .option(
      '--recipient <location>',
      "deliver this party's UDS files here, or with *, anyone's; may be repeated",
      listOf,
    )
    .option('--no-recipient', 'deliver only answers')
    .option('--outgoing <folder>', "where the recipients' files go (default: outgoing)")
    .option('--manual', 'deliver their files only on "delivery send"')
    .option('--no-manual', 'deliver them as they are issued')
    .option('--year <year>', 'the reinsurance year of DAS files', reinsuranceYear)
    .option('--no-year', 'go by the date')
    .option('--poll-seconds <number>', 'the time between sweeps', wholeNumber('--poll-seconds', 1, 86_400))
    .option(
      '--settle-seconds <number>',
      'how long a file must stand still',
      wholeNumber('--settle-seconds', 1, 86_400),
    );
}

async function changeFrom({ recipient, ...options }: Given, remote: boolean): Promise<Given> {
  const change = await settingsFrom(options, SECRETS);
  for (const name of ['year', ...OPTIONAL.map(([each]) => each)]) if (change[name] === false) change[name] = null;
  if (recipient !== undefined) change.recipients = recipient || [];
  if (!remote && change.path) change.path = resolve(change.path as string);
  return change;
}

function dropText(drop: Drop): string {
  const { incoming, taken, leave, recipients } = drop;
  const after = leave ? 'left there' : taken ? `moved to ${taken}` : 'deleted';
  const facts = [
    ['Address', drop.address],
    ['For', drop.limitedTo?.join(', ').replaceAll(':', ' ') ?? 'every estate and provider'],
    ['Takes from', incoming && `${incoming}; a file is ${after} once it is archived`],
    ['Mapping', drop.mapping],
    ['Answers to', incoming && drop.answers],
    ['Rejects to', incoming && drop.rejects],
    [
      'Delivers',
      recipients.length > 0 && `the files for ${recipients.join(', ').replace('*', 'anyone')} to ${drop.outgoing}`,
    ],
    ['Host key', drop.hostKey],
    ...Object.entries(drop.secrets).map(([name, where]) => [
      name === 'privateKey' ? 'Private key' : `P${name.slice(1)}`,
      where,
    ]),
  ];
  const lines = facts.filter(([, value]) => value).map(([label, value]) => `  ${String(label).padEnd(12)} ${value}`);
  return [`The drop ${drop.name}${drop.paused ? ', which is paused' : ''}`, ...lines].join('\n');
}

export function addDrops(program: Command, run: Invocation): void {
  commandAt(program, 'drop list')
    .description('list the folders and SFTP servers that "serve" watches, and how each is doing')
    .action(async () => {
      const drops = await (await import('@claimwire/drops')).listDrops(await run.installation());
      const rows = drops.map((drop) => [drop.name, drop.address, momentText(drop.lastSweepAt), drop.status]);
      run.print({ drops }, textTable(['Name', 'Address', 'Last sweep', 'Status'], rows));
    });
  commandAt(program, 'drop host-key')
    .description("print an SFTP server's host keys, to be confirmed with its owner and pinned")
    .argument('<host>')
    .option('--port <number>', "the server's port (default: 22)", port)
    .action(async (host: string, options: { port?: number }) => {
      const hostKeys = await (await import('@claimwire/drops')).learnHostKeys({ host, ...options });
      const rows = hostKeys.map(({ type, fingerprint }) => [type, fingerprint]);
      const advice = `Confirm one with the owner of ${host}, by some other channel. Then give it as --host-key.`;
      run.print({ hostKeys }, `${textTable(['Type', 'Fingerprint'], rows)}\n\n${advice}`);
    });
  withSettings(commandAt(program, 'drop add'))
    .description('add a folder or an SFTP server to take files from and deliver to')
    .argument('<name>')
    .addOption(new Option('--preset <name>', 'start from the folders of SUDS').choices(['suds-fund', 'suds-receiver']))
    .action(async (name: string, options: Given) => {
      const { addDrop } = await import('@claimwire/drops');
      const remote = Boolean(options.host ?? options.preset);
      const given = { name, kind: remote ? 'sftp' : 'folder', ...(await changeFrom(options, remote)) };
      const drop = await addDrop(await run.installation(), atTerminal, given as NewDrop);
      run.print({ drop }, `${dropText(drop)}\n\nTo try it, run: claimwire drop test ${name}`);
    });
  withSettings(commandAt(program, 'drop set'))
    .description("change a drop's settings; a list that is given replaces the old one")
    .argument('<name>')
    .action(async (name: string, options: Given) => {
      const { changeDrop, dropNamed } = await import('@claimwire/drops');
      if (Object.keys(options).length === 0) throw new Refusal('Name a setting to change. --help lists them.');
      const installation = await run.installation();
      const remote = (await dropNamed(installation, atTerminal, name)).kind === 'sftp';
      const drop = await changeDrop(installation, atTerminal, name, (await changeFrom(options, remote)) as DropChange);
      run.print({ drop }, dropText(drop));
    });
  commandAt(program, 'drop test')
    .description('connect to a drop and try each of its folders, without taking anything')
    .argument('<name>')
    .option('--make-folders', 'make the folders that an SFTP server lacks')
    .action(async (name: string, options: { makeFolders?: boolean }) => {
      const { testDrop } = await import('@claimwire/drops');
      printTrial(run, await testDrop(await run.installation(), atTerminal, name, options));
    });
  commandAt(program, 'drop remove')
    .description('stop using a drop; its files and the record of its deliveries stay')
    .argument('<name>')
    .action(async (name: string) => {
      const removed = await (await import('@claimwire/drops')).removeDrop(await run.installation(), atTerminal, name);
      const count = removed.cancelledDeliveries;
      const cancelled = count > 0 ? `, which cancels ${countOf(count, 'delivery', 'deliveries')}` : '';
      run.print(removed, `The drop ${name} is removed${cancelled}.`);
    });
}
