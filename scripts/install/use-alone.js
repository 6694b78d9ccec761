// Copied into a project that has only the small package named in the argument. Uses it by import and by require.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const uses = {
  '@stripes/crypto'({ CryptoUtil }) {
    const crypto = new CryptoUtil({ keys: ['a key for the install check'] });
    assert.equal(crypto.decrypt(crypto.encrypt('42')), '42');
  },

  async '@stripes/interceptors'({ InterceptorChain, InterceptorRegistry, Intercepts }) {
    class Shout {
      intercept = async (context) => (await context.proceed()).toUpperCase();
    }
    // What a compiler makes of a decorator.
    Shout[Symbol.metadata] = {};
    Intercepts('EventHandling')(Shout, { kind: 'class', name: 'Shout', metadata: Shout[Symbol.metadata] });
    const registry = new InterceptorRegistry({ interceptors: { shout: Shout } });
    const chain = new InterceptorChain(registry.resolve([{ ref: 'shout' }]));
    assert.equal(await chain.runLifecycle({}, { EventHandling: () => 'done' }), 'DONE');
  },

  async '@stripes/resolver'({ ResolverUtil }) {
    mkdirSync('errors', { recursive: true });
    writeFileSync('errors/late.js', 'export class Late extends Error {}; export class Other {}');
    const resolver = await new ResolverUtil().findImplementations(Error, new URL('./errors', import.meta.url));
    assert.deepEqual(
      [...resolver.getClasses()].map(({ name }) => name),
      ['Late'],
    );
  },

  async '@stripes/streaming'({ StreamingResolution }) {
    const resolution = new StreamingResolution('text/plain', '€').setCharacterEncoding('windows-1252');
    const response = await resolution.setFilename('price.txt').toResponse(new Request('http://localhost/'));
    assert.match(response.headers.get('content-disposition'), /price\.txt/);
    assert.deepEqual(new Uint8Array(await response.arrayBuffer()), Uint8Array.of(0x80));
  },

  '@stripes/url-builder'({ UrlBuilder, UrlTemplate }) {
    const url = new UrlBuilder(new UrlTemplate('/users/{id}')).addParameters({ id: 7, tab: 'a b' });
    assert.equal(url.toString(), '/users/7?tab=a+b');
  },
};

const name = process.argv[2];
await uses[name](createRequire(import.meta.url)(name));
await uses[name](await import(name));
