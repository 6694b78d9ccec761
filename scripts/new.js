// Runs `stripes new` from this clone, which it builds first if the build is missing or older than the source.
import { execSync, spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { packages, root } from './lib/packages.js';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isStale = ({ folder }) =>
  readdirSync(join(folder, 'src'), { recursive: true }).some(
    (name) => changedAt(join(folder, 'src', name)) > changedAt(join(folder, 'dist/index.d.ts')),
  );
if (packages.some(isStale)) execSync('npm run build', { cwd: root, stdio: 'inherit' });

const args = [join(root, 'packages/dispatch/bin/stripes.js'), 'new', ...process.argv.slice(2)];
// npm runs this in the clone, and a relative folder is meant from where the user is.
process.exitCode = spawnSync(process.execPath, args, { cwd: process.env.INIT_CWD, stdio: 'inherit' }).status ?? 1;
