import {
  activityPreview,
  draftOptions,
  mappingByName,
  mappingDetail,
  mappingDraft,
  mappingList,
  mappingQuery,
  mappingRemoval,
  mappingUpload,
  previewOptions,
  savedMapping as savedMappingShape,
  type ActivityPreview,
} from '@claimwire/api';
import { Installation, listMappings, removeMapping, savedMapping, saveMapping } from '@claimwire/installation';
import { bookIn, findBook } from '@claimwire/postgres';
import { now } from '@claimwire/settings';
import { isAllowed, plainName } from '@claimwire/standard';
import { mappingRows, writeMapping } from '@claimwire/tables';
import { activityDraftName, draftActivityMapping, previewActivity } from '@claimwire/uds-activity';
import { Controller } from '@nestjs/common';
import type { Call } from '../http/call';
import { attachment, Scratch } from '../http/downloads';
import { Route } from '../http/route';
import { activityForm } from './activity-form';

const PREVIEW_PARTS = ['file', 'mapping'];
/** A mapping may serve any estate's drop. */
const changes = { role: 'operator', unlimited: true } as const;

/** A fund's own export before it is submitted: its mapping, and how its rows are read. */
@Controller()
export class MappingsController {
  constructor(private readonly installation: Installation) {}

  @Route('POST /activity/draft-mapping', {
    summary: "Draft a mapping for a fund's own export. Nothing is kept.",
    role: 'submitter',
    upload: true,
    input: draftOptions,
    returns: mappingDraft,
    givesFile: true,
  })
  draft(call: Call<typeof draftOptions>): Promise<object> {
    return Scratch.during(call, async (scratch) => {
      const source = await scratch.save(plainName(call.input.name), call.upload());
      const draft = await draftActivityMapping(source, await this.installation.reference.snapshot());
      if (!call.input.download) return draft;
      const [file] = await scratch.collect(async (output) =>
        writeMapping(await output(activityDraftName(source)), draft.rows),
      );
      return attachment(file);
    });
  }

  @Route('POST /activity/preview', {
    summary: 'Show each row of activity beside how it is read, with totals and likely duplicates. Nothing is kept.',
    role: 'submitter',
    upload: true,
    parts: PREVIEW_PARTS,
    input: previewOptions,
    returns: activityPreview,
  })
  preview(call: Call<typeof previewOptions>): Promise<ActivityPreview> {
    const { database, settings, reference } = this.installation;
    return Scratch.during(call, async (scratch) => {
      const { source, mapping } = await activityForm(this.installation, call, scratch, PREVIEW_PARTS);
      const context = { ...now(settings.today), source, mapping, options: {}, reference: await reference.snapshot() };
      return database.snapshot((session) =>
        previewActivity(context, async (name) =>
          isAllowed(name, call.books) ? bookIn(session, await findBook(session, name)) : undefined,
        ),
      );
    });
  }

  @Route('GET /mappings', { summary: 'List the saved mappings.', role: 'submitter', returns: mappingList })
  async list(): Promise<object> {
    return { mappings: await listMappings(this.installation.database) };
  }

  @Route('GET /mappings/:name', {
    summary: 'Show a saved mapping.',
    role: 'submitter',
    input: mappingQuery,
    returns: mappingDetail,
    givesFile: true,
  })
  async show({ input }: Call<typeof mappingQuery>): Promise<object> {
    const saved = await savedMapping(this.installation.database, input.name);
    const source = this.installation.archive.open({ ...saved, name: saved.file });
    return input.download ? attachment(source) : { ...saved, rows: await mappingRows(source) };
  }

  @Route('PUT /mappings/:name', {
    summary: 'Save a mapping, in place of any that has the name.',
    ...changes,
    upload: true,
    input: mappingUpload,
    returns: savedMappingShape,
  })
  save(call: Call<typeof mappingUpload>): Promise<object> {
    const { name, file } = call.input;
    return Scratch.during(call, async (scratch) =>
      saveMapping(this.installation, call.caller, name, await scratch.save(plainName(file), call.upload())),
    );
  }

  @Route('DELETE /mappings/:name', {
    summary: 'Remove a saved mapping that no drop uses.',
    ...changes,
    input: mappingByName,
    returns: mappingRemoval,
  })
  async remove(call: Call<typeof mappingByName>): Promise<object> {
    await removeMapping(this.installation, call.caller, call.input.name);
    return { removed: call.input.name };
  }
}
