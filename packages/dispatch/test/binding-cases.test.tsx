import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  ActionBean,
  Before,
  DefaultHandler,
  DontBind,
  DontValidate,
  formFor,
  HandlesEvent,
  JsonResolution,
  StrictBinding,
  UrlBinding,
  Wizard,
} from '@stripes/dispatch';
import { Declaring, probe } from './probe.js';
import { sealOf, serve } from './serve.js';

const read = (name) => JSON.parse(readFileSync(new URL(`cases/${name}.json`, import.meta.url), 'utf8')).cases;

const REQUIRED = ['validation.required.valueNotPresent'];
const NOT_A_NUMBER = ['converter.number.invalidNumber'];
const REFUSED = { errors: { '': ['validation.wizard.invalidState'] } };
const EVERYTHING = { note: 'n', user: { name: 'Ann', admin: true, address: { city: 'Leeds' } } };

/** Where we differ from Java: the reason, and what we expect instead. `state` replaces the properties that it names. */
// prettier-ignore
const DIFFERENCES = {
  'empty string clears': ['there are no primitives', { state: { count: null, open: null } }],
  'no-break space is not trimmed': ['it is trimmed like any other', { state: { title: 'a' } }],
  'text for an object without converter': ['quirk', { state: { owner: { name: 'Ann' } }, errors: { owner: ['converter.value.invalidValue'] } }],
  'bracket syntax on an object': ['jQuery and PHP spell members so', { state: { owner: { name: 'Ann', address: { city: 'Leeds' } } } }],
  'doubled dots': ['quirk', { state: { owner: null } }],
  'multiple values into collections': ['there are no sets', { state: { sizes: ['SMALL', 'SMALL'] } }],
  'comma is not a list separator': ['quirk', { state: { ids: null }, errors: { ids: NOT_A_NUMBER } }],
  'oneToMany with two values': ['quirk', { state: { ids: [1, 2, 3, 4] } }],
  'empty indexed value': ['quirk', { state: { tags: ['x', null, 'z'] } }],
  'bad indexes': ['a name that leads nowhere creates nothing', { state: { tags: null, ids: null } }],
  'index far past the end': ['quirk, but 300 is below maxListIndex', {}],
  'index into a missing array': ['quirk; there are no fixed arrays', { state: { codes: [null, 4] } }],
  'index into an existing array': ['there are no fixed arrays', { state: { codes: [1, 9, null, null, null, 4] } }],
  'empty value on a map entry': ['quirk', { state: { opts: { b: '2' } } }],
  'typed map keys': ['keys are text', { state: { byId: { 4: 1.5, 5: 2, x: 3 }, bySize: { SMALL: 1, HUGE: 2 } } }],
  'unchecked boxes with __fp': ['an unticked boolean is false', { state: { terms: false } }],
  '__fp with one box checked': ['an unticked boolean is false', { state: { terms: false } }],
  '__fp that does not decrypt': ['a seal that does not open is an error', { errors: { '': ['validation.form.invalidSeal'] } }],
  'strict binding: nothing allowed': ['bare, it changes nothing', { state: EVERYTHING }],
  'strict binding: validated properties are allowed': ['bare, it changes nothing', { state: EVERYTHING }],
  'strict binding: allow and deny both match, default allow': ['it only narrows, and deny beats allow', { state: { note: null, user: { name: 'Ann', admin: false } } }],
  'strict binding: partial wildcard in deny': ['quirk', { refusal: 'STRIPES_INVALID_GLOB' }],
  'strict binding: denied name spelled with a doubled dot': ['quirk', { state: { user: null } }],
  'required: one of two values empty': ['a required list asks for one row', { state: { tags: ['a'] }, errors: {} }],
  'rows: none submitted': ["a row's rules hold only for submitted rows", { errors: {} }],
  'rows: required field left out of one row': ['quirk', { errors: { 'lines[1].qty': REQUIRED } }],
  'rows: dotted index': ['quirk', { errors: { 'lines[0].qty': ['validation.minvalue.valueBelowMinimum'] } }],
  'rules: NaN against a range': ['quirk', { state: { price: null }, errors: { price: NOT_A_NUMBER } }],
  'rules: name spelled with a trailing dot': ['quirk', { state: { code: null, age: null } }],
  'ignore: name spelled with a trailing dot': ['quirk', { state: { role: null } }],
  'required: name spelled with empty brackets': ['quirk', { errors: { name: REQUIRED } }],
  'wizard: __fp missing': ['it is a validation error, and nothing is thrown', REFUSED],
  'wizard: __fp that does not decrypt': ['quirk', REFUSED],
};

const SCALARS = {
  string: {},
  integer: { type: 'integer' },
  int: { type: 'integer' },
  double: { type: 'number' },
  boolean: { type: 'boolean' },
  bool: { type: 'boolean' },
  date: { type: 'date' },
  size: { oneOf: ['SMALL', 'MEDIUM', 'X_LARGE'] },
};
const CONVERTERS = { email: { type: 'email' }, oneToMany: { split: true } };

