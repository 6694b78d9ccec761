import { inspect } from 'node:util';
import type { ActionBeanContext } from '../beans/context.js';
import type { Resolution } from '../beans/resolution.js';
import { isHttpError } from '../http/http-error.js';
import { cutShort, http2StreamOf } from '../http/http2.js';
import { sendProblem } from '../http/problem.js';
import { ReplyState } from '../http/reply.js';
import { dropContentHeaders } from '../http/send-text.js';
import type { Exchange } from '../request/exchange.js';
import type { RequestContext } from '../request/request-context.js';
import { execute, toResolution } from '../request/results.js';
import { endResponse } from './execution.js';

/**
 * Answers whatever a request throws, the framework's own `HttpError`s (404, 413 and so on) included. The response has
 * the error's status already. Returning nothing leaves the answer to the framework, and so does throwing a 4xx
 * `HttpError` to be answered in the error's place.
 */
export type ExceptionHandler = (
  error: unknown,
  context: ActionBeanContext,
) => Resolution | undefined | Promise<Resolution | undefined>;

export interface FailurePolicy {
  readonly exceptionHandler: ExceptionHandler | undefined;
  readonly dev: boolean;
}

/** Answers an error. It never rejects. */
export async function answerFailure(context: RequestContext, thrown: unknown, policy: FailurePolicy): Promise<void> {
  let error = thrown;
  const { exchange } = context;
  const { response } = exchange;
  exchange.setCacheControl();
  await saveSession(exchange, thrown);
  if (policy.exceptionHandler && resetForError(context, error)) {
    try {
      const resolution = toResolution(await policy.exceptionHandler(error, context), 'The exceptionHandler');
      await saveSession(exchange, thrown);
      if (resolution) await execute(resolution, exchange);
      if (resolution || exchange.reply.state >= ReplyState.Started) {
        if (response.statusCode >= 500) exchange.logError(error);
        return endResponse(exchange, 'the exceptionHandler');
      }
    } catch (second) {
      if (isHttpError(second) && second.status < 500) error = second;
      else if (second !== error) exchange.logError(second, 'The exceptionHandler failed');
    }
  }

  if (statusOf(error) >= 500 || response.headersSent) exchange.logError(error);
  try {
    if (resetForError(context, error)) {
      const detail = isHttpError(error) ? error.message : undefined;
      const stack = policy.dev && statusOf(error) >= 500 ? inspect(error) : undefined;
      return sendProblem(exchange.request, response, { status: statusOf(error), detail, stack }, exchange.pageEnd);
    }
  } catch (second) {
    exchange.logError(second, 'The error could not be answered');
  }
  // The headers have left. Breaking the connection tells the client that the body is incomplete.
  if (exchange.reply.state < ReplyState.Ended) cutShort(response);
}

/** If the store is down too, that is only logged, and the first error is still answered. */
async function saveSession(exchange: Exchange, failed: unknown): Promise<void> {
  try {
    await exchange.saveSession();
  } catch (error) {
    if (error !== failed) exchange.logError(error, 'The session could not be saved');
  }
}

function statusOf(error: unknown): number {
  return isHttpError(error) ? error.status : 500;
}

/** Clears the response for an error, and says whether one can still be sent. */
function resetForError({ exchange }: RequestContext, error: unknown): boolean {
  const { response } = exchange;
  if (response.headersSent || exchange.reply.state === ReplyState.Ended) return false;
  dropContentHeaders(response);
  response.statusCode = statusOf(error);
  if (response.statusCode === 408 && !http2StreamOf(response)) response.setHeader('connection', 'close');
  return true;
}
