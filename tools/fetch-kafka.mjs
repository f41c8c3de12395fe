// Fetches a real Kafka broker from Maven Central, once, and prints its class path.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from './workspace.mjs';

const pom = join(root, 'tools', 'kafka', 'pom.xml');
const saved = join(root, '.cache', 'kafka-classpath');
const isFresh = () =>
  existsSync(saved) &&
  statSync(saved).mtimeMs > statSync(pom).mtimeMs &&
  readFileSync(saved, 'utf8').split(delimiter).every(existsSync);

if (!isFresh()) {
  mkdirSync(join(root, '.cache'), { recursive: true });
  const partial = `${saved}.${process.pid}`;
  const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath';
  const { status } = spawnSync('mvn', ['-q', '-B', '-f', pom, goal, `-Dmdep.outputFile=${partial}`], {
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) {
    console.error('Maven could not fetch Kafka.');
    process.exit(1);
  }
  renameSync(partial, saved);
}
process.stdout.write(readFileSync(saved, 'utf8'));
