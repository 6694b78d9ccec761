import assert from 'node:assert/strict';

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
 * shows that the server does validate. `atLeast` is the target, as a multiple of Fastify's rate.
 */
export const workloads = {
  hello: { atLeast: 1.1, request: () => ({ path: '/hello' }), check: isJson({ hello: 'world' }) },
  route: {
    atLeast: 1.1,
    request: () => ({ path: '/articles/7?page=2' }),
    check: isJson({ id: 7, page: 2 }),
    refused: [{ path: '/articles/x?page=2' }, { path: '/articles/7?page=0' }],
  },
  form: {
    atLeast: 1.1,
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
    atLeast: 1,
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
  chain: { atLeast: 1, request: () => ({ path: '/chain' }), check: isJson({ hello: 'world' }) },
  invalid: {
    atLeast: 1,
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
