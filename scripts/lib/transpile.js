import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import ts from 'typescript';
import { writeFiles } from './run.js';

/** Writes a TypeScript file into a folder as JavaScript, since Node runs neither decorators nor JSX. */
export function transpile(file, folder, options = {}) {
  const compilerOptions = {
    target: 'ES2022',
    module: 'ES2022',
    jsx: 'react-jsx',
    jsxImportSource: '@stripes/dispatch',
    ...options,
  };
  const { outputText } = ts.transpileModule(readFileSync(file, 'utf8'), { fileName: file, compilerOptions });
  writeFiles(folder, [{ path: basename(file).replace(/\.tsx?$/, '.js'), text: outputText }]);
}
