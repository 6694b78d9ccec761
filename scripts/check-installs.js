// Installs the built packages in empty projects outside the checkout, in each way that the docs give, and uses them.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { visitBooking } from './install/visit-booking.js';
import { examplesOf } from './lib/markdown.js';
import { packages, readManifest, root } from './lib/packages.js';
import { run, temporaryFolder, writeFiles } from './lib/run.js';
import { packTarballs } from './lib/tarballs.js';

const tarballs = packTarballs(temporaryFolder());
const examples = examplesOf(join(root, 'docs/getting-started.md'));
const dispatch = packages.find(({ name }) => name === 'dispatch');
const tool = (name) => `${name}@${readManifest(join(root, 'node_modules', name)).version}`;

function projectWith(...specs) {
  const folder = temporaryFolder();
  writeFiles(folder, [{ path: 'package.json', text: '{ "type": "module" }' }]);
  run(
    folder,
    'npm',
    'install',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    ...specs,
    tool('typescript'),
    tool('@types/node'),
  );
  return folder;
}

/** Without skipLibCheck, a published type that needs more than @types/node fails here. */
function compile(folder, files, { entryPoints }) {
  const text = entryPoints.map(({ specifier }, index) => `export * as entry${index} from '${specifier}';\n`).join('');
  writeFiles(folder, [...files, { path: 'src/entry-points.ts', text }]);
  run(folder, 'npx', '--no', '--', 'tsc', '--skipLibCheck', 'false');
}

function runInside(folder, script, ...args) {
  copyFileSync(join(root, 'scripts/install', script), join(folder, script));
  run(folder, process.execPath, script, ...args);
}

for (const small of packages.filter((one) => one !== dispatch)) {
  const { name } = small.manifest;
  const folder = projectWith(tarballs.get(name));
  compile(
    folder,
    examples.filter(({ path }) => path === 'tsconfig.json'),
    small,
  );
  runInside(folder, 'use-alone.js', name);
  console.log(`${name} works alone, by import and by require.`);
}

const ways = { tarballs: [...tarballs.values()], git: [`git+${pathToFileURL(root).href.replace(/\/$/, '')}`] };

for (const [way, specs] of Object.entries(ways)) {
  const folder = projectWith(...specs, tool('tsx'));
  compile(folder, examples, dispatch);
  runInside(folder, 'use-dispatch.js', ...dispatch.entryPoints.map(({ specifier }) => specifier));
  await visitBooking(folder, 'dist/main.js');
  await visitBooking(folder, 'node_modules/.bin/stripes', 'serve', 'src/actions');
  console.log(`Installed from ${way}, the first app answers a post, both compiled and through the command.`);
}
