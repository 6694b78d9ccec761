import type { Server } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import { setTimeout as sleep } from 'node:timers/promises';
import type { UrlBuilder } from '@stripes/url-builder';
import type { ActionBean, BeanClass } from '../beans/action-bean.js';
import { allFields } from '../binding/field.js';
import { serveFetch } from '../hosts/fetch-host.js';
import { createRequestHandler } from '../hosts/request-handler.js';
import { HttpServer } from '../hosts/server.js';
import { loadSplitter } from '../http/body/index.js';
import type { HttpRequest, HttpResponse } from '../http/types.js';
import { beanUrl } from '../request/bean-url.js';
import { compileApp, type CompiledApp } from './compile-app.js';
import type { AppOptions } from './options.js';

interface CloseOptions {
  /** How long running requests may take to finish. Default 10,000. */
  timeoutMs?: number;
}

/** A running server. */
export interface AppServer {
  /** The origin that it listens on, such as `http://127.0.0.1:3000`. */
  readonly url: string;
  /** The `node:http` server, to listen for `upgrade` on. */
  readonly httpServer: Server;
  /** Stops accepting, lets running requests finish up to a deadline, and then closes the app. */
  close(options?: CloseOptions): Promise<void>;
}

/** An application. Its functions are bound, so `express().use(app.handle)` works. */
export interface App {
  /** Serves on a socket of its own. The default is port 3000 on loopback; port 0 takes a free one. */
  listen(options?: { port?: number; host?: string }): Promise<AppServer>;
  /** A `node:http` or `node:http2` listener, or middleware. Given `next`, a URL with no bean goes there, its body unread. */
  handle(
    request: HttpRequest | Http2ServerRequest,
    response: HttpResponse | Http2ServerResponse,
    next?: () => void,
  ): void;
  /** Serves a Fetch request, with no socket. */
  fetch(request: Request): Promise<Response>;
  /** A builder for the URL of a bean, a named route or a path, with the base path and sealed values. */
  url<Bean extends ActionBean>(target: BeanClass<Bean>): UrlBuilder<Bean>;
  url(target: string): UrlBuilder;
  /** Answers new requests with 503, waits for running ones up to a deadline, and destroys the interceptors. */
  close(options?: CloseOptions): Promise<void>;
}

const CLOSE_TIMEOUT_MS = 10_000;

/** A request that was cut at the deadline still gets this long to run its `@CloseMethod`s and remove its uploads. */
const CLEAN_UP_MS = 250;

/**
 * Finds the beans, compiles them, and starts the interceptors. It rejects with a coded error for any mistake in them.
 *
 * @example const app = await createApp({ scan: [new URL('./actions', import.meta.url)] });
 */
export async function createApp(options: AppOptions = {}): Promise<App> {
  return startApp(await compileApp(options));
}

export async function startApp({ site, lifecycle, interceptors, configuration }: CompiledApp): Promise<App> {
  if (site.routes.plans.some(({ schema }) => [...allFields(schema.root)].some(({ kind }) => kind === 'file')))
    await loadSplitter();
  await interceptors.registry.init(configuration);
  site.keptFiles?.start();
  const prefix = configuration.basePath;
  let closing: Promise<void> | undefined;
  const handle = createRequestHandler(site, lifecycle, prefix, () => closing !== undefined);

  const stop = async (timeoutMs: number): Promise<void> => {
    for (const deadline = performance.now() + timeoutMs; lifecycle.running > 0 && performance.now() < deadline;)
      await sleep(5);
    await site.keptFiles?.close();
    await interceptors.registry.destroy();
  };
  const close: App['close'] = ({ timeoutMs = CLOSE_TIMEOUT_MS } = {}) => (closing ??= stop(timeoutMs));

  const listen: App['listen'] = async ({ port = 3000, host = '127.0.0.1' } = {}) => {
    const server = new HttpServer(handle, site);
    const url = await server.listen(port, host);
    let drained: Promise<void> | undefined;
    const drain = async (timeoutMs: number): Promise<void> => {
      const deadline = performance.now() + timeoutMs;
      await server.drain(timeoutMs);
      await close({ timeoutMs: Math.max(CLEAN_UP_MS, deadline - performance.now()) });
    };
    return {
      url,
      httpServer: server.server,
      close: ({ timeoutMs = CLOSE_TIMEOUT_MS } = {}) => (drained ??= drain(timeoutMs)),
    };
  };

  return {
    listen,
    handle,
    fetch: (request) => serveFetch(handle, request),
    url: (target: BeanClass | string) => beanUrl(target, { site, prefix }),
    close,
  };
}
