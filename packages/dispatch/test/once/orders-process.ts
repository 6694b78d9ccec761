import { createApp } from '@stripes/dispatch';
import { RedisSessionStore } from '@stripes/dispatch/redis';
import { createClient } from 'redis';
import { orderBeans } from './orders.js';

const [url, folder] = process.argv.slice(2);
const client = createClient({ url, socket: { reconnectStrategy: 50 } });
const sessionStore = new RedisSessionStore(client, { timeoutMs: 2000 });
await client.connect();

function onSave(order) {
  process.send(order);
  return new Promise((resolve) => order.item !== 'never' && setTimeout(resolve, 200));
}

const app = await createApp({ beans: orderBeans(onSave), sessionStore, keptFiles: { folder, maxBytes: 256 * 1024 } });
process.on('disconnect', () => process.exit());
process.send((await app.listen({ port: 0 })).url);
