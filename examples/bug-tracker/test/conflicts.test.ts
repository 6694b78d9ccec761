import { expect, it } from 'vitest';
import { startTracker } from './tracker.js';
import { Visitor } from './visitor.js';

const mine = { 'bug.title': 'Mine', 'bug.status': 'open', 'bug.priority': 'low' };
const rows = Object.fromEntries(
  [0, 1, 2, 3, 4].flatMap((index) =>
    Object.entries(mine).map(([name, text]) => [name.replace('bug', `rows[${index}]`), text]),
  ),
);

async function editedMeanwhile(path: string) {
  const { url, store } = await startTracker();
  const visitor = await new Visitor(url).register();
  await visitor.open(path);
  store.bugs.update([{ id: 4, title: 'Theirs <b>' }]);
  return { visitor, bugs: store.bugs };
}

it('refuses an edit of a bug that has changed, shows both versions, and then saves', async () => {
  const { visitor, bugs } = await editedMeanwhile('/bugs/4');
  // Neither an error nor a redraw may make the form forget which version it began with.
  await visitor.press('save', { ...mine, 'bug.title': '' });
  await visitor.press('_redraw', mine);
  await visitor.press('save', mine);
  expect([visitor.status, bugs.find(4)!.title]).toEqual([422, 'Theirs <b>']);
  expect(visitor.html).toMatch(/Someone else has changed.*Theirs &lt;b&gt;.*value="Mine"/s);
  await visitor.press('save', mine);
  expect(bugs.find(4)!.title).toBe('Mine');
});

it('does the same for the one row of a bulk edit, and saves no other row before', async () => {
  const { visitor, bugs } = await editedMeanwhile('/bugs/bulk');
  const before = bugs.all();
  await visitor.press('save', rows);
  expect(visitor.html.match(/name="[^"]+"(?=[^>]*aria-invalid)/g)).toEqual(['name="rows[1].title"']);
  expect([visitor.html.includes('Theirs &lt;b&gt;'), bugs.all()]).toEqual([true, before]);
  await visitor.press('save', rows);
  expect(bugs.all().map(({ title }) => title)).toEqual(Array(5).fill('Mine'));
});

it('keeps attachments through an error, and adds a bug once for a double click', async () => {
  const { url, store } = await startTracker();
  const visitor = await new Visitor(url).register();
  await visitor.open('/bugs/new');
  await visitor.press('save', { ...mine, 'bug.title': '', files: new File(['notes'], 'notes.txt') });
  await Promise.all([visitor.press('save', mine), visitor.press('save', mine)]);
  expect([store.bugs.all().length, store.attachments.of(6)]).toMatchObject([6, [{ name: 'notes.txt', sizeBytes: 5 }]]);
});
