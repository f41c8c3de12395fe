// `npm test`: installs and builds as needed, finds a way to real servers, and runs Jest with any arguments given.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { prepareWorkspace, root } from './workspace.mjs';

const works = (command, ...args) => spawnSync(command, args, { stdio: 'ignore', timeout: 600_000 }).status === 0;

prepareWorkspace();

const docker = works('docker', 'info');
const localKafka = works('java', '-version') && works(process.execPath, join(root, 'tools', 'fetch-kafka.mjs'));
const localRedis = works('redis-server', '--version');
const hasKafka = process.env.KAFKA_BROKERS || docker || localKafka;
const hasRedis = process.env.REDIS_URL || docker || localRedis;
const kubectl = works('kubectl', 'kustomize', '--help');
const sshd = ['/usr/sbin/sshd', 'sftp', 'ps'].every((program) => works('which', program));

/** A suite's name ends in what it needs. */
const needs = [
  {
    suffix: '.cluster.spec.ts',
    met: hasKafka && hasRedis,
    remedy: 'Set KAFKA_BROKERS and REDIS_URL, or start Docker, or install Java 17, Maven and redis-server.',
  },
  // These two kill their servers or give them certificates, so they start their own.
  {
    suffix: 'faults.cluster.spec.ts',
    met: localKafka && localRedis && sshd,
    remedy: "Install Java 17, Maven, redis-server and OpenSSH's server.",
  },
  {
    suffix: 'deploy.cluster.spec.ts',
    met: localKafka && localRedis && kubectl && works('openssl', 'version'),
    remedy: 'Install Java 17, Maven, redis-server, kubectl and OpenSSL.',
  },
  { suffix: 'deploy.spec.ts', met: kubectl, remedy: 'Install kubectl.' },
  {
    suffix: '.browser.spec.ts',
    met:
      process.env.CHROMIUM ||
      ['chromium', 'chromium-browser', 'google-chrome'].some((name) => works(name, '--version')),
    remedy: "Install Chromium, or set CHROMIUM to its or Chrome's full path.",
  },
  {
    suffix: '.sftp.spec.ts',
    met: sshd,
    remedy: "Install OpenSSH's server (Debian's openssh-server). The tests start one of their own, on loopback.",
  },
  {
    suffix: '.calc.spec.ts',
    met: works('soffice', '--version'),
    remedy: "Install LibreOffice Calc (Debian's libreoffice-calc-nogui).",
  },
  {
    suffix: '.promtool.spec.ts',
    met: works('promtool', '--version'),
    remedy: "Install promtool (Debian's prometheus).",
  },
];

const suites = readdirSync(join(root, 'test'), { recursive: true });
const unmet = needs.filter(({ met }) => !met);
const ignored = unmet.map(({ suffix }) => `--testPathIgnorePatterns=${suffix.replaceAll('.', '\\.')}$`);
const jest = spawnSync(
  process.execPath,
  [join(root, 'node_modules', 'jest', 'bin', 'jest.js'), '--maxWorkers=2', ...process.argv.slice(2), ...ignored],
  {
    cwd: root,
    stdio: 'inherit',
  },
);

for (const { suffix, remedy } of unmet) {
  console.error(`\nSKIPPED: ${suites.filter((name) => name.endsWith(suffix)).join(', ')}\n${remedy}`);
}
const skipFails = unmet.length > 0 && process.env.CI === 'true';
if (skipFails) console.error('With CI=true, a skipped suite is a failure.');
process.exit(skipFails ? 1 : (jest.status ?? 1));
