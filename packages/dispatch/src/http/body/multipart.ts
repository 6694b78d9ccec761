import { quote } from '../form-text.js';
import { HttpError } from '../http-error.js';
import { type Limits, pastLimit } from '../limits.js';
import { loadDecoder, resolveCharset } from './charsets.js';
import type { MultipartType } from './content-type.js';
import type { FileBean } from './file-bean.js';
import { type PartHeaders, type PartReader, splitParts } from './multipart-parts.js';
import { baseName, describePart, type PartDescription } from './part-headers.js';
import type { SpooledBody } from './request-body.js';
import { Spool } from './spool.js';

/** Room for what is neither field nor file: boundaries, headers, and text before the first part or after the last. */
const FRAMING_BYTES = 64 * 1024;
const FRAMING_BYTES_PER_PART = 512;

/** Refuses a declared length that no body within the limits has. */
export function refuseMultipartLength(length: number, limits: Limits): void {
  const framing = framingAllowance(limits.maxParameters + limits.maxFiles);
  if (length > limits.maxUploadBytes + limits.maxBodyBytes + framing) throw pastLimit(limits, 'maxUploadBytes');
}

export async function readMultipart(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  { boundary, charset }: MultipartType,
  limits: Limits,
  alreadyCounted: number,
): Promise<SpooledBody> {
  const form = new MultipartForm(charset, limits, alreadyCounted);
  const { pairs, files, spool } = form;
  try {
    await splitParts(chunks, boundary, form);
  } catch (error) {
    await spool.remove();
    throw error;
  }
  return { kind: 'form', pairs, files, json: undefined, spool };
}

/** The same, with a copy of the whole body on disk. */
export async function readMultipartWithRaw(
  chunks: AsyncIterable<Buffer>,
  ...rest: [type: MultipartType, limits: Limits, alreadyCounted: number]
): Promise<SpooledBody> {
  const rawSpool = new Spool();
  async function* copied(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      await rawSpool.write(chunk);
      yield chunk;
    }
  }
  try {
    await rawSpool.startFile();
    const body = await readMultipart(copied(), ...rest);
    return { ...body, rawSpool, raw: await rawSpool.endFile('', '') };
  } catch (error) {
    await rawSpool.remove();
    throw error;
  }
}

function framingAllowance(parts: number): number {
  return FRAMING_BYTES + parts * FRAMING_BYTES_PER_PART;
}

class MultipartForm implements PartReader {
  readonly pairs: string[] = [];
  readonly files: { name: string; file: FileBean }[] = [];
  readonly spool = new Spool();
  private part!: PartDescription;
  private isSpooling = false;
  /** A character for each byte. Buffers would keep the whole chunks that they are cut from alive. */
  private fieldBytes = '';
  private parts = 0;
  private textBytes = 0;
  private uploadBytes = 0;

  constructor(
    private charset: string,
    private readonly limits: Limits,
    private parameters: number,
  ) {}

  async startPart(headers: PartHeaders): Promise<void> {
    this.parts++;
    this.part = await describePart(headers, await loadDecoder(this.charset));
    if (this.part.fileName === undefined) {
      this.countParameter();
      this.countText(Buffer.byteLength(this.part.name));
    } else if (this.part.fileName !== '') {
      await this.startFile();
    }
  }

  async write(bytes: Buffer): Promise<void> {
    if (this.part.fileName === undefined) {
      this.countText(bytes.length);
      this.fieldBytes += bytes.toString('latin1');
      return;
    }
    this.uploadBytes += bytes.length;
    if (this.uploadBytes > this.limits.maxUploadBytes) throw pastLimit(this.limits, 'maxUploadBytes');
    if (!this.isSpooling) await this.startFile();
    await this.spool.write(bytes);
  }

  async endPart(): Promise<void> {
    const { name, fileName, type } = this.part;
    if (fileName === undefined) return this.endField();
    // An untouched file input is no file, but it counts, or there could be any number of them.
    if (!this.isSpooling) return this.countParameter();
    this.isSpooling = false;
    this.files.push({ name, file: await this.spool.endFile(baseName(fileName), type) });
  }

  /** Framing beyond its allowance counts as text. */
  progress(bytes: number): void {
    const text = bytes - this.uploadBytes - framingAllowance(this.parts);
    if (text > this.limits.maxBodyBytes) throw pastLimit(this.limits, 'maxBodyBytes');
  }

  private async startFile(): Promise<void> {
    if (this.files.length >= this.limits.maxFiles) throw pastLimit(this.limits, 'maxFiles');
    this.isSpooling = true;
    await this.spool.startFile();
  }

  private async endField(): Promise<void> {
    const { name, charset: label } = this.part;
    const charset = label === undefined ? this.charset : resolveCharset(label);
    const value = (await loadDecoder(charset))(Buffer.from(this.fieldBytes, 'latin1'));
    if (value === undefined) throw new HttpError(400, `The field ${quote(name)} is not valid ${charset}.`);
    this.fieldBytes = '';
    this.pairs.push(name, value);
    // RFC 7578: a browser fills a hidden field of this name with the charset that it uses.
    if (name === '_charset_' && value !== '') this.charset = resolveCharset(value);
  }

  private countParameter(): void {
    if (++this.parameters > this.limits.maxParameters) throw pastLimit(this.limits, 'maxParameters');
  }

  private countText(bytes: number): void {
    this.textBytes += bytes;
    if (this.textBytes > this.limits.maxBodyBytes) throw pastLimit(this.limits, 'maxBodyBytes');
  }
}
