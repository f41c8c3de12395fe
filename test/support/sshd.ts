import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { Running } from './command';
import { scratchDirectory } from './site';
import { eventually, freePort, isListening } from './waiting';

/** An OpenSSH server of the test's own, on loopback, that lets the current user do SFTP with a key made for the test. */
export class Sshd {
  readonly directory = scratchDirectory();
  readonly home = join(this.directory, 'home');
  readonly username = userInfo().username;
  readonly clientKey = this.makeKey('client');
  port = 0;
  private running?: Running;

  static async open() {
    const sshd = new Sshd();
    sshd.port = await freePort();
    mkdirSync(sshd.home);
    // Under root, sshd needs this empty folder, which Debian makes only when it starts its own.
    if (process.getuid?.() === 0 && !existsSync('/run/sshd')) mkdirSync('/run/sshd', { mode: 0o755 });
    const config = [
      `ListenAddress 127.0.0.1:${sshd.port}`,
      `HostKey ${sshd.makeKey('host')}`,
      `HostKey ${sshd.makeKey('host-ecdsa', 'ecdsa')}`,
      `AuthorizedKeysFile ${sshd.clientKey}.pub`,
      `Subsystem sftp internal-sftp`,
      `ForceCommand internal-sftp -d ${sshd.home}`,
      ...['StrictModes', 'PasswordAuthentication', 'KbdInteractiveAuthentication'].map((name) => `${name} no`),
      'DisableForwarding yes',
      'PidFile none',
    ];
    writeFileSync(join(sshd.directory, 'config'), config.join('\n'));
    return sshd.start();
  }

  makeKey(name: string, type = 'ed25519', passphrase = '') {
    const path = join(this.directory, name);
    execFileSync('ssh-keygen', ['-q', '-t', type, '-N', passphrase, '-C', 'test', '-f', path]);
    return path;
  }

  fingerprint(name = 'host') {
    return String(execFileSync('ssh-keygen', ['-l', '-f', join(this.directory, `${name}.pub`)])).split(' ')[1];
  }

  get log() {
    return this.running?.stderr ?? '';
  }

  async start() {
    const running = (this.running = new Running(
      spawn('/usr/sbin/sshd', ['-De', '-f', join(this.directory, 'config')]),
    ));
    await eventually('sshd to listen', () => {
      if (!running.alive) throw new Error(`sshd ended: ${running.stderr}`);
      return isListening(this.port);
    });
    return this;
  }

  /** Kills the server and the sessions that it started, as a crash of its machine would. */
  async kill() {
    if (!this.running?.alive) return;
    const pairs = String(execFileSync('ps', ['-A', '-o', 'pid=,ppid=']))
      .trim()
      .split('\n');
    const processes = pairs.map((line) => line.trim().split(/\s+/).map(Number));
    const family = [this.running.child.pid as number];
    for (const parent of family) family.push(...processes.filter(([, ppid]) => ppid === parent).map(([pid]) => pid));
    for (const pid of family) {
      try {
        process.kill(pid, 'SIGKILL');
      } catch {
        // A session ends by itself once its parent has gone.
      }
    }
    await this.running.ended;
  }

  /** Runs OpenSSH's own client, as a sender would. */
  sftp(command: string, ...options: string[]) {
    const known = join(this.directory, 'known_hosts');
    writeFileSync(known, `[127.0.0.1]:${this.port} ${readFileSync(join(this.directory, 'host.pub'))}`);
    const settings = [`UserKnownHostsFile=${known}`, 'IdentitiesOnly=yes', 'IdentityAgent=none'];
    const args = ['-F', 'none', '-b', '-', '-i', this.clientKey, '-P', String(this.port), ...options];
    const child = spawn('sftp', [...args, ...settings.flatMap((each) => ['-o', each]), '127.0.0.1']);
    child.stdin.end(`${command}\n`);
    return new Running(child);
  }

  async close() {
    await this.kill();
    rmSync(this.directory, { recursive: true, force: true });
  }
}

type Direction = 'up' | 'down';

/** Passes connections on to a port, and can hold a transfer in its middle, so that a test need not race it. */
export async function openRelay(port: number) {
  const sockets = new Set<Socket>();
  let trap: { direction: Direction; bytes: number; sprung: () => void } | undefined;
  const pass = (from: Socket, to: Socket, direction: Direction) => {
    sockets.add(from.setNoDelay());
    let held = false;
    from.on('error', () => undefined).on('close', () => to.destroy());
    from.on('data', (bytes) => {
      if (trap?.direction === direction && (trap.bytes -= bytes.length) < 0) {
        held = true;
        trap.sprung();
        trap = undefined;
      }
      if (!held) to.write(bytes);
    });
  };
  const server = createServer((client) => {
    const upstream = connect(port, '127.0.0.1');
    pass(client, upstream, 'up');
    pass(upstream, client, 'down');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    /** Resolves once this many more bytes have gone that way. No more then pass on that connection. */
    holdAfter: (bytes: number, direction: Direction) =>
      new Promise<void>((sprung) => (trap = { direction, bytes, sprung })),
    close() {
      for (const socket of sockets) socket.destroy();
      server.close();
    },
  };
}
