import { idColumn, momentColumn, type Entity } from '@claimwire/postgres';
import type { DropSecrets, DropSettings } from './drop-settings';
import type { TargetSecrets, TargetSettings } from './notifications/target-settings';

interface Configured<Settings, Secrets> {
  id: number;
  name: string;
  createdAt: Date;
  settings: Settings;
  secrets: Secrets;
}

export interface DropRow extends Configured<DropSettings, DropSecrets> {
  /** Goes up with each change. */
  revision: number;
  removedAt: Date | null;
}

/** A target with its secrets. It must not be shown: `Target` is what users see. */
export type StoredTarget = Configured<TargetSettings, TargetSecrets>;

const CONFIGURED = {
  id: idColumn,
  name: { type: 'text' },
  createdAt: momentColumn('created_at'),
  settings: { type: 'json' },
  secrets: { type: 'json' },
} as const;

export const dropEntity: Entity<DropRow> = {
  name: 'drops',
  columns: {
    ...CONFIGURED,
    revision: { type: 'integer' },
    removedAt: { ...momentColumn('removed_at'), nullable: true },
  },
};

export const targetEntity: Entity<StoredTarget> = { name: 'notification_targets', columns: CONFIGURED };
