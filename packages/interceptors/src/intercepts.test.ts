import { expect, test, vi } from 'vitest';
import { InterceptorRegistry, Intercepts } from './index.js';
import { stagesOf } from './intercepts.js';

@Intercepts('EventHandling', 'RequestInit', 'EventHandling')
class Parent {
  intercept() {}
}

test('lists each stage once, in lifecycle order', () => {
  expect(InterceptorRegistry.stagesOf(Parent)).toEqual(['RequestInit', 'EventHandling']);
  expect(InterceptorRegistry.stagesOf(class {})).toBeUndefined();
});

test('is inherited, and a subclass can name other stages without changing its parent', () => {
  @Intercepts('RequestComplete')
  class Child extends Parent {}
  expect(InterceptorRegistry.stagesOf(Child)).toEqual(['RequestComplete']);
  expect(InterceptorRegistry.stagesOf(class extends Parent {})).toEqual(['RequestInit', 'EventHandling']);
});

test('is seen by a second copy of the package', async () => {
  vi.resetModules();
  const copy = await import('./index.js');
  expect(copy.InterceptorRegistry).not.toBe(InterceptorRegistry);
  expect(copy.InterceptorRegistry.stagesOf(Parent)).toHaveLength(2);
});

test('carries the test by which a class scanner finds it', () => {
  const isPresent = Reflect.get(Intercepts, Symbol.for('stripes.annotation'));
  expect([isPresent(Parent), isPresent(class {})]).toEqual([true, false]);
});

test('refuses no stage, an unknown one and missing parentheses', () => {
  expect(() => Intercepts()).toThrow('STRIPES_INVALID_STAGE: @Intercepts was given no stage');
  expect(() => Intercepts('Handling' as never)).toThrow('was given Handling');
  expect(() => Intercepts(Parent as never)).toThrow('was given Parent');
});

test('takes a legacy call, and leaves the parent class as it is', () => {
  class Old extends Parent {}
  const before = stagesOf(Parent);
  Intercepts('RequestComplete')(Old);
  expect([stagesOf(Old), stagesOf(Parent)]).toEqual([['RequestComplete'], before]);
});
