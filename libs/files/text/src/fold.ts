/** Letters and marks that Unicode does not take apart into a plain letter and an accent. */
// prettier-ignore
const SPELLINGS: Readonly<Record<string, string>> = {
  Æ: 'AE', æ: 'ae', Œ: 'OE', œ: 'oe', ß: 'ss', Ø: 'O', ø: 'o', Ð: 'D', ð: 'd', Đ: 'D', đ: 'd', Þ: 'TH', þ: 'th',
  Ł: 'L', ł: 'l', ı: 'i', ƒ: 'f', '‘': "'", '’': "'", '‚': ',', '´': "'", ʻ: "'", '“': '"', '”': '"', '„': '"',
  '«': '"', '»': '"', '‹': '<', '›': '>', '‐': '-', '‑': '-', '–': '-', '—': '-', '−': '-', '•': '*', '·': '*',
  '×': 'x', '÷': '/', '⁄': '/', '€': 'EUR', '£': 'GBP', '¢': 'c', '©': '(C)', '®': '(R)', '§': 'S', '°': 'deg', µ: 'u',
  '½': ' 1/2', '¼': ' 1/4', '¾': ' 3/4', '¿': '?', '¡': '!', '\u00ad': '', '\u200b': '', '\ufeff': '',
};

const BEYOND_ASCII = /\P{ASCII}/gu;

/** `Peña’s` becomes `Pena's`. A character with no plain spelling becomes `?`. The length may change. */
export function foldToAscii(text: string): string {
  return text.replace(
    BEYOND_ASCII,
    (character) =>
      SPELLINGS[character] ??
      character
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .replace(BEYOND_ASCII, (rest) => SPELLINGS[rest] ?? '?'),
  );
}
