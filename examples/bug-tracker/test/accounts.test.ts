import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, it, vi } from 'vitest';
import { startTracker } from './tracker.js';
import { PASSWORD, Visitor } from './visitor.js';

const profile = { name: 'Test User', username: 'tester', accent: 'teal' };
const passwords = { password: PASSWORD, confirmation: PASSWORD };
const credentials = { username: 'tester', password: PASSWORD };

async function registering() {
  const tracker = await startTracker();
  const visitor = new Visitor(tracker.url);
  await visitor.open('/register');
  return { ...tracker, visitor };
}

async function withAccount() {
  const tracker = await startTracker();
  await tracker.store.users.add('tester', 'Test User', PASSWORD);
  return { ...tracker, visitor: new Visitor(tracker.url) };
}

describe('registration', () => {
  it('stores nothing until the second page, and then logs the user in', async () => {
    const { visitor, store } = await registering();
    await visitor.press('next', profile);
    expect(store.users.all()).toEqual([]);
    await visitor.press('finish', passwords);
    expect(visitor.html).toContain('Welcome, Test User.');
    expect(store.users.all()).toEqual([{ id: 1, name: 'Test User' }]);
  });

  it('shows each page again with its own errors, and never a password', async () => {
    const { visitor } = await registering();
    await visitor.press('next', { ...profile, username: 'two words' });
    expect(visitor.status).toBe(422);
    expect(visitor.html).toContain('value="two words"');
    await visitor.press('next', profile);
    await visitor.press('finish', { ...passwords, confirmation: 'something else' });
    expect(visitor.html).toContain('The two passwords differ.');
    expect(visitor.html).not.toContain(PASSWORD);
  });

  it('keeps the first page filled in after Back', async () => {
    const { visitor } = await registering();
    await visitor.press('next', profile);
    await visitor.press('profile', { password: '', confirmation: '' });
    expect(visitor.html).toContain('value="tester"');
    expect(visitor.html).toContain('value="teal" checked');
  });

  it('starts again when a page is skipped', async () => {
    const { visitor, store } = await registering();
    await visitor.open('/register', {
      method: 'POST',
      body: new URLSearchParams({ ...profile, ...passwords, finish: '' }),
    });
    expect(visitor.html).toContain('Please start again.');
    expect(store.users.all()).toEqual([]);
  });

  it('refuses a user name that is taken, in any letter case, on either page', async () => {
    const { visitor, store } = await registering();
    await visitor.press('next', profile);
    await store.users.add('TESTER', 'First', PASSWORD);
    await visitor.press('finish', passwords);
    expect(visitor.html).toContain('That user name is taken.');
    await visitor.open('/register');
    await visitor.press('next', profile);
    expect(visitor.html).toContain('That user name is taken.');
    expect(store.users.all()).toHaveLength(1);
  });
});

describe('log-in', () => {
  it('returns to the page that was asked for, also after a wrong password', async () => {
    const { visitor } = await withAccount();
    await visitor.open('/?status=fixed');
    await visitor.press('logIn', { ...credentials, password: 'wrong' });
    await visitor.press('logIn', credentials);
    expect([visitor.path, visitor.status]).toEqual(['/?status=fixed', 200]);
  });

  it('answers a wrong password and an unknown user alike', async () => {
    const { visitor } = await withAccount();
    for (const change of [{ password: `${PASSWORD} ` }, { username: 'nobody' }]) {
      await visitor.open('/login');
      await visitor.press('logIn', { ...credentials, ...change });
      expect(visitor.status).toBe(422);
      expect(visitor.html).toContain('The user name or password is wrong.');
    }
    expect((await visitor.fetch('/')).status).toBe(302);
  });

  it('never redirects to another site', async () => {
    const { visitor } = await withAccount();
    for (const returnTo of [
      'https://other.example/',
      '//other.example',
      '/\\other.example',
      '/\t/other.example',
      'home',
    ]) {
      const body = new URLSearchParams({ ...credentials, logIn: '', locale: 'en-US', returnTo });
      for (const path of ['/login', '/language']) {
        expect((await visitor.fetch(path, { method: 'POST', body })).headers.get('location')).toBe('/');
      }
    }
  });

  it('gives the session a new id, and the old one is not logged in', async () => {
    const { visitor } = await withAccount();
    await visitor.open('/register', { method: 'POST', body: new URLSearchParams({ finish: '' }) });
    const before = visitor.cookieHeader;
    expect([...visitor.cookies.keys()]).toContainEqual(expect.stringMatching(/sid|session/));
    await visitor.open('/login');
    await visitor.press('logIn', credentials);
    expect((await visitor.fetch('/')).status).toBe(200);
    expect((await visitor.fetch('/', { headers: { cookie: before } })).status).toBe(302);
  });

  it('logs out by POST only, and for good', async () => {
    const visitor = await new Visitor((await startTracker()).url).register();
    const cookie = visitor.cookieHeader;
    expect((await visitor.fetch('/logout')).status).toBe(405);
    await visitor.open('/logout', { method: 'POST' });
    expect(visitor.path).toBe('/login');
    expect((await visitor.fetch('/', { headers: { cookie } })).status).toBe(302);
  });
});

describe('the guard', () => {
  it('sends visitors to the log-in page before any converter runs', async () => {
    const { url, store } = await startTracker();
    const lookUps = [vi.spyOn(store.bugs, 'find'), vi.spyOn(store.attachments, 'find')];
    for (const path of ['/', '/bugs/new', '/bugs/bulk', '/bugs/1', '/attachments/1/image']) {
      expect((await new Visitor(url).fetch(path)).headers.get('location')).toMatch(/^\/login/);
    }
    for (const lookUp of lookUps) expect(lookUp).not.toHaveBeenCalled();
  });

  it('answers an upload without waiting for its bytes', async () => {
    const { url } = await startTracker();
    const headers = { 'content-type': 'multipart/form-data; boundary=b', 'content-length': 100_000 };
    const upload = request(`${url}/bugs/1`, { method: 'POST', headers });
    upload.flushHeaders();
    const [response] = await once(upload, 'response');
    upload.destroy();
    expect([response.statusCode, response.headers.location]).toEqual([303, '/login']);
  });
});
