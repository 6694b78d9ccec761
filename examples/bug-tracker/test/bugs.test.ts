import { describe, expect, it } from 'vitest';
import { startTracker } from './tracker.js';
import { Visitor } from './visitor.js';

const valid = { 'bug.title': 'R&D <b>', 'bug.status': 'fixed', 'bug.priority': 'low' };
const row = (index: number, title: string) => ({
  [`rows[${index}].title`]: title,
  [`rows[${index}].status`]: 'fixed',
  [`rows[${index}].priority`]: 'low',
});
const allRows = Object.assign({}, ...[0, 1, 2, 3, 4].map((index) => row(index, `Row ${index}`)));

async function at(path: string, language?: string) {
  const { url, store } = await startTracker();
  const visitor = await new Visitor(url, language).register();
  await visitor.open(path);
  return { visitor, bugs: store.bugs };
}

describe('the list', () => {
  it('shows the sample bugs, or those of one status', async () => {
    const { visitor } = await at('/');
    expect(visitor.html.match(/href="\/bugs\/\d"/g)).toHaveLength(5);
    await visitor.open('/?status=fixed');
    expect(visitor.html.match(/href="\/bugs\/\d"/g)).toEqual(['href="/bugs/1"']);
  });

  it('gains a new bug, whose title stays text', async () => {
    const { visitor } = await at('/bugs/new');
    await visitor.press('save', { ...valid, 'bug.title': '' });
    expect(visitor.html).toContain('Title is required.');
    await visitor.press('save', valid);
    expect(visitor.html).toContain('Bug #6 was added.');
    expect(visitor.html).toContain('R&amp;D &lt;b&gt;');
  });
});

describe('the edit form', () => {
  it('saves every type, clears an emptied field and an unticked box, and keeps the id', async () => {
    const { visitor, bugs } = await at('/bugs/5');
    const rest = {
      'bug.dueOn': '2031-03-01',
      'bug.estimateHours': '0.1',
      'bug.assigneeId': '1',
      'bug.description': '',
    };
    await visitor.press('save', { ...valid, ...rest, 'bug.id': '1' });
    expect(visitor.html).toContain('Bug #5 was saved.');
    expect(bugs.find(5)).toEqual({
      id: 5,
      title: 'R&D <b>',
      status: 'fixed',
      priority: 'low',
      dueOn: '2031-03-01',
      estimateHours: '0.1',
      assigneeId: 1,
      blocksRelease: false,
    });
  });

  it('saves nothing while a field is invalid, and shows what was typed', async () => {
    const { visitor, bugs } = await at('/bugs/5');
    const before = bugs.find(5);
    await visitor.press('save', {
      ...valid,
      'bug.estimateHours': 'soon',
      'bug.dueOn': '2031-02-30',
      'bug.assigneeId': '9',
    });
    expect(visitor.status).toBe(422);
    expect(visitor.html).toContain('value="soon"');
    expect(visitor.html.match(/aria-invalid="true"/g)).toHaveLength(3);
    expect(bugs.find(5)).toEqual(before);
  });

  it('cancels and deletes whatever the fields hold, but not through a link', async () => {
    const { visitor, bugs } = await at('/bugs/5');
    const before = bugs.find(5);
    const invalid = { 'bug.title': '', 'bug.estimateHours': 'soon' };
    await visitor.press('cancel', invalid);
    expect(visitor.path).toBe('/');
    expect((await visitor.fetch('/bugs/5?delete')).status).toBe(405);
    expect(bugs.find(5)).toEqual(before);
    await visitor.open('/bugs/5');
    await visitor.press('delete', invalid);
    expect(visitor.html).toContain('Bug #5 was deleted.');
    expect(bugs.find(5)).toBeUndefined();
  });

  it('is 404, in the layout, for a bug that does not exist', async () => {
    const { visitor } = await at('/');
    for (const path of ['/bugs/99', '/bugs/1e0', '/bugs/five', '/bugs', '/bugs/99?bug.title=x', '/nowhere']) {
      await visitor.open(path);
      expect([path, visitor.status]).toEqual([path, 404]);
      expect(visitor.html).toContain('Back to the bugs');
    }
  });
});

describe('bulk editing', () => {
  it('saves each row to its own bug, though the list has changed, and leaves other fields alone', async () => {
    const { visitor, bugs } = await at('/bugs/bulk');
    bugs.remove(4);
    bugs.add({ title: 'Added meanwhile', status: 'open', priority: 'low' });
    await visitor.press('save', allRows);
    expect(bugs.all().map(({ title }) => title)).toEqual(['Added meanwhile', 'Row 0', 'Row 2', 'Row 3', 'Row 4']);
    expect(bugs.find(5)).toMatchObject({ status: 'fixed', blocksRelease: true, estimateHours: '4.5' });
  });

  it('marks the row that is invalid, and saves none until it is mended', async () => {
    const { visitor, bugs } = await at('/bugs/bulk');
    const before = bugs.all();
    await visitor.press('save', { ...allRows, 'rows[2].estimateHours': '-1' });
    expect(visitor.html.match(/name="[^"]+"(?=[^>]*aria-invalid)/g)).toEqual(['name="rows[2].estimateHours"']);
    expect(bugs.all()).toEqual(before);
    await visitor.press('save', { ...allRows, 'rows[2].estimateHours': '' });
    expect(bugs.find(3)).toMatchObject({ title: 'Row 2' });
    expect(bugs.find(3)!.estimateHours).toBeUndefined();
  });

  it('leaves a bug alone whose row is not sent', async () => {
    const { visitor, bugs } = await at('/bugs/bulk');
    const before = bugs.find(4);
    const gap = Object.fromEntries(['id', 'title', 'status', 'priority'].map((key) => [`rows[1].${key}`, undefined]));
    await visitor.press('save', { ...allRows, ...gap });
    expect([bugs.find(4), bugs.find(3)!.title]).toEqual([before, 'Row 2']);
  });

  it('refuses an id that is not sealed', async () => {
    const { visitor, bugs } = await at('/bugs/bulk');
    const before = bugs.all();
    await visitor.press('save', { ...allRows, 'rows[0].id': '1' });
    expect(visitor.status).toBe(422);
    expect(bugs.all()).toEqual(before);
  });
});

describe('languages', () => {
  it("follows the browser's language in texts, errors and numbers", async () => {
    const { visitor, bugs } = await at('/bugs/5', 'de-AT');
    expect(visitor.html).toContain('value="4,5"');
    await visitor.press('save', { ...valid, 'bug.title': '' });
    expect(visitor.html).toContain('Titel ist ein Pflichtfeld.');
    await visitor.press('save', { ...valid, 'bug.estimateHours': '1,125' });
    expect(bugs.find(5)!.estimateHours).toBe('1.125');
  });

  it('switches on the same page, and remembers the choice', async () => {
    const { visitor } = await at('/bugs/2');
    await visitor.press('locale', { locale: 'de-DE' });
    expect(visitor.html).toContain('<h1>Fehler #2</h1>');
    await visitor.open('/');
    expect(visitor.html).toContain('<html lang="de-DE">');
  });
});
