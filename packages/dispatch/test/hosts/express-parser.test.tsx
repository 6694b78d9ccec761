import express from 'express';
import { describe, expect, test } from 'vitest';
import { formFor } from '@stripes/dispatch';
import { submit } from '../browser.js';
import { editor } from '../editor.js';
import { mount } from './mount.js';

const { Form, Input, Checkbox } = formFor();
const LINES = { list: true, fields: { qty: { type: 'integer' } } };
const LOST = [{ err: { code: 'STRIPES_BODY_CONSUMED', message: expect.stringContaining('extended: false') } }];

const behindParser = (rules, content, extended = true) =>
  mount([editor(rules, undefined, () => <Form>{content}</Form>)], {}, (app) =>
    express().use(express.urlencoded({ extended })).use(app.handle),
  );

describe('behind express.urlencoded({ extended: true })', () => {
  test.each([
    [
      { map: true },
      "a['x']=1&a[\"y.z\"]=2&a['O\\'B']=3&a[w]=4",
      Object.entries({ x: '1', 'y.z': '2', "O'B": '3', w: '4' }),
    ],
    [{ list: true }, 'a=1&a=2', ['1', '2']],
    [{ list: true }, 'a[]=1', ['1']],
    [{ list: true }, 'a[0]=1&a[1]=2', ['1', '2']],
    [LINES, 'a[0][qty]=2', [{ qty: 2 }]],
  ])('%j binds %s', async (rules, body, expected) => {
    const { post } = await behindParser(rules);
    expect((await post('/edit?save', body)).json.a).toEqual(expected);
  });

  test.each([
    [LINES, 'a[0].qty=2'],
    [LINES, 'a[0].qty='],
    [{ map: true, fields: { qty: {} } }, "a['x'].qty=2"],
    [{ map: true }, "a['x]y']=1"],
  ])('%j with %s, of which the parser loses a part, is a coded error', async (rules, body) => {
    const { post, logs } = await behindParser(rules);
    expect((await post('/edit?save', body)).status).toBe(500);
    expect(logs).toMatchObject(LOST);
  });

  test("a form's seal gives back the indexes that the parser drops", async () => {
    const site = await behindParser({ list: true }, [
      <Input name="a[1]" />,
      <Input name="a[2]" />,
      <Input name="a[4]" />,
    ]);
    const { json } = await submit(site, await site.get('/edit'), { save: '', 'a[1]': 'b', 'a[4]': 'e' });
    expect(json.a).toEqual([null, 'b', null, null, 'e']);
  });

  test('indexed boxes, of which only some are sent, are a coded error', async () => {
    const site = await behindParser({ type: 'boolean', list: true }, [
      <Checkbox name="a[0]" />,
      <Checkbox name="a[1]" />,
    ]);
    expect((await submit(site, await site.get('/edit'), { save: '', 'a[1]': 'true' })).status).toBe(500);
    expect(site.logs).toMatchObject(LOST);
  });
});

test('behind express.urlencoded({ extended: false }), every name arrives whole', async () => {
  const { post } = await behindParser(LINES, undefined, false);
  expect((await post('/edit?save', 'a[1].qty=2&x=1&x=2')).json.a).toEqual([null, { qty: 2 }]);
});
