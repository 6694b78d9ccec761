// Compares the public types of each built entry point with its snapshot in api/. With --update, rewrites api/.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { packages, root } from './lib/packages.js';
import { readTypes } from './lib/public-types.js';
import { report, temporaryFolder, writeFiles } from './lib/run.js';
import { snapshotOf } from './lib/snapshot.js';

const api = join(root, 'api');
const style = { ...(await resolveConfig(api)), parser: 'typescript' };
const types = readTypes(packages.flatMap(({ entryPoints }) => entryPoints.map(({ types }) => types)));

const snapshots = [];
for (const { entryPoints } of packages) {
  for (const { specifier, types: file } of entryPoints) {
    const heading = `// The public types of ${specifier}, for review only. Written by \`npm run api:update\`.`;
    snapshots.push({
      path: `${specifier.split('/').slice(1).join('.')}.d.ts`,
      text: await format(`${heading}\n\n${snapshotOf(types, file, entryPoints[0].types)}`, style),
    });
  }
}

if (process.argv.includes('--update')) {
  rmSync(api, { recursive: true, force: true });
  writeFiles(api, snapshots);
} else {
  const built = temporaryFolder();
  writeFiles(built, snapshots);
  const { status } = spawnSync('git', ['--no-pager', 'diff', '--no-index', api, built], { stdio: 'inherit' });
  report(
    status === 0 ? [] : ['The public types have changed. If no program can break by it, run: npm run api:update'],
    `The public types of ${snapshots.length} entry points match api/.`,
  );
}
