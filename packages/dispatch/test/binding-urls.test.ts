import { describe, expect, test } from 'vitest';
import {
  ActionBean,
  DefaultHandler,
  HandlesEvent,
  JsonResolution,
  NameBasedActionResolver,
  UrlBinding,
} from '@stripes/dispatch';
import nameBased from './cases/name-based-bindings.json';
import urlBindings from './cases/url-bindings.json';
import { decorate, defineClass } from './define-class.js';
import { serve } from './serve.js';

class Reporter extends ActionBean {
  @DefaultHandler() view() {
    const sent = this.names.map((name) => [name, this.context.getParameterValues(name)]);
    const params = sent.filter(([, all]) => all.length > 0).map(([name, all]) => [name, all.length > 1 ? all : all[0]]);
    return new JsonResolution({
      matched: this.pattern,
      params: Object.fromEntries(params),
      event: this.context.eventName,
    });
  }
  @HandlesEvent({ methods: ['GET'] }) edit() {
    return this.view();
  }
  @HandlesEvent({ methods: ['GET'] }) save() {
    return this.view();
  }
  names = [];
}

describe('URL patterns', () => {
  test.for(urlBindings.cases)('$patterns', async ({ patterns, requests = [], startupError }) => {
    const names = [...new Set(requests.flatMap((one) => Object.keys({ ...one.params, ...one.original?.params })))];
    const start = async () =>
      serve(
        patterns.map((pattern, index) => {
          const Parent = class extends Reporter {
            pattern = pattern;
            names = names;
          };
          return decorate(defineClass(`Bean${index}`, Parent), 'class', `Bean${index}`, UrlBinding(pattern));
        }),
      );
    if (startupError) return expect(start()).rejects.toThrow(/^STRIPES_(INVALID_PATTERN|DUPLICATE_BINDING): .*Bean\d/);

    const { get } = await start();
    for (const { path, status = 200, matched, params, event } of requests) {
      const answer = await get(path);
      expect(answer.status, path).toBe(status);
      if (status === 200) expect(answer.json, path).toEqual({ matched, params, event });
    }
  });
});

describe('URLs from names', () => {
  /** Every expectation that is not Java's. */
  const DIFFERENCES = {
    'com.acme.web.ActionBean': { why: 'Quirk: a name that is all suffix is kept.', url: '/ActionBean.action' },
  };

  test.for(nameBased.cases)('$className', async ({ className, url, quirk }) => {
    expect(className in DIFFERENCES).toBe(Boolean(quirk));
    const expected = DIFFERENCES[className]?.url ?? url;
    const folders = className.split('.');
    const type = defineClass(folders.pop(), Reporter);
    class InFolders extends NameBasedActionResolver {
      getUrlBinding(name) {
        return super.getUrlBinding([...folders, name].join('.'));
      }
    }
    const { get, app } = await serve([type], { actionResolver: new InFolders() }, 'fetch');
    expect(decodeURIComponent(String(app.url(type)))).toBe(expected);
    expect((await get(expected)).json.event).toBe('view');
  });
});
