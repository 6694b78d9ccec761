import { describe, expect, test } from 'vitest';
import { UrlMatcher } from '../src/index.js';
import { cases } from './cases/url-bindings.json';

const events = ['view', 'edit', 'save'];

function matcherOf(patterns) {
  const matcher = new UrlMatcher();
  for (const pattern of patterns) matcher.add(pattern, pattern, { events });
  return matcher;
}

/** What a host does with a match: it merges the query, applies defaults and picks the event. */
function serve(matcher, url) {
  const [path, search] = url.split('?');
  let match;
  try {
    match = matcher.match(path);
  } catch (error) {
    return { status: error.status };
  }
  if (!match) return { status: 404 };

  const query = new URLSearchParams(search);
  const named = events.filter((event) => query.has(event));
  const pairs = [];
  match.template.parameters.forEach(({ name, defaultValue }, index) => {
    const value = match.values[index] ?? (query.has(name) ? undefined : defaultValue);
    if (value === undefined) return;
    if (name === '$event') named.push(value);
    else pairs.push([name, value]);
  });
  if (named.length > 1) return { status: 400 };
  const event = named[0] ?? match.trailingEvent ?? 'view';
  if (!events.includes(event)) return { status: 404 };

  const params = {};
  for (const [name, value] of [...pairs, ...query]) {
    if (!events.includes(name)) params[name] = name in params ? [params[name], value].flat() : value;
  }
  return { matched: match.target, params, event };
}

describe.each(cases.filter(({ requests }) => requests))('$patterns', ({ patterns, requests }) => {
  test.each(requests)('answers $path, in either order of adding', ({ path, status, matched, params, event }) => {
    const expected = status ? { status } : { matched, params, event };
    expect(serve(matcherOf(patterns), path)).toEqual(expected);
    expect(serve(matcherOf(patterns.toReversed()), path)).toEqual(expected);
  });
});

test.each(cases.filter(({ startupError }) => startupError))('refuses $patterns', ({ patterns }) => {
  expect(() => matcherOf(patterns)).toThrow(/^STRIPES_(INVALID_PATTERN|DUPLICATE_BINDING): /);
});
