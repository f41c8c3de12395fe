import { bufferSource } from '@claimwire/bytes';
import { recordTypes, udsExcerpt, sampleFile, sampleLine, type SampleFile } from '../src';
import { check, codesOf, edited, put, submit } from './support';

const eachLine = (change: (line: string) => string) => (text: string) => text.replace(/[^\r\n]+/g, change);
const trim = eachLine((line) => line.trimEnd());
const noBreaks = (all: string) => all.replace(/(?<=\n).{80}/, (line) => line.replaceAll(' ', '\u00a0'));
const bigEndian = (file: SampleFile) => ({ ...file, content: file.content.swap16() });

type Form = [string, (file: SampleFile) => SampleFile, string[]];
const text = (change: (text: string) => string, encoding?: BufferEncoding) => (file: SampleFile) =>
  edited(file, change, encoding);
const named = (ending: string) => (file: SampleFile) => ({ ...file, name: file.name.replace('.txt', ending) });

const forms: Form[] = [
  ['LF', text((all) => all.replaceAll('\r', '')), ['uds.text.line-ends']],
  ['CR', text((all) => all.replaceAll('\n', '')), ['uds.text.line-ends']],
  ['no line ends', text((all) => all.replaceAll('\r\n', '')), ['uds.text.line-ends']],
  ['no final line end', text((all) => all.slice(0, -2)), ['uds.text.line-ends']],
  ['blank lines', text((all) => `\r\n${all.replaceAll('\r\n', '\r\n\r\n')}`), ['uds.text.stray']],
  ['a final Ctrl-Z', text((all) => `${all}\x1a`), ['uds.text.stray']],
  ['trimmed spaces', text(trim), ['uds.text.spaces']],
  ['added spaces', text(eachLine((line) => `${line}   `)), ['uds.text.spaces']],
  ['no-break spaces', text(noBreaks), ['uds.text.spaces']],
  ['no-break spaces in UTF-8', text(noBreaks, 'utf8'), ['uds.text.spaces']],
  ['a byte-order mark', text((all) => `\ufeff${all}`, 'utf8'), ['uds.text.encoding']],
  ['UTF-16', text((all) => `\ufeff${all}`, 'utf16le'), ['uds.text.encoding']],
  ['UTF-16BE with no mark', (file) => bigEndian(edited(file, (all) => all, 'utf16le')), ['uds.text.encoding']],
  ['a name with (1)', named(' (1).txt'), ['uds.file-name.renamed']],
  ['a name with -2', named('-2.txt'), ['uds.file-name.renamed']],
  ['a name with .TXT', named('.TXT'), ['uds.file-name.renamed']],
];

describe.each(recordTypes)('a file of type %s', (type) => {
  const lines = ['1', '2'].map((n) =>
    sampleLine(type, {
      claimNumber: n,
      policyNumber: n,
      transactionCode: type === 'C' ? '320' : undefined,
      ...(type === 'B' && { transactionCode: '815' }),
      ...(type === 'G' && { transactionCode: '310' }),
    }),
  );

  it.each(forms)('reads the same with %s', async (_, change, warnings) => {
    const verdict = await submit(change(sampleFile(type, lines)));
    expect([verdict.status, codesOf(verdict), verdict.passed.map((record) => record.text)]).toEqual([
      'accepted',
      warnings,
      lines,
    ]);
  });
});

describe.each(['A', 'B', 'G', 'I'] as const)('accents in a file of type %s', (type) => {
  const line = sampleLine(type, { insuredName1: 'PENA' }).replace('PENA', 'PEÑA');
  const file = sampleFile(type, [line]);
  const inBytes = (all: string) => all.replace('PEÑA ', 'PEÑA');

  it.each([
    ['Windows-1252', file],
    ['UTF-8 counted in characters', edited(file, (all) => all, 'utf8')],
    ['UTF-8 counted in bytes', edited(file, inBytes, 'utf8')],
    ['UTF-8 counted in characters, and trimmed', edited(file, trim, 'utf8')],
    ['UTF-8 counted in bytes, and trimmed', edited(file, (all) => trim(inBytes(all)), 'utf8')],
    ['UTF-8 with no line ends', edited(file, (all) => all.replaceAll('\r\n', ''), 'utf8')],
    ['UTF-16', edited(file, (all) => all, 'utf16le')],
  ])('read the same in %s', async (_, given) => {
    const verdict = await submit(given);
    expect(verdict.passed.map((record) => record.text)).toEqual([line]);
    expect(verdict.findings).toContainEqual(
      expect.objectContaining({ code: 'uds.text.accents', line: 2, value: 'PEÑA' }),
    );
  });
});

describe('a record whose fields have shifted', () => {
  const line = sampleLine('A', { claimantIdIndicator: 'S', claimantId: '900221111' });

  it('is told where and by how much', async () => {
    const { findings } = await check(sampleFile('A', [sampleLine('A'), line.replace('ARDEN', 'ARDENNE')]));
    expect(findings).toMatchObject([
      {
        code: 'uds.record.length',
        line: 3,
        message: expect.stringMatching(/653 characters.* 2 positions too far right, from INSURED STATE/),
      },
    ]);
  });

  it('never shows its personal numbers, however far it slid', async () => {
    const leaks: string[] = [];
    for (let by = -120; by <= 120; by++) {
      const slid = (by < 0 ? line.slice(0, 380 + by) : line.slice(0, 380) + ' '.repeat(by)) + line.slice(380);
      for (const given of [slid, slid.padEnd(651).slice(0, 651)]) {
        const { name, content } = sampleFile('A', [given]);
        const { findings } = await check({ name, content });
        const excerpt = await udsExcerpt(bufferSource(name, content), [2]);
        const shown = [
          ...findings.map(({ field, value, message }) => `${field} ${value} ${message}`),
          ...excerpt.values(),
        ];
        leaks.push(...shown.filter((text) => /90022|221111|19700402/.test(text)).map((text) => `${by} ${text}`));
      }
    }
    expect(leaks).toEqual([]);
  });
});

it('reads lower-case codes as upper case, and leaves names and identifiers alone', async () => {
  const line = put(sampleLine('A', { claimNumber: ' ab-1' }), 77, 'Arden');
  const verdict = await submit(sampleFile('A', [put(put(line, 222, 'ny'), 446, 'u')]));
  expect([codesOf(verdict), verdict.passed[0].text]).toEqual([['uds.text.lower-case'], line]);
});
