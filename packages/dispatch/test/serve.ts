import { onTestFinished } from 'vitest';
import { createApp } from '@stripes/dispatch';

export const HOSTS = ['node', 'fetch'];
export const KEYS = ['a key that only these tests use'];

/**
 * Starts an app for one test, on a loopback socket or behind `app.fetch`, with a first visitor. What it logs is kept
 * in `logs`.
 */
export async function serve(beans, options = {}, host = 'node') {
  const logs = [];
  const keep = (level) => (details, message) => logs.push({ level, message, ...details });
  const app = await createApp({ beans, keys: KEYS, logger: { warn: keep('warn'), error: keep('error') }, ...options });
  const server = host === 'node' ? await app.listen({ port: 0 }) : undefined;
  onTestFinished(() => (server ?? app).close({ timeoutMs: 1000 }));
  const origin = server?.url ?? 'http://app.test';
  const newVisitor = () => visitor(origin, server ? fetch : app.fetch);
  return { app, server, origin, logs, newVisitor, ...newVisitor() };
}

/** A client with a cookie jar that follows no redirect. Answers are `{ status, headers, text, json }`. */
export function visitor(origin, transport = fetch) {
  const cookies = new Map();
  const send = async (path, init = {}) => {
    const headers = new Headers(init.headers);
    if (cookies.size > 0 && !headers.has('cookie'))
      headers.set('cookie', [...cookies].map((pair) => pair.join('=')).join('; '));
    const response = await transport(
      new Request(origin + path, { redirect: 'manual', duplex: 'half', ...init, headers }),
    );
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    const text = await response.text();
    const json = text && /json/.test(response.headers.get('content-type')) ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, text, json };
  };
  return {
    cookies,
    send,
    get: (path, headers) => send(path, { headers }),
    /** `fields` is FormData, query text, pairs, or a record whose values may be arrays. */
    post: (path, fields = {}, headers) => send(path, { method: 'POST', headers, body: formBody(fields) }),
    postJson: (path, value, headers) =>
      send(path, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...headers },
        body: JSON.stringify(value),
      }),
  };
}

function formBody(fields) {
  if (fields instanceof FormData) return fields;
  if (typeof fields === 'string' || Symbol.iterator in fields) return new URLSearchParams(fields);
  return new URLSearchParams(
    Object.entries(fields).flatMap(([name, values]) => [values].flat().map((value) => [name, value])),
  );
}

/** The seal of the first form in a page. */
export function sealOf(page) {
  return /name="_form" value="([^"]+)"/.exec(page.text)?.[1];
}
