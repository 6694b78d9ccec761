import type { Resolution } from '../beans/resolution.js';
import { Attempts } from '../forms/once/attempts.js';
import { fingerprintOf } from '../forms/once/token.js';
import { HttpError } from '../http/http-error.js';
import { isRedirect } from '../http/reply.js';
import { onceTokenId } from '../request/parameters.js';
import type { RequestContext } from '../request/request-context.js';
import { sendRedirect } from '../resolutions/redirect-resolution.js';
import { onceStoreOf } from '../session/once-store.js';
import { unavailable } from '../session/state.js';
import { isDestroyed } from '../shared-source.js';
import type { Run } from './run.js';

/** How the first request was answered. It is stored encrypted, since its cookies are credentials. */
interface Outcome {
  readonly atMs: number;
  readonly status: number;
  readonly location?: string | undefined;
  readonly cookies: readonly string[];
  /** The id of the session that the visitor had afterwards. */
  readonly session?: string | undefined;
}

const REPLAY_COOKIES_MS = 30_000;

/** Lets one of the like posts of a form go on to a `@Once` handler, and gives the others the answer of that one. */
export function admitOnce({ actionBeanContext: context }: Run): Promise<Resolution | undefined> | undefined {
  if (!context.handler?.once || context.outer || context.isRedraw || context.form.status === 'refused')
    return undefined;
  const tokenId = onceTokenId(context);
  return tokenId === undefined ? undefined : admit(context, tokenId);
}

async function admit(context: RequestContext, tokenId: string): Promise<Resolution | undefined> {
  const { exchange, form, handler, plan } = context;
  const fingerprint = await fingerprintOf(form, handler!.event, tokenId);
  const attempts = new Attempts(onceStoreOf(exchange.site.sessionStore)!, tokenId, fingerprint);
  const purpose = ['once outcome', tokenId];

  const found = await attempts.begin(() => isDestroyed(exchange.response)).catch(rethrowAsUnavailable);
  if (found === 'unknown') throw new HttpError(409, context.translate('form.stillRunning'));
  if (found !== 'first') {
    const text = plan!.sealer.open(purpose, found.outcome);
    return replay(context, text === null ? undefined : (JSON.parse(text) as Outcome));
  }
  exchange.reply.isAwaited = true;
  // At the front, so that it runs last: the repeat's redirect must find the session saved.
  (exchange.cleanups ??= []).unshift(async () => {
    await Promise.resolve(exchange.saveSession()).catch((error: unknown) => exchange.logError(error));
    await attempts.end(context.isHandled ? plan!.sealer.seal(purpose, JSON.stringify(outcomeOf(context))) : undefined);
  });
  return undefined;
}

function outcomeOf({ exchange }: RequestContext): Outcome {
  const { response } = exchange;
  return {
    atMs: Date.now(),
    status: response.statusCode,
    location: isRedirect(response) ? response.getHeader('location')?.toString() : undefined,
    cookies: [response.getHeader('set-cookie') ?? []].flat().map(String),
    session: exchange.link?.current?.id,
  };
}

async function replay(context: RequestContext, outcome: Outcome | undefined): Promise<Resolution> {
  if (outcome?.location === undefined) throw new HttpError(409, context.translate('form.alreadySent'));
  const { atMs, status, location, cookies, session } = outcome;
  const { sessionStore } = context.exchange.site;
  const sendsCookies =
    cookies.length > 0 &&
    Date.now() - atMs <= REPLAY_COOKIES_MS &&
    (session === undefined || (await sessionStore.load(session).catch(rethrowAsUnavailable)) !== undefined);
  return {
    execute(_request, response) {
      if (sendsCookies)
        response.setHeader('set-cookie', [response.getHeader('set-cookie') ?? [], cookies].flat().map(String));
      sendRedirect(response, status, location);
    },
  };
}

function rethrowAsUnavailable(cause: unknown): never {
  throw unavailable(cause);
}
