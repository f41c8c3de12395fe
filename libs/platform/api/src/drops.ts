import { z } from 'zod';
import { id, instant, next, paging, text } from './fields';

const standing = {
  name: z.string(),
  address: z.string(),
  status: z.string().describe('The state in words, with the next step.'),
  limitedTo: z.array(z.string()).nullable(),
  paused: z.boolean(),
  secrets: z.record(z.string(), z.string()).describe('Where each secret is kept. Never the secret.'),
};

export const drop = z
  .looseObject({
    ...standing,
    kind: z.enum(['folder', 'sftp']),
    state: z.enum(['working', 'failing', 'paused', 'unwatched']),
    builtIn: z.boolean(),
    recipients: z.array(z.string()),
    lastSweepAt: instant.nullable(),
    takenFiles: z.number(),
  })
  .describe('Its settings are members too.');
export type Drop = z.infer<typeof drop>;
export const dropList = z.object({ drops: z.array(drop) });
export const dropRemoval = z.object({ cancelledDeliveries: z.number() });
export const dropTest = z.strictObject({
  name: text,
  makeFolders: z.boolean().optional().describe('Make the folders that are missing.'),
});

export const sftpServer = z.strictObject({ host: text, port: z.number().optional() });
export const hostKeyList = z.object({ keys: z.array(z.object({ type: z.string(), fingerprint: z.string() })) });
export type HostKeyList = z.infer<typeof hostKeyList>;

export const trial = z.object({ ok: z.boolean(), steps: z.array(z.object({ ok: z.boolean(), text: z.string() })) });
export type Trial = z.infer<typeof trial>;

export const target = z
  .looseObject({
    ...standing,
    kind: z.enum(['email', 'webhook']),
    state: z.enum(['working', 'failing', 'paused']),
    events: z.array(z.string()),
    lastSentAt: instant.nullable(),
  })
  .describe('Its settings are members too.');
export type Target = z.infer<typeof target>;
export const targetList = z.object({ targets: z.array(target) });

const deliveryState = z.enum(['waiting', 'failing', 'delivered', 'cancelled']);

export const delivery = z.looseObject({
  id: z.number(),
  name: z.string(),
  drop: z.string(),
  folder: z.string(),
  submissionId: z.number(),
  books: z.array(z.string()),
  state: deliveryState,
  status: z.string().describe('The state in words, with the cause of a failure.'),
  queuedAt: instant,
  deliveredAt: instant.nullable(),
});
export type Delivery = z.infer<typeof delivery>;
export const deliveryFilter = z.strictObject({
  book: text.optional().describe('A book, or the start of its name.'),
  drop: text.optional(),
  state: deliveryState.optional(),
  submissionId: id.optional(),
  ...paging,
});
export const deliveryList = z.object({ deliveries: z.array(delivery) });
export const deliveryPage = deliveryList.extend({ next });
export type DeliveryPage = z.infer<typeof deliveryPage>;
export const deliveryOrder = z.strictObject({
  id,
  drop: text.optional().describe("Without it, the drops that serve the report's recipient."),
});
