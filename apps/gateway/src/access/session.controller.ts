import {
  acceptInvitation,
  beginSession,
  checkPassword,
  csrfTokenOf,
  endSession,
  invitedUser,
  SESSION_HOURS,
  setPassword,
  userOfAccount,
  userOfSession,
  type Principal,
} from '@claimwire/access';
import {
  acceptance,
  credentials,
  identity,
  invitation,
  invitationToken,
  passwordChange,
  providerAnswer,
  providerVisit,
  signInWays,
  type Identity,
  type SignInWays,
} from '@claimwire/api';
import { Refusal } from '@claimwire/findings';
import { Installation } from '@claimwire/installation';
import { now } from '@claimwire/settings';
import { Controller } from '@nestjs/common';
import type { Call } from '../http/call';
import { SESSION_COOKIE, sessionTokenOf } from '../http/gate';
import { Problem } from '../http/problem';
import { API_ROOT, Route } from '../http/route';
import { Throttle } from '../http/throttle';
import { OfficeProvider } from './office-provider';

const PROVIDER_COOKIE = 'claimwire_sign_in';
const PROVIDER_SECONDS = 600;

@Controller()
export class SessionController {
  constructor(
    private readonly installation: Installation,
    private readonly throttle: Throttle,
    private readonly provider: OfficeProvider,
  ) {}

  @Route('GET /session', { summary: 'Who is calling, and what they may do.', role: 'viewer', returns: identity })
  read({ caller, request }: Call): Identity {
    return this.identityOf(caller, sessionTokenOf(request));
  }

  @Route('POST /session', {
    summary: 'Sign in, and get a session cookie.',
    role: 'anyone',
    input: credentials,
    returns: identity,
  })
  async signIn(call: Call<typeof credentials>): Promise<Identity> {
    requirePasswords(call);
    await this.throttle.countPassword(call);
    const { name, password } = call.input;
    if (!(await checkPassword(this.installation.database, name, password, call.request.ip)))
      throw new Problem(401, 'The name or the password is wrong.');
    return this.begin(call, name);
  }

  @Route('GET /session/ways', { summary: 'How people sign in here.', role: 'anyone', returns: signInWays })
  ways({ settings: { provider } }: Call): SignInWays {
    return { provider: provider !== undefined, password: !provider?.only };
  }

  @Route('POST /session/provider', {
    summary: "Begin to sign in through the office's OpenID Connect provider.",
    role: 'anyone',
    returns: providerVisit,
  })
  async visitProvider(call: Call): Promise<{ url: string }> {
    await this.throttle.countPassword(call);
    const { url, secrets } = await this.provider.begin(call.origin);
    setCookie(call, PROVIDER_COOKIE, secrets, PROVIDER_SECONDS);
    return { url };
  }

  @Route('POST /session/provider/answer', {
    summary: "Finish signing in with the provider's answer, and get a session cookie.",
    role: 'anyone',
    input: providerAnswer,
    returns: identity,
  })
  async providerAnswered(call: Call<typeof providerAnswer>): Promise<Identity> {
    await this.throttle.countPassword(call);
    const { request, reply, origin, input } = call;
    const account = await this.provider.finish(origin, input.query, request.cookies[PROVIDER_COOKIE]);
    reply.clearCookie(PROVIDER_COOKIE, { path: API_ROOT });
    return this.begin(call, await userOfAccount(this.installation.database, account, request.ip));
  }

  @Route('DELETE /session', { summary: 'Sign out.', role: 'viewer' })
  async signOut(call: Call): Promise<void> {
    await endSession(this.installation.database, personOf(call), sessionTokenOf(call.request));
    call.reply.clearCookie(SESSION_COOKIE, { path: API_ROOT });
  }

  @Route('POST /session/password', {
    summary: 'Change your password, and end your other sessions.',
    role: 'viewer',
    input: passwordChange,
    returns: identity,
  })
  async changePassword(call: Call<typeof passwordChange>): Promise<Identity> {
    requirePasswords(call);
    await this.throttle.countPassword(call);
    const [{ database }, user] = [this.installation, personOf(call)];
    if (!(await checkPassword(database, user.name, call.input.current, user.address)))
      throw new Refusal('The current password is wrong.');
    await database.transaction((session) => setPassword(session, user, user, call.input.password));
    return this.begin(call, user.name);
  }

  @Route('POST /invitation', {
    summary: 'Whom a one-time link is for.',
    role: 'anyone',
    input: invitationToken,
    returns: invitation,
  })
  async invitation({ input }: Call<typeof invitationToken>): Promise<{ name: string | null }> {
    return { name: (await invitedUser(this.installation.database, input.token))?.name ?? null };
  }

  @Route('POST /invitation/accept', {
    summary: 'Use a one-time link to choose a password, and sign in.',
    role: 'anyone',
    input: acceptance,
    returns: identity,
  })
  async accept(call: Call<typeof acceptance>): Promise<Identity> {
    requirePasswords(call);
    await this.throttle.countPassword(call);
    return this.begin(call, await acceptInvitation(this.installation.database, call.input, call.request.ip));
  }

  private async begin(call: Call, name: string): Promise<Identity> {
    const token = await beginSession(this.installation.database, name, call.request.ip);
    setCookie(call, SESSION_COOKIE, token, SESSION_HOURS * 3600);
    return this.identityOf((await userOfSession(this.installation.database, token)) as Principal, token);
  }

  private identityOf({ kind, name, role, limitedTo }: Principal, token: string): Identity {
    const csrfToken = kind === 'user' ? csrfTokenOf(token) : undefined;
    return { kind, name, role, limitedTo, csrfToken, today: now(this.installation.settings.today).today };
  }
}

function setCookie({ reply, origin }: Call, name: string, value: string, maxAge: number): void {
  reply.setCookie(name, value, {
    path: API_ROOT,
    httpOnly: true,
    sameSite: 'strict',
    secure: origin.startsWith('https:'),
    maxAge,
  });
}

function requirePasswords({ settings }: Call): void {
  if (settings.provider?.only) throw new Refusal("Passwords are turned off. Sign in with your office's account.");
}

function personOf({ caller }: Call): Principal {
  if (caller.kind === 'key') throw new Refusal('An API key has no session or password.');
  return caller;
}
