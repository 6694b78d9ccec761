import { UrlMatcher, type UrlBuilder } from '@stripes/url-builder';
import { lastValue } from '../forms/parameters.js';
import { hostOf, isSecure } from '../http/origin.js';
import type { Exchange } from '../request/exchange.js';
import { openSession, type OpenSession } from '../session/open-session.js';

/** The query parameter that tells a redirect's target which messages are its own. */
const FLASH_PARAMETER = '_flash';

/** Such a path needs no resolving and no decoding. */
const PLAIN_PATH = /^(\/[\w-]+)+$/;

/** Puts this request's messages in the session for the target of a redirect, if that lies within the app. */
export async function sendFlash(exchange: Exchange, url: UrlBuilder): Promise<void> {
  const { prefix, addedMessages = [], site } = exchange;
  const target = localPath(exchange, url.toString());
  if (target === undefined || !`${target}/`.startsWith(`${prefix}/`)) return;
  // Starting a session here would log the visitor out, so the messages get a session and a cookie of their own.
  const isApart = exchange.mayHaveUnsent(site.cookieNames.session);
  const link = exchange.sessionLink;
  if (!link.current) await link.session;
  const session = isApart ? await openFlashSession(exchange) : link.current!;
  url.addParameter(FLASH_PARAMETER, session.putFlash(plain(target.slice(prefix.length)), addedMessages));
  if (isApart) await session.commit();
  await exchange.saveSession();
}

/** The path that a browser will ask this host for. */
function localPath({ prefix, path, request, site }: Exchange, location: string): string | undefined {
  if (PLAIN_PATH.test(location)) return location;
  const origin = `${isSecure(request, site.trustProxy) ? 'https' : 'http'}://${hostOf(request)}`;
  const here = new URL(URL.canParse(origin) ? origin : 'http://app.invalid');
  here.pathname = prefix + path;
  // The Location header has these encoded, so the browser will not read them as a slash or drop them.
  const encoded = location.replace(/[\\\t\n\r]/g, encodeURIComponent);
  const target = URL.canParse(encoded, here.href) ? new URL(encoded, here) : undefined;
  return target?.host === here.host ? target.pathname : undefined;
}

/** Takes the messages that a redirect left for this request. Most requests have none, and get no promise. */
export function receiveFlash(exchange: Exchange): Promise<void> | undefined {
  const { query, request } = exchange;
  // The last one counts: a redirect back to the present URL adds its own after the one that is there.
  const id = lastValue(query, FLASH_PARAMETER);
  if (id === undefined || request.method === 'HEAD') return undefined;
  const link = exchange.sessionLink;
  return link.current ? takeFlash(exchange, id) : link.session.then(() => takeFlash(exchange, id));
}

function takeFlash(exchange: Exchange, id: string): Promise<void> | undefined {
  const path = plain(exchange.path);
  exchange.receivedMessages = exchange.link!.current!.takeFlash(id, path);
  const isApart = exchange.receivedMessages.length === 0 && exchange.cookies.get(exchange.site.cookieNames.flash);
  return isApart ? receiveApart(exchange, id, path) : undefined;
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
  if (PLAIN_PATH.test(path)) return path;
  return UrlMatcher.normalize(path || '/').replace(/%[0-7][\da-f]/gi, (escape) => decodeURIComponent(escape));
}
