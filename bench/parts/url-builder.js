import assert from 'node:assert/strict';
import { UrlBuilder, UrlMatcher, UrlTemplate } from '@stripes/url-builder';
import { alternate, nanosecondsPerCall, report } from './measure.js';

const CALLS = 100_000;
// Text cut from a request is one flat string; text joined in a script is not.
const asReceived = (text) => Buffer.from(text).toString('latin1');

const styles = {
  '/sectionN/{id}': (n) => [`/section${n}/{id}`, `/section${n}/7`],
  '/itemN-{id}': (n) => [`/item${n}-{id}`, `/item${n}-7`],
  '/repo/{name}/tabN': (n) => [`/repo/{name}/tab${n}`, `/repo/kit/tab${n}`],
};

/** Matches `visited` paths in turn, spread evenly over `count` patterns. All paths have one length. */
function matching(style, count, visited) {
  const matcher = new UrlMatcher();
  const routes = Array.from({ length: count }, (_, n) => style(String(n).padStart(4, '0')));
  for (const [pattern, path] of routes) matcher.add(pattern, path);
  const paths = Array.from({ length: visited }, (_, n) => asReceived(routes[(n * 7919) % count][1]));
  for (const path of paths) assert.equal(matcher.match(path).target, path);
  return nanosecondsPerCall((call) => matcher.match(paths[call % visited]), CALLS);
}

for (const [name, style] of Object.entries(styles)) {
  const { median, ratio } = await alternate({
    few: matching(style, 10, 10),
    many: matching(style, 10_000, 10),
    coldFew: matching(style, 10, 10_000),
    cold: matching(style, 10_000, 10_000),
  });
  report(`match ${name}, among 10`, median('few'), { unit: ' ns' });
  report('  10 paths among 10,000 patterns, times the cost', ratio('many', 'few'), { atMost: 1.5 });
  report('  all 10,000 paths in turn (outgrows the CPU cache), times the cost', ratio('cold', 'coldFew'));
}

const template = new UrlTemplate('/catalog/find');
const values = { q: 'desk lamp', max: 40, colour: 'red', page: 2, sort: 'price' };
const withBuilder = (target) => new UrlBuilder(target).addParameters(values).toString();
function withUrl() {
  const url = new URL('https://example.com/catalog/find');
  url.search = new URLSearchParams(values).toString();
  return url.href;
}
assert.equal(withBuilder('https://example.com/catalog/find'), withUrl());

// Reading a character makes the engine join the pieces of the string, as sending it would.
const building = (build) => nanosecondsPerCall(() => build().charCodeAt(20), CALLS / 4);
const { median, ratio } = await alternate({
  string: building(() => withBuilder('https://example.com/catalog/find')),
  template: building(() => withBuilder(template)),
  url: building(withUrl),
});
report('build with five parameters, URL and URLSearchParams', median('url'), { unit: ' ns' });
report('  UrlBuilder from a string, times the cost', ratio('string', 'url'), { atMost: 1 });
report('  UrlBuilder from a template, times the cost', ratio('template', 'url'), { atMost: 1 });
