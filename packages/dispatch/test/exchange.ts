import { once } from 'node:events';
import { createServer, request as send, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  /** Ends the response, and gives the Set-Cookie lines that reached the client. */
  finish(): Promise<string[]>;
}

/** Sends a request over loopback and hands the test its server side, unanswered, so that requests can overlap. */
export async function startExchange(headers: Record<string, string> = {}, method = 'GET'): Promise<Exchange> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const client = send({ host: '127.0.0.1', port, method, headers, agent: false }).end();
  const reply = new Promise<IncomingMessage>((resolve) => client.on('response', resolve));
  const [request, response] = (await once(server, 'request')) as [IncomingMessage, ServerResponse];
  const finish = async () => {
    response.end();
    return (await reply).resume().headers['set-cookie'] ?? [];
  };
  onTestFinished(async () => {
    await finish();
    await once(server.close(), 'close');
  });
  return { request, response, finish };
}
