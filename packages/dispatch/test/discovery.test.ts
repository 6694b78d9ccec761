import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { expect, onTestFinished, test, vi } from 'vitest';
import { NameBasedActionResolver } from '@stripes/dispatch';
import { serve } from './serve.js';

const FRAMEWORK = JSON.stringify(new URL('../src/index.ts', import.meta.url).pathname);
const HEAD = `import { ActionBean, DefaultHandler, DontAutoLoad, Intercepts, JsonResolution, UrlBinding } from ${FRAMEWORK};\n`;
const VIEW = '@DefaultHandler() view() { return new JsonResolution(this.constructor.name); }';
const bean = (name) => `export class ${name} extends ActionBean { ${VIEW} }`;

/** Writes an app's folder. Each `.js` file is compiled by TypeScript, as a user's build would do. */
async function folderOf(files, compilerOptions = {}) {
  const temporary = await mkdtemp(join(tmpdir(), 'stripes-scan-'));
  onTestFinished(() => rm(temporary, { recursive: true }));
  const root = join(temporary, 'my app (v2)');
  await mkdir(root);
  const options = { compilerOptions: { target: 'es2022', module: 'esnext', ...compilerOptions } };
  for (const [name, source] of Object.entries(files)) {
    await mkdir(dirname(join(root, name)), { recursive: true });
    const text = name.endsWith('.js') ? ts.transpileModule(HEAD + source, options).outputText : source;
    await writeFile(join(root, name), text);
  }
  return root;
}

async function answers({ get }, ...paths) {
  const all = await Promise.all(paths.map((path) => get(path)));
  return all.map(({ status, json }) => (status === 200 ? json : status));
}

test('a scan binds each class once, by the folder that defines it', async () => {
  const root = await folderOf({
    'home.js': bean('HomeAction'),
    'home.d.ts': 'not a module',
    'home.js.map': '{}',
    'index.js': "export * from './home.js'; export * from './admin/users.js';",
    'admin/users.js': bean('UserListActionBean'),
    'admin/deep/index.js':
      "export * from '../../home.js'; export { UserListActionBean as default } from '../users.js';",
    'admin/bound.js': `@UrlBinding('/own') export default class extends ActionBean { ${VIEW} }`,
    'helper.js': 'export class Helper {} export const size = 1; export function help() {}',
  });
  for (const scan of [root, [pathToFileURL(root)], [root, root]]) {
    const app = await serve(undefined, { scan });
    expect(await answers(app, '/Home.action', '/admin/UserList.action', '/UserList.action', '/Helper.action')).toEqual([
      'HomeAction',
      'UserListActionBean',
      404,
      404,
    ]);
    expect((await app.get('/own')).status).toBe(200);
  }
});

test('base classes and hidden classes get no URL, but their subclasses do', async () => {
  const scan = await folderOf({
    'all.js': `${bean('Base')} export class Child extends Base {}
      export class Empty extends ActionBean {}
      ${bean('Abstract')} @DontAutoLoad() @UrlBinding('/hidden') export class Hidden extends Abstract {}
      @DontAutoLoad() class Private extends Base {} export class Shown extends Private {}
      @UrlBinding('/parent') export class Parent extends Base {} export class Heir extends Parent {}`,
  });
  const app = await serve(undefined, { scan });
  expect(await answers(app, '/Base.action', '/Empty.action', '/hidden', '/Abstract.action')).toEqual([
    404, 404, 404, 404,
  ]);
  expect(await answers(app, '/Child.action', '/Shown.action', '/parent', '/Heir.action')).toEqual([
    'Child',
    'Shown',
    'Parent',
    'Heir',
  ]);
});

test('scanned interceptors run in order of name, unless hidden or a base class', async () => {
  const mark = (name) => `export class ${name} extends Base {
    intercept(context) { context.actionBeanContext.response.appendHeader('x-trace', '${name}'); return context.proceed(); }
  }`;
  const scan = await folderOf({
    'home.js': bean('Home'),
    'marks.js': `@Intercepts('RequestInit') export class Base {} ${mark('Zulu')} ${mark('Alpha')} @DontAutoLoad() ${mark('Hidden')}`,
  });
  const { get } = await serve(undefined, { scan });
  expect((await get('/Home.action')).headers.get('x-trace')).toBe('Alpha, Zulu');
});

test('a class loader finds a dotted name and does the importing, and an actionResolver changes the rule', async () => {
  const root = await folderOf({ 'shop/pages/admin/users.js': bean('UserListActionBean') });
  const load = vi.fn((url) => import(url));
  class Lower extends NameBasedActionResolver {
    getUrlBinding(name) {
      return super.getUrlBinding(name).replace(/(\w)(\w*)\.action$/, (_all, first, rest) => first.toLowerCase() + rest);
    }
  }
  const classLoader = { roots: [root], import: load };
  const app = await serve(undefined, { scan: 'shop.pages', classLoader, actionResolver: new Lower() });
  expect(await answers(app, '/admin/userList', '/admin/UserList.action')).toEqual(['UserListActionBean', 404]);
  expect(load).toHaveBeenCalledOnce();
});

test.for([
  [/^STRIPES_NO_BEANS: .*my app \(v2\).*Export a class/, {}],
  [/^STRIPES_NOT_A_BEAN: Loose .*extends ActionBean/, { 'a.js': `export class Loose { ${VIEW} }` }],
  [
    /^STRIPES_UNNAMED_BEAN: .*"admin".*Name the class/,
    { 'admin/a.js': `export default class extends ActionBean { ${VIEW} }` },
  ],
  [/^STRIPES_DUPLICATE_BINDING: .*HomeAction.*HomeBean/, { 'a.js': bean('HomeAction'), 'b.js': bean('HomeBean') }],
  [/^STRIPES_\w+: .*broken\.js/, { 'broken.js': 'throw new Error("No.");' }],
])('a scan fails with %s', async ([message, files]) => {
  await expect(serve(undefined, { scan: await folderOf(files) })).rejects.toThrow(message);
});

test('finds beans that were compiled with experimentalDecorators', async () => {
  const scan = await folderOf({ 'old.js': bean('Old') }, { experimentalDecorators: true });
  expect((await (await serve(undefined, { scan })).get('/Old.action')).status).toBe(200);
});
