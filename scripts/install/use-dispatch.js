// Copied into a project that has the framework. Loads the entry points named in the arguments.
import assert from 'node:assert/strict';
import { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';

const ON_DEMAND = /node_modules[\\/](fast-glob|@fastify[\\/]busboy|iconv-lite|mime|tsx)[\\/]/;
const require = createRequire(import.meta.url);

// The hook sees every import, and require.cache every require.
const hook = `export function load(url, context, next) {
  if (${ON_DEMAND}.test(url)) throw new Error(url + ' must load only on demand.');
  return next(url, context);
}`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);

for (const specifier of process.argv.slice(2)) {
  const imported = await import(specifier);
  assert.notDeepEqual(Object.keys(imported), []);
  assert.deepEqual({ ...require(specifier) }, { ...imported });
}

assert.deepEqual(
  Object.keys(require.cache).filter((file) => ON_DEMAND.test(file)),
  [],
);
// An install from git nests the dependencies inside the framework.
const fastGlob = createRequire(require.resolve('@stripes/dispatch')).resolve('fast-glob');
await assert.rejects(import(pathToFileURL(fastGlob)), /must load only on demand/, 'The hook does not work.');
