// Compiles forms-beans.tsx into dist/.
import { fileURLToPath } from 'node:url';
import { transpile } from '../../scripts/lib/transpile.js';

transpile(...['./forms-beans.tsx', '../dist/'].map((path) => fileURLToPath(new URL(path, import.meta.url))));
