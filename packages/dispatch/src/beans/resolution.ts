import type { HttpRequest, HttpResponse } from '../http/types.js';

/** An answer to a request. A JSX element is one too. The response is ended when `execute` is done. */
export interface Resolution {
  /** Writes the status, the headers and the body. */
  execute(request: HttpRequest, response: HttpResponse): void | Promise<void>;
}

/** What a handler may return. Nothing means that it has written the response itself. */
export type HandlerResult = Resolution | Response | null | undefined | void;
