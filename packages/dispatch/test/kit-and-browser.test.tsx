import { expect, test } from 'vitest';
import { JsonResolution, raw } from '@stripes/dispatch';
import { MockRoundtrip } from '@stripes/dispatch/testing';
import { newPage, press, skipChromium } from './chromium.js';
import { beanAt } from './hosts/beans.js';
import { serve } from './serve.js';

const MARKUP = [
  '<fieldset disabled><legend><input type=checkbox name=a checked></legend><legend><input name=a value=2></legend><input name=a value=3></fieldset>',
  '<fieldset disabled><fieldset><legend><input name=a value=1></legend></fieldset></fieldset><input name=a value=&eacute;&#x1F600;>',
  '<select name=a><optgroup disabled><option>1</optgroup><option>  two\n words </select>',
  '<select name=a><option selected disabled>1<option>2</select><select name=a size=3><option>3</select>',
  '<select name=a><option selected>1<option selected>2</select><select name=a multiple><option selected>3<option selected>4</select>',
  '<input type=radio name=a value=1 checked><input type=radio name=a value=2 checked><input type=checkbox name=a value=3>',
  '<textarea name=a>\n\none\rtwo</textarea><input name=a value="x\ny"><input type=hidden name=a value="x\ny">',
  '<input type=number name=a value=1,5><input type=date name=a value=2021-02-30><input type=color name=a><input type=range name=a max=9>',
  '<input type=email name=a value=" a@b.example "><input type=datetime-local name=a value="2021-09-14 10:00:00">',
  '<template><input name=a value=1></template><!-- <input name=a value=2> --><input name=a value=3 form=other>',
  '<table><tr><td><input name=a value=1></table><button type=button name=a value=2>x</button><input type=reset name=a>',
];

test.skipIf(skipChromium)('MockRoundtrip sends what Chromium sends', async () => {
  const form = (html, index) =>
    `<form id=f${index} method=post action=/echo novalidate>${html}<button>Send</button></form>`;
  const { app, origin } = await serve([
    beanAt('/', () => <>{raw(MARKUP.map(form).join(''))}</>),
    beanAt('/echo', (context) => new JsonResolution(context.getParameterValues('a'))),
  ]);
  const [tab, trip] = [await newPage(), await new MockRoundtrip(app).execute('/')];
  for (const [index, html] of MARKUP.entries()) {
    await tab.goto(origin);
    await press(tab, 'Send', index);
    expect((await trip.submit({ form: `f${index}` })).json, html).toEqual(JSON.parse(await tab.textContent('pre')));
  }
});
