import { checkOptions, convertOptions, shown, showOptions, splitOptions, verdicts, type Shown } from '@claimwire/api';
import { writeFindings } from '@claimwire/catalogue';
import { convert, draftMapping, show, split, type Workbench } from '@claimwire/convert';
import { Refusal } from '@claimwire/findings';
import { Installation, mappingNamed } from '@claimwire/installation';
import { now } from '@claimwire/settings';
import { checkAlone, plainName, type Unpack, type Verdict } from '@claimwire/standard';
import { Controller } from '@nestjs/common';
import type { Call } from '../http/call';
import { Scratch } from '../http/downloads';
import { Problem } from '../http/problem';
import { Route } from '../http/route';
import { formFiles } from './form-files';

const converts = { role: 'submitter', upload: true, returns: verdicts, givesFile: true } as const;
const [CONVERT_PARTS, SPLIT_PARTS] = [
  ['file', 'mapping'],
  ['file', 'zip'],
];
const FINDINGS_QUOTED = 5;

/** Work on the caller's own file. Nothing of it is kept, and no book is read. */
@Controller()
export class FilesController {
  constructor(private readonly installation: Installation) {}

  @Route('POST /check', {
    summary: 'Run every edit that needs no stored state.',
    role: 'submitter',
    upload: true,
    input: checkOptions,
    returns: verdicts,
  })
  check(call: Call<typeof checkOptions>): Promise<{ batches: Verdict[] }> {
    const { standards, settings, reference, database, archive } = this.installation;
    return Scratch.during(call, async (scratch) => {
      const source = await scratch.save(plainName(call.input.name), call.upload());
      const saved = await mappingNamed(database, call.input.mapping);
      const context = {
        ...now(settings.today),
        source,
        mapping: saved && archive.open(saved),
        options: { year: call.input.year },
        reference: await reference.snapshot(),
      };
      const unpack: Unpack = async (member, use) => use(await scratch.save(member.name, member.chunks()));
      return { batches: await checkAlone(standards, context, unpack) };
    });
  }

  @Route('POST /show', {
    summary: 'Show records field by field, with personal numbers masked.',
    role: 'submitter',
    upload: true,
    input: showOptions,
    returns: shown,
  })
  show(call: Call<typeof showOptions>): Promise<Shown> {
    const ranges = call.input.lines?.split(',').map((range) => range.split('-').map(Number));
    const lines = ranges?.map(([first, last = first]) => [Math.min(first, last), Math.max(first, last)] as const);
    return Scratch.during(call, async (scratch) => {
      const source = await scratch.save(plainName(call.input.name), call.upload());
      return show(source, { ...call.input, lines }, await this.installation.reference.snapshot());
    });
  }

  @Route('POST /convert', {
    summary: 'Convert between UDS or DAS and CSV, Excel or JSON Lines, or between UDS 2 and 3.0.',
    ...converts,
    parts: CONVERT_PARTS,
    input: convertOptions,
  })
  convert(call: Call<typeof convertOptions>): Promise<object> {
    const { input } = call;
    if (input.draftMapping && input.to !== 'uds') throw new Problem(400, 'draftMapping goes with to=uds.');
    return Scratch.during(call, async (scratch) => {
      const { file, mapping } = await formFiles(call, scratch, CONVERT_PARTS);
      const options = { ...input, mapping: mapping.at(0), compensationFunds: input.compensationFunds?.split(',') };
      return this.atBench(call, scratch, input.download, (bench) =>
        input.draftMapping
          ? draftMapping(file[0], options, bench).then(() => [])
          : convert(file, input.to, options, bench),
      );
    });
  }

  @Route('POST /split', {
    summary: 'Cut a UDS file into smaller batches, keeping each claim whole.',
    ...converts,
    parts: SPLIT_PARTS,
    input: splitOptions,
  })
  split(call: Call<typeof splitOptions>): Promise<object> {
    return Scratch.during(call, async (scratch) => {
      const { file, zip } = await formFiles(call, scratch, SPLIT_PARTS);
      if (file.length > 1) throw new Problem(400, 'Split one file at a time.');
      return this.atBench(call, scratch, call.input.download, async (bench) => [
        await split(file[0], { ...call.input, zip: zip.at(0) }, bench),
      ]);
    });
  }

  /** Answers with what the work wrote. Its findings go along as files, so that no row is left out unseen. */
  private async atBench(
    call: Call,
    scratch: Scratch,
    download: boolean,
    work: (bench: Workbench) => Promise<Verdict[]>,
  ): Promise<object> {
    const { settings, reference } = this.installation;
    let batches: Verdict[] = [];
    const written = await scratch.collect(
      async (output) =>
        (batches = await work({ ...now(settings.today), reference: await reference.snapshot(), output })),
    );
    if (!download) return { batches };
    if (written.length === 0) {
      const errors = batches.flatMap(({ findings }) => findings).filter(({ severity }) => severity === 'error');
      const first = errors
        .slice(0, FINDINGS_QUOTED)
        .map(({ line, message }) => (line ? `Line ${line}: ${message}` : message));
      throw new Refusal(
        [
          'Nothing could be written.',
          ...first,
          ...(errors.length > first.length ? ['There are more errors.'] : []),
        ].join(' '),
      );
    }
    call.reply.header('claimwire-status', batches.map(({ status }) => status).join(', '));
    const findings = await scratch.collect((output) => writeFindings(output, batches, this.installation.standards));
    return scratch.bundle([...written, ...findings], 'converted.zip');
  }
}
