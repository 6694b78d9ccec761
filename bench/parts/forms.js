// What uploads cost in memory, and how the time of binding grows with the input. This process is the client.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { alternate, nanosecondsPerCall, report } from './measure.js';

const MIB = 1024 * 1024;
const FORM_GROWTH = 12;
// Linear work gives 10 and quadratic work 100. Outgrowing the processor's caches and the young heap adds up to half.
const LINEAR_GROWTH = 20;
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const JSON_BODY = { 'content-type': 'application/json' };
const agent = new Agent({ keepAlive: true });

// The compiler has a process of its own: on Linux a child's peak memory starts at its parent's size.
const built = new URL('../dist/forms-beans.js', import.meta.url);
execFileSync(process.execPath, [fileURLToPath(new URL('./forms-compile.js', import.meta.url))]);
const answer = async () => (await once(child, 'message', { signal: AbortSignal.timeout(20_000) }))[0];
let child, origin;

async function startServer() {
  child?.disconnect();
  child = fork(new URL('./forms-server.js', import.meta.url), [built.href]);
  origin = await answer();
}

function memory() {
  child.send('memory');
  return answer();
}

/** Fails on any status but those expected, so that a quick refusal cannot pass for quick work. */
function send({ path, headers, body }, statuses) {
  return new Promise((resolve, reject) => {
    const outgoing = request(origin + path, { method: body ? 'POST' : 'GET', headers, agent, timeout: 20_000 });
    outgoing.on('timeout', () => outgoing.destroy(new Error(`${path} stalled.`))).on('error', reject);
    outgoing.on('response', (response) => {
      if (statuses.includes(response.statusCode)) response.resume().on('end', resolve);
      else reject(new Error(`${path.slice(0, 40)} was answered ${response.statusCode}.`));
    });
    if (body instanceof Readable) body.pipe(outgoing);
    else outgoing.end(body);
  });
}

function upload(mebibytes, path = '/upload', status = 200) {
  const head = '--B\r\nContent-Disposition: form-data; name="file"; filename="a.bin"\r\n\r\n';
  const body = Readable.from([head, ...Array(mebibytes).fill(Buffer.alloc(MIB, 'x')), '\r\n--B--\r\n']);
  return send({ path, headers: { 'content-type': 'multipart/form-data; boundary=B' }, body }, [status]);
}

/** The time of `make(10 * size)` over that of `make(size)`. Each gives a list of requests. */
async function growth(size, make, statuses) {
  const contestant = (requests, calls) =>
    nanosecondsPerCall(async () => {
      for (const one of requests) await send(one, statuses);
    }, calls);
  // As much input on each side, so that each pays its share of garbage collection.
  const times = await alternate({ small: contestant(make(size), 10), large: contestant(make(10 * size), 1) });
  return times.ratio('large', 'small');
}

const form = (path, pairs, headers) => ({
  path,
  headers: { ...FORM, ...headers },
  body: Buffer.from(String(new URLSearchParams(pairs))),
});
const lines = (count, qty) => Array.from({ length: count }, (_, row) => ({ sku: `S${row}`, qty }));
const rows = (count, qty, name = 'lines') =>
  lines(count, qty).flatMap((line, row) => Object.entries(line).map(([key, text]) => [`${name}[${row}].${key}`, text]));
const json = (value) => ({ path: '/rows', headers: JSON_BODY, body: Buffer.from(JSON.stringify(value)) });
const page = { accept: 'text/html' };

/** A live form with one error, as a failed submit and as the redraw that its script would send. */
async function measureRedraws() {
  const seals = {};
  for (const count of [10, 100, 1000]) {
    seals[count] = /name="_form" value="(.*?)"/.exec(await (await fetch(`${origin}/live?count=${count}`)).text())[1];
  }
  const post = (count, extra) => {
    const pairs = new URLSearchParams([...rows(count, 2), ['_form', seals[count]], ...Object.entries(extra)]);
    pairs.set('lines[0].qty', 'x');
    return form('/live', pairs, page);
  };
  const redraw = (count, command = '') => post(count, { _redraw: command, _touched: 'lines[0].qty' });
  for (const count of [10, 100]) {
    const timed = (one, status) => nanosecondsPerCall(() => send(one, [status]), 5000 / count);
    const times = await alternate({ redraw: timed(redraw(count), 200), submit: timed(post(count, { save: '' }), 422) });
    report(`A redraw of ${count} rows against a failed submit`, times.ratio('redraw', 'submit'), {
      atMost: 1.2,
      unit: 'x',
    });
  }
  for (const command of ['', 'remove lines[1]']) {
    const ratio = await growth(100, (count) => [redraw(count, command)], [200]);
    report(`A redraw of 1,000 rows against 100${command && ', removing one'}`, ratio, {
      atMost: FORM_GROWTH,
      unit: 'x',
    });
  }
}

const WORKLOADS = [
  ['A form of 4,000 rows against 400', 400, 200, (count) => form('/rows', rows(count, 2))],
  [
    'An invalid form of 4,000 rows against 400, drawn again',
    400,
    422,
    (count) => form('/rows', rows(count, 'x'), page),
  ],
  ['JSON of 4,000 rows against 400', 400, 200, (count) => json({ lines: lines(count, 2) })],
  ['Invalid JSON of 4,000 rows against 400', 400, 422, (count) => json({ lines: lines(count, 'x') })],
  ['4,000 rows against 400, through a schema', 400, 200, (count) => form('/rows', rows(count, 2, 'rows'))],
  ['A query of 1,000 values against 100', 100, 200, (count) => ({ path: `/rows?${'ids=123&'.repeat(count)}` })],
  ['100,000 split items against 10,000', 10_000, 200, (count) => form('/rows', { ids: '12 '.repeat(count) })],
  ['100,000 invalid items against 10,000', 10_000, 422, (count) => form('/rows', { ids: 'x '.repeat(count) })],
  ['A map key of 500 kB against 50', 50_000, 422, (size) => form('/rows', { [`byKey.${'k'.repeat(size)}.qty`]: 'x' })],
];
const CONVERTERS =
  'string integer number bigint decimal percentage boolean date datetime email creditCard oneOf mask encrypted';

try {
  for (const isKept of [false, true]) {
    // A process has one peak, so each measure gets its own.
    await startServer();
    const seal = /name="_form" value="(.*?)"/.exec(await (await fetch(`${origin}/keep`)).text())[1];
    const target = isKept ? [`/keep?save=&count=x&_form=${seal}`, 422] : [];
    await upload(1, ...target);
    const before = await memory();
    await upload(100, ...target);
    const added = ((await memory()).peak - before.now) / MIB;
    report(`100 MiB upload${isKept ? ' that is kept' : ''}, peak memory added`, added, { atMost: 32, unit: ' MiB' });
  }

  await measureRedraws();
  for (const [label, size, status, make] of WORKLOADS) {
    const atMost = label.includes('form of') ? FORM_GROWTH : LINEAR_GROWTH;
    report(label, await growth(size, (count) => [make(count)], [status]), { atMost, unit: 'x' });
  }
  for (const field of CONVERTERS.split(' ')) {
    const texts = (size) =>
      ['1', 'a.', '1, '].map((unit) => form('/text', { [field]: `${unit.repeat(size / unit.length)}!` }));
    const label = `300 kB of text against 30, as ${field}`;
    report(label, await growth(30_000, texts, [200, 422]), { atMost: LINEAR_GROWTH, unit: 'x' });
  }
} finally {
  agent.destroy();
  child.disconnect();
}
