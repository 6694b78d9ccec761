import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './packages.js';
import { run, writeFiles } from './run.js';

/** Installs a runtime from npm, such as `node@26` or `bun@1.5`, unless it is there already. Gives its program's path. */
export function installRuntime(spec) {
  const [name] = spec.split('@');
  const folder = join(root, 'node_modules/.cache/runtimes', spec);
  const program = join(folder, 'node_modules/.bin', name);
  if (existsSync(program)) return program;
  // Its install script picks the binary for this machine.
  writeFiles(folder, [{ path: 'package.json', text: JSON.stringify({ allowScripts: { [name]: true } }) }]);
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', spec);
  return program;
}
