import { quote } from '../form-text.js';
import { HttpError } from '../http-error.js';
import { type Decoder, loadDecoder, resolveCharset } from './charsets.js';
import { parseHeader } from './header-parameters.js';
import type { PartHeaders } from './multipart-parts.js';
import { decodeEscapes } from './text-body.js';

export interface PartDescription {
  name: string;
  /** Undefined for a text field, and empty for a file input that was left untouched. */
  fileName: string | undefined;
  type: string;
  charset: string | undefined;
}

/** Well below the 80 KiB at which the splitter cuts headers short. */
const MAX_HEADER_BYTES = 16 * 1024;
const UNKNOWN_TYPE = 'application/octet-stream';
// The direction marks are among them: they can make "exe.pdf" out of "fdp.exe".
const CONTROL_CHARACTERS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

export async function describePart(headers: PartHeaders, decode: Decoder): Promise<PartDescription> {
  if (Object.entries(headers).join().length > MAX_HEADER_BYTES) {
    throw malformed(`has more than ${MAX_HEADER_BYTES} bytes of headers`);
  }
  const sent = decode(Buffer.from(headers['content-disposition']?.[0] ?? '', 'latin1'));
  if (sent === undefined) throw malformed("has a name or file name that is not valid in the form's charset");
  const disposition = parseHeader(sent);
  const name = disposition?.parameters.get('name');
  if (disposition?.value !== 'form-data' || name === undefined) {
    throw malformed('lacks a valid Content-Disposition, such as: form-data; name="title"');
  }
  const encoding = headers['content-transfer-encoding']?.[0]?.trim() ?? 'binary';
  if (!/^(?:binary|[78]bit)$/i.test(encoding)) {
    throw new HttpError(
      415,
      `The Content-Transfer-Encoding ${quote(encoding)} is not supported. Send the bytes as is.`,
    );
  }

  const type = parseHeader(headers['content-type']?.[0] ?? '');
  const fileName = await fileNameOf(disposition.parameters);
  return {
    name: undoBrowserEscapes(name),
    fileName: fileName ?? (type?.value === UNKNOWN_TYPE ? '' : undefined),
    type: type && /^[\w!#$&^.+-]+\/[\w!#$&^.+-]+$/.test(type.value) ? type.value : UNKNOWN_TYPE,
    charset: type?.parameters.get('charset'),
  };
}

/** A name that cannot lead out of the folder that it is joined to. It is in NFC, though a Mac sends `é` as two code points. */
export function baseName(fileName: string): string {
  const name = fileName.split(/[/\\]/).at(-1)!.replace(CONTROL_CHARACTERS, '').normalize();
  return /^\.{0,2}$/.test(name) ? 'unnamed' : name;
}

async function fileNameOf(parameters: Map<string, string>): Promise<string | undefined> {
  const extended = parameters.get('filename*');
  if (extended === undefined) {
    const plain = parameters.get('filename');
    return plain && undoBrowserEscapes(plain);
  }
  const [, charset, encoded] = /^([^']+)'[^']*'([ -~]*)$/.exec(extended) ?? [];
  const name = charset && decodeEscapes(encoded!.replaceAll('+', '%2B'), await loadDecoder(resolveCharset(charset)));
  if (name === undefined) throw malformed(`has the invalid filename* ${quote(extended)}`);
  return name;
}

/** The HTML standard has browsers escape these three characters, and no other. */
function undoBrowserEscapes(name: string): string {
  return name.replace(/%(?:22|0D|0A)/g, decodeURIComponent);
}

function malformed(fault: string): HttpError {
  return new HttpError(400, `A part of the multipart body ${fault}.`);
}
