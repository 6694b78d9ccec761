// The public types of @stripes/streaming, for review only. Written by `npm run api:update`.

export { type StreamingRequest, StreamingResolution, type StreamingResponse, type StreamingSource };

interface StreamingRequest {
  method?: string | undefined;
  headers: IncomingHttpHeaders;
}

declare class StreamingResolution {
  constructor(contentType: string, source?: StreamingSource);
  static fromFile(
    path: string | URL,
    options?: {
      root?: string | URL | undefined;
    },
  ): StreamingResolution;
  setFilename(filename: string): this;
  setAttachment(attachment: boolean): this;
  setLength(bytes: number): this;
  setLastModified(time: Date | number): this;
  setETag(tag: string): this;
  setCharacterEncoding(encoding: string): this;
  setRangeSupport(
    enabled: boolean,
    {
      maxRanges,
    }?: {
      maxRanges?: number | undefined;
    },
  ): this;
  execute(request: StreamingRequest, response: StreamingResponse): Promise<void>;
  toResponse(request: Request): Promise<Response>;
  protected applyHeaders(response: StreamingResponse): void;
  protected stream(response: StreamingResponse): void | Promise<void>;
}

interface StreamingResponse extends Writable {
  statusCode: number;
  readonly headersSent: boolean;
  getHeader(name: string): OutgoingHttpHeader | undefined;
  getHeaderNames(): string[];
  hasHeader(name: string): boolean;
  setHeader(name: string, value: number | string | readonly string[]): this;
  appendHeader(name: string, value: string | readonly string[]): this;
  removeHeader(name: string): void;
  writeHead(statusCode: number, headers?: OutgoingHttpHeaders | OutgoingHttpHeader[]): this;
  flushHeaders(): void;
}

type StreamingSource =
  | string
  | ArrayBufferLike
  | ArrayBufferView
  | Blob
  | ReadableStream<string | Uint8Array>
  | Iterable<string | Uint8Array>
  | AsyncIterable<string | Uint8Array>;
