// The workloads that the framework is for: logged-in visitors who open a form and save it.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { built } from './contestant.js';

const VISITORS = 256;
const SCRIPT = fileURLToPath(new URL('./visitors.lua', import.meta.url));

const FIELDS = [
  ['customer', 'King & Sons'],
  ['email', 'buyer@example.org'],
  ['due', '2027-03-14'],
  ['status', 'placed'],
  ['note', 'Ring twice. Leave it with the "porter" if nobody is in.'],
  ['urgent', 'true'],
  ...[0, 1, 2, 3, 4].flatMap((row) => [
    [`lines[${row}].item`, `Bolt M${row + 3}`],
    [`lines[${row}].quantity`, `${row + 1}`],
    [`lines[${row}].price`, '12.50'],
  ]),
];

/** Logs the visitors in, and checks that the server guards, draws, validates and shows its message once. */
async function logIn(url) {
  const visitors = [];
  for (let id = 1; id <= VISITORS; id++) {
    const login = await fetch(`${url}/login`, { method: 'POST', body: new URLSearchParams({ name: `Visitor ${id}` }) });
    await login.text();
    const [path, cookie] = [`/orders/${id}`, login.headers.get('set-cookie').split(';')[0]];
    const page = await (await fetch(url + path, { headers: { cookie } })).text();
    assert.ok(page.includes(`<span>Visitor ${id}</span>`));
    assert.equal(page.split('<label ').length - 1, FIELDS.length);
    const hidden = Array.from(page.matchAll(/type="hidden" name="(.*?)" value="(.*?)"/g), (match) => match.slice(1));
    visitors.push({ path, cookie, body: String(new URLSearchParams([...FIELDS, ['save', ''], ...hidden])) });
  }

  const [{ path, cookie, body }] = visitors;
  const headers = { cookie, accept: 'text/html', 'content-type': 'application/x-www-form-urlencoded' };
  const send = (to, init) => fetch(url + to, { redirect: 'manual', headers, ...init });
  assert.equal((await send(path, { headers: {} })).status, 302);
  const refused = await send(path, { method: 'POST', body: body.replace('quantity=1', 'quantity=0') });
  assert.equal(refused.status, 422);
  assert.match(await refused.text(), /class="error"/);
  const location = (await send(path, { method: 'POST', body })).headers.get('location');
  assert.match(await (await send(location)).text(), /The order was saved.*value="King &amp; Sons"/);
  assert.doesNotMatch(await (await send(location)).text(), /was saved/);
  return visitors;
}

const workload = (saves) => ({
  async prepare(server, load) {
    server.visitors ??= await logIn(server.url);
    const file = join(built, `${server.name}.visitors`);
    writeFileSync(
      file,
      server.visitors.map((one) => `${one.path}\t${one.cookie}\t${saves ? one.body : ''}\n`).join(''),
    );
    return async () => {
      const output = await server.wrk(load, '-s', SCRIPT, server.url, '--', file);
      const [rate, wrong] = /Completed\/sec: (\S+)\nWrong answers: (\d+)/.exec(output).slice(1).map(Number);
      // If a visitor's next save overtakes their redirect, a server with one list of messages shows both on one page.
      assert.ok(wrong <= rate * load.seconds * 0.01, `${server.name} failed under load:\n${output}`);
      return rate;
    };
  },
});

export const loggedIn = { edit: workload(false), save: workload(true) };
