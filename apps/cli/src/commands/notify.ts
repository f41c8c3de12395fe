import type { NewTarget, Target, TargetChange } from '@claimwire/drops';
import { Refusal } from '@claimwire/findings';
import { textTable } from '@claimwire/standard';
import { Option, type Command } from 'commander';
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
import { commandAt, wholeNumber } from './groups';

function withSettings(command: Command): Command {
  command.option('--url <address>', 'the webhook to post to');
  withSecret(command, 'secret', "the webhook's signing secret")
    .option('--to <address>', 'who gets the email; may be repeated', listOf)
    .option('--from <address>', 'whom the email is from')
    .option('--host <name>', 'the SMTP server')
    .option('--port <number>', 'its port (default: 587, 465 or 25, by --security)', wholeNumber('--port', 1, 65535))
    .addOption(
      new Option('--security <kind>', 'its encryption (default: starttls)').choices(['starttls', 'tls', 'none']),
    )
    .option('--username <name>', 'who signs in to it');
  withSecret(command, 'password', 'the SMTP password')
    .option('--token-url <address>', 'sign in by OAuth2, with a token from here')
    .option('--client-id <id>', "the OAuth2 client's id")
    .option('--scope <scope>', "the token's scope (default: Microsoft 365's)");
  withSecret(command, 'client-secret', "the OAuth2 client's secret");
  withSecret(command, 'refresh-token', 'an OAuth2 refresh token').option(
    '--events <list>',
    'some of batch.rejected, batch.held, delivery.failed, drop.failed, report.due and backup.failed (default: all)',
    listOf,
  );
  return withPause(withLimits(command, 'to tell of (default: all)')).addOption(
    new Option('--everywhere', 'tell of every estate and provider').conflicts(['estate', 'provider']),
  );
}

async function changeFrom({ everywhere, ...options }: Given): Promise<Given> {
  const change = await settingsFrom(options, {
    password: 'password',
    secret: 'secret',
    clientSecret: 'clientSecret',
    refreshToken: 'refreshToken',
  });
  if (everywhere) change.limitedTo = null;
  if (change.clientSecret === null)
    Object.assign(change, { tokenUrl: null, clientId: null, scope: null, refreshToken: null });
  // The user name stays when one way of signing in takes the other's place.
  if ((change.password === null && !change.clientSecret) || (change.clientSecret === null && !change.password))
    change.username = null;
  return change;
}

const targetText = ({ name, address, events, limitedTo, paused }: Target): string =>
  `${name} (${address}) is told of ${events.join(', ')}, for ` +
  `${limitedTo?.join(', ').replaceAll(':', ' ') ?? 'every estate and provider'}.${paused ? ' It is paused.' : ''}`;

export function addNotify(program: Command, run: Invocation): void {
  commandAt(program, 'notify list')
    .description('list who is told of rejected batches, failed deliveries and reports that are due')
    .action(async () => {
      const targets = await (await import('@claimwire/drops')).listTargets(await run.installation());
      const rows = targets.map((each) => [each.name, each.address, momentText(each.lastSentAt), each.status]);
      run.print(
        { targets },
        rows.length > 0 ? textTable(['Name', 'To', 'Last sent', 'Status'], rows) : 'Nobody is notified.',
      );
    });
  withSettings(commandAt(program, 'notify add'))
    .description('have "serve" send email (--to) or post to a webhook (--url)')
    .argument('<name>')
    .action(async (name: string, options: Given) => {
      const { addTarget } = await import('@claimwire/drops');
      if (!options.url && !options.to) throw new Refusal('Give --to for email, or --url for a webhook.');
      const given = { name, kind: options.url ? 'webhook' : 'email', ...(await changeFrom(options)) };
      const target = await addTarget(await run.installation(), atTerminal, given as NewTarget);
      run.print({ target }, `${targetText(target)}\nTo try it, run: claimwire notify test ${name}`);
    });
  withSettings(commandAt(program, 'notify set'))
    .description("change a target's settings; a list that is given replaces the old one")
    .argument('<name>')
    .action(async (name: string, options: Given) => {
      const { changeTarget } = await import('@claimwire/drops');
      const change = (await changeFrom(options)) as TargetChange;
      const target = await changeTarget(await run.installation(), atTerminal, name, change);
      run.print({ target }, targetText(target));
    });
  commandAt(program, 'notify test')
    .description('send a test message now')
    .argument('<name>')
    .action(async (name: string) => {
      printTrial(run, await (await import('@claimwire/drops')).testTarget(await run.installation(), atTerminal, name));
    });
  commandAt(program, 'notify remove')
    .description('stop notifying a target')
    .argument('<name>')
    .action(async (name: string) => {
      await (await import('@claimwire/drops')).removeTarget(await run.installation(), atTerminal, name);
      run.print({ removed: name }, `The target ${name} is removed.`);
    });
}
