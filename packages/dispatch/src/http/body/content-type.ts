import { quote } from '../form-text.js';
import { HttpError } from '../http-error.js';
import { resolveCharset } from './charsets.js';
import { parseHeader } from './header-parameters.js';

export interface TextType {
  readonly format: 'form' | 'json';
  readonly charset: string;
}

export interface MultipartType {
  readonly format: 'multipart';
  readonly charset: string;
  readonly boundary: string;
}

export type ContentType = TextType | MultipartType;

const FORM: TextType = { format: 'form', charset: 'utf-8' };
const JSON_TYPE: TextType = { format: 'json', charset: 'utf-8' };
const ADVICE = 'Send application/x-www-form-urlencoded, multipart/form-data or application/json.';

export function parseContentType(header: string | undefined): ContentType {
  if (header === 'application/x-www-form-urlencoded') return FORM;
  if (header === 'application/json') return JSON_TYPE;
  if (!header) throw missingContentType();

  const parsed = parseHeader(header);
  if (!parsed) throw new HttpError(415, `The Content-Type ${quote(header)} has malformed parameters.`);
  const { value, parameters } = parsed;
  const format = formatOf(value);
  const charset = resolveCharset(parameters.get('charset') ?? 'utf-8');
  if (format !== 'multipart') return { format, charset };

  const boundary = parameters.get('boundary') ?? '';
  // RFC 2046 allows 70 characters, but some clients send more.
  if (!/^[ -~]{1,200}$/.test(boundary)) {
    throw new HttpError(400, 'The Content-Type multipart/form-data has no valid boundary.');
  }
  return { format, charset, boundary };
}

export function missingContentType(): HttpError {
  return new HttpError(415, `The body has no Content-Type. ${ADVICE}`);
}

export function refuseContentEncoding(header: string | undefined): void {
  if (header && header.toLowerCase() !== 'identity') {
    throw new HttpError(415, `The Content-Encoding ${quote(header)} is not supported. Send the body uncompressed.`);
  }
}

function formatOf(mediaType: string): ContentType['format'] {
  if (mediaType === 'application/x-www-form-urlencoded') return 'form';
  if (mediaType === 'multipart/form-data') return 'multipart';
  if (/^application\/(?:[\w.+-]+\+)?json$/.test(mediaType)) return 'json';
  throw new HttpError(415, `The Content-Type ${quote(mediaType)} is not supported. ${ADVICE}`);
}
