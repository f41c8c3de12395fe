import type { OpenSink, Source } from '@claimwire/bytes';
import { generateDas } from '@claimwire/das';
import { generateEdas } from '@claimwire/edas';
import { Intake, loadTables, type Installation } from '@claimwire/installation';
import { fileSource } from '@claimwire/settings';
import { findOperation, parseArguments, type Instruction } from '@claimwire/standard';
import { generateActivity } from '@claimwire/uds-activity';
import { generateUds } from '@claimwire/uds-records';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** One file or request. Its origin is the same in every run, which its id need not be. */
export type Step = FileStep | { origin: string; today: string; command: string; args: Record<string, string> };

export interface FileStep {
  origin: string;
  today: string;
  name: string;
  bytes: Buffer;
  /** How it reaches a cluster. It then has another origin, so it is named for its step. */
  via?: 'drop' | 'gateway';
}

/** The day on which the services believe that they run, and so that of what comes by a drop or a gateway. */
export const SERVICES_TODAY = '2018-03-01';

export interface Workload {
  rates: Source;
  steps: Step[];
  estates: string[];
}

const SMALL = { claims: 150, rows: 600 };
/** A large estate's claims, and the rows in each month's activity. */
const LARGE = { claims: 10_000, rows: 100_000 };
/** Only a large estate's files are as big as this. */
export const LARGE_BYTES = 5_000_000;
const STEPS_IN_A_ROUND = 9;
/** That is 504 faults. */
const ROUNDS_PER_LARGE_ESTATE = 112;
const POLICIES = 20;
const FAULT_SHARE = 0.03;

/**
 * Any run of four rounds or more has a large estate. It comes nine tenths of the way through, because every later backup
 * must restore and verify it again.
 */
export function isLarge(round: number, steps: number): boolean {
  const rounds = Math.min(Math.floor(steps / STEPS_IN_A_ROUND), ROUNDS_PER_LARGE_ESTATE);
  return rounds >= 4 && round % ROUNDS_PER_LARGE_ESTATE === Math.floor(rounds * 0.9);
}

/** Rounds of nine steps: an estate's first two months, and a file for each of two providers' books that go on growing. */
export async function makeWorkload(seed: number, count: number, directory: string): Promise<Workload> {
  const output: OpenSink = async (name) => {
    const chunks: Buffer[] = [];
    return {
      write: async (chunk) => void chunks.push(Buffer.from(chunk)),
      async close() {
        const bytes = Buffer.concat(chunks);
        writeFileSync(join(directory, name), bytes);
        return fileSource(join(directory, name), name, bytes.length);
      },
    };
  };
  const read = ({ name }: Source) => ({ name, bytes: readFileSync(join(directory, name)) });
  const steps: Step[] = [];
  const add = (today: string, step: object) =>
    steps.push({ origin: `step ${steps.length + 1}`, today, ...step } as Step);
  const send = (via: FileStep['via'], { bytes }: { bytes: Buffer }) =>
    add(SERVICES_TODAY, { name: `step ${steps.length + 1}.csv`, bytes, via });
  const estates: string[] = [];
  let rates!: Source;

  for (let round = 0; steps.length < count; round++) {
    const naic = String(30_000 + round);
    estates.push(naic);
    const { claims, rows } = isLarge(round, count) ? LARGE : SMALL;
    const shared = { seed: seed * 1000 + round, faultShare: FAULT_SHARE, naic, records: claims };
    const activity = async (from: string) =>
      read(await generateActivity({ ...shared, records: rows, claimRecords: claims, from }, output));
    const edas = await generateEdas({ ...shared, records: POLICIES }, output);
    rates = edas.rates;

    const estate = { naic, name: 'Example Mutual', liquidated: '2018-01-01', role: 'fund', us: 'NY10' };
    add('2018-01-02', { command: 'estate add', args: estate });
    add('2018-01-02', read(await generateUds({ ...shared, type: 'A', batchNumber: 1 }, output)));
    add(edas.today, { name: edas.file.name, bytes: renumbered(read(edas.file).bytes, round * POLICIES) });
    const january = await activity('2018-01-01');
    send('drop', january);
    add('2018-03-01', { command: 'report c', args: { estate: naic, through: '2018-01-31' } });
    add(
      '2010-03-01',
      read(await generateDas({ ...shared, records: SMALL.claims, provider: 'PF', today: '2010-03-01' }, output)),
    );
    send('gateway', await activity('2018-02-01'));
    // A sender who isn't sure that a file arrived sends it again.
    send(round % 2 === 0 ? 'gateway' : 'drop', january);
    add('2018-03-01', { command: 'report c', args: { estate: naic, through: '2018-02-28' } });
  }
  return { rates, estates, steps: steps.slice(0, count) };
}

/** Every generated eDAS file numbers its producers and policies from one. */
function renumbered(xml: Buffer, by: number): Buffer {
  const numbers = /(?<=<(?:POLICY_NUMBER|ID_NUMBER|ENTITY_KEY_ID)>)\d+/g;
  return Buffer.from(xml.toString().replace(numbers, (number) => String(Number(number) + by)));
}

export function loadRates(installation: Installation, { rates }: Workload) {
  return loadTables(installation, rates.name, rates.chunks());
}

/** Hands a step in, unless a try whose reply was lost did so already. */
export async function handIn(installation: Installation, step: Step): Promise<void> {
  const taken = await installation.database.query('select from submissions where origin = $1', [step.origin]);
  if (taken.length > 0) return;
  const [intake, sender] = [new Intake(installation), { origin: step.origin, today: step.today }];
  if ('bytes' in step) return void (await intake.submit(step.name, [step.bytes], sender));
  const operation = findOperation(installation.standards, step.command, step.args) as Instruction;
  await intake.request(operation, parseArguments(operation.parameters, step.args), sender);
}
