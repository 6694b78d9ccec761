import { SetupError } from '../../setup-error.js';
import { quote } from '../form-text.js';
import { HttpError } from '../http-error.js';
import { type Limits, pastLimit } from '../limits.js';
import type { HttpRequest } from '../types.js';
import { parseContentType } from './content-type.js';
import { declaredLength } from './framing.js';
import { parseJsonText } from './json-text.js';
import { readMultipart } from './multipart.js';
import { bodyWithoutFiles, type RequestBody } from './request-body.js';
import { parseBytes, parseDecodedText } from './text-body.js';

/** From this size on, JavaScript writes a number as 1e+21, which shows that it is not exact. */
const WRITTEN_WITH_EXPONENT = 1e21;

/** Uses what a body parser of the host, such as Express's, left in `request.body`. It has undone any compression. */
export async function readConsumedBody(
  request: HttpRequest & { body?: unknown; file?: unknown; files?: unknown },
  limits: Limits,
  alreadyCounted: number,
): Promise<RequestBody> {
  const { body } = request;
  if (body === undefined) throw consumed('left no request.body');
  const type = parseContentType(request.headers['content-type']);

  if (type.format === 'multipart') {
    if (Buffer.isBuffer(body)) return { ...(await readMultipart([body], type, limits, alreadyCounted)), raw: body };
    if (typeof body === 'string' || request.file || request.files) throw consumed('took its files');
  } else {
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
    const length = isRaw ? Buffer.byteLength(body) : declaredLength(request);
    if (length !== undefined && length > limits.maxBodyBytes) throw pastLimit(limits, 'maxBodyBytes');
    if (Buffer.isBuffer(body)) return parseBytes(body, type, limits, alreadyCounted);
    if (typeof body === 'string') return parseDecodedText(body, type, limits, alreadyCounted);
  }

  const text = toJsonText(body, type.format === 'json' ? keepNumbersExact : unquoteKeys, limits);
  const { pairs } = parseJsonText(text, limits, alreadyCounted);
  // The header says nothing of the size of a chunked or compressed body, but it held at least the values.
  const least = pairs.reduce((sum, item, index) => (index % 2 === 1 ? sum + item.length : sum), 0);
  if (least > limits.maxBodyBytes) throw pastLimit(limits, 'maxBodyBytes');
  if (type.format === 'json') return bodyWithoutFiles('json', pairs, body);
  const nestedByHost = Object.values(body as object).some((value) => typeof value === 'object');
  return { ...bodyWithoutFiles('form', pairs), nestedByHost };
}

function toJsonText(body: unknown, replacer: typeof keepNumbersExact, limits: Limits): string {
  try {
    return JSON.stringify(body, replacer);
  } catch (error) {
    throw error instanceof RangeError ? pastLimit(limits, 'maxDepth') : error;
  }
}

/** Express's extended parser reads `attrs['a']` as `{ attrs: { "'a'": … } }`, and cuts `attrs['a]b']` off at the `]`. */
function unquoteKeys(name: string, value: unknown): unknown {
  if (name === '' || typeof value !== 'object' || value === null) return keepNumbersExact(name, value);
  if (Array.isArray(value)) return value;
  const entries = Object.entries(value).map(([key, item]): [string, unknown] => {
    if (!/^['"]/.test(key)) return [key, item];
    const quoted = /^(['"])((?:(?!\1)[^\\]|\\.)*)\1$/s.exec(key);
    if (!quoted) throw nameLost(name);
    return [quoted[2]!.replace(/\\(.)/gs, '$1'), item];
  });
  return Object.fromEntries(entries);
}

/** The error for a parameter that a host's parser has stripped of part of its name. */
export function nameLost(name: string): SetupError {
  return new SetupError(
    'STRIPES_BODY_CONSUMED',
    `Earlier middleware parsed the form, and lost part of a name that starts with ${quote(name)}. Use express.urlencoded({ extended: false }), or mount the application before it.`,
  );
}

function keepNumbersExact(key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'number') return value;
  const size = Math.abs(value);
  if (size <= Number.MAX_SAFE_INTEGER || (size >= WRITTEN_WITH_EXPONENT && size < Infinity)) return value;
  throw new HttpError(400, `The number at ${quote(key)} is too large to be read exactly. Send it as a string.`);
}

function consumed(consequence: string): SetupError {
  return new SetupError(
    'STRIPES_BODY_CONSUMED',
    `Earlier middleware read the request's body and ${consequence}. Mount the application before that middleware.`,
  );
}
