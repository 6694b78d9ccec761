import { StreamingResolution } from '@stripes/streaming';
import { LIVE_SCRIPT, LIVE_SCRIPT_PATH } from '../html/forms/live-script.generated.js';
import { ASSETS_PATH, type Assets } from '../http/assets.js';
import { isHttpError } from '../http/http-error.js';
import { cutShort } from '../http/http2.js';
import { sendProblem } from '../http/problem.js';
import { RELOAD_PATH, RELOAD_SCRIPT } from '../http/reload.js';
import { dropContentHeaders, sendText } from '../http/send-text.js';
import type { Exchange } from '../request/exchange.js';
import type { Site } from '../request/site.js';

const SCRIPT_TYPE = 'text/javascript; charset=utf-8';
const FOR_GOOD = 'public, max-age=31536000, immutable';

/** Gives what sends the file at a path, if there is one. These are the same for everyone, so no guard runs. */
export function findStaticFile({ assets, reloadId }: Site, path: string): ((exchange: Exchange) => void) | undefined {
  if (path === LIVE_SCRIPT_PATH) return ({ response }) => sendText(response, 200, SCRIPT_TYPE, LIVE_SCRIPT, FOR_GOOD);
  if (reloadId && path === RELOAD_PATH) {
    return ({ response }) =>
      sendText(response.setHeader('stripes-process', reloadId), 200, SCRIPT_TYPE, RELOAD_SCRIPT, 'no-store');
  }
  return assets && path.startsWith(ASSETS_PATH) ? findAsset(assets, path.slice(ASSETS_PATH.length)) : undefined;
}

function findAsset(assets: Assets, encoded: string): ((exchange: Exchange) => void) | undefined {
  try {
    const name = decodeURIComponent(encoded);
    return assets.has(name) ? (exchange) => void sendAsset(assets, name, exchange) : undefined;
  } catch {
    return undefined;
  }
}

async function sendAsset(assets: Assets, name: string, exchange: Exchange): Promise<void> {
  const { request, queryText } = exchange;
  const response = exchange.exposeResponse();
  try {
    // A page from before a deployment asks with the old hash, under which the new content must not be kept.
    const isCurrent = /^v=[\da-f]{16}$/.test(queryText) && queryText === `v=${assets.hashOf(name)}`;
    response.setHeader('cache-control', isCurrent ? FOR_GOOD : 'public, no-cache');
    await StreamingResolution.fromFile(name, { root: assets.folder }).execute(request, response);
  } catch (error) {
    if (!isHttpError(error)) exchange.logError(error);
    if (response.headersSent) return cutShort(response);
    dropContentHeaders(response);
    sendProblem(request, response, { status: isHttpError(error) ? error.status : 500 });
  }
}
