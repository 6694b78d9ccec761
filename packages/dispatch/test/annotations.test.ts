import { expect, test } from 'vitest';
import { Intercepts, ResolverUtil, UrlBinding } from '@stripes/dispatch';

@UrlBinding('/page')
class Page {}
class Unbound extends Page {}

@Intercepts('EventHandling')
class Audit {}

test.each([
  ['UrlBinding', UrlBinding, Page],
  ['Intercepts', Intercepts, Audit],
])('the resolver knows the classes that bear %s', (_name, decorator, marked) => {
  const annotated = new ResolverUtil.AnnotatedWith(decorator);
  expect([Page, Unbound, Audit].filter((type) => annotated.matches(type))).toEqual([marked]);
});
