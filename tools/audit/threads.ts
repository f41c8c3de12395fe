// Shares the seeds out among threads, each of which runs this same bundle.
import { once } from 'node:events';
import { Worker, parentPort, workerData } from 'node:worker_threads';
import { audit } from '../../test/auditor/audit';

export interface Result {
  seed: number;
  steps: number;
  /** What the product and the auditor disagree on, if anything. */
  subject?: string;
}

export async function auditInThreads(seeds: number[], jobs: number, take: (result: Result) => void): Promise<void> {
  const shares = Array.from({ length: jobs }, (_, job) => seeds.filter((_, at) => at % jobs === job));
  await Promise.all(
    shares.map((share) =>
      once(
        new Worker(__filename, { workerData: share, resourceLimits: { maxYoungGenerationSizeMb: 192 } }).on(
          'message',
          take,
        ),
        'exit',
      ),
    ),
  );
}

export async function auditShare(): Promise<void> {
  for (const seed of workerData as number[]) {
    const { steps, failure } = await audit(seed);
    parentPort?.postMessage({ seed, steps, subject: failure?.subject } satisfies Result);
  }
}
