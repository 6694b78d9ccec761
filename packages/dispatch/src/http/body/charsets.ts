import { isUtf8 } from 'node:buffer';
import { quote } from '../form-text.js';
import { HttpError } from '../http-error.js';

/** Gives `undefined` for bytes that are not valid in its charset. */
export type Decoder = (bytes: Buffer) => string | undefined;

const REPLACEMENT = '\uFFFD';

/** The name of the charset that browsers mean by a label: for `ISO-8859-1` that is `windows-1252`. */
export function resolveCharset(label: string): string {
  if (label === 'utf-8' || label === 'UTF-8') return 'utf-8';
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw unsupportedCharset(label);
  }
}

export function unsupportedCharset(label: string): HttpError {
  return new HttpError(415, `The charset ${quote(label)} is not supported. Send UTF-8.`);
}

export function decodeUtf8(bytes: Buffer): string | undefined {
  const text = bytes.toString();
  return text.includes(REPLACEMENT) && !isUtf8(bytes) ? undefined : text;
}

/** Takes a name from `resolveCharset`. No decoder drops a byte-order mark. */
export async function loadDecoder(charset: string): Promise<Decoder> {
  if (charset === 'utf-8') return decodeUtf8;
  if (charset.startsWith('utf-16')) return (bytes) => decodeUtf16(bytes, charset);

  // Node 20's own TextDecoder reads windows-1252 as Latin-1, and so loses the euro sign and curly quotes.
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(charset)) throw unsupportedCharset(charset);
  return (bytes) => {
    const text = iconv.decode(bytes, charset);
    if (!text.includes(REPLACEMENT)) return text;
    if (charset !== 'windows-1252') return undefined;
    // Browsers read its five unassigned bytes as the control characters of the same numbers.
    const units = Buffer.from(text, 'utf16le');
    for (let index = 0; index < text.length; index++) {
      if (text[index] === REPLACEMENT) units.writeUInt16LE(bytes[index]!, 2 * index);
    }
    return units.toString('utf16le');
  };
}

function decodeUtf16(bytes: Buffer, charset: string): string | undefined {
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
