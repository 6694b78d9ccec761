// Races the built packages against their peers. It needs Linux, two cores, wrk and redis-server.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { alternate, report } from '../parts/measure.js';
import { anonymous } from './anonymous.js';
import { compileServers, startContestant } from './contestant.js';
import { loggedIn } from './logged-in.js';

/** Each race starts its own servers. The first is ours, and the second is the peer that the targets refer to. */
const RACES = [
  {
    workloads: loggedIn,
    servers: ['stripes-session', 'fastify-session', 'fastify-lean', 'stripes-rows', 'stripes-redis'],
  },
  { workloads: anonymous, servers: ['stripes', 'fastify', 'bare', 'hono', 'nest', 'express'] },
];

const { values: flags } = parseArgs({
  options: {
    rounds: { type: 'string', default: '9' },
    seconds: { type: 'string', default: '1' },
    connections: { type: 'string', default: '64' },
    servers: { type: 'string' },
    workloads: { type: 'string' },
  },
});
const isChosen = (flag, name) => flags[flag]?.split(',').includes(name) ?? true;

compileServers();
console.log(
  `Node ${process.version}, ${cpus()[0].model}; ${flags.rounds} rounds of ${flags.seconds} s after a warm-up`,
);

for (const race of RACES) {
  const workloads = Object.entries(race.workloads).filter(([title]) => isChosen('workloads', title));
  if (workloads.length === 0) continue;
  const [ours, peer, ...others] = race.servers;
  const servers = [];
  for (const name of [ours, peer, ...others.filter((name) => isChosen('servers', name))]) {
    servers.push(await startContestant(name));
  }

  console.log();
  for (const [title, workload] of workloads) {
    const contestants = {};
    for (const server of servers.filter(({ name }) => workload.servers?.includes(name) ?? true)) {
      contestants[server.name] = await workload.prepare(server, flags);
    }
    const { ratio, median } = await alternate(contestants, Number(flags.rounds));
    const figure = (name) => `${name} ${ratio(name, peer).toFixed(2)} (${Math.round(median(name))}/s)`;
    console.log(`${title}: ${Object.keys(contestants).map(figure).join(', ')}`);
    report(`  times ${peer}`, ratio(ours, peer), { atLeast: 1 });
  }

  const peaks = servers.map((server) => server.peakMemoryMiB());
  console.log(`peak memory: ${servers.map(({ name }, index) => `${name} ${peaks[index].toFixed(0)} MiB`).join(', ')}`);
  report(`  times ${peer}`, peaks[0] / peaks[1], { atMost: 1 });
  for (const server of servers) await server.stop();
}
