import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, Running } from './command';
import { scratchDirectory } from './site';
import { eventually, freePort, isListening } from './waiting';

export interface TestServer {
  /** What KAFKA_BROKERS or REDIS_URL should be. */
  address: string;
  close(): Promise<unknown>;
}

/** A server that the tests started themselves, on loopback, and so may kill and start again. */
export class LocalServer implements TestServer {
  private running?: Running;

  constructor(
    readonly address: string,
    private readonly port: number,
    private readonly directory: string,
    private readonly command: string[],
  ) {}

  async start() {
    const running = (this.running = new Running(
      spawn(this.command[0], this.command.slice(1), { cwd: this.directory }),
    ));
    await eventually(`${this.command[0]} to listen`, () => {
      if (!running.alive) throw new Error(`${this.command[0]} ended: ${running.stdout}${running.stderr}`);
      return isListening(this.port);
    });
    return this;
  }

  async stop(signal: NodeJS.Signals = 'SIGKILL') {
    await this.running?.stop(signal);
  }

  async close() {
    await this.stop();
    rmSync(this.directory, { recursive: true, force: true });
  }
}

const hasDocker = () => spawnSync('docker', ['info'], { stdio: 'ignore' }).status === 0;

/** Kafka from the environment, else in a container, else from Maven Central. */
export async function findKafka(): Promise<TestServer> {
  if (process.env.KAFKA_BROKERS) return { address: process.env.KAFKA_BROKERS, close: async () => undefined };
  if (!hasDocker()) return localKafka();
  const { KafkaContainer } = await import('@testcontainers/kafka');
  const container = await new KafkaContainer('confluentinc/cp-kafka:7.9.0').withKraft().start();
  return { address: `${container.getHost()}:${container.getMappedPort(9093)}`, close: () => container.stop() };
}

export async function findRedis(): Promise<TestServer> {
  if (process.env.REDIS_URL) return { address: process.env.REDIS_URL, close: async () => undefined };
  if (!hasDocker()) return localRedis();
  const { GenericContainer } = await import('testcontainers');
  const container = await new GenericContainer('redis:7-alpine').withExposedPorts(6379).start();
  return { address: `redis://${container.getHost()}:${container.getMappedPort(6379)}`, close: () => container.stop() };
}

export async function localRedis(more: string[] = []) {
  const port = await freePort();
  const command = ['redis-server', '--bind', '127.0.0.1', '--port', String(port), '--save', '', ...more];
  return new LocalServer(`redis://127.0.0.1:${port}`, port, scratchDirectory(), command).start();
}

/** One broker in KRaft mode. `more` adds to its properties, or replaces them, and `format` to its storage tool's options. */
export async function localKafka(
  more: (port: number, controller: number) => Record<string, unknown> = () => ({}),
  format: string[] = [],
) {
  const classPath = execFileSync(process.execPath, [join(ROOT, 'tools', 'fetch-kafka.mjs')], { encoding: 'utf8' });
  const [directory, port, controller] = [scratchDirectory(), await freePort(), await freePort()];
  const properties = {
    'process.roles': 'broker,controller',
    'node.id': 1,
    'controller.quorum.voters': `1@127.0.0.1:${controller}`,
    'controller.listener.names': 'CONTROLLER',
    'inter.broker.listener.name': 'CLIENT',
    listeners: `CLIENT://127.0.0.1:${port},CONTROLLER://127.0.0.1:${controller}`,
    'listener.security.protocol.map': 'CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT',
    'log.dirs': join(directory, 'log'),
    'log.cleaner.enable': false,
    'offsets.topic.replication.factor': 1,
    'offsets.topic.num.partitions': 1,
    'group.initial.rebalance.delay.ms': 0,
    'group.min.session.timeout.ms': 1000,
    'broker.session.timeout.ms': 3000,
    'broker.heartbeat.interval.ms': 500,
    ...more(port, controller),
  };
  const file = join(directory, 'server.properties');
  writeFileSync(
    file,
    Object.entries(properties)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
  );
  const java = ['-Xmx512m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-cp', classPath];
  const clusterId = `A${randomBytes(16).toString('base64url').slice(1)}`;
  execFileSync('java', [...java, 'kafka.tools.StorageTool', 'format', '-t', clusterId, '-c', file, ...format], {
    stdio: 'pipe',
  });
  return new LocalServer(`127.0.0.1:${port}`, port, directory, ['java', ...java, 'kafka.Kafka', file]).start();
}
