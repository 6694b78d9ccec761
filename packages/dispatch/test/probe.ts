import {
  ActionBean,
  Before,
  DefaultHandler,
  JsonResolution,
  StrictBinding,
  UrlBinding,
  Validate,
} from '@stripes/dispatch';
import { serve } from './serve.js';
import { ownMetadata } from '../src/shared-source.js';

/** A class decorator that puts `@Validate` on each named field, for rules that a test holds as data. */
export const Declaring =
  (rules) =>
  (type, { metadata } = { metadata: ownMetadata(type) }) => {
    for (const [name, rule] of Object.entries(rules)) Validate(rule)(undefined, { kind: 'field', name, metadata });
  };

/** Serves a bean with these rules at `/probe`. Each answer gains `values`, the bean's fields, and `errors`. */
export async function probe(rules, { initial = () => ({}), strict = {}, url = '/probe', ...options } = {}) {
  let last;

  @UrlBinding(url)
  @StrictBinding(strict)
  @Declaring(rules)
  class Probe extends ActionBean {
    constructor() {
      super();
      Object.assign(this, initial());
    }

    @Before()
    show() {
      const { context, ...values } = this;
      last = { values, context: context ?? this.context };
    }

    @DefaultHandler()
    view() {
      return new JsonResolution({});
    }
  }

  const client = await serve([Probe], options);
  const seen = async (request) => {
    last = undefined;
    const answer = await request;
    return { ...answer, ...last, errors: errorsOf(answer) };
  };
  return {
    ...client,
    Probe,
    get: (path, headers) => seen(client.get(path, headers)),
    send: (init) => seen(client.send('/probe', { method: 'POST', ...init })),
    form: (fields, headers) => seen(client.post('/probe', fields, headers)),
    json: (value, headers) => seen(client.postJson('/probe', value, headers)),
  };
}

/** A problem document's errors as `field: lastWordOfCode`. */
export function errorsOf({ json }) {
  return (json?.errors ?? []).map(({ field, code }) => `${field}: ${code.split('.').at(-1)}`);
}

export function multipart(pairs) {
  const data = new FormData();
  for (const [name, value] of pairs) data.append(name, value);
  return data;
}
