import { expect, test } from 'vitest';
import { project } from '../test/project.js';
import { defineAnnotation, ResolverUtil } from './index.js';

const Job = defineAnnotation();
const Plugin = defineAnnotation({ inherited: true });
const subclassed = (target: new () => object) => class extends target {};

@Job()
@Plugin
class Both {}
class Child extends Both {}
@subclassed
@Job
class Replaced {}
class Plain {}

async function find(annotation: typeof Job) {
  const resolver = new ResolverUtil().setClassLoader({ import: async () => ({ Both, Child, Plain, Replaced }) });
  return [...(await resolver.findAnnotated(annotation, project({ 'all.js': '' }))).getClasses()];
}

test('finds the marked classes, even one that another decorator replaced, but not their subclasses', async () => {
  expect(await find(Job)).toEqual([Both, Replaced]);
});

test('finds subclasses of a class with an inherited annotation', async () => {
  expect(await find(Plugin)).toEqual([Both, Child]);
});

test('the two shipped tests can be used alone', () => {
  expect([Both, Child, Plain].map((cls) => new ResolverUtil.AnnotatedWith(Job).matches(cls))).toEqual([
    true,
    false,
    false,
  ]);
  expect([Both, Child, Plain].map((cls) => new ResolverUtil.IsA(Both).matches(cls))).toEqual([true, true, false]);
});

test('takes a legacy call', () => {
  class Old {}
  Job()(Old);
  expect(new ResolverUtil.AnnotatedWith(Job).matches(Old)).toBe(true);
});

test('refuses to mark a method', () => {
  expect(() => {
    class Wrong {
      // @ts-expect-error An annotation marks classes only.
      @Job() run() {}
    }
    return Wrong;
  }).toThrow('STRIPES_MISPLACED_ANNOTATION: an annotation is on the method "run"');
});
