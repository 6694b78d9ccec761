import { expect, test } from 'vitest';
import { PNG, startTracker } from './tracker.js';
import { Visitor } from './visitor.js';

/** What a stale tab, a mistyped address or a hasty script sends. */
const PARAMETERS = [
  '',
  '_form=stale',
  'bug=&attachment=&rows=&files=&locale=&returnTo=&status=',
  'bug=x&attachment=x&rows=x&files=x&locale=x&returnTo=%0A&status=x&file=%00&requestedFile=%00',
  'bug.title=%00&bug.status=open&bug.priority=low&bug.estimateHours=1e2&username=%00&password=%00',
  'bug.assigneeId=99&bug.dueOn=soon&rows[2].title=x&rows[4].id=1&rows[5].blocksRelease=on',
];

const PAGES: [path: string, events: string[]][] = [
  ['/', []],
  ['/bugs', ['save', 'cancel', 'delete']],
  ['/bugs/1', ['save', 'cancel']],
  ['/bugs/999', ['save', 'cancel', 'delete']],
  [`/bugs/${'9'.repeat(400)}`, ['cancel']],
  ['/bugs/new', ['save', 'cancel']],
  ['/bugs/bulk', ['save', 'cancel']],
  ['/attachments', ['image', 'remove']],
  ['/attachments/none', ['image', 'remove']],
  ['/assets', []],
  [`/assets/${'a'.repeat(300)}`, []],
  ['/user-styles', []],
  ['/user-styles/css/ci.css/more', []],
  ['/language', []],
  ['/login', ['logIn']],
  ['/register', ['next', 'finish']],
];

/** Sends the parameters as a link, as a form and beside misplaced files. */
async function statusesOf(visitor: Visitor, path: string, parameters: string) {
  const form = new URLSearchParams(parameters);
  const upload = new FormData();
  for (const [name, value] of form) upload.append(name, value);
  for (const name of ['files[2]', 'bug', 'rows[0].title']) upload.append(name, new File([PNG], 'a.png'));
  const answers = await Promise.all([
    visitor.fetch(`${path}?${parameters}`),
    ...[form, upload].map((body) => visitor.fetch(path, { method: 'POST', body })),
  ]);
  await Promise.all(answers.map((answer) => answer.arrayBuffer()));
  return answers.map(({ status }) => status);
}

test('no odd request from a logged-in user gives a server error', { timeout: 120_000 }, async () => {
  const visitor = await new Visitor((await startTracker()).url).register();
  for (const [path, events] of PAGES) {
    for (const button of ['', ...events.map((event) => `${event}=&`)]) {
      for (const parameters of PARAMETERS) {
        const statuses = await statusesOf(visitor, path, button + parameters);
        expect(Math.max(...statuses), `${path} with ${button}${parameters}`).toBeLessThan(500);
      }
    }
  }
  expect((await visitor.fetch('/')).status).toBe(200);
});
