import { createApp } from '@stripes/dispatch';
import config from './config.js';

const app = await createApp({ ...config, scan: [new URL('./actions', import.meta.url)] });
const server = await app.listen({ port: Number(process.env.PORT || 3000) });
console.log(`The quickstart is at ${server.url}`);

for (const signal of ['SIGTERM', 'SIGINT']) process.once(signal, () => void server.close());
