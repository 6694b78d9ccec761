// Packs the six built packages into tarballs/.
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './lib/packages.js';
import { packTarballs } from './lib/tarballs.js';

const folder = join(root, 'tarballs');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);

const { size } = packTarballs(folder);
console.log(`Packed ${size} tarballs. In your project, run: npm install ${join(folder, '*.tgz')}`);
