import { CodedError } from './coded-error.js';

const DOT_SEGMENT = /(?:^|\/)\.\.?(?:\/|$)/;
const ENCODED_DOT_SEGMENT = /\/(?:\.|%2e){1,2}(?:\/|$)/i;
const ENCODED_LETTER_OR_DIGIT = /%(?:3\d|[46][1-9a-f]|[57][\da])/gi;
const ENCODED_SEPARATOR = /(%(?:2[146-9a-f]|3[abd]|40|5f|7e))/i;
const READ_AS_HOST = /^\/[/\\\t\n\r]/;

/** Punctuation that a path can hold both bare and encoded, so that the bare form separates and the other is data. */
export const SEPARATOR = /[!$&'()*+,./:;=@_~-]/;

export interface DecodedPath {
  readonly text: string;
  /** 1 at each position of `text` whose separator came encoded. Absent when none did. */
  readonly escaped: Uint8Array | undefined;
}

export function hasDotSegment(text: string): boolean {
  return DOT_SEGMENT.test(text);
}

/** Whether a path needs neither decoding nor resolving. It errs towards false, as for `/.well-known`. */
export function isPlain(path: string): boolean {
  return !path.includes('%') && !path.includes('/.');
}

export function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (end > 0 && path.charCodeAt(end - 1) === 0x2f) end--;
  return end === path.length ? path : path.slice(0, end);
}

export function normalizePath(path: string): string {
  // A broken path stays as it is: decoding `%%34%31` would make a new escape, `%41`.
  if (isPlain(path) || !isWellEncoded(path)) return path;
  const plain = resolveDotSegments(path).replace(ENCODED_LETTER_OR_DIGIT, decodeURIComponent);
  // As the target of a redirect, `//name` would lead to another host.
  return plain !== path && READ_AS_HOST.test(plain) ? `/.${plain}` : plain;
}

/** Resolves and decodes a path once, and remembers which separators are data. */
export function decodePath(path: string): DecodedPath {
  if (!isWellEncoded(path)) {
    const message = 'the path is not valid percent-encoded UTF-8. Write a percent sign as %25.';
    throw Object.assign(new CodedError('STRIPES_MALFORMED_PATH', message), { status: 400 });
  }
  const resolved = withoutTrailingSlashes(resolveDotSegments(path));
  if (!ENCODED_SEPARATOR.test(resolved)) return { text: decodeURIComponent(resolved), escaped: undefined };

  const escaped = new Uint8Array(resolved.length);
  let text = '';
  resolved.split(ENCODED_SEPARATOR).forEach((piece, index) => {
    if (index % 2 === 1) escaped[text.length] = 1;
    text += decodeURIComponent(piece);
  });
  return { text, escaped };
}

function isWellEncoded(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}

function resolveDotSegments(path: string): string {
  if (!ENCODED_DOT_SEGMENT.test(path)) return path;
  const [root, ...segments] = path.split('/');
  const kept: string[] = [];
  segments.forEach((segment, index) => {
    const dots = segment.replace(/%2e/gi, '.');
    if (dots === '..') kept.pop();
    if (dots !== '.' && dots !== '..') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  });
  return `${root}/${kept.join('/')}`;
}
