import { readLimits } from '@claimwire/access';
import { z } from 'zod';
import {
  flag,
  hostName,
  limits,
  matching,
  oneLine,
  oneOf,
  portNumber,
  refuseAny,
  shortName,
  wholeNumber,
} from './input';
import { secretInput, type StoredSecrets } from './secrets';

export const INBOX = 'inbox';
export const ANY_RECIPIENT = '*';

const folder = oneLine.nullable();
const location = matching(/^([a-z]{2}\d\d|\*)$/i, 'UDS locations, such as CA01, or * for any').toUpperCase();

const settingsShape = z.strictObject({
  path: oneLine.describe('The folder that holds the others. On an SFTP server, the default is the home folder.'),
  host: hostName.nullable(),
  port: portNumber.nullable(),
  username: oneLine.nullable(),
  hostKey: matching(/^SHA256:[A-Za-z\d+/]{43}$/, 'a fingerprint: SHA256: and 43 more characters')
    .nullable()
    .describe("The fingerprint of the server's key"),
  incoming: folder.describe('Where files are taken from. Null: this drop only delivers.'),
  answers: folder.describe('Where receipts, responses and findings go'),
  rejects: folder.describe('Where a rejected file goes, with its findings'),
  outgoing: folder.describe('Where UDS files for the recipients go'),
  taken: folder.describe('Where a file is moved once it is archived. Null: it is deleted.'),
  leave: flag.describe('Leave a file where it is once it is archived, and remember it'),
  marker: matching(/^\.\w+$/, 'an ending such as .done', 20)
    .nullable()
    .describe('Take NAME only once NAME with this ending is there too'),
  limitedTo: limits.describe('Who may send here, such as estate:21040 and provider:XX'),
  recipients: z.array(location, 'must be a list').max(200).describe('Whose UDS files are delivered here; * for anyone'),
  manual: flag.describe("Deliver recipients' files only when someone asks"),
  year: wholeNumber(1980, 2200).nullable().describe('The reinsurance year of DAS files'),
  mapping: shortName.nullable().describe('The saved mapping that activity is read with'),
  pollSeconds: wholeNumber(1, 86_400).describe('The time between sweeps'),
  settleSeconds: wholeNumber(1, 86_400).describe('How long a file must stand unchanged'),
  paused: flag,
});

const dropKinds = ['folder', 'sftp'] as const;

export type DropSettings = Omit<z.infer<typeof settingsShape>, 'limitedTo'> & {
  kind: (typeof dropKinds)[number];
  /** Null, which means anyone, only for the inbox. */
  limitedTo: string[] | null;
};
export type DropSecrets = StoredSecrets<'password' | 'privateKey' | 'passphrase'>;

/** SUDS deletes files by itself after 30 days, and passes on what is uploaded, so no answer is written there. */
const SUDS = { answers: null, leave: true, pollSeconds: 300, settleSeconds: 60 };

export const presets = {
  'suds-fund': { ...SUDS, incoming: '/UDSdownload', outgoing: '/UDSupload', rejects: '/REJECT', recipients: ['*'] },
  'suds-receiver': { ...SUDS, incoming: '/FromGF', outgoing: null, rejects: null },
} satisfies Record<string, Partial<DropSettings>>;

/** What `changeDrop` takes. What is left out stays as it is. */
export const dropChange = settingsShape
  .extend({ password: secretInput, privateKey: secretInput, passphrase: secretInput })
  .partial();

/** What `addDrop` takes. What is left out comes from the preset, and then from `dropDefaults`. */
export const newDrop = dropChange.extend({
  name: shortName,
  kind: oneOf(dropKinds),
  preset: oneOf(['suds-fund', 'suds-receiver']).optional(),
});

export type DropChange = z.input<typeof dropChange>;
export type NewDrop = z.input<typeof newDrop>;

export function dropDefaults(kind: DropSettings['kind']): DropSettings {
  const remote = kind === 'sftp';
  return {
    kind,
    path: '.',
    host: null,
    port: remote ? 22 : null,
    username: null,
    hostKey: null,
    incoming: 'incoming',
    answers: 'answers',
    rejects: 'rejects',
    outgoing: 'outgoing',
    taken: null,
    leave: false,
    marker: null,
    limitedTo: [],
    recipients: [],
    manual: false,
    year: null,
    mapping: null,
    pollSeconds: remote ? 30 : 2,
    settleSeconds: remote ? 30 : 10,
    paused: false,
  };
}

/** The folders that a drop writes to. Its outgoing folder counts only once it has a recipient. */
export function writtenFolders({ incoming, answers, rejects, taken, outgoing, recipients }: DropSettings): string[] {
  const folders = [...(incoming ? [answers, rejects, taken] : []), recipients.length > 0 ? outgoing : null];
  return [...new Set(folders.filter((each) => each !== null))];
}

export const foldersOf = (drop: DropSettings): string[] => [
  ...(drop.incoming ? [drop.incoming] : []),
  ...writtenFolders(drop),
];

/** Checks the settings against each other, and puts the limits in their stored form. */
export function checkDrop(drop: DropSettings, secrets: DropSecrets): DropSettings {
  const { host, port, username, hostKey } = drop;
  const remote = drop.kind === 'sftp';
  refuseAny([
    drop.limitedTo?.length === 0 && 'Name at least one estate or provider that may send here.',
    remote && !(host && port && username) && 'An SFTP drop needs a host, a port and a user name.',
    remote && !secrets.password && !secrets.privateKey && 'An SFTP drop needs a password or a private key.',
    remote &&
      !hostKey &&
      `An SFTP drop needs its server's host key. To see it, run: claimwire drop host-key ${host ?? 'HOST'} --port ${port ?? 22}`,
    !remote &&
      ([host, port, username, hostKey].some(Boolean) || Object.keys(secrets).length > 0) &&
      'A folder drop has no host, port, user name, host key, password or private key.',
    !remote &&
      foldersOf(drop).some((each) => /^([\\/]|\w:)|(^|[\\/])\.\.([\\/]|$)/.test(each)) &&
      "A folder drop's folders must lie within its path, such as incoming or to-us/uds.",
    drop.leave && drop.taken && 'A file is either left where it is or moved to the taken folder. Choose one.',
    drop.recipients.length > 0 && !drop.outgoing && 'A drop with recipients needs an outgoing folder.',
    !drop.incoming && drop.recipients.length === 0 && 'A drop needs an incoming folder or a recipient.',
  ]);
  return { ...drop, limitedTo: readLimits(drop.limitedTo), recipients: [...new Set(drop.recipients)].sort() };
}
