import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

// Runs in each package's folder. Every entry point in its package.json is built from the file of that name in src/.
const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as { exports: object; bin?: object };
const typed = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => `src/${path === '.' ? 'index' : path.slice(2)}.ts`);

export default defineConfig({
  entry: manifest.bin ? [...typed, 'src/cli.ts'] : typed,
  format: 'esm',
  target: 'es2022',
  removeNodeProtocol: false,
  clean: true,
  // Without paths, a sibling package's types are imported from its build instead of being copied in.
  dts: { entry: typed, compilerOptions: { paths: {} } },
});
