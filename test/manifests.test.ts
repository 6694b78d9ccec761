import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packages, readManifest, root } from '../scripts/lib/packages.js';

const dispatch = packages.find(({ name }) => name === 'dispatch').manifest;
const small = packages.filter(({ name }) => name !== 'dispatch').map(({ manifest }) => manifest.name);

// An install from git gets the root package, which stands in for all six.
describe('the root package', () => {
  const manifest = readManifest(root);

  test('depends on all that the packages depend on, in the same ranges, and on nothing else', () => {
    const needed = packages.flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}));
    const expected = needed.map(([name, range]) => `${name}@${small.includes(name) ? '*' : range}`);
    expect(new Set(Object.entries(manifest.dependencies).map((pair) => pair.join('@')))).toEqual(new Set(expected));
  });

  test('bundles the five small packages', () => {
    expect(manifest.bundleDependencies.toSorted()).toEqual(small.toSorted());
  });

  test.each([
    'name',
    'version',
    'engines',
    'exports',
    'types',
    'bin',
    'files',
    'peerDependencies',
    'peerDependenciesMeta',
  ])('has the %s of dispatch', (field) => {
    expect(JSON.stringify(manifest[field]).replaceAll('packages/dispatch/', '')).toBe(JSON.stringify(dispatch[field]));
  });
});

test.each(['package-lock.json', 'bench/package-lock.json'])('%s records no download address', (file) => {
  expect(readFileSync(join(root, file), 'utf8').match(/"resolved": "[\w+]+:.*/g)).toBeNull();
});
