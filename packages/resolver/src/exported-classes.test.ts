import { expect, test } from 'vitest';
import { exportedClasses } from './exported-classes.js';

class A {}
const withGetter = (get: () => unknown) => Object.defineProperty({}, 'A', { get, enumerable: true });

test('reads the getters of a compiled CommonJS module', () => {
  expect(
    exportedClasses({
      default: Object.assign(
        withGetter(() => A),
        { __esModule: true },
      ),
    }),
  ).toEqual([A]);
});

test('runs no getter of an ordinary default export', () => {
  expect(exportedClasses({ default: withGetter(() => expect.unreachable()) })).toEqual([]);
});

test('takes what a loader built on require gives', () => {
  expect([A, { A }, undefined, 7].map(exportedClasses)).toEqual([[A], [A], [], []]);
});

test('tells an ES5 class from a plain function', () => {
  function Legacy() {}
  Legacy.prototype.run = () => {};
  expect(exportedClasses({ Legacy, plain: function () {}, bound: Legacy.bind(null) })).toEqual([Legacy]);
});
