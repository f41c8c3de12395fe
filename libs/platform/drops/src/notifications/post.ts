import { Refusal } from '@claimwire/findings';

const TIMEOUT_MS = 10_000;

/** Follows no redirect, so that nothing is sent to a server that nobody named. */
export function postTo(
  url: string,
  body: string | URLSearchParams,
  headers: Record<string, string>,
): Promise<Response> {
  return fetch(url, {
    method: 'POST',
    body,
    headers: { 'user-agent': 'Claimwire', ...headers },
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: Error & { cause?: NodeJS.ErrnoException }) => {
    const cause = error.name === 'TimeoutError' ? 'no answer in time' : (error.cause?.code ?? error.cause?.message);
    throw new Refusal(`${new URL(url).host} can't be reached (${cause ?? 'no cause is known'}).`);
  });
}
