const SAVE_AGAIN = 'Open it in Excel, and save it as .xlsx or CSV.';
const EXPORT = 'Export the data as CSV or .xlsx from the program that made it.';
const PGP = 'is encrypted or signed with PGP. Decrypt it, as "gpg --decrypt" does, and send the result.';

const packed = (format: string): string => `is packed with ${format}. Unpack it, or pack it as a ZIP.`;

/** By the file's first bytes, in hexadecimal. */
const SIGNATURES: readonly [RegExp, string][] = [
  [/^1f8b08/, packed('gzip')],
  [/^425a683[1-9]314159/, packed('bzip2')],
  [/^fd377a585a00/, packed('xz')],
  [/^28b52ffd/, packed('Zstandard')],
  [/^377abcaf271c/, packed('7-Zip')],
  [/^526172211a07/, packed('RAR')],
  [/^.{514}7573746172(00|202000)/, packed('tar')],
  [/^504b0708/, 'is one part of a split ZIP. Make the ZIP again as a single file.'],
  [/^255044462d/, `is a PDF, which holds pages and not data. ${EXPORT}`],
  [/^(89504e47|ffd8ff|49492a00|4d4d002a|474946383[79]61)/, 'is an image. Images go in the ZIP of their I index.'],
  [/^000100005374616e6461726420(4a6574|414345)/, `is an Access database. ${EXPORT}`],
  [/^53514c69746520666f726d61742033/, `is a SQLite database. ${EXPORT}`],
  [/^5041523115/, `is a Parquet file. ${EXPORT}`],
  [/^(fffe0000|0000feff)/, 'is text in UTF-32. Save it as UTF-8.'],
  [/^090[0248]0[468]00/, `is an old .xls workbook. ${SAVE_AGAIN}`],
];

/** By the start of the text. */
const TEXT_FORMS: readonly [RegExp, string][] = [
  [/^-----BEGIN PGP (SIGNED )?MESSAGE-----/, PGP],
  [/^(age-encryption\.org\/|-----BEGIN AGE ENCRYPTED)/, 'is encrypted with age. Decrypt it, and send the result.'],
  [/^<[^]{0,1000}urn:schemas-microsoft-com:office:spreadsheet/, `is an Excel 2003 XML workbook. ${SAVE_AGAIN}`],
  [/^MIME-Version:[^]*multipart\/related/i, `is a web archive, whatever its name says. ${SAVE_AGAIN}`],
  [/^\{\\rtf/, 'is a Rich Text document. Save it as plain text.'],
];

const HTML_PAGE = /^(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)?<(?:!doctype\s+html|html)[\s>]/i;
const HTML_PIECE = /^<(?:table|meta|head|body|style|link|title|div|span|center|font|form|h\d|p|b|br)[\s/>]/i;
const HTML_ROW = /<tr[\s>][^]{0,500}?<t[dh][\s>]/i;

/** What is wrong with a file that its first bytes give away. */
export function binaryProblem(head: Buffer, name: string, mayBeText: boolean): string | undefined {
  const start = head.toString('hex', 0, 272);
  if (start.startsWith('d0cf11e0a1b11ae1')) return compoundProblem(head, name);
  const signed = SIGNATURES.find(([signature]) => signature.test(start));
  if (signed) return signed[1];
  if (isEbcdic(head))
    return "is in EBCDIC, a mainframe's own encoding. Transfer it again in text (ASCII) mode, which converts it.";
  if (mayBeText) return undefined;
  if (name.startsWith('~$')) return 'is the lock that Excel keeps beside an open workbook. Send the workbook itself.';
  return isPgp(head) || /\.(pgp|gpg)$/i.test(name) ? PGP : undefined;
}

export function textProblem(text: string): string | undefined {
  const start = text.trimStart();
  const form = TEXT_FORMS.find(([form]) => form.test(start));
  if (form) return form[1];
  const isPage = HTML_PAGE.test(start);
  if ((isPage || HTML_PIECE.test(start)) && (HTML_ROW.test(start) || /office:excel/.test(start)))
    return `is a web page with a table (HTML), whatever its name says. ${SAVE_AGAIN}`;
  return isPage
    ? 'is a web page (HTML), such as a download that failed or asked to sign in. Download it again.'
    : undefined;
}

/** A document that is a ZIP inside, by the names of its parts in lower case. Those are not files that anyone sent. */
export function packageProblem(names: ReadonlySet<string>): string | undefined {
  if (names.has('xl/workbook.bin')) return `is a binary .xlsb workbook. ${SAVE_AGAIN}`;
  if (names.has('mimetype') && names.has('content.xml'))
    return 'is an OpenDocument file, such as .ods. Save it as .xlsx or CSV.';
  if (names.has('index/document.iwa')) return 'is an Apple Numbers or Pages document. Export it to Excel or CSV.';
  if (names.has('word/document.xml')) return `is a Word document. ${EXPORT}`;
  const isPackage = names.has('[content_types].xml') && names.has('_rels/.rels');
  return isPackage ? `is an Office document, but no workbook that Claimwire can read. ${SAVE_AGAIN}` : undefined;
}

/** Old Office files, and new ones with a password, share one form. Its directory may lie too far in to tell which. */
function compoundProblem(head: Buffer, name: string): string {
  if (/\.msg$/i.test(name)) return 'is an Outlook message. Save its attachment, and send that.';
  if (/\.doc$/i.test(name)) return `is a Word document. ${EXPORT}`;
  if (/\.xls[xm]$/i.test(name) && head.includes('EncryptionInfo', 0, 'utf16le'))
    return 'is a workbook with a password. Save it as .xlsx with none, or as CSV.';
  return 'is an old .xls workbook, or has a password. Save it as .xlsx with none, or as CSV.';
}

/** Nearly all of it is EBCDIC's spaces, letters, digits and line ends, and some is digits or letters. */
function isEbcdic(head: Buffer): boolean {
  let [signs, letters] = [0, 0];
  for (const byte of head) {
    if (byte >= 0x81 && byte <= 0xf9 && (byte & 15) <= 9 && byte >> 4 !== 0xb) letters++;
    else if (EBCDIC_SIGNS.has(byte)) signs++;
  }
  return head.length >= 16 && letters > head.length * 0.05 && letters + signs > head.length * 0.9;
}

/** The space, punctuation, and the line ends of both EBCDIC and ASCII. */
const EBCDIC_SIGNS = new Set(Buffer.from('404b4c4d4e4f505b5c5d5e60616b6c6d6e6f7a7b7c7d7e7f0515250d0a', 'hex'));

/** An OpenPGP message starts with a session key for a public key (tag 1) or a passphrase (tag 3), in a known version. */
function isPgp(head: Buffer): boolean {
  const isNewForm = (head[0] & 0xc0) === 0xc0;
  const tag = isNewForm ? head[0] & 0x3f : (head[0] >> 2) & 15;
  const lengthBytes = isNewForm ? (head[1] < 192 ? 1 : 2) : 1 << (head[0] & 3);
  const version = head[1 + lengthBytes];
  return (
    head[0] >= 0x80 && ((tag === 1 && (version === 3 || version === 6)) || (tag === 3 && version >= 4 && version <= 6))
  );
}
