import { idColumn, momentColumn, type Entity } from '@claimwire/postgres';
import type { Grant } from './grant';

export interface UserRow extends Grant {
  id: number;
  name: string;
  passwordHash: string | null;
  disabled: boolean;
  createdAt: Date;
  signedInAt: Date | null;
  providerSubject: string | null;
}

export interface KeyRow extends Grant {
  id: number;
  name: string;
  tokenHash: string;
  createdAt: Date;
  expiresAt: Date | null;
  /** To the minute. */
  usedAt: Date | null;
  revokedAt: Date | null;
}

interface TokenRow<UserId> {
  tokenHash: string;
  userId: UserId;
  expiresAt: Date;
}

const GRANT = {
  role: { type: 'text' },
  limitedTo: { name: 'limited_to', type: 'text', array: true, nullable: true },
} as const;
const TOKEN = {
  tokenHash: { name: 'token_hash', type: 'text', primary: true },
  expiresAt: momentColumn('expires_at'),
} as const;

export const userEntity: Entity<UserRow> = {
  name: 'users',
  columns: {
    id: idColumn,
    name: { type: 'text' },
    ...GRANT,
    passwordHash: { name: 'password_hash', type: 'text', nullable: true },
    disabled: { type: 'boolean' },
    createdAt: momentColumn('created_at'),
    signedInAt: { ...momentColumn('signed_in_at'), nullable: true },
    providerSubject: { name: 'provider_subject', type: 'text', nullable: true },
  },
};

export const keyEntity: Entity<KeyRow> = {
  name: 'api_keys',
  columns: {
    id: idColumn,
    name: { type: 'text' },
    ...GRANT,
    tokenHash: { name: 'token_hash', type: 'text', select: false },
    createdAt: momentColumn('created_at'),
    expiresAt: { ...momentColumn('expires_at'), nullable: true },
    usedAt: { ...momentColumn('used_at'), nullable: true },
    revokedAt: { ...momentColumn('revoked_at'), nullable: true },
  },
};

export const sessionEntity: Entity<TokenRow<number>> = {
  name: 'sessions',
  columns: { ...TOKEN, userId: { name: 'user_id', type: 'integer' } },
};

/** One without a user makes the first administrator. */
export const invitationEntity: Entity<TokenRow<number | null>> = {
  name: 'invitations',
  columns: { ...TOKEN, userId: { name: 'user_id', type: 'integer', nullable: true } },
};
