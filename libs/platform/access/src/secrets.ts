import { Refusal } from '@claimwire/findings';
import { createHash, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

const SHORTEST_PASSWORD = 12;
const LONGEST_PASSWORD = 256;
const FEWEST_DIFFERENT_CHARACTERS = 5;

/** N, r and p: 32 MiB for each hash. A hash records its own costs, so these can rise later. */
const COSTS = [2 ** 15, 8, 3];

export const newToken = (): string => randomBytes(32).toString('base64url');

/** A token is random and long, so a fast hash guards it as well as a slow one. */
export const tokenHash = (token: string): string => createHash('sha256').update(token).digest('hex');

function derive(password: string, salt: string, [N, r, p]: number[]): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize('NFKC'), salt, 32, { N, r, p, maxmem: 256 * N * r }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}

export async function hashPassword(password: string): Promise<string> {
  const characters = [...password];
  if (characters.length < SHORTEST_PASSWORD || characters.length > LONGEST_PASSWORD)
    throw new Refusal(
      `A password needs ${SHORTEST_PASSWORD} to ${LONGEST_PASSWORD} characters. A few unrelated words make a good one.`,
    );
  if (new Set(characters).size < FEWEST_DIFFERENT_CHARACTERS)
    throw new Refusal('That password repeats too few characters. A few unrelated words make a good one.');
  const salt = randomBytes(16).toString('base64url');
  return ['scrypt', ...COSTS, salt, (await derive(password, salt, COSTS)).toString('base64url')].join('$');
}

/** It takes as long when there is no hash, so that the time doesn't tell which names exist. */
export async function isPassword(password: string, hash: string | null | undefined): Promise<boolean> {
  if (!hash) return derive(password, '', COSTS).then(() => false);
  const [, N, r, p, salt, key] = hash.split('$');
  return timingSafeEqual(await derive(password, salt, [N, r, p].map(Number)), Buffer.from(key, 'base64url'));
}
