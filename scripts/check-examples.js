// Compiles the complete examples of the manual against the built packages, with the tsconfig.json that it recommends.
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import glob from 'fast-glob';
import ts from 'typescript';
import { examplesOf } from './lib/markdown.js';
import { root } from './lib/packages.js';
import { report, temporaryFolder, writeFiles } from './lib/run.js';

const pages = await glob(['README.md', 'docs/**/*.md', 'packages/*/README.md']);
// Each page is a folder, so that its examples can import one another and an error names the page.
const examples = pages.flatMap((page) => examplesOf(page).map(({ path, text }) => ({ path: join(page, path), text })));
const sources = examples.map(({ path }) => path).filter((path) => !path.endsWith('.json'));

const folder = temporaryFolder();
// The guides add to the starter app.
for (const page of pages.filter((one) => one.startsWith('docs/guides/')))
  cpSync(join(root, 'packages/dispatch/starter/src'), join(folder, page, 'src'), { recursive: true });
writeFiles(folder, [...examples, { path: 'package.json', text: '{ "type": "module" }' }]);
symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');

const tsconfig = examplesOf(join(root, 'docs/getting-started.md')).find(({ path }) => path === 'tsconfig.json');
const { compilerOptions } = ts.parseConfigFileTextToJson(tsconfig.path, tsconfig.text).config;
const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, folder);
const program = ts.createProgram(
  sources.map((path) => join(folder, path)),
  { ...options, rootDir: folder, noEmit: true, skipLibCheck: true, typeRoots: [join(folder, 'node_modules/@types')] },
);

const host = { getCurrentDirectory: () => folder, getCanonicalFileName: (name) => name, getNewLine: () => '\n' };
const problems = [
  ...ts.getPreEmitDiagnostics(program).map((diagnostic) => ts.formatDiagnostic(diagnostic, host).trimEnd()),
  ...sources
    .filter((path, index) => sources.indexOf(path) !== index)
    .map((path) => `${path} is given twice, so one version would go unchecked. Rename one.`),
];
if (sources.length === 0)
  problems.push('Found no complete example. Its first line is a comment such as // src/main.ts');

report(problems, `${sources.length} complete examples compile.`);
