import { UrlMatcher, type UrlBuilder } from '@stripes/url-builder';
import { lastValue } from '../forms/parameters.js';
import { hostOf, isSecure } from '../http/origin.js';
import type { Exchange } from '../request/exchange.js';
import { openSession, type OpenSession } from '../session/open-session.js';

/** The query parameter that tells a redirect's target which messages are its own. */
const FLASH_PARAMETER = '_flash';

/** Puts this request's messages in the session for the target of a redirect, if that lies within the app. */
export async function sendFlash(exchange: Exchange, url: UrlBuilder): Promise<void> {
  const { prefix, path, addedMessages = [], request, site } = exchange;
  const origin = `${isSecure(request, site.trustProxy) ? 'https' : 'http'}://${hostOf(request)}`;
  const here = new URL(URL.canParse(origin) ? origin : 'http://app.invalid');
  here.pathname = prefix + path;
  // The Location header has these encoded, so the browser will not read them as a slash or drop them.
  const location = url.toString().replace(/[\\\t\n\r]/g, encodeURIComponent);
  const target = URL.canParse(location, here.href) ? new URL(location, here) : undefined;
  if (target?.host !== here.host || !`${target.pathname}/`.startsWith(`${prefix}/`)) return;
  // Starting a session here would log the visitor out, so the messages get a session and a cookie of their own.
  const isApart = exchange.mayHaveUnsent(site.cookieNames.session);
  const session = await (isApart ? openFlashSession(exchange) : exchange.session.opened);
  url.addParameter(FLASH_PARAMETER, session.putFlash(plain(target.pathname.slice(prefix.length)), addedMessages));
  if (isApart) await session.commit();
  await exchange.saveSession();
}

/** Takes the messages that a redirect left for this request. Most requests have none, and get no promise. */
export function receiveFlash(exchange: Exchange): Promise<void> | undefined {
  const { query, request } = exchange;
  // The last one counts: a redirect back to the present URL adds its own after the one that is there.
  const id = lastValue(query, FLASH_PARAMETER);
  if (id === undefined || request.method === 'HEAD') return undefined;
  return exchange.session.opened.then((session) => {
    const path = plain(exchange.path);
    exchange.receivedMessages = session.takeFlash(id, path);
    const isApart = exchange.receivedMessages.length === 0 && exchange.cookies.get(exchange.site.cookieNames.flash);
    return isApart ? receiveApart(exchange, id, path) : undefined;
  });
}

async function receiveApart(exchange: Exchange, id: string, path: string): Promise<void> {
  const apart = await openFlashSession(exchange);
  exchange.receivedMessages = apart.takeFlash(id, path);
  if (exchange.receivedMessages.length > 0) apart.session.destroy();
  await apart.commit();
}

function openFlashSession(exchange: Exchange): Promise<OpenSession> {
  exchange.keepPrivate();
  return openSession(exchange.site.sessionStore, exchange.cookies, exchange.site.cookieNames.flash);
}

/** Browsers differ in which characters of a path they encode. */
function plain(path: string): string {
  return UrlMatcher.normalize(path || '/').replace(/%[0-7][\da-f]/gi, (escape) => decodeURIComponent(escape));
}
