import { isUtf8 } from 'node:buffer';
import { type Limits, pastLimit } from './limits.js';

const SPACE = 0x20;
const PERCENT = 0x25;
const PLUS = 0x2b;
/** Put before a value whose bytes were not valid. No well-formed text can start with half a surrogate pair. */
const MALFORMED = '\uDC00';
const LONGEST_QUOTE = 40;
/** Up to this length, joining pieces is quicker than a trip through bytes. Past it, the pieces cost memory. */
const SHORT_TEXT = 128;

/**
 * Reads a query (without its `?`) or a form body as flat pairs: `[name, value, name, value, …]`.
 * As in the URL Standard, a `%` that starts no escape is text. A pair with invalid bytes is kept, for `isMalformed` to tell.
 * For charsets other than UTF-8, `decode` reads every name and value, and gives `undefined` for invalid bytes.
 */
export function parseFormText(
  text: string,
  limits: Limits,
  alreadyCounted = 0,
  decode?: (encoded: string) => string | undefined,
): string[] {
  const pairs: string[] = [];
  const read = decode ?? decodeUtf8Escapes;
  let room = limits.maxParameters - alreadyCounted;
  // A position is kept until it is passed: searching again for each parameter would take quadratic time.
  let equals = -1;
  let percent = -1;
  let plus = -1;
  for (let start = 0, end: number; start < text.length; start = end + 1) {
    end = find(text, '&', start);
    if (end === start) continue;
    if (--room < 0) throw pastLimit(limits, 'maxParameters');
    if (equals < start) equals = find(text, '=', start);
    if (percent < start) percent = find(text, '%', start);
    if (plus < start) plus = find(text, '+', start);

    const nameEnd = equals < end ? equals : end;
    const sentName = text.slice(start, nameEnd);
    const sentValue = text.slice(nameEnd + 1, end);
    const name = decode || percent < nameEnd || plus < nameEnd ? read(sentName) : sentName;
    const value = decode || percent < end || plus < end ? read(sentValue) : sentValue;
    if (name !== undefined && value !== undefined) pairs.push(name, value);
    else pairs.push(name ?? decodeLossily(sentName), MALFORMED + (value ?? decodeLossily(sentValue)));
  }
  return pairs;
}

/** Whether `parseFormText` found invalid bytes in a value or its name. From its second character on, it is the lossy text. */
export function isMalformed(value: string): boolean {
  return value[0] === MALFORMED;
}

/** The client's text as it stands in a refusal: in quotes, on one line, and cut short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** Undoes `+` and `%xx` in place. */
export function unescapeBytes(bytes: Buffer): Buffer {
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    let byte = bytes[index]!;
    const escaped = byte === PERCENT ? (hexDigit(bytes[index + 1] ?? 0) << 4) | hexDigit(bytes[index + 2] ?? 0) : -1;
    if (escaped >= 0) {
      byte = escaped;
      index += 2;
    } else if (byte === PLUS) {
      byte = SPACE;
    }
    bytes[length++] = byte;
  }
  return bytes.subarray(0, length);
}

function find(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index === -1 ? text.length : index;
}

function decodeUtf8Escapes(encoded: string): string | undefined {
  const ascii = encoded.length <= SHORT_TEXT ? decodeAsciiEscapes(encoded) : undefined;
  if (ascii !== undefined) return ascii;
  const bytes = unescapeBytes(Buffer.from(encoded));
  return isUtf8(bytes) ? bytes.toString() : undefined;
}

function decodeLossily(encoded: string): string {
  return unescapeBytes(Buffer.from(encoded)).toString();
}

/** Gives up at the first escape that is not `%00` to `%7F`. */
function decodeAsciiEscapes(encoded: string): string | undefined {
  let decoded = '';
  let copied = 0;
  for (let index = 0; index < encoded.length; index++) {
    const code = encoded.charCodeAt(index);
    if (code === PLUS) {
      decoded += encoded.slice(copied, index) + ' ';
      copied = index + 1;
    } else if (code === PERCENT) {
      if (index + 2 >= encoded.length) return undefined;
      const byte = (hexDigit(encoded.charCodeAt(index + 1)) << 4) | hexDigit(encoded.charCodeAt(index + 2));
      if (byte < 0 || byte > 0x7f) return undefined;
      decoded += encoded.slice(copied, index) + String.fromCharCode(byte);
      index += 2;
      copied = index + 1;
    }
  }
  return decoded + encoded.slice(copied);
}

function hexDigit(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lowerCase = code | 0x20;
  return lowerCase >= 0x61 && lowerCase <= 0x66 ? lowerCase - 0x61 + 10 : -1;
}
