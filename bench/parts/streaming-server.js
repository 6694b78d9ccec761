// One contestant's server, in a process of its own so that its memory is its alone.
import { createServer } from 'node:http';
import { StreamingResolution } from '@stripes/streaming';
import send from 'send';

const [name, root] = process.argv.slice(2);
const listeners = {
  stripes: (request, response) =>
    StreamingResolution.fromFile(request.url.slice(1), { root }).execute(request, response),
  send: (request, response) => send(request, request.url, { root }).pipe(response),
};

const server = createServer(listeners[name]).listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('message', () =>
  process.send({ now: process.memoryUsage.rss(), peak: process.resourceUsage().maxRSS * 1024 }),
);
process.on('disconnect', () => process.exit());
