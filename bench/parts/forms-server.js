// The server of forms.js, in a process of its own so that its memory and its time are its alone.
import { createApp } from '@stripes/dispatch';

const beans = Object.values(await import(process.argv[2]));
const server = await (await createApp({ beans })).listen({ port: 0, host: '127.0.0.1' });

process.on('message', () =>
  process.send({ now: process.memoryUsage.rss(), peak: process.resourceUsage().maxRSS * 1024 }),
);
process.on('disconnect', () => server.close().then(() => process.exit()));
process.send(server.url);
