import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, parse } from 'node:path';
import { SetupError } from '../setup-error.js';
import { findUp, listSources } from './project-files.js';

const NEEDS_COMPILING = /(?<!\.(d|test|spec|test-d))\.([cm]?ts|[jt]sx)$/;

/** Lets Node import TypeScript from now on, if the folder or the config module has any. */
export async function enableTypeScript(folder: string, config: string | undefined): Promise<void> {
  const roots = config === undefined ? [folder] : [folder, config];
  const file = [...listSources(roots).files.keys()].find((path) => NEEDS_COMPILING.test(path));
  if (file === undefined) return;
  const [esm, commonJs] = await Promise.all([import('tsx/esm/api'), import('tsx/cjs/api')]).catch((error: unknown) => {
    if ((error as { code?: string }).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new SetupError(
      'STRIPES_TSX_MISSING',
      `"${file}" needs compiling, and tsx is not installed. Run "npm install tsx", or name a folder of compiled JavaScript.`,
    );
  });

  const scratch = mkdtempSync(join(tmpdir(), 'stripes-'));
  const earlier = process.env.TSX_TSCONFIG_PATH;
  try {
    const tsconfig = writeTsconfig(scratch, folder);
    // tsx's CommonJS hook reads its tsconfig only from this variable. Both hooks read the file when they are registered.
    process.env.TSX_TSCONFIG_PATH = tsconfig;
    commonJs.register();
    esm.register({ tsconfig });
  } finally {
    if (earlier === undefined) delete process.env.TSX_TSCONFIG_PATH;
    else process.env.TSX_TSCONFIG_PATH = earlier;
    rmSync(scratch, { recursive: true });
  }
}

/** The project's settings over ours. Where a tsconfig is silent or leaves a file out, tsx would compile for React. */
function writeTsconfig(scratch: string, folder: string): string {
  const write = (name: string, content: object): string => {
    writeFileSync(join(scratch, name), JSON.stringify(content));
    return join(scratch, name);
  };
  const defaults = write('defaults.json', {
    compilerOptions: { target: 'ES2022', jsxImportSource: '@stripes/dispatch' },
  });
  const own = findUp(folder, 'tsconfig.json');
  // `**` does not enter hidden folders, and the project may lie in one.
  const roots = [parse(folder).root, folder, dirname(own ?? findUp(folder, 'package.json') ?? folder)];
  return write('tsconfig.json', {
    extends: own ? [defaults, own] : [defaults],
    compilerOptions: { jsx: 'react-jsx' },
    include: roots.map((root) => join(root, '**', '*').replaceAll('\\', '/')),
    exclude: [],
  });
}
