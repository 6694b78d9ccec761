import { createApp } from '@stripes/dispatch';
import config from './config.js';

const app = await createApp({ ...config, scan: [new URL('./actions', import.meta.url)] });
const server = await app.listen({ port: Number(process.env.PORT || 3000) });

// Not `once`: under npm, one Ctrl-C arrives twice, and the second must not cut the closing short.
for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => void server.close());
console.log(`The quickstart is at ${server.url}`);
