import { parseFormText, unescapeBytes } from '../form-text.js';
import { HttpError } from '../http-error.js';
import type { Limits } from '../limits.js';
import { type Decoder, decodeUtf8, loadDecoder, unsupportedCharset } from './charsets.js';
import type { TextType } from './content-type.js';
import { parseJsonText } from './json-text.js';
import { bodyWithoutFiles, type RequestBody } from './request-body.js';

const BYTE_ORDER_MARK = 0xfeff;

/** Reads a whole form or JSON body. UTF-8 needs no promise. */
export function parseBytes(
  bytes: Buffer,
  { format, charset: declared }: TextType,
  limits: Limits,
  alreadyCounted: number,
): RequestBody | Promise<RequestBody> {
  const charset = evidentCharset(bytes, format) ?? declared;
  if (charset === 'utf-8')
    return withRaw(parseText(decodeAll(bytes, decodeUtf8, charset), format, limits, alreadyCounted), bytes);

  return loadDecoder(charset).then((decode) => {
    if (format === 'json' || charset.startsWith('utf-16')) {
      return withRaw(parseText(decodeAll(bytes, decode, charset), format, limits, alreadyCounted), bytes);
    }
    // One character may be sent as an escaped byte and a bare one, so escapes are undone before the charset.
    const text = bytes.toString('latin1');
    const pairs = parseFormText(text, limits, alreadyCounted, (encoded) => decodeEscapes(encoded, decode));
    return withRaw(bodyWithoutFiles('form', pairs), bytes);
  });
}

function withRaw(body: RequestBody, bytes: Buffer): RequestBody {
  body.raw = bytes;
  return body;
}

/** Reads a body that the host has turned into text. A form's escapes are still in the declared charset. */
export async function parseDecodedText(
  text: string,
  { format, charset }: TextType,
  limits: Limits,
  alreadyCounted: number,
): Promise<RequestBody> {
  if (format === 'json' || charset.startsWith('utf-')) return parseText(text, format, limits, alreadyCounted);
  const decode = await loadDecoder(charset);
  const decodeAsciiRuns = (encoded: string): string | undefined => {
    const runs = encoded.split(/([^\p{ASCII}]+)/u).map((run, index) => (index % 2 ? run : decodeEscapes(run, decode)));
    return runs.includes(undefined) ? undefined : runs.join('');
  };
  return bodyWithoutFiles('form', parseFormText(text, limits, alreadyCounted, decodeAsciiRuns));
}

function parseText(text: string, format: TextType['format'], limits: Limits, alreadyCounted: number): RequestBody {
  if (text.charCodeAt(0) === BYTE_ORDER_MARK) text = text.slice(1);
  if (format === 'form') return bodyWithoutFiles('form', parseFormText(text, limits, alreadyCounted));
  return parseJsonText(text, limits, alreadyCounted);
}

/** Undoes the percent-encoding of text in any charset that extends ASCII. */
export function decodeEscapes(encoded: string, decode: Decoder): string | undefined {
  return decode(unescapeBytes(Buffer.from(encoded, 'latin1')));
}

/** The charset that a byte-order mark shows. It overrides the header, since tools send `charset=utf-8` for any file. */
function evidentCharset(bytes: Buffer, format: TextType['format']): string | undefined {
  if (bytes.length < 2) return undefined;
  const firstTwo = (bytes[0]! << 8) | bytes[1]!;
  if (firstTwo === 0xefbb && bytes[2] === 0xbf) return 'utf-8';
  if (firstTwo === 0xfeff) return 'utf-16be';
  // JSON starts with an ASCII character, so the place of the zero bytes gives the encoding away.
  const littleEndian = firstTwo === 0xfffe || (format === 'json' && bytes[1] === 0);
  if (!littleEndian) return format === 'json' && bytes[0] === 0 ? 'utf-16be' : undefined;
  if (firstTwo === 0 || (bytes[2] === 0 && bytes[3] === 0)) throw unsupportedCharset('UTF-32');
  return 'utf-16le';
}

function decodeAll(bytes: Buffer, decode: Decoder, charset: string): string {
  const text = decode(bytes);
  if (text !== undefined) return text;
  throw new HttpError(400, `The body is not valid ${charset}. Send UTF-8, or name its charset in the Content-Type.`);
}
