import { generateUds, sampleFile, type SampleFile } from '@claimwire/uds-records';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert } from '../src';
import { checked, converted, onBench, recordsOf, said, sourceOf } from './support';

const TYPES = ['A', 'B', 'F', 'G', 'I', 'M'] as const;
const estate = async (): Promise<SampleFile[]> =>
  Promise.all(
    TYPES.map(
      async (type) => (await onBench(({ output }) => generateUds({ type, records: 60, seed: 4 }, output))).files[0],
    ),
  );
const json = (value: unknown): SampleFile => ({
  name: 'batch.json',
  content: Buffer.from(typeof value === 'string' ? value : JSON.stringify(value, null, 1)),
});
const parsed = (file: SampleFile) => JSON.parse(file.content.toString());

it('nests policies, claims and claimants, and lists what it cannot hold', async () => {
  const claims = sampleFile('A', [
    { transactionAmount: 1001 },
    { claimNumber: '2', policyNumber: 'P2' },
    { coverageCode: '635010', tpaClaimNumber: 'T' },
  ]);
  const notes = sampleFile('F', [
    { claimantNumber: '0', noteLine: 2, entryText: 'B' },
    { claimantNumber: '0', entryText: 'A' },
  ]);
  const { file, verdicts } = await converted([notes, claims, sampleFile('B', [{ agentCode: 'AG' }])], 'uds3');
  const { RowCount, Data } = parsed(file).Batch;
  expect([RowCount, Data.length]).toEqual([2, 2]);
  expect(Data[0]).toMatchObject({
    PolicyNumber: 'HO-1001',
    ReturnedPremium: [{ ReturnPremiumAmount: 200 }],
    Claims: [
      {
        Number: '13456',
        TPAClaimNumber: 'T',
        Notes: [{ Text: 'A\nB' }],
        Claimants: [{ Coverages: [{ Code: '635005', OutstandingReserve: 10.01 }, { Code: '635010' }] }],
      },
    ],
  });
  expect(verdicts.flatMap(said)).toEqual(['2 convert.uds3.not-held AGENT CODE']);
});

it('brings every type back, in whatever chunks the JSON is read', async () => {
  const files = await estate();
  const { file } = await converted(files, 'uds3');
  const back = await onBench((bench) => convert([sourceOf(file, 97)], 'uds', {}, bench));
  // 3.0 has no billing mode, and numbers a claim by its long number alone.
  const comparable = (each: SampleFile) =>
    recordsOf(each)
      .map((record) =>
        JSON.stringify({
          ...record,
          billingMode: 0,
          claimNumber: record.longClaimNumber || (each.name[5] === 'M' ? 0 : record.claimNumber),
        }),
      )
      .sort();
  for (const original of files)
    expect(comparable(back.files.find(({ name }) => name[5] === original.name[5])!)).toEqual(comparable(original));
});

it.each([
  ['a C file', () => converted(sampleFile('C', []), 'uds3'), /holds only a receiver's/],
  [
    'two funds',
    () => converted([sampleFile('A'), sampleFile('G', [], { recipient: 'NJ10' })], 'uds3'),
    /another estate or fund/,
  ],
  ['JSON cut short', () => converted(json('{"Batch":{"Data":[{"a":1},\n{'), 'uds'), /cut short.*line 2/],
  ['no policies', () => converted(json({ Batch: {} }), 'uds'), /no list of policies/],
  [
    'a broken policy',
    () =>
      converted(json('{"Batch":{"Data":[\n\n{a}]}}'), 'uds', {
        estate: '1',
        sender: 'CA01',
        recipient: 'NY10',
        batch: '1',
      }),
    /starts at line 3 is not well-formed/,
  ],
])('refuses %s', (_, run, message) => expect(run()).rejects.toThrow(message));

/** The published schema and example have no licence, so they are kept outside the repository. */
const published = process.env.UDS3_DIR ?? '';
const read = (name: string): SampleFile => ({ name, content: readFileSync(join(published, name)) });

if (!existsSync(published)) {
  process.stderr.write(
    'Skipped the tests against the published UDS 3.0 schema and example: set UDS3_DIR to their folder.\n',
  );
} else {
  it('passes the published schema', async () => {
    const validate = addFormats(new Ajv({ strict: false })).compile(parsed(read('uds3.0-schema.json')));
    const files = await estate();
    const odd = [
      sampleFile('I', [{ documentFilename: 'a b#.pdf', claimantNumber: '0' }]),
      sampleFile('A', [{ catastrophicLossCode: '4', issuingCompanyCode: 'SIF01', suitIndicator: 'Y' }]),
    ];
    for (const given of [files, odd, ...files]) {
      validate(parsed((await converted(given, 'uds3')).file));
      expect(validate.errors).toBeNull();
    }
  });

  it('reads the published example, with findings for its invented states', async () => {
    const { verdicts, files } = await converted(read('uds3.0-example.json'), 'uds');
    const findings = verdicts.flatMap((verdict) => verdict.findings);
    expect(
      [...new Set(findings.filter(({ code }) => code === 'uds.state.unknown').map(({ value }) => value))].sort(),
    ).toEqual(['XX', 'YY', 'ZZ']);
    expect(findings.map(({ field }) => field)).toEqual(
      expect.arrayContaining(['Notes.Text', 'Insureds.Emails', 'Claims.Suits.LawFirm']),
    );
    expect(verdicts.map(({ type, records }) => `${type} ${records.accepted}/${records.total}`)).toEqual([
      'A 0/1',
      'B 0/1',
      'F 7/7',
      'G 2/2',
      'I 4/4',
      'M 1/1',
    ]);
    for (const file of files.filter(({ name }) => name.endsWith('.txt')))
      expect((await checked(file)).status).toBe('accepted');
  });
}
