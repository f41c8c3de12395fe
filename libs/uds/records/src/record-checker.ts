import { Departure, type RecordPage } from '@claimwire/fixed-width';
import type { UdsHeader } from './batch-header';
import type { CodesInForce } from './codes/in-force';
import { claimKeyEdit } from './edits/claim-keys';
import { imageEdit, medicareEdit } from './edits/documents';
import { fieldFaultEdit } from './edits/field-faults';
import { fundActivityEdit } from './edits/fund-activity';
import type { Edit, Inspection } from './edits/inspection';
import { lossClaimEdit } from './edits/loss-claims';
import { noteEdit } from './edits/notes';
import { addressingEdit, partyEdit } from './edits/parties';
import { paymentHistoryEdit } from './edits/payments';
import { hasSoundForm } from './edits/record-form';
import { SnapshotEdit } from './edits/snapshots';
import { characterEdits } from './edits/text-form';
import { premiumEdit } from './edits/unearned-premium';
import { codeRaiser } from './read';

const ABOUT_CHARACTERS = Departure.control | Departure.accents | Departure.lowerCase;

/** Every edit of a type's records. Without a header, those that depend on it are left out. */
export class RecordChecker {
  private readonly edits: readonly Edit[];
  private readonly comparisons: readonly Edit[];
  private readonly checkCharacters: (record: Inspection, departures: number) => void;
  private readonly raiseFaults: (record: Inspection) => void;
  private readonly raiseCodes: (bytes: Buffer, at: number) => void;
  private readonly unraised: Buffer;

  constructor(
    private readonly record: Inspection,
    header: UdsHeader | undefined,
    codes: CodesInForce,
    { aloneOnly = false } = {},
  ) {
    const { layout, type } = record;
    this.edits = [
      ...(header ? [addressingEdit(layout, header)] : []),
      partyEdit(layout),
      ...editsOfType(record, header, codes),
    ].filter(({ alone }) => alone || !aloneOnly);
    this.comparisons = this.edits.filter(({ alone }) => !alone);
    this.checkCharacters = characterEdits(layout);
    this.raiseFaults = fieldFaultEdit(type);
    this.raiseCodes = codeRaiser(layout);
    this.unraised = Buffer.alloc(layout.length);
  }

  /** Checks the record that the inspection points to. Returns whether its fields are in their places. */
  check(page: RecordPage, index: number): boolean {
    const { record, edits } = this;
    const { bytes, at } = record;
    const departures = page.departures[index];
    if (departures & ABOUT_CHARACTERS) bytes.copy(this.unraised, 0, at, at + this.unraised.length);
    if (departures & Departure.lowerCase) this.raiseCodes(bytes, at);
    record.faults = record.fieldEdits.run(bytes, at);
    if (!hasSoundForm(record, page, index)) return false;
    if (departures & ABOUT_CHARACTERS) {
      [record.bytes, record.at] = [this.unraised, 0];
      this.checkCharacters(record, departures);
      [record.bytes, record.at] = [bytes, at];
    }
    if (record.faults > 0) this.raiseFaults(record);
    for (let edit = 0; edit < edits.length; edit++) edits[edit].record(record);
    return true;
  }

  /** The same, for a record in which `clearingTask` found nothing: it has only to be compared with the others. */
  compare(): void {
    const { record, comparisons } = this;
    record.faults = 0;
    for (let edit = 0; edit < comparisons.length; edit++) comparisons[edit].record(record);
  }

  end(): void {
    for (const edit of this.edits) edit.end?.(this.record);
  }
}

function editsOfType({ type, layout }: Inspection, header: UdsHeader | undefined, codes: CodesInForce): Edit[] {
  switch (type) {
    case 'A':
    case 'E':
      return [lossClaimEdit(codes.bodilyInjury), claimKeyEdit(layout)];
    case 'B':
      return [premiumEdit()];
    case 'C':
      return [fundActivityEdit(header), new SnapshotEdit()];
    case 'F':
      return [noteEdit()];
    case 'G':
      return [paymentHistoryEdit];
    case 'I':
      return [imageEdit(header)];
    case 'M':
      return [medicareEdit(header)];
  }
}
