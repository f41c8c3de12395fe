const COPY_MARKS = /(?: ?\(\d{1,3}\)|[-_ ]\d{1,2}| - Copy| copy)+$/i;

/** A file's name as it was before a browser or a copy changed it: `Claims (1).TXT` becomes `Claims.txt`. */
export function originalFileName(name: string): string {
  const extension = /\.[a-z]\w{0,4}$/i.exec(name)?.[0] ?? '';
  return name.slice(0, name.length - extension.length).replace(COPY_MARKS, '') + extension.toLowerCase();
}

/** The same without its extension: `Claims-2.TXT` becomes `Claims`. */
export const baseName = (name: string): string => originalFileName(name).replace(/\.[a-z]\w{0,4}$/, '');
