import type { ApiKey, Grant, User } from '@claimwire/access';
import { Refusal } from '@claimwire/findings';
import { roles, textTable, type Role } from '@claimwire/standard';
import { Option, type Command } from 'commander';
import type { Invocation } from '../invocation';
import { commandAt, wholeNumber } from './groups';

interface GrantOptions {
  role: Role;
  estate?: string[];
  provider?: string[];
}

type UserChange = Partial<GrantOptions> & { everywhere?: boolean; disable?: boolean; enable?: boolean };

const by = { actor: 'command line' };
const LONGEST_INPUT = 4096;

export function addAccess(program: Command, run: Invocation): void {
  addUserCommands(program, run);
  addKeyCommands(program, run);
}

function withGrantOptions(command: Command, needsRole = true): Command {
  const gather = (value: string, earlier: string[] = []): string[] => [...earlier, ...value.split(',')];
  return command
    .addOption(new Option('--role <role>', 'what they may do').choices(roles).makeOptionMandatory(needsRole))
    .option('--estate <naic>', 'limit them to this estate; may be repeated', gather)
    .option('--provider <code>', 'limit them to this provider; may be repeated', gather);
}

function limitsOf({ estate = [], provider = [] }: Partial<GrantOptions>): string[] | null {
  const limits = [
    ...estate.map((naic) => `estate:${naic.trim()}`),
    ...provider.map((code) => `provider:${code.trim()}`),
  ];
  return limits.length > 0 ? limits : null;
}

const reachOf = ({ limitedTo }: Grant): string =>
  limitedTo?.join(', ').replaceAll(':', ' ') ?? 'every estate and provider';
const dayOf = (moment: Date | null): string => moment?.toISOString().slice(0, 10) ?? 'never';
const userText = (user: User): string =>
  `${user.name} is ${user.disabled ? 'disabled' : `${user.role} for ${reachOf(user)}`}.`;

function addUserCommands(program: Command, run: Invocation): void {
  const fromStdin = ['--password-stdin', 'read the password from standard input, in place of printing a link'] as const;
  withGrantOptions(commandAt(program, 'user add'))
    .description('add a user of the console, and print the link at which they choose a password')
    .argument('<name>')
    .option(...fromStdin)
    .action((name: string, options: GrantOptions & { passwordStdin?: boolean }) =>
      letIn(run, name, options.passwordStdin, { role: options.role, limitedTo: limitsOf(options) }),
    );
  commandAt(program, 'user reset')
    .description('print a link at which a user chooses a new password, which also lifts a lock-out')
    .argument('<name>')
    .option(...fromStdin)
    .action((name: string, options: { passwordStdin?: boolean }) => letIn(run, name, options.passwordStdin));
  withGrantOptions(commandAt(program, 'user set'), false)
    .description("change a user's role or limits, or disable them")
    .argument('<name>')
    .addOption(new Option('--everywhere', 'lift their limits').conflicts(['estate', 'provider']))
    .addOption(new Option('--disable', 'sign them out, and keep them out').conflicts('enable'))
    .option('--enable', 'let them sign in again')
    .action(async (name: string, options: UserChange) => {
      const { changeUser } = await import('@claimwire/access');
      const user = await changeUser((await run.installation()).database, by, name, {
        role: options.role,
        limitedTo: options.everywhere ? null : (limitsOf(options) ?? undefined),
        disabled: options.enable ? false : options.disable,
      });
      run.print({ user }, userText(user));
    });
  commandAt(program, 'user list')
    .description('list the users')
    .action(async () => {
      const users = await (await import('@claimwire/access')).listUsers((await run.installation()).database);
      const rows = users.map((user) => [
        user.name,
        user.disabled ? 'disabled' : user.role,
        reachOf(user),
        dayOf(user.signedInAt),
      ]);
      run.print(
        { users },
        rows.length > 0 ? textTable(['Name', 'Role', 'For', 'Last sign-in'], rows) : 'There are no users.',
      );
    });
}

/** Gives a user a password or a link to choose one. With a grant, the user is new. */
async function letIn(run: Invocation, name: string, fromStdin?: boolean, grant?: Grant): Promise<void> {
  const password = fromStdin ? await readPassword() : undefined;
  const { addUser, invite, LINK_HOURS, setPassword, userNamed, welcomePath } = await import('@claimwire/access');
  const { user, token } = await (
    await run.installation()
  ).database.transaction(async (session) => {
    const found = grant ? await addUser(session, by, { name, ...grant }) : await userNamed(session, name);
    if (password === undefined) return { user: found, token: await invite(session, by, found) };
    await setPassword(session, by, found, password);
    return { user: { ...found, hasPassword: true } };
  });
  const link =
    token && (run.host.env.CLAIMWIRE_PUBLIC_URL?.replace(/\/$/, '') || 'http://127.0.0.1:8080') + welcomePath(token);
  const next = link
    ? `This link sets the password. It works once, within ${LINK_HOURS} hours:\n  ${link}`
    : 'The password is set.';
  run.print({ user, link }, `${userText(user)} ${next}`);
}

async function readPassword(): Promise<string> {
  if (process.stdin.isTTY)
    throw new Refusal('--password-stdin needs the password piped in. Leave it out to get a link.');
  let text = '';
  for await (const piece of process.stdin.setEncoding('utf8')) if ((text += piece).length > LONGEST_INPUT) break;
  return text.replace(/\r?\n$/, '');
}

function addKeyCommands(program: Command, run: Invocation): void {
  withGrantOptions(commandAt(program, 'key add'))
    .description('make an API key, and print it this once')
    .argument('<name>', 'what will use it')
    .option('--days <number>', 'how long it lasts (default: until it is revoked)', wholeNumber('--days', 1, 3650))
    .action(async (name: string, options: GrantOptions & { days?: number }) => {
      const { addKey } = await import('@claimwire/access');
      const { key, secret } = await addKey((await run.installation()).database, by, {
        ...options,
        name,
        limitedTo: limitsOf(options),
      });
      run.print(
        { key, secret },
        `Key ${key.id} is ${key.role} for ${reachOf(key)}. Keep it now, as it is not shown again:\n  ${secret}`,
      );
    });
  commandAt(program, 'key list')
    .description('list the API keys')
    .action(async () => {
      const keys = await (await import('@claimwire/access')).listKeys((await run.installation()).database);
      const row = (key: ApiKey): string[] => [
        String(key.id),
        key.name,
        key.revokedAt ? 'revoked' : key.role,
        reachOf(key),
        dayOf(key.usedAt),
        dayOf(key.expiresAt),
      ];
      run.print(
        { keys },
        keys.length > 0
          ? textTable(['Id', 'Name', 'Role', 'For', 'Last used', 'Runs out'], keys.map(row))
          : 'There are no keys.',
      );
    });
  commandAt(program, 'key revoke')
    .description('revoke an API key for good')
    .argument('<id>', 'the key', wholeNumber('ID', 1, Number.MAX_SAFE_INTEGER))
    .action(async (id: number) => {
      const key = await (await import('@claimwire/access')).revokeKey((await run.installation()).database, by, id);
      run.print({ key }, `Key ${id} (${key.name}) is revoked.`);
    });
}
