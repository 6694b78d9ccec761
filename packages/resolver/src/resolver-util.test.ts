import { symlinkSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { project } from '../test/project.js';
import { ResolverUtil } from './index.js';

const everything: ResolverUtil.Test = { matches: () => true };
const cls = (name: string) => `export class ${name} {}`;
const poison = 'throw new Error("must not be imported");';
const names = (resolver: ResolverUtil) => [...resolver.getClasses()].map(({ name }) => name);
const scan = async (pkg: string | URL, ...roots: (string | URL)[]) =>
  names(await new ResolverUtil().setClassLoader({ roots }).find(everything, pkg));

describe('searching', () => {
  test('orders classes by path and export name, and gives each once', async () => {
    const root = project({
      'b.js': 'export class Z {} export class B {} export default class Main {} export { B as Alias };',
      'a/deep/er.js': cls('Deep'),
      'C.js': cls('C'),
      'index.js':
        'export * from "./b.js"; export const n = 1, f = () => {}; export function g() {} export function* h() {}',
    });
    expect(await scan(root)).toEqual(['C', 'Deep', 'B', 'Z', 'Main']);
  });

  test('finds a parent and all its descendants, across packages and calls', async () => {
    const root = project({
      'one/base.js': cls('Base') + cls('Unrelated'),
      'one/child.js': 'import { Base } from "./base.js"; export class Child extends Base {}',
      'two/grandchild.js': 'import { Child } from "../one/child.js"; export class Grandchild extends Child {}',
    });
    const { Base } = await import(pathToFileURL(join(root, 'one/base.js')).href);
    const resolver = new ResolverUtil().setClassLoader({ roots: [root] });
    expect(await resolver.findImplementations(Base, 'two')).toBe(resolver);
    expect(names(resolver)).toEqual(['Grandchild']);
    expect(names(await resolver.findImplementations(Base, 'one', 'two'))).toEqual(['Grandchild', 'Base', 'Child']);
  });

  test("applies the caller's own test", async () => {
    const root = project({ 'a.js': cls('MailJob') + cls('Mailer') });
    const resolver = await new ResolverUtil().find({ matches: ({ name }) => name.endsWith('Job') }, root);
    expect(names(resolver)).toEqual(['MailJob']);
  });

  test('skips declarations, maps, tests, commands, hidden files and nested packages', async () => {
    const skipped = [
      ...['a.ts', 'a.d.ts', 'b.d.mts', 'c.d.css.ts', 'a.js.map', 'a.test.js', 'a.spec.tsx', 'notes.md', 'cli.js'],
      ...['.hidden.js', '.git/x.js', 'test/x.js', 'x/__tests__/x.js', 'node_modules/x/x.js', 'x/node_modules/x.js'],
    ];
    const root = project({
      ...Object.fromEntries(skipped.map((path) => [path, poison])),
      'package.json': '{"type":"module","bin":{"tool":"./cli.js"}}',
      'a.js': cls('A'),
      'exams/test/test.js': cls('Exam'),
      'folder.js/latest.js': cls('Latest'),
    });
    expect(await scan(root)).toEqual(['A', 'Exam', 'Latest']);
  });

  test('follows symbolic links once, and ends at loops and dangling links', async () => {
    const root = project({
      'app/a.js': cls('A'),
      'app/sub/b.js': cls('B'),
      'shared/s.js': cls('S'),
      'outside.js': poison,
    });
    const links = {
      'app/sub/up': 'app',
      'app/top': '.',
      'app/self': 'app/self',
      'app/gone': 'nowhere',
      'app/0-alias': 'app/sub',
      'app/0-alias.js': 'app/a.js',
      'app/linked': 'shared',
      'shared/back': 'app',
    };
    for (const [link, target] of Object.entries(links)) symlinkSync(join(root, target), join(root, link));
    const load = vi.fn((url: string) => import(url));
    const resolver = await new ResolverUtil().setClassLoader({ import: load }).find(everything, join(root, 'app'));
    expect(names(resolver)).toEqual(['A', 'S', 'B']);
    expect(load).toHaveBeenCalledTimes(3);
  });
});

describe('naming a package', () => {
  const files = { 'com/shop/actions/a.js': cls('A'), 'v1.2/b.js': cls('B'), 'lib/com/other/c.js': cls('C') };

  test.each(['com.shop.actions', 'com.shop', 'com/shop/', './com/shop', 'com\\shop\\actions', '.\\com'])(
    '%s is found below a root',
    async (name) => expect(await scan(name, project(files))).toEqual(['A']),
  );

  test('a file URL works as an object and as text', async () => {
    const url = pathToFileURL(join(project(files), 'com'));
    expect([await scan(url), await scan(url.href), await scan('shop', url)]).toEqual([['A'], ['A'], ['A']]);
  });

  test('a folder may have a dot in its name, and later roots are tried in turn', async () => {
    const root = project(files);
    expect(await scan('v1.2', root)).toEqual(['B']);
    expect(await scan('com.other', root, join(root, 'lib'))).toEqual(['C']);
  });

  test.each([
    ['no entry point', {}, ['Esm', 'Source']],
    ['an entry point at its top', { main: 'index.js' }, ['Esm', 'Source']],
    ['main', { main: 'dist/index.js' }, ['Esm']],
    ['main naming a folder', { main: 'dist' }, ['Esm']],
    [
      'exports',
      { main: 'src/a.js', exports: { '.': { require: './src/a.js', import: ['./dist/index.js'] } } },
      ['Esm'],
    ],
  ])('an installed package with %s is found from a folder below', async (_, manifest, expected) => {
    const root = project({
      'node_modules/@acme/kit.js/package.json': JSON.stringify({ type: 'module', ...manifest }),
      'node_modules/@acme/kit.js/dist/index.js': cls('Esm'),
      'node_modules/@acme/kit.js/src/a.js': cls('Source'),
      'apps/web/main.js': '',
    });
    expect(await scan('@acme/kit.js', join(root, 'apps/web'))).toEqual(expected);
    expect(await scan('@acme/kit.js/src', root)).toEqual(['Source']);
  });
});

describe('customising', () => {
  test('a partial class loader keeps the other half', () => {
    const resolver = new ResolverUtil();
    expect(resolver.getClassLoader().roots).toEqual([process.cwd()]);
    const load = async () => ({});
    resolver.setClassLoader({ import: load }).setClassLoader({ roots: ['/srv'] });
    expect(resolver.getClassLoader()).toEqual({ roots: ['/srv'], import: load });
  });

  test('a subclass can map package names and see each file', async () => {
    const root = project({ 'plugins/mail/b.js': cls('B'), 'plugins/mail/a/a.js': cls('A') });
    const files: string[] = [];
    class Plugins extends ResolverUtil {
      protected override getPackagePath(name: string) {
        return join(root, 'plugins', name);
      }
      protected override async addIfMatching(test: ResolverUtil.Test, file: string) {
        files.push(relative(root, file).replaceAll(sep, '/'));
        await super.addIfMatching(test, file);
      }
    }
    expect(names(await new Plugins().find(everything, 'mail'))).toEqual(['A', 'B']);
    expect(files).toEqual(['plugins/mail/a/a.js', 'plugins/mail/b.js']);
    await expect(new Plugins().find(everything, 'fax')).rejects.toThrow(join(root, 'plugins/fax'));
  });
});

describe('mistakes', () => {
  test('a missing folder is named, with the places that were tried', async () => {
    const root = project({ 'file.js': '' });
    await expect(scan('com.nope', root)).rejects.toThrow(join(root, 'com/nope'));
    await expect(scan(join(root, 'file.js'))).rejects.toMatchObject({ code: 'STRIPES_PACKAGE_NOT_FOUND' });
  });

  test('a module that throws is named, with its error as the cause', async () => {
    const root = project({ 'bad.js': 'throw new RangeError("no database");' });
    await expect(scan(root)).rejects.toMatchObject({
      code: 'STRIPES_IMPORT_FAILED',
      message: expect.stringContaining(`${join(root, 'bad.js')} could not be imported (no database)`),
      cause: { name: 'RangeError' },
    });
  });

  test.each<[string, (resolver: ResolverUtil) => unknown]>([
    ['STRIPES_INVALID_PACKAGE', (resolver) => resolver.find(everything, '')],
    ['STRIPES_INVALID_PACKAGE', (resolver) => resolver.find(everything, ['a'] as never)],
    ['STRIPES_INVALID_PACKAGE', (resolver) => resolver.find(everything, new URL('data:,x'))],
    ['STRIPES_INVALID_CLASS_TEST', (resolver) => resolver.find((() => true) as never, 'a')],
    ['STRIPES_INVALID_CLASS_TEST', (resolver) => resolver.findImplementations(undefined as never, 'a')],
    ['STRIPES_NOT_AN_ANNOTATION', (resolver) => resolver.findAnnotated(() => {}, 'a')],
    ['STRIPES_INVALID_CLASS_LOADER', (resolver) => resolver.setClassLoader({ roots: 'src' as never })],
    ['STRIPES_INVALID_CLASS_LOADER', (resolver) => resolver.setClassLoader((() => {}) as never)],
  ])('a wrong argument gives %s', async (code, mistake) => {
    await expect(async () => mistake(new ResolverUtil())).rejects.toMatchObject({ code });
  });
});
