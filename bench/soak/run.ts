// Usage: node --import tsx bench/soak/run.ts [--seconds 300] [--redis]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { startRedis } from '../../packages/dispatch/test/redis-server.js';
import type { Reading } from './server.js';
import { DOWNLOAD_BYTES, Tally, Visitor } from './visitor.js';

const CONNECTIONS = 256;
const HEAP_TOLERANCE = 0.1;
const SETTLE_MS = 1000;
/** The server's kept files last ten seconds, and it looks for expired ones as often. */
const EXPIRY_MS = 20_000;

const { values: flags } = parseArgs({
  options: { seconds: { type: 'string', default: '300' }, redis: { type: 'boolean' } },
});
const seconds = Number(flags.seconds);
if (!(seconds > 0 && seconds < Infinity)) throw new Error('--seconds needs a number above 0.');
const warmSeconds = Math.min(60, seconds / 2);

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'stripes-soak-'));
const download = join(folder, 'download.bin');
writeFileSync(download, Buffer.alloc(DOWNLOAD_BYTES, 'x'));

const redis = flags.redis ? await startRedis() : undefined;
const server = fork(beside('server.tsx'), [download, redis?.url ?? ''], {
  execArgv: ['--expose-gc', '--import', 'tsx'],
  env: { ...process.env, TMPDIR: folder, TSX_TSCONFIG_PATH: beside('tsconfig.json') },
});
process.on('SIGINT', () => process.exit(130));
process.on('exit', () => {
  server.kill();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});
server.on('exit', (code, signal) => {
  console.error(`MISS  The server ended (${signal ?? code}).`);
  process.exit(1);
});

/** Taken with no request running, so that only what is kept counts. */
async function read(): Promise<Reading> {
  await sleep(SETTLE_MS);
  server.send('read');
  return (await once(server, 'message'))[0] as Reading;
}

const [origin] = (await once(server, 'message')) as [string];
const tally = new Tally();
const visitors = Array.from({ length: CONNECTIONS }, (_, id) => new Visitor(origin, tally, id));

async function load(forSeconds: number): Promise<Reading> {
  const endMs = performance.now() + forSeconds * 1000;
  await Promise.all(visitors.map((visitor) => visitor.runUntil(endMs)));
  return read();
}

const start = await read();
const warm = await load(warmSeconds);
const loaded = await load(seconds - warmSeconds);
for (const visitor of visitors) visitor.leave();
await sleep(EXPIRY_MS);
const end = await read();
await redis?.close();

const mebibytes = ({ heapBytes }: Reading) => `${(heapBytes / 2 ** 20).toFixed(1)} MiB`;
const growth = loaded.heapBytes / warm.heapBytes - 1;
const backAtStart = (name: keyof Reading, label: string) =>
  [end[name] <= start[name], `${label}: ${start[name]} at the start, ${end[name]} at the end`] as const;
const checks = [
  [tally.serverErrors === 0, `5xx answers: ${tally.serverErrors}`],
  [
    tally.faults.size === 0,
    `wrong or broken answers: ${[...tally.faults].map(([what, count]) => `${count} × ${what}`).join(', ') || 0}`,
  ],
  [end.logged === 0, `logged errors and warnings: ${end.logged}`],
  backAtStart('handles', 'handles'),
  backAtStart('descriptors', 'file descriptors'),
  backAtStart('temporaryFiles', 'temporary files'),
  [
    end.keptFiles === 0,
    `kept files: ${warm.keptFiles} and ${loaded.keptFiles} under load, ${end.keptFiles} after expiry`,
  ],
  [
    end.lastingRedisKeys === 0 && end.redisKeys <= 100_001,
    `Redis keys: ${warm.redisKeys} and ${loaded.redisKeys} under load, ${end.redisKeys} at the end, of which ${end.lastingRedisKeys} would never expire`,
  ],
  [
    Math.abs(growth) <= HEAP_TOLERANCE,
    `heap after collection: ${mebibytes(warm)} at ${warmSeconds} s, ${mebibytes(loaded)} at ${seconds} s (${(growth * 100).toFixed(1)}%)`,
  ],
] as const;

console.log(`${tally.requests} requests in ${seconds} s on ${CONNECTIONS} connections, ${tally.abandoned} abandoned`);
for (const [holds, figure] of checks) console.log(`${holds ? 'ok  ' : 'MISS'}  ${figure}`);
process.exit(checks.every(([holds]) => holds) ? 0 : 1);
