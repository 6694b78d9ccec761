import { CodedError } from './coded-error.js';
import { wellFormed } from './encode.js';
import { SEPARATOR, hasDotSegment, withoutTrailingSlashes } from './path.js';

export const EVENT = '$event';

export interface PatternParameter {
  readonly name: string;
  readonly defaultValue: string | undefined;
}

export interface ParsedPattern {
  /** The text before each parameter, not encoded. */
  readonly literals: readonly string[];
  readonly parameters: readonly PatternParameter[];
  /** The text after the last parameter, or all of a pattern that has none. */
  readonly closing: string;
  /** The path with every parameter left out. */
  readonly bare: string;
}

// A {parameter}; a :parameter and, if it ends there, the end of its segment; an escaped character; any other.
const TOKEN = /\{((?:\\.|[^\\{}])*)\}|(?<=\/):([A-Za-z_$][\w$]*)(?:(\/|$)|)|\\(.)|./gsu;
const NAME_AND_DEFAULT = /^((?:\\.|[^\\=])*)=?(.*)$/su;
const MISPLACED: Readonly<Record<string, string>> = {
  '{': 'has a "{" that is not closed. Add the "}", or put a backslash before it.',
  '}': 'has a "}" that closes nothing. Remove it, or put a backslash before it.',
  '\\': 'ends in a backslash. Remove it, or double it.',
  '?': 'has a "?", but describes only a path. Remove the query, or put a backslash before the "?".',
  '#': 'has a "#", but describes only a path. Remove the anchor, or put a backslash before the "#".',
};

/** @param owner The class that carries the pattern, to name in an error. */
export function parsePattern(pattern: string, owner?: string): ParsedPattern {
  const refuse = (fault: string): never => {
    throw new CodedError('STRIPES_INVALID_PATTERN', `the pattern "${pattern}"${owner ? ` of ${owner}` : ''} ${fault}`);
  };
  if (typeof pattern !== 'string' || !pattern.startsWith('/')) refuse('is not a path. Give text that starts with "/".');

  const literals: string[] = [];
  const parameters: PatternParameter[] = [];
  let literal = '';
  for (const [token, braced, colonName, segmentEnd, escaped] of wellFormed(pattern).matchAll(TOKEN)) {
    if (braced === undefined && colonName === undefined) {
      const fault = MISPLACED[token];
      literal += fault ? refuse(fault) : (escaped ?? token);
      continue;
    }
    const parameter = readParameter(braced ?? colonName!);
    if (parameter.name === '') refuse('has a parameter without a name. Write it as {name}.');
    if (literal === '') refuse(`has nothing before {${parameter.name}} to end the parameter there. Add a separator.`);
    if (colonName !== undefined && segmentEnd === undefined) {
      refuse(`has ":${colonName}" in part of a segment. Write {${colonName}}, or put a backslash before the colon.`);
    }
    literals.push(literal);
    parameters.push(parameter);
    literal = segmentEnd ?? '';
  }

  const bare = literals[0] === undefined ? literal : barePath(literals[0], literal);
  const outline = [...literals, literal].join('x');
  if (outline.includes('//')) refuse('has an empty segment. Remove the doubled "/".');
  if (hasDotSegment(outline) || hasDotSegment(bare)) refuse('can give a "." or ".." segment. Remove the dots.');
  if (parameters.filter(({ name }) => name === EVENT).length > 1) refuse('has {$event} twice. Keep one.');
  return { literals, parameters: Object.freeze(parameters), closing: literal, bare };
}

function readParameter(source: string): PatternParameter {
  const [, name = '', defaultValue] = NAME_AND_DEFAULT.exec(source)!.map((part) => part.replace(/\\(.)/gsu, '$1'));
  return Object.freeze({ name, defaultValue: defaultValue || undefined });
}

/** What leads up to the first parameter goes with it: `/articles/{id}` gives `/articles`, `/item-{id}` `/item`. */
function barePath(opening: string, closing: string): string {
  let end = opening.length;
  while (opening[end - 1] !== '/' && SEPARATOR.test(opening.charAt(end - 1))) end--;
  const path = withoutTrailingSlashes(opening.slice(0, end)) + closing;
  return path.startsWith('/') ? path : `/${path}`;
}
