// Small workloads without a session, each one request over and over.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { built } from './contestant.js';

const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };
const VALID = {
  name: 'Ada King',
  username: 'ada_king',
  email: 'ada@example.org',
  age: '36',
  'address.city': 'London',
  'address.postcode': '12345',
};
const INVALID = { ...VALID, name: 'Ada <R&D>', email: 'not an address', age: '17' };

const isJson = (expected) => (response, text) => {
  assert.equal(response.status, 200);
  assert.match(response.headers.get('content-type'), /^application\/json/);
  assert.deepEqual(JSON.parse(text), expected);
};
const post = (fields, headers) => ({
  method: 'POST',
  path: '/register',
  headers: { ...FORM_TYPE, ...headers },
  body: String(new URLSearchParams(fields)),
});

/**
 * `request` gives what is timed, and `check` throws unless the answer is right. Each of `refused` must get a 4xx, which
 * shows that the server does validate.
 */
const workloads = {
  hello: { request: () => ({ path: '/hello' }), check: isJson({ hello: 'world' }) },
  route: {
    request: () => ({ path: '/articles/7?page=2' }),
    check: isJson({ id: 7, page: 2 }),
    refused: [{ path: '/articles/x?page=2' }, { path: '/articles/7?page=0' }],
  },
  form: {
    request: () => post(VALID),
    check: isJson({ username: 'ada_king', age: 36, city: 'London' }),
    refused: Object.entries({
      name: '',
      username: 'A',
      email: 'ada',
      age: '17',
      'address.city': '',
      'address.postcode': '1',
    }).map(([name, value]) => post({ ...VALID, [name]: value })),
  },
  page: {
    request: () => ({ path: '/products' }),
    check(response, text) {
      assert.equal(response.status, 200);
      assert.match(response.headers.get('content-type'), /^text\/html/);
      assert.equal(text.split('<tr>').length - 1, 20);
      assert.ok(
        text.includes(
          '<tr><td>1</td><td>Nuts &amp; bolts &lt;M1&gt;</td><td>The &quot;Best&quot; Company</td><td class="number">0</td></tr>',
        ),
      );
    },
  },
  chain: { request: () => ({ path: '/chain' }), check: isJson({ hello: 'world' }) },
  invalid: {
    servers: ['stripes', 'fastify'],
    // Like a browser, this sends back the seal of a server whose form has one.
    async request(url) {
      const seal = /name="_form" value="([^"]+)"/.exec(await (await fetch(`${url}/register`)).text())?.[1];
      return post({ ...INVALID, ...(seal && { _form: seal }) }, { accept: 'text/html' });
    },
    check(response, text) {
      assert.equal(response.status, 422);
      assert.equal(text.split('<li ').length - 1, 2);
      assert.equal(text.split('aria-invalid="true"').length - 1, 2);
      assert.equal(text.split('<label ').length - 1, 6);
      assert.ok(text.includes('value="Ada &lt;R&amp;D&gt;"') && text.includes('value="not an address"'));
    },
  },
};

/** Checks a server's answers to a workload, and gives the function that measures its requests a second. */
async function prepare({ request, check, refused = [] }, { name, url, wrk }, load) {
  const send = ({ path, ...init }) => fetch(url + path, init);
  const timed = await request(url);
  const response = await send(timed);
  check(response, await response.text());
  for (const bad of refused) {
    const refusal = await send(bad);
    await refusal.text();
    assert.match(String(refusal.status), /^4/, `${name} accepted ${JSON.stringify(bad)}`);
  }

  const { path, method = 'GET', headers = {}, body } = timed;
  const script = join(built, `${name}.lua`);
  writeFileSync(script, `wrk.method = "${method}"\n${body ? `wrk.body = "${body}"` : ''}\n`);
  const headerFlags = Object.entries(headers).flatMap(([header, value]) => ['-H', `${header}: ${value}`]);
  return async () => {
    const output = await wrk(load, '-s', script, ...headerFlags, url + path);
    if (response.ok) assert.doesNotMatch(output, /Non-2xx/, `${name} failed under load:\n${output}`);
    return Number(/Requests\/sec:\s+([\d.]+)/.exec(output)[1]);
  };
}

export const anonymous = Object.fromEntries(
  Object.entries(workloads).map(([title, workload]) => [
    title,
    { servers: workload.servers, prepare: (server, load = {}) => prepare(workload, server, load) },
  ]),
);
