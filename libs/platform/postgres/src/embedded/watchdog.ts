import { setTimeout as sleep } from 'node:timers/promises';
import { ServerFiles } from './server-files';

const PATIENCE_MS = 3000;
const LONGEST_START_MS = 600_000;

/** A process of its own. If its parent dies without a word, its stdin closes, and it stops a server that nobody uses. */
async function stopIfUnused(files: ServerFiles): Promise<void> {
  const { endLease, takeLease } = await import('./lease');
  // The server may still be starting, and takes a moment to notice that the parent's lease is gone.
  const last = Date.now() + LONGEST_START_MS;
  for (let deadline = Date.now() + PATIENCE_MS; Date.now() < Math.min(deadline, last); await sleep(200)) {
    const server = files.running();
    if (!server) continue;
    if (!server.ready) {
      deadline = Date.now() + PATIENCE_MS;
      continue;
    }
    const stopped = takeLease(files, server.port).then((lease) => endLease(files, lease));
    if (await stopped.catch(() => false)) return;
  }
}

process.stdin.on('close', () => void stopIfUnused(new ServerFiles(process.argv[2]))).resume();
