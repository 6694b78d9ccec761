// How requests and start-up change with the number of beans.
import { alternate, report } from '../parts/measure.js';
import { compileServers, startContestant } from './contestant.js';
import { anonymous } from './anonymous.js';

compileServers();

// Two processes of one program can differ by several per cent for as long as they live, so each round starts new ones.
for (const title of ['hello', 'route']) {
  const rate = (beans) => async () => {
    const server = await startContestant('stripes', beans);
    const measure = await anonymous[title].prepare(server);
    await measure();
    const requestsPerSecond = Math.max(await measure(), await measure());
    await server.stop();
    return requestsPerSecond;
  };
  const rates = await alternate({ few: rate(20), many: rate(2000) });
  report(`${title}, rate with 2,000 beans over that with 20`, rates.ratio('many', 'few'), { atLeast: 0.95 });
}

const startUp = (beans) => async () => {
  const server = await startContestant('stripes', beans);
  await server.stop();
  return server.startUpMs;
};
const times = await alternate({ few: startUp(200), many: startUp(2000) }, 5);
console.log(
  `createApp: ${times.median('few').toFixed(0)} ms for 200 beans, ${times.median('many').toFixed(0)} ms for 2,000`,
);
report('start-up with 2,000 beans over that with 200', times.ratio('many', 'few'), { atMost: 10 });
