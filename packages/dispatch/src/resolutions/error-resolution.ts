import type { Resolution } from '../beans/resolution.js';
import { sendProblem } from '../http/problem.js';
import { dropContentHeaders } from '../http/send-text.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';

/** Answers with an error status: as a problem document, or as a plain page for a browser. The client sees `message`. */
export class ErrorResolution implements Resolution {
  constructor(
    readonly status: number,
    readonly message?: string,
  ) {}

  execute(request: HttpRequest, response: HttpResponse): void {
    dropContentHeaders(response);
    sendProblem(request, response, { status: this.status, detail: this.message });
  }
}
