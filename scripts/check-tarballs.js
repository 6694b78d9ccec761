// Runs publint and "Are the types wrong?" on the tarball of each built package.
import { root } from './lib/packages.js';
import { run, temporaryFolder } from './lib/run.js';
import { packTarballs } from './lib/tarballs.js';

for (const [name, tarball] of packTarballs(temporaryFolder())) {
  run(root, 'npx', '--no', '--', 'publint', 'run', tarball, '--strict');
  run(root, 'npx', '--no', '--', 'attw', tarball, '--profile', 'esm-only');
  console.log(`${name} passes publint and attw.`);
}
