import { fileURLToPath } from 'node:url';
import { createTracker } from './app.js';
import { StartError } from './store/start-error.js';
import { openStore } from './store/store.js';

const folder = process.env.TRACKER_DATA || fileURLToPath(new URL('../data', import.meta.url));
const port = Number(process.env.PORT || 3000);

try {
  const store = openStore(folder);
  process.once('exit', () => store.close());

  const app = await createTracker(store);
  const server = await app.listen({ port });
  // Not `once`: under npm, one Ctrl-C arrives twice, and the second must not cut the closing short.
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => void server.close());
  console.log(`The bug tracker is at ${server.url}`);
} catch (error) {
  if (error instanceof StartError) console.error(error.message);
  else if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE')
    console.error(`Port ${port} is taken. Set PORT to another.`);
  else throw error;
  process.exitCode = 1;
}
