// Bundles the script of live forms into a source file, so that the framework needs no build or file of its own to serve it.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { root } from './lib/packages.js';

export const GENERATED = join(root, 'packages/dispatch/src/html/forms/live-script.generated.ts');

export function generate() {
  const entryPoints = [join(root, 'packages/dispatch/src/browser/live.ts')];
  const [{ text }] = buildSync({
    entryPoints,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  }).outputFiles;
  const hash = createHash('sha256').update(text).digest('hex').slice(0, 12);
  return `// Written by \`npm run build:live\` from src/browser/, with idiomorph (0BSD licence). Do not edit.
export const LIVE_SCRIPT_PATH: string = '/_stripes/live-${hash}.js';
export const LIVE_SCRIPT: string = ${JSON.stringify(text)};
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(GENERATED, generate());
