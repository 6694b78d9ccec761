import { answer, type Body } from './answer.js';
import { checkPreconditions } from './conditions.js';
import { codedError, headersAlreadySent, warnOfFailedClose } from './errors.js';
import { rememberHead, type StreamingRequest, type StreamingResponse } from './messages.js';
import { Outlet } from './outlet.js';
import { missingFile, withoutBody } from './refusals.js';
import type { Settings } from './settings.js';
import type { Content, Opener } from './source.js';
import { runOverride } from './subclass-content.js';

/** A resolution's private parts. `stream` is there only when a subclass overrides it. */
interface Download {
  settings: Settings;
  open: Opener | undefined;
  applyHeaders(): void | Promise<void>;
  stream: ((response: StreamingResponse, source: Content | undefined) => void | Promise<void>) | undefined;
}

// A generator cannot be interrupted while it awaits, and one that waits for an event may never go on.
const CLOSE_WAIT_MS = 1000;

/** Answers one request, from opening the source to closing it. */
export async function exchange(
  request: StreamingRequest,
  response: StreamingResponse,
  download: Download,
): Promise<void> {
  const outlet = new Outlet(response);
  const restoreHead = rememberHead(response);
  const opened: Content[] = [];

  async function prepare(source: Content | 'missing' | undefined): Promise<Body> {
    const { settings, stream } = download;
    if (response.headersSent) throw headersAlreadySent('execute a StreamingResolution');
    if (source === 'missing') return [missingFile(request, response)];
    if (!stream) {
      if (!source) throw noSource();
      for (const [name, value] of Object.entries(source.validators ?? {})) {
        if (!response.hasHeader(name)) response.setHeader(name, value);
      }
      await download.applyHeaders();
      return answer(request, response, source, settings, outlet.releasesChunks);
    }
    await download.applyHeaders();
    if (outlet.isOver) return [];
    if (checkPreconditions(request, response) === 304) {
      withoutBody(response, 304);
      return [];
    }
    const { begun, content } = runOverride(response, settings, (target) => stream(target, source));
    opened.push(content);
    return answer(request, response, content, await begun, false);
  }

  try {
    const source = await download.open?.();
    if (typeof source === 'object') opened.push(source);
    if (outlet.isOver) return;
    const sent = prepare(source).then((body) => outlet.send(request.method === 'HEAD' ? [] : body));
    await Promise.race([sent, outlet.over]);
  } catch (error) {
    if (outlet.isOver) return;
    if (!outlet.hasBegun) restoreHead();
    else if (!response.writableEnded) outlet.abort(error);
    throw error;
  } finally {
    await closeAll(opened);
  }
  await outlet.over;
}

export function noSource(): Error {
  return codedError(
    'STRIPES_NO_SOURCE',
    'the StreamingResolution has nothing to send. Pass a source to its constructor, or override stream(response).',
  );
}

async function closeAll(contents: Content[]): Promise<void> {
  const closing = contents.flatMap((content) => content.close?.().catch(warnOfFailedClose) ?? []);
  if (closing.length === 0) return;
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([Promise.all(closing), new Promise((resolve) => (timer = setTimeout(resolve, CLOSE_WAIT_MS)))]);
  clearTimeout(timer);
}
