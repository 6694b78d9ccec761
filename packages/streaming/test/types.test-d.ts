import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { StreamingResolution, type StreamingResponse } from '../src/index.js';

export class Report extends StreamingResolution {
  protected override applyHeaders(response: StreamingResponse): void {
    super.applyHeaders(response);
  }

  protected override async stream(response: StreamingResponse): Promise<void> {
    await super.stream(response);
  }
}

export async function send(request: IncomingMessage, response: ServerResponse, upstream: Response): Promise<void> {
  for (const source of ['a', Buffer.of(1), new Blob([]), Readable.from([]), upstream.body!, ['a', Buffer.of(1)]]) {
    await new Report('text/plain', source).execute(request, response);
  }
  // @ts-expect-error An object is no source.
  new StreamingResolution('application/json', { ok: true });
}
