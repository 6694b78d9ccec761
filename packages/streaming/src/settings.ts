import { create as contentDisposition } from 'content-disposition';
import { invalidArgument } from './errors.js';

/** What the constructor and the setters of a resolution were told. */
export interface Settings {
  contentType: string;
  filename?: string;
  attachment?: boolean;
  length?: number;
  lastModified?: string;
  etag?: string;
  encoding?: string;
  ranges?: boolean;
  maxRanges?: number;
}

const CHARSET = /\s*;\s*charset="?([^";\s]*)"?/i;

export function charsetOf(contentType: string | undefined): string | undefined {
  return CHARSET.exec(contentType ?? '')?.[1];
}

export function checkContentType(type: string): string {
  if (typeof type === 'string' && /^[\w!#$&^.+-]+\/[\w!#$&^.+-]+( *;[\t -~]*)?$/.test(type)) return type;
  throw invalidArgument('The content type', type, "a media type such as 'text/csv'");
}

export function checkCount(name: string, count: number): number {
  if (Number.isSafeInteger(count) && count >= 0) return count;
  throw invalidArgument(name, count, 'a whole number, zero or more');
}

export function checkEncoding(encoding: string): string {
  if (typeof encoding === 'string' && /^[\w.+-]+$/.test(encoding)) return encoding.toLowerCase();
  throw invalidArgument('The character encoding', encoding, "a name such as 'windows-1252'");
}

export function toHttpDate(time: Date | number): string {
  const date = new Date(time instanceof Date || typeof time === 'number' ? time : NaN);
  if (!Number.isNaN(date.getTime())) return date.toUTCString();
  throw invalidArgument('The time of last modification', time, 'a valid Date, or milliseconds since 1970');
}

export function toEntityTag(tag: string): string {
  if (typeof tag === 'string') {
    if (/^(W\/)?"[!#-~]*"$/.test(tag)) return tag;
    if (/^[!#-~]+$/.test(tag)) return `"${tag}"`;
  }
  throw invalidArgument('The ETag', tag, `visible ASCII without spaces, such as 'v1', '"v1"' or 'W/"v1"'`);
}

/** The headers that the settings ask for. */
export function headersFor(settings: Settings): Record<string, string | undefined> {
  return {
    'Content-Type': labelled(settings),
    'Content-Disposition': disposition(settings),
    'Content-Length': settings.length?.toString(),
    'Last-Modified': settings.lastModified,
    ETag: settings.etag,
  };
}

function labelled({ contentType, encoding }: Settings): string {
  if (encoding) return `${contentType.replace(CHARSET, '')}; charset=${encoding}`;
  return /^text\//i.test(contentType) && !CHARSET.test(contentType) ? `${contentType}; charset=utf-8` : contentType;
}

function disposition({ filename, attachment }: Settings): string | undefined {
  if (filename === undefined && attachment === undefined) return undefined;
  // Half a surrogate pair, left by cutting a long name, cannot be percent-encoded.
  const name = filename?.replace(/\p{Cc}/gu, ' ').replace(/\p{Cs}/gu, '\uFFFD');
  // For clients that read only `filename`. The library's own would be `Caf?.pdf`, which Windows cannot save.
  const fallback = /[^ -~]/.test(name ?? '')
    ? name!
        .normalize('NFD')
        .replace(/\p{M}/gu, '')
        .replace(/[^ -~]/gu, '_')
    : true;
  return contentDisposition(name || undefined, { type: attachment === false ? 'inline' : 'attachment', fallback });
}
