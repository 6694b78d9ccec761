import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { transformWithEsbuild } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { node, project } from './project.js';

const urlOf = (name: string) => pathToFileURL(createRequire(import.meta.url).resolve(name)).href;
const tsx = ['--import', urlOf('tsx')];
const installed: Record<string, string> = { 'node_modules/resolver/package.json': '{"type":"module"}' };

beforeAll(async () => {
  const source = new URL('../src/', import.meta.url);
  for (const file of readdirSync(source).filter((name) => !name.includes('.test.'))) {
    const { code } = await transformWithEsbuild(readFileSync(new URL(file, source), 'utf8'), file);
    const linked = code.replace('"fast-glob"', JSON.stringify(urlOf('fast-glob')));
    installed[`node_modules/resolver/${file.replace(/ts$/, 'js')}`] = linked;
  }
});

function scan(pkg: string, files: Record<string, string>, flags: string[] = []) {
  const main = `
    import { ResolverUtil } from 'resolver/index.js';
    const found = await new ResolverUtil().find({ matches: () => true }, ${JSON.stringify(pkg)});
    console.log([...found.getClasses()].map(({ name }) => name).join(' '));`;
  return node(project({ ...installed, 'main.js': main, ...files }), ...flags, 'main.js');
}

test('Node loads ES modules and every shape of CommonJS, and not the script that is searching', async () => {
  const found = await scan('.', {
    'a.mjs': 'export default class A {}',
    'b.cjs': 'module.exports = class B {};',
    'c.cjs': 'class C {} module.exports = Object.fromEntries([["C", C]]);',
    'd.cjs': 'exports.__esModule = true; exports.default = class D {}; exports.E = class E {};',
    'old/package.json': '{}',
    'old/f.js': 'exports.F = class F {};',
  });
  expect(found).toBe('A B C E D F');
});

test.each(['my app (v2)', '[id] {a,b} !x +(y) @(z)', '100% #1 é'])('a folder may be named %s', async (name) => {
  const files = { [`${name}/a.js`]: 'export class A {}', [`${name}/${name}/${name}.js`]: 'export class B {}' };
  expect((await scan(name, files)).split(' ').sort()).toEqual(['A', 'B']);
});

test('tsx loads TypeScript and JSX, with abstract classes and annotations', async () => {
  const files = {
    'job.ts': `import { defineAnnotation } from 'resolver/index.js'; export const Job = defineAnnotation();`,
    'a.ts': `import { Job } from './job.js'; @Job() export abstract class A { n: number = 1 }`,
    'b.mts': 'export class B {}',
    'c.cts': 'export class C {}',
    'd.tsx': 'export class D { page = (): unknown => <p /> }',
    'e.jsx': 'export class E { page = () => <p /> }',
    'tsconfig.json': '{"compilerOptions":{"target":"ES2022"}}',
  };
  expect(await scan('.', files, tsx)).toBe('A B C D E');
});

test('of a source and its compiled twin, Node loads the compiled one and tsx the source', async () => {
  const files = { 'a.ts': 'export class Source {}', 'a.js': 'export class Compiled {}' };
  expect([await scan('.', files), await scan('.', files, tsx)]).toEqual(['Compiled', 'Source']);
});

test('a module that Node cannot load is an error that suggests a loader', async () => {
  await expect(scan('.', { 'a.tsx': 'export class A {}' })).rejects.toThrow(
    /a\.tsx could not be imported.*--import tsx/,
  );
});
