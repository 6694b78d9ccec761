// What was not touched is not changed.
import { inspect, isDeepStrictEqual } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ActionBean, DefaultHandler, DontValidate, HandlesEvent, JsonResolution } from '@stripes/dispatch';
import { SourcePage, UrlBinding, Validate, formFor } from '@stripes/dispatch';
import { formEntries } from '../src/testing/fill-form.js';
import { readForms as readFormsInKit } from '../src/testing/read-forms.js';
import { newPage, readForms, skipChromium } from './chromium.js';
import { serve } from './serve.js';
import { untouchedCases } from './untouched-cases.js';

const { Form, Errors } = formFor();

/** As in the manual, only the default handler loads the record. So a value that is not sent back is lost. */
function recordEditor(path, cases, saved) {
  @UrlBinding(path)
  class Editor extends ActionBean {
    @Validate({ fields: Object.fromEntries(cases.map(({ rules }, index) => [`f${index}`, rules])) }) record = {};
    @Validate({ type: 'integer' }) only;
    @Validate({ type: 'integer' }) other;

    @DefaultHandler() @DontValidate() view() {
      this.record = Object.fromEntries(cases.map(({ value }, index) => [`f${index}`, value]));
      return this.page();
    }
    @HandlesEvent() save() {
      saved.value = this.record?.[`f${this.only}`];
      return new JsonResolution('saved');
    }
    @SourcePage() page() {
      const form = ({ draw }, only) => (
        <Form params={{ only }}>
          <Errors />
          {draw(`record.f${only}`)}
        </Form>
      );
      return <>{this.only === undefined ? cases.map(form) : form(cases[this.only], this.only)}</>;
    }
  }
  return Editor;
}

describe.skipIf(skipChromium)('in Chromium', () => {
  test.each([
    ['en-US', 'UTC', 'America/Sao_Paulo'],
    ['de-DE', 'Europe/Warsaw', 'Europe/Warsaw'],
    ['ar-EG', 'Pacific/Kiritimati', 'Asia/Kathmandu'],
  ])('an untouched form saves what it was given (%s, app in %s, process in %s)', async (locale, timeZone, ownZone) => {
    vi.stubEnv('TZ', ownZone);
    onTestFinished(() => vi.unstubAllEnvs());
    const cases = untouchedCases();
    const saved = {};
    const groups = Array.from({ length: Math.ceil(cases.length / 50) }, (_, group) =>
      cases.slice(group * 50, group * 50 + 50),
    );
    const beans = groups.map((group, index) => recordEditor(`/${index}`, group, saved));
    const { get, post, logs } = await serve(beans, { locales: [locale], timeZone }, 'fetch');
    const tab = await newPage({ locale, timezoneId: 'America/Los_Angeles' });
    const faults = [];

    /** Loads the pages in Chromium, checks that the test kit would send the same, and saves each form. */
    async function saveAll(pages, when) {
      const html = pages.map(({ text }) => text).join('');
      await tab.setContent(`<body hidden>${html}`);
      const forms = await readForms(tab);
      const inKit = readFormsInKit(html).map((form) => formEntries(form));
      expect(forms).toHaveLength(cases.length);
      for (const [index, { action, entries, valid }] of forms.entries()) {
        const { title, control, expected, invalid } = cases[index];
        const fault = (text) => faults.push(`${title}, ${when}: ${text}`);
        if (!isDeepStrictEqual(inKit[index], entries))
          fault(`the test kit sends ${inKit[index][0]}, not ${entries[0]}`);
        if (!valid && control !== 'email' && control !== 'url') fault('the browser refuses it');
        const { status } = await post(action, [...entries, ['save', '']], { accept: 'text/html' });
        if (invalid ? status !== 422 && when === 'at once' : status !== 200) fault(`status ${status}`);
        else if (!invalid && !isDeepStrictEqual(saved.value, expected)) fault(`saved ${inspect(saved.value)}`);
      }
      return forms;
    }

    const forms = await saveAll(await Promise.all(groups.map((_, index) => get(`/${index}`))), 'at once');
    const failed = [];
    for (const { action, entries } of forms)
      failed.push(await post(action, [...entries, ['save', ''], ['other', 'x']]));
    await saveAll(failed, "after another field's error");
    expect([faults.slice(0, 40), faults.length, logs]).toEqual([[], 0, []]);
  });
});
