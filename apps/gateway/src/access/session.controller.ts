import {
  acceptInvitation,
  beginSession,
  checkPassword,
  csrfTokenOf,
  endSession,
  invitedUser,
  SESSION_HOURS,
  setPassword,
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
  type Identity,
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

@Controller()
export class SessionController {
  constructor(
    private readonly installation: Installation,
    private readonly throttle: Throttle,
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
    await this.throttle.countPassword(call);
    const { name, password } = call.input;
    if (!(await checkPassword(this.installation.database, name, password, call.request.ip)))
      throw new Problem(401, 'The name or the password is wrong.');
    return this.begin(call, name);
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
    await this.throttle.countPassword(call);
    return this.begin(call, await acceptInvitation(this.installation.database, call.input, call.request.ip));
  }

  private async begin({ request, reply, origin }: Call, name: string): Promise<Identity> {
    const token = await beginSession(this.installation.database, name, request.ip);
    const secure = origin.startsWith('https:');
    reply.setCookie(SESSION_COOKIE, token, {
      path: API_ROOT,
      httpOnly: true,
      sameSite: 'strict',
      secure,
      maxAge: SESSION_HOURS * 3600,
    });
    return this.identityOf((await userOfSession(this.installation.database, token)) as Principal, token);
  }

  private identityOf({ kind, name, role, limitedTo }: Principal, token: string): Identity {
    const csrfToken = kind === 'user' ? csrfTokenOf(token) : undefined;
    return { kind, name, role, limitedTo, csrfToken, today: now(this.installation.settings.today).today };
  }
}

function personOf({ caller }: Call): Principal {
  if (caller.kind === 'key') throw new Refusal('An API key has no session or password.');
  return caller;
}
