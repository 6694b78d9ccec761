import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readlinkSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import compression from 'compression';
import express from 'express';
import Fastify from 'fastify';
import { onTestFinished } from 'vitest';
import type { StreamingResolution } from '../src/index.js';

export const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

type Make = () => StreamingResolution;

export interface Site {
  url: string;
  get(headers?: Record<string, string>, init?: RequestInit): Promise<Response>;
  /** For each request, undefined if `execute` resolved, or what it rejected with. */
  outcomes: Promise<unknown>[];
}

function site(url: string, outcomes: Promise<unknown>[]): Site {
  return { url, outcomes, get: (headers, init) => fetch(url, { headers, ...init }) };
}

function record(outcomes: Promise<unknown>[], execution: Promise<void>) {
  outcomes.push(execution.catch((error) => error));
  return execution;
}

function stopLater(server: Server) {
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

export async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return stopLater(server);
}

export async function onNode(make: Make, before?: (response: ServerResponse) => unknown) {
  const outcomes: Promise<unknown>[] = [];
  const url = await listen((request, response) => {
    const execution = Promise.resolve(before?.(response)).then(() => make().execute(request, response));
    record(outcomes, execution).catch(() => response.headersSent || response.writeHead(500).end());
  });
  return site(url, outcomes);
}

async function onExpress(make: Make, app = express()) {
  const outcomes: Promise<unknown>[] = [];
  app.set('env', 'test').all('/', (request, response) => record(outcomes, make().execute(request, response)));
  return site(await listen(app), outcomes);
}

export function behindCompression(make: Make) {
  return onExpress(make, express().use(compression({ threshold: 0 })));
}

async function onFastify(make: Make) {
  const outcomes: Promise<unknown>[] = [];
  const app = Fastify().all('/', async (request, reply) => {
    try {
      await record(outcomes, make().execute(request.raw, reply.raw));
    } finally {
      if (reply.raw.headersSent) reply.hijack();
    }
  });
  await app.listen({ port: 0, host: '127.0.0.1' });
  return site(stopLater(app.server), outcomes);
}

export async function throughFetch(make: Make): Promise<Site> {
  const outcomes: Promise<unknown>[] = [];
  const url = 'http://localhost/';
  const get: Site['get'] = (headers, init) => {
    const resolution = make();
    const execute = resolution.execute.bind(resolution);
    resolution.execute = (...messages) => record(outcomes, execute(...messages));
    return resolution.toResponse(new Request(url, { headers, ...init })).catch(() => new Response('', { status: 500 }));
  };
  return { url, outcomes, get };
}

export const hosts: [string, (make: Make) => Promise<Site>][] = [
  ['node:http', onNode],
  ['Express', onExpress],
  ['Express with compression', behindCompression],
  ['Fastify', onFastify],
  ['toResponse', throughFetch],
];

export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'streaming-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The files below the folder that this process has open. Only Linux tells; elsewhere this is empty. */
export function openFiles(folder: string) {
  if (process.platform !== 'linux') return [];
  return readdirSync('/proc/self/fd').flatMap((descriptor) => {
    try {
      const path = readlinkSync(`/proc/self/fd/${descriptor}`);
      return path.startsWith(folder) ? [path] : [];
    } catch {
      return [];
    }
  });
}

export async function bytesOf(response: Response) {
  return Buffer.from(await response.arrayBuffer());
}

/** A point at which a source waits until the test lets it go on. */
export function gate() {
  let open!: () => void;
  const passed = new Promise<void>((resolve) => (open = resolve));
  return { open, passed };
}
