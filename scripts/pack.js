// Packs the six built packages into tarballs/, and the framework with all of them inside it into tarballs/standalone/.
import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './lib/packages.js';
import { run, temporaryFolder } from './lib/run.js';
import { packTarballs } from './lib/tarballs.js';

const folder = join(root, 'tarballs');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);

packTarballs(folder);
const app = temporaryFolder();
run(root, process.execPath, 'packages/dispatch/bin/stripes.js', 'new', app);
cpSync(join(app, 'vendor'), join(folder, 'standalone'), { recursive: true });
console.log(`Packed into ${folder}. The one in standalone/ is the whole framework, for npm, pnpm or yarn.`);