function ruleFor(type, path, bean) {
  const [, mapped] = /^map<\w+,(.+)>$/.exec(type) ?? [];
  if (mapped) return { ...ruleFor(mapped, path, bean), map: true };
  const [, listed] = /^(?:list|set|array)<(.+)>$/.exec(type) ?? [];
  if (listed) return { ...ruleFor(listed, path, bean), list: listed.startsWith('list<') ? 2 : true };
  const { converter, ...given } = bean.validate?.[path] ?? {};
  return {
    ...(SCALARS[type] ?? { type: classFor(bean.types[type], `${path}.`, bean) }),
    ...given,
    ...CONVERTERS[converter],
  };
}

function classFor(properties, prefix, bean, Parent = Object) {
  const entries = Object.entries(properties);

  @Declaring(Object.fromEntries(entries.map(([key, type]) => [key, ruleFor(type, prefix + key, bean)])))
  class Described extends Parent {
    constructor() {
      super();
      for (const [key, type] of entries) {
        const value = structuredClone(bean.initial?.[prefix + key]) ?? { int: 0, bool: false }[type];
        this[key] = value && type.startsWith('map<') ? new Map(Object.entries(value)) : value;
      }
    }
  }
  return Described;
}

/** Java's view of a value, in which a property that is null and one that is missing are alike. */
function comparable(value) {
  if (Array.isArray(value)) return Array.from(value, comparable);
  if (typeof value !== 'object' || value === null) return value ?? null;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.filter(([, part]) => part != null).map(([key, part]) => [key, comparable(part)]));
}

async function play({ bean, event, params: { __fp, ...params }, fieldsPresent }) {
  const { Form, Checkbox, Input, Submit } = formFor();
  const { allow, deny } = bean.strictBinding ?? {};
  const MaybeWizard = bean.wizard ? Wizard({ startEvents: ['view', ...bean.wizard.startEvents] }) : () => undefined;
  let outcome;
  const ran = () => new JsonResolution((outcome.handlerRan = true));

  @UrlBinding('/case')
  @StrictBinding({ allow, deny })
  @MaybeWizard
  class Case extends classFor(bean.properties, '', bean, ActionBean) {
    @Before()
    show() {
      const state = Object.fromEntries(Object.keys(bean.properties).map((key) => [key, this[key]]));
      outcome = { state: comparable(state), errors: this.context.validationErrors, handlerRan: false };
    }

    @DefaultHandler()
    @DontBind()
    view() {
      return (
        <Form>
          {fieldsPresent.map((name) =>
            bean.wizard ? <Input name={name} /> : <Checkbox name={name} value={name === 'tags' ? 'a' : 'on'} />,
          )}
          <Submit event="save" />
        </Form>
      );
    }

    @HandlesEvent() save() {
      return ran();
    }

    @HandlesEvent() update() {
      return ran();
    }

    @HandlesEvent() @DontValidate() draft() {
      return ran();
    }

    @HandlesEvent() @DontValidate({ ignoreBindingErrors: false }) strictDraft() {
      return ran();
    }

    @HandlesEvent() @DontBind() cancel() {
      return ran();
    }
  }

  const { get, post } = await serve([Case]);
  const _form = fieldsPresent ? sealOf(await get('/case')) : (__fp ?? []);
  const { status } = await post('/case', { ...params, [event]: '', _form });
  const errors = {};
  for (const { field, code } of outcome.errors) (errors[field] ??= []).push(code);
  return { ...outcome, errors, status };
}

describe('the cases recorded from Java Stripes', () => {
  const cases = read('property-binding');

  it('has a decision for every quirk, and none for a case that is gone', () => {
    const quirks = Object.keys(DIFFERENCES).filter((name) => DIFFERENCES[name][0].startsWith('quirk'));
    expect(quirks.sort()).toEqual(cases.flatMap(({ name, quirk }) => (quirk ? [name] : [])).sort());
    expect(cases.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(DIFFERENCES)));
  });

  it.each(cases)('binds: $name', async (recorded) => {
    const { state, errors, refusal } = DIFFERENCES[recorded.name]?.[1] ?? {};
    if (refusal) return expect(play(recorded)).rejects.toMatchObject({ code: refusal });
    const handlerRan = errors ? Object.keys(errors).length === 0 : recorded.handlerRan;
    expect(await play(recorded)).toEqual({
      state: comparable({ ...recorded.state, ...state }),
      errors: errors ?? recorded.errors,
      handlerRan,
      status: handlerRan ? 200 : 422,
    });
  });

  it.each(read('converters'))('converts $input as $rule in $locale', async ({ rule, locale, input, value, error }) => {
    // The cases have two-digit years, whose century depends on today.
    vi.setSystemTime('2026-01-15T12:00Z');
    onTestFinished(() => vi.useRealTimers());
    const { form } = await probe({ field: rule }, { locales: [locale] });
    const { values, json } = await form({ field: input });
    expect(json.errors?.map(({ code }) => code)).toEqual(error && [error]);
    expect(values.field).toEqual(rule.type === 'bigint' && !error ? BigInt(value) : (value ?? undefined));
  });
});
