import type { IssuedFile } from '../server/outcomes';

const storeOf = ({ batchId, name }: IssuedFile): string => `downloaded ${batchId} ${name}`;

/** Only this browser remembers it, as it does a tie. */
export const noteDownload = (report: IssuedFile): void => localStorage.setItem(storeOf(report), 'true');

export const wasDownloaded = (report: IssuedFile): boolean => localStorage.getItem(storeOf(report)) !== null;
