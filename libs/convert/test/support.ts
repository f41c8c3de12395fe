import { bufferSource, memorySinks, type Source } from '@claimwire/bytes';
import { BuiltInReference, type Verdict } from '@claimwire/standard';
import { isRecordType, layoutOf, type SampleFile } from '@claimwire/uds-records';
import { convert, type ConvertOptions, type Target, type Workbench } from '../src';
import { checkedUds } from '../src/outcome';

export const sourceOf = ({ name, content }: SampleFile, chunkBytes?: number): Source =>
  bufferSource(name, content, chunkBytes);
export const textFile = (name: string, ...lines: string[]): SampleFile => ({
  name,
  content: Buffer.from(`${lines.join('\r\n')}\r\n`),
});

export async function onBench<T>(work: (bench: Workbench) => Promise<T>) {
  const written = new Map<string, Buffer>();
  const result = await work({ today: '2018-01-01', reference: new BuiltInReference(), output: memorySinks(written) });
  return { result, files: [...written].map(([name, content]): SampleFile => ({ name, content })) };
}

export async function converted(given: SampleFile | SampleFile[], to: Target, options: ConvertOptions = {}) {
  const { result: verdicts, files } = await onBench((bench) =>
    convert(
      [given].flat().map((file) => sourceOf(file)),
      to,
      options,
      bench,
    ),
  );
  return { verdicts, verdict: verdicts[0], files, file: files[0] };
}

export const checked = async (file: SampleFile): Promise<Verdict> =>
  (await checkedUds(sourceOf(file), new BuiltInReference())).verdict([]);

export const linesOf = ({ content }: SampleFile): string[] => content.toString('latin1').split('\r\n').slice(1, -2);

/** The records of a file that has its standard name. */
export function recordsOf(file: SampleFile): Record<string, unknown>[] {
  const type = file.name[5];
  if (!isRecordType(type)) throw new Error(`${file.name} is not UDS.`);
  return linesOf(file).map((line) => layoutOf(type).read(line));
}

export const said = ({ findings }: Verdict): string[] =>
  findings.map(({ line, code, field }) => [line, code, field].filter(Boolean).join(' '));
