import { describe, expect, test, vi } from 'vitest';
import { startExchange } from '../../test/exchange.js';
import { createOriginCheck, isSecure } from './origin.js';

async function arrive(headers, method = 'POST') {
  return (await startExchange({ host: 'app.test', ...headers }, method)).request;
}

function guard(options = {}) {
  const logger = { warn: vi.fn(), error: vi.fn() };
  const check = createOriginCheck({ trustProxy: false, trustedOrigins: [], logger, ...options });
  const status = (request) => {
    try {
      check(request);
      return 200;
    } catch (error) {
      return error.status;
    }
  };
  return { status, logger };
}

describe('isSecure', () => {
  test.each([
    [{}, false],
    [{ 'x-forwarded-proto': 'HTTPS' }, true],
    [{ 'x-forwarded-proto': 'https, http' }, true],
    [{ 'x-forwarded-proto': 'http, https' }, false],
    [{ forwarded: 'for="[::1]:80";Proto="https", proto=http' }, true],
    [{ forwarded: 'for=a, proto=https' }, false],
    [{ forwarded: 'for="a;proto=https"' }, false],
    [{ forwarded: 'for=a', 'x-forwarded-proto': 'https' }, true],
    [{ forwarded: '";;=' }, false],
  ])('reads %j as %j, and only with trustProxy', async (headers, secure) => {
    const request = await arrive(headers);
    expect([isSecure(request, true), isSecure(request, false)]).toEqual([secure, false]);
  });

  test('believes an encrypted socket', () => {
    expect(isSecure({ headers: {}, socket: { encrypted: true } }, false)).toBe(true);
  });
});

describe('the origin check', () => {
  test.each([
    [{}, 200],
    [{ 'sec-fetch-site': 'same-origin', origin: 'null' }, 200],
    [{ 'sec-fetch-site': 'none' }, 200],
    [{ 'sec-fetch-site': 'same-site', origin: 'http://app.test' }, 403],
    [{ 'sec-fetch-site': 'cross-site' }, 403],
    [{ origin: 'http://app.test' }, 200],
    [{ origin: 'https://app.test' }, 200],
    [{ origin: 'https://app.test', host: 'APP.test:443' }, 200],
    [{ origin: 'http://[::1]:3000', host: '[::1]:3000' }, 200],
    [{ origin: 'http://app.test:8080' }, 403],
    [{ origin: 'http://app.test.other.test' }, 403],
    [{ origin: 'null' }, 403],
    [{ origin: '' }, 403],
    [{ origin: 'http://other.test', host: 'app.test@other.test' }, 403],
    [{ origin: 'http://other.test', 'x-forwarded-host': 'other.test' }, 403],
  ])('answers a POST with %j by %i', async (headers, expected) => {
    expect(guard().status(await arrive(headers))).toBe(expected);
  });

  test.each(Object.entries({ GET: 200, HEAD: 200, OPTIONS: 200, PUT: 403, PATCH: 403, DELETE: 403 }))(
    'answers a cross-site %s by %i',
    async (method, expected) => {
      expect(guard().status(await arrive({ 'sec-fetch-site': 'cross-site' }, method))).toBe(expected);
    },
  );

  test.each([
    [{ origin: 'https://www.test', 'x-forwarded-host': 'www.test, inner', 'x-forwarded-proto': 'https' }, 200],
    [{ origin: 'https://www.test:8443', forwarded: 'host="www.test:8443";proto=https' }, 200],
    [{ origin: 'https://app.test', 'x-forwarded-proto': 'https' }, 200],
    [{ origin: 'http://app.test', 'x-forwarded-proto': 'https' }, 403],
    [{ origin: 'http://app.test', 'x-forwarded-host': 'www.test' }, 403],
  ])('answers %j by %i behind a trusted proxy', async (headers, expected) => {
    const { status, logger } = guard({ trustProxy: true });
    expect(status(await arrive(headers))).toBe(expected);
    expect(logger.warn).not.toHaveBeenCalled();
  });

  test('compares with :authority on HTTP/2, and refuses when there is no host', () => {
    const post = (headers) => guard().status({ method: 'POST', headers, socket: { encrypted: true } });
    expect(post({ ':authority': 'app.test', origin: 'https://app.test' })).toBe(200);
    expect(post({ origin: 'https://undefined' })).toBe(403);
  });

  test('passes trusted origins, however they were spelled', async () => {
    const { status } = guard({ trustedOrigins: ['https://Pay.test:443/', 'capacitor://localhost'] });
    const from = async (origin) => status(await arrive({ origin, 'sec-fetch-site': 'cross-site' }));
    expect([await from('https://pay.test'), await from('capacitor://localhost')]).toEqual([200, 200]);
    expect([await from('http://pay.test'), await from('null')]).toEqual([403, 403]);
  });

  test.each(['pay.test', 'localhost:3000', '*', 'null', 'https://*.pay.test', 'https://pay.test/a', 'https://a@b'])(
    'refuses the trusted origin %s at start-up',
    (origin) => {
      expect(() => guard({ trustedOrigins: [origin] })).toThrow(
        `STRIPES_INVALID_OPTION: trustedOrigins holds "${origin}"`,
      );
    },
  );

  test('refuses one origin in place of a list', () => {
    expect(() => guard({ trustedOrigins: 'https://pay.test' })).toThrow('trustedOrigins is not an array');
  });

  test.each(['same-origin', 'cross-site'])('names trustProxy once for %s posts through a proxy', async (site) => {
    const { status, logger } = guard();
    status(await arrive({ 'x-forwarded-proto': 'https' }));
    status(await arrive({ 'sec-fetch-site': site }));
    expect(logger.warn).not.toHaveBeenCalled();
    const request = await arrive({ 'sec-fetch-site': site, 'x-forwarded-proto': 'https' });
    status(request);
    status(request);
    expect(logger.warn.mock.calls).toEqual([[{ header: 'x-forwarded-proto' }, expect.stringContaining('trustProxy')]]);
  });
});
