// Races the built packages against their peers. It needs Linux, two cores, and wrk.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { alternate, report } from '../parts/measure.js';
import { compileServers, startContestant } from './contestant.js';
import { workloads } from './workloads.js';

const { values: flags } = parseArgs({
  options: {
    rounds: { type: 'string', default: '9' },
    seconds: { type: 'string', default: '1' },
    connections: { type: 'string', default: '64' },
    servers: { type: 'string', default: 'bare,hono,nest,express' },
    workloads: { type: 'string', default: Object.keys(workloads).join() },
  },
});
const names = [...new Set(['stripes', 'fastify', ...flags.servers.split(',').filter(Boolean)])];

compileServers();
console.log(
  `Node ${process.version}, ${cpus()[0].model}; ${flags.rounds} rounds of ${flags.seconds} s after a warm-up\n`,
);
const servers = new Map();
for (const name of names) servers.set(name, await startContestant(name));

for (const title of flags.workloads.split(',')) {
  const workload = workloads[title];
  const entered = names.filter((name) => workload.servers?.includes(name) ?? true);
  const contestants = {};
  for (const name of entered) contestants[name] = await servers.get(name).prepare(workload, flags);
  const result = await alternate(contestants, Number(flags.rounds));
  const figures = entered.map(
    (name) => `${name} ${result.ratio(name, 'fastify').toFixed(2)} (${Math.round(result.median(name))}/s)`,
  );
  console.log(`${title}: ${figures.join(', ')}`);
  report('  times Fastify', result.ratio('stripes', 'fastify'), { atLeast: workload.atLeast });
  if (entered.includes('hono'))
    report('  times Hono', result.ratio('stripes', 'hono'), workload.atLeast > 1 ? { atLeast: 1 } : {});
}

const peak = (name) => servers.get(name).peakMemoryMiB();
console.log(`\npeak memory: ${names.map((name) => `${name} ${peak(name).toFixed(0)} MiB`).join(', ')}`);
report("  times Fastify's", peak('stripes') / peak('fastify'), { atMost: 1 });
for (const server of servers.values()) await server.stop();
