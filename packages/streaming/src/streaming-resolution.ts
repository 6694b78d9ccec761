import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { invalidArgument } from './errors.js';
import { exchange, noSource } from './exchange.js';
import { FetchResponse } from './fetch-response.js';
import { openFile } from './file.js';
import type { StreamingRequest, StreamingResponse } from './messages.js';
import {
  checkContentType,
  checkCount,
  checkEncoding,
  headersFor,
  type Settings,
  toEntityTag,
  toHttpDate,
} from './settings.js';
import { type Content, type Opener, openerFor, type StreamingSource } from './source.js';
import { copyContent } from './subclass-content.js';

const UNKNOWN_TYPE = 'application/octet-stream';

/**
 * Sends text, bytes, a stream or a file, and answers HEAD, conditional and range requests for it.
 *
 * @example
 * await new StreamingResolution('text/csv', rows()).setFilename('orders.csv').execute(request, response);
 */
export class StreamingResolution {
  readonly #settings: Settings;
  #open: Opener | undefined;
  // By response, because one resolution may be answering several requests.
  #sources: WeakMap<StreamingResponse, Content | undefined> | undefined;

  /** Leave out `source` only in a subclass that overrides `stream`. */
  constructor(contentType: string, source?: StreamingSource) {
    // First, so that a stream has its error listener even if the content type is refused.
    this.#open = source == null ? undefined : openerFor(source);
    this.#settings = { contentType: checkContentType(contentType) };
  }

  /**
   * Sends a file, which is opened when the resolution is executed. A missing file, a folder, and a path that leaves
   * `root` are 404. Always give `root` when any part of the path comes from a request.
   */
  static fromFile(path: string | URL, options: { root?: string | URL | undefined } = {}): StreamingResolution {
    if (typeof options !== 'object' || options === null || options instanceof URL) {
      throw invalidArgument('The options of fromFile', options, 'an object such as { root }');
    }
    if (options.root === '') throw invalidArgument('The root', '', "a folder, or '.' for the working directory");
    const file = toPath('The path', path);
    const root = options.root === undefined ? undefined : resolve(toPath('The root', options.root));
    const resolution = new this(UNKNOWN_TYPE);
    resolution.#open = async () => {
      // Its tables take megabytes, which an app that sends no file is spared.
      const { default: mime } = await import('mime');
      // With a folder in front, mime does not take a file named "html" for an extension.
      resolution.#settings.contentType = mime.getType(`/${file}`) ?? UNKNOWN_TYPE;
      return openFile(file, root);
    };
    return resolution;
  }

  /** Makes the response a download of that name. `''` makes it a download without a name. */
  setFilename(filename: string): this {
    if (typeof filename !== 'string') throw invalidArgument('The file name', filename, "a string, or '' for no name");
    this.#settings.filename = filename;
    return this;
  }

  /** `false` asks the browser to show the content, and to use the file name only if the user saves it. */
  setAttachment(attachment: boolean): this {
    this.#settings.attachment = checkFlag('The argument of setAttachment', attachment);
    return this;
  }

  /** Declares the size of a stream or iterable, which turns on ranges. A source of another size is an error. */
  setLength(bytes: number): this {
    this.#settings.length = checkCount('The length', bytes);
    return this;
  }

  /** Sets `Last-Modified`, from a date or milliseconds since 1970. */
  setLastModified(time: Date | number): this {
    this.#settings.lastModified = toHttpDate(time);
    return this;
  }

  /** Sets `ETag`. A bare value is quoted; `W/"…"` is weak, and cannot resume a download. */
  setETag(tag: string): this {
    this.#settings.etag = toEntityTag(tag);
    return this;
  }

  /** Encodes text in this encoding instead of UTF-8, and names it in `Content-Type`. Bytes are sent as they are. */
  setCharacterEncoding(encoding: string): this {
    this.#settings.encoding = checkEncoding(encoding);
    return this;
  }

  /** Ranges are on wherever the length is known. A request for more than `maxRanges` (16) gets the whole body. */
  setRangeSupport(enabled: boolean, { maxRanges }: { maxRanges?: number | undefined } = {}): this {
    this.#settings.ranges = checkFlag('The argument of setRangeSupport', enabled);
    if (maxRanges !== undefined) this.#settings.maxRanges = checkCount('maxRanges', maxRanges);
    return this;
  }

  /**
   * Answers the request, and settles when the response is over and the source closed. A client that leaves is no error.
   * A failing source rejects: before the first byte with the response untouched, later with the connection broken.
   */
  execute(request: StreamingRequest, response: StreamingResponse): Promise<void> {
    const stream = (target: StreamingResponse, source: Content | undefined) => {
      (this.#sources ??= new WeakMap()).set(target, source);
      return this.stream(target);
    };
    return exchange(request, response, {
      settings: this.#settings,
      open: this.#open,
      applyHeaders: () => this.applyHeaders(response),
      stream: this.stream === StreamingResolution.prototype.stream ? undefined : stream,
    });
  }

  /** Answers a Fetch request. Rejects if the source fails before the first byte; after it, the body fails. */
  toResponse(request: Request): Promise<Response> {
    return new Promise((resolve, reject) => {
      // An answer without a body waits until the source has been closed.
      let bodiless: Response;
      const response = new FetchResponse(request, (answer) => (answer.body ? resolve(answer) : (bodiless = answer)));
      const message = { method: request.method, headers: Object.fromEntries(request.headers) };
      this.execute(message, response).then(() => resolve(bodiless), reject);
    });
  }

  /** Sets the headers that the setters ask for. Runs once a request, before conditions and ranges are weighed. */
  protected applyHeaders(response: StreamingResponse): void {
    for (const [name, value] of Object.entries(headersFor(this.#settings))) {
      if (value !== undefined) response.setHeader(name, value);
    }
  }

  /**
   * Writes the source. Override it to write the body yourself: headers and setters take effect until the first byte,
   * and the response is ended when it returns.
   */
  protected stream(response: StreamingResponse): void | Promise<void> {
    if (!this.#sources?.has(response)) {
      throw invalidArgument('The argument of super.stream', response, 'the response that stream was given');
    }
    const source = this.#sources.get(response);
    if (!source) throw noSource();
    return copyContent(source, response);
  }
}

function toPath(name: string, path: string | URL): string {
  if (typeof path === 'string') return path;
  if (path instanceof URL && path.protocol === 'file:') return fileURLToPath(path);
  throw invalidArgument(name, path, 'a string or a file: URL');
}

function checkFlag(name: string, flag: boolean): boolean {
  if (typeof flag === 'boolean') return flag;
  throw invalidArgument(name, flag, 'true or false');
}
