import { Refusal } from '@claimwire/findings';
import type { PrivateKeyFormatType } from 'sshpk';
import { createPrivateKey } from 'node:crypto';

/** A key in a form that ssh2 reads. It knows OpenSSH's and the older PEM forms; PKCS#8 and PuTTY's are converted. */
export async function usableKey(given: string, passphrase?: string): Promise<string> {
  const text = given
    .replace(/^\ufeff/, '')
    .replaceAll('\r\n', '\n')
    .trim();
  const form = /-----BEGIN (ENCRYPTED )?PRIVATE KEY-----/.test(text)
    ? 'PKCS#8'
    : text.startsWith('PuTTY-User-Key-File') && 'PuTTY';
  if (/^(ssh-|ecdsa-|-+ ?BEGIN [\w ]*PUBLIC KEY)/.test(text))
    throw new Refusal('That is a public key. Give the private key that goes with it.');
  if (!form) return text;
  if (/^PuTTY-User-Key-File-3.*\nEncryption: (?!none)/.test(text)) {
    throw new Refusal(
      "A PuTTY key of version 3 can't be read under a passphrase. In PuTTYgen, load it and choose Conversions, Export OpenSSH key.",
    );
  }
  const { parsePrivateKey } = await import('sshpk');
  try {
    const key =
      form === 'PuTTY'
        ? parsePrivateKey(text, 'putty' as PrivateKeyFormatType, { passphrase })
        : parsePrivateKey(
            createPrivateKey({ key: text, passphrase: passphrase ?? '' }).export({ format: 'pem', type: 'pkcs8' }),
            'pem',
          );
    return key.toString(key.type === 'ed25519' ? 'openssh' : 'pkcs1');
  } catch {
    throw new Refusal(
      `The private key, which is in ${form} form, can't be read. Check that it is whole, and its passphrase.`,
    );
  }
}
