import { isIP } from 'node:net';
import type { HttpRequest } from './types.js';

/** Each proxy adds its peer at the right of `X-Forwarded-For`. What stands further left is the client's own claim. */
export function clientAddress({ headers, socket }: HttpRequest, proxyHops: number): string | undefined {
  const entry = proxyHops > 0 ? headers['x-forwarded-for']?.toString().split(',').at(-proxyHops)?.trim() : undefined;
  // Some proxies add the port: `192.0.2.1:4711` or `[2001:db8::1]:4711`.
  const address = entry?.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
  return address && isIP(address) ? address : socket.remoteAddress;
}
