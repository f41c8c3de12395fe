import type { Arguments, Parameter, Query } from '@claimwire/standard';
import {
  allSetUps,
  claimantIn,
  coverageIn,
  groupBy,
  OWN_MARK,
  valueIn,
  claimNamed,
  estateOf,
  claimOption,
  estateOption,
  inEstate,
  type Claim,
  type Estate,
  type SetUp,
} from '@claimwire/uds-claims';
import { UNKNOWN, UNKNOWN_DATE } from '@claimwire/uds-records';

type Line = readonly [label: string, value: unknown];

const STYLE = `
  body { font: 10.5pt/1.3 system-ui, sans-serif; max-width: 7.5in; margin: 0.5in auto; color: #000; }
  h1 { font-size: 15pt; margin: 0; } h2 { font-size: 11pt; margin: 1em 0 0.2em; }
  section { break-inside: avoid; } dl { display: grid; grid-template-columns: 1fr 1fr; gap: 0 1.5em; margin: 0; }
  dl div { border-bottom: 1px solid #777; min-height: 2.4em; } dt { font-size: 7.5pt; color: #444; } dd { margin: 0; }
  @page { margin: 0.5in; } @media print { body { margin: 0; } }`;

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** What isn't known is left as a line to write on. */
function section(title: string, lines: readonly Line[]): string {
  const shown = (value: unknown): string =>
    value === UNKNOWN || value === UNKNOWN_DATE ? '' : escapeHtml(String(value ?? ''));
  return `<section><h2>${title}</h2><dl>${lines.map(([label, value]) => `<div><dt>${label}</dt><dd>${shown(value)}</dd></div>`).join('')}</dl></section>`;
}

function party(line: string, who: 'insured' | 'claimant'): Line[] {
  const labels = {
    Name1: 'Name, line 1',
    Name2: 'Name, line 2',
    Address1: 'Address, line 1',
    Address2: 'Address, line 2',
    City: 'City',
    State: 'State',
    Zip: 'ZIP',
  };
  return Object.entries(labels).map(([key, label]) => [label, valueIn(line, who + key)]);
}

/** Every field that chapter 3 of the UDS manual lists for a set-up request. */
function sheet(estate: Estate, claim: Claim, setUp: SetUp | undefined, args: Arguments, today: string): string {
  const own = claim.rows.filter(({ key }) => key.endsWith(OWN_MARK));
  const isNew = own.length === claim.rows.length;
  const request = isNew ? 'New' : own.length > 0 ? 'Additional claimant' : 'Reopen';
  const lead = (key: string): string => valueIn(claim.lead, key);
  const contact = (who: string): Line[] => [
    ['Contact', args[`${who}Contact`]],
    ['Phone', args[`${who}Phone`]],
    ['E-mail', args[`${who}Email`]],
    ['Fax', args[`${who}Fax`]],
  ];
  const claimants = [...groupBy(own.length > 0 ? own : claim.rows, ({ key }) => claimantIn(key))].map(
    ([claimant, rows]) =>
      section(`Claimant ${claimant}`, [
        ['Coverage codes', [...new Set(rows.map(({ key }) => coverageIn(key)))].join(', ')],
        ...party(rows[0].data, 'claimant'),
        ['Date of birth', ''],
      ]),
  );
  const sections = [
    section('Request', [
      ['Type of request', request],
      ['Type of claim', claim.premium ? 'Unearned premium' : 'Loss'],
      ['Date requested', setUp?.requested ?? today],
      ['Date of loss', lead('dateOfLoss')],
      ['Copy of complaint attached?', ''],
      ['Copy of claim report attached?', isNew ? '' : 'Not applicable'],
    ]),
    section('To the receiver', [['Receiver', args.receiverName ?? estate.receiver], ...contact('receiver')]),
    section('From the fund', [['Fund', args.fundName ?? estate.us], ...contact('fund')]),
    section('Claim and policy', [
      ['Insolvent company', estate.name],
      ['NAIC number', estate.naic],
      ['Insolvent company claim number', isNew ? setUp?.claim : lead('longClaimNumber') || claim.number],
      ['Receiver claim number', lead('receiverClaimNumber')],
      ['Guaranty fund claim number', claim.fundNumber],
      ['Policy number', claim.policy],
      ['Policy effective date', lead('policyEffectiveDate')],
      ['Policy expiration date', lead('policyExpirationDate')],
    ]),
    section('Insured', party(claim.lead, 'insured')),
    ...claimants,
    section('For the receiver to fill in', [
      ["Set up in the receiver's system by", ''],
      ['Date', ''],
    ]),
  ];
  const title = 'Claim/Claimant Set-up Coding Sheet';
  return `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>${title}</title><style>${STYLE}</style></head>\n<body><h1>${title}</h1>\n${sections.join('\n')}\n</body></html>\n`;
}

const contacts = ['fund', 'receiver'].flatMap((who) =>
  ['Name', 'Contact', 'Phone', 'Email', 'Fax'].map((what): Parameter => ({
    name: who + what,
    type: 'text',
    description: `the ${who}'s ${what.toLowerCase()}`,
  })),
);

export const codingSheet: Query = {
  kind: 'query',
  command: 'claim sheet',
  summary: 'Write the set-up coding sheet for a new claim, a new claimant or a reopening, as a page to print',
  role: 'viewer',
  writesFiles: true,
  parameters: [estateOption, claimOption, ...contacts],
  book: inEstate,
  async run({ book, args, today, output }) {
    const estate = await estateOf(book, 'fund');
    const claim = await claimNamed(book, estate, args.claim as string);
    const setUp = (await allSetUps(book)).find(({ account }) => account === claim.account);
    const sink = await output(`${estate.naic}-set-up-${String(args.claim).replace(/[^\w-]/g, '_')}.html`);
    await sink.write(sheet(estate, claim, setUp, args, today));
    await sink.close();
    return { data: {}, text: 'Print the sheet, fill in its blank lines, and send it to the receiver.' };
  },
};
