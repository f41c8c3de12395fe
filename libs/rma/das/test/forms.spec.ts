import { bufferSource } from '@claimwire/bytes';
import fc from 'fast-check';
import { das } from '../src';
import { file, fund, other, pay, put, rehearse, send, summary, supplement } from './records';

const LINES = [fund(), pay(), pay({ 76: '002', 94: '13012010' }), supplement(), summary({ 25: '01000{' })];

async function outcome(content: string | Buffer, name = 'b.txt') {
  const { batches, outputs } = await (await rehearse()).submit(name, content);
  const [{ records, findings }] = batches;
  return {
    same: {
      records,
      errors: findings.filter(({ severity }) => severity === 'error').map(({ code, position }) => [code, position]),
      answers: ['acp', 'rej', 'fun'].map((extension) => outputs.get(`${name}.${extension}`)?.toString('latin1')),
    },
    warnings: [...new Set(findings.filter(({ severity }) => severity === 'warning').map(({ code }) => code))],
  };
}

describe.each([550, 600])('records of %i characters', (length) => {
  const lines = LINES.map((line) => line.padEnd(length));
  const clean = file(...lines);

  it.each<[string, string | Buffer, boolean]>([
    ['LF', clean, false],
    ['CRLF', clean.replaceAll('\n', '\r\n'), false],
    ['CR', clean.replaceAll('\n', '\r'), false],
    ['no line ends', lines.join(''), false],
    ['no final line end', lines.join('\n'), false],
    ['blank lines', `\n${lines.join('\n\n  \n')}\n\n`, true],
    ['a final Ctrl-Z', `${clean}\x1a`, true],
    ['trailing spaces trimmed', file(...lines.map((line) => line.trimEnd())), true],
    ['trailing spaces added', file(...lines.map((line) => `${line}   `)), true],
    ['a byte-order mark', `\ufeff${clean}`, true],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le'), true],
    ['big-endian UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le').swap16(), true],
  ])('with %s come to the same', async (_, content, warns) => {
    const { same, warnings } = await outcome(content);
    expect(same).toEqual((await outcome(file(...LINES))).same);
    expect(same).toMatchObject({ records: { total: 5, accepted: 4 }, errors: [['das.field.format', 94]] });
    expect(warnings).toEqual(warns ? ['das.file.form'] : []);
  });

  const accented = supplement({ 30: 'ÉA ' }).padEnd(length);
  it.each<[string, string | Buffer]>([
    ['Windows-1252', Buffer.from(file(put(accented, { 32: '1' })), 'latin1')],
    ['UTF-8 counted by characters', file(put(accented, { 32: '1' }))],
  ])('with an accent in %s are read', async (_, content) => {
    const { same, warnings } = await outcome(content);
    expect(same.answers[0]?.slice(0, 550)).toBe(supplement({ 30: 'ÉA1' }));
    expect(warnings).toEqual(['das.record.accents']);
  });

  it('with an accent in UTF-8 counted by bytes are read', async () => {
    const line = pay({ 110: Buffer.from('NÚM').toString('latin1') }).padEnd(length);
    const { same, warnings } = await outcome(Buffer.from(file(line), 'latin1'));
    expect(same.answers[0]?.slice(0, 550)).toBe(pay({ 110: 'NÚM' }));
    expect(warnings).toContain('das.record.accents');
  });
});

it.each(['b (1).txt', 'b-2.txt', 'B.TXT', 'batch'])('takes a file named %s', async (name) => {
  expect((await outcome(file(...LINES), name)).same).toEqual((await outcome(file(...LINES))).same);
});

it('says where the fields have shifted', async () => {
  const { findings } = await send(await rehearse(), pay(), `${fund().slice(0, 60)}${fund().slice(62)}  `);
  expect(findings).toContainEqual(
    expect.objectContaining({
      code: 'das.record.shifted',
      line: 2,
      message: expect.stringMatching(/2 positions too far left/),
    }),
  );
});

it('rejects a record that is cut short inside an amount', async () => {
  const { status, findings } = await send(await rehearse(), supplement().slice(0, 118));
  expect(status).toBe('rejected');
  expect(findings).toContainEqual(expect.objectContaining({ code: 'das.field.format', position: 112 }));
});

it.each([
  [file('TITLE', pay()), true],
  [file(pay({ 5: 'XX' })), true],
  [file(other()), true],
  ['id,estate\n12AB1900100001232010,21040\n', false],
  [file('HEADER02', pay()), false],
  ['12 monkeys\n', false],
])('recognises file %#: %p', async (content, expected) => {
  expect((await das.recognise(bufferSource('a', content)))?.books).toBe(expected ? 'provider:' : undefined);
});

it('shows no tax number from a record whose layout it lacks', async () => {
  const lines = [other(), pay(), 'X 900112222', pay({ 300: '900112222' })];
  const shown = await das.excerpt?.(bufferSource('a', file(...lines)), [1, 2, 3, 4]);
  expect(shown?.get(1)).toBe(other({ 80: '*********' }).trimEnd());
  expect(shown?.get(2)).toBe(pay().trimEnd());
  const { findings, report } = await send(await rehearse(), ...lines);
  expect(JSON.stringify([[...(shown ?? [])], findings, report])).not.toContain('900112222');
});

it('accounts for every line of a damaged file', async () => {
  const damage = fc.array(fc.tuple(fc.nat(5), fc.nat(180), fc.constantFrom(...'09AS{p \0\n\té', '', '  ')), {
    maxLength: 8,
  });
  const property = fc.asyncProperty(damage, async (changes) => {
    const lines = [...LINES, other()];
    for (const [at, position, text] of changes)
      lines[at] = lines[at].slice(0, position) + text + lines[at].slice(position + 1);
    const { batches, acp, rej } = await send(await rehearse(), pay({ 10: '7' }), ...lines);
    const count = (key: 'accepted' | 'rejected') => batches.reduce((sum, { records }) => sum + records[key], 0);
    expect([acp.length, rej.length]).toEqual([count('accepted'), count('rejected')]);
    expect(acp.length + rej.length).toBeGreaterThanOrEqual(7);
    expect(new Set([...acp, ...rej].map((line) => line.length))).toEqual(new Set([600]));
  });
  await fc.assert(property, { seed: 7, numRuns: 300 });
});
