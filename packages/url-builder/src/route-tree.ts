import { withoutTrailingSlashes } from './path.js';
import type { ParsedPattern } from './pattern.js';
import { Trie } from './trie.js';
import { UrlMatch } from './url-match.js';
import type { UrlTemplate } from './url-template.js';

export interface Route<T> {
  readonly target: T;
  readonly template: UrlTemplate;
  /** The literals alone. Two patterns with one shape match the same paths. */
  readonly shape: string;
}

/** One way to write a route: whole, or with some parameters left out from the right. */
export interface Form<T> {
  readonly route: Route<T>;
  readonly literalLength: number;
  readonly openingLength: number;
  readonly omitted: number;
  /** The one result of a form without values. */
  readonly match: UrlMatch<T> | undefined;
}

/** The place after a literal. */
export class Step<T> {
  /** The form that ends here, with no value. */
  end: Form<T> | undefined = undefined;
  /** The literals that can end a value starting here, and lead to another. */
  separators: Trie<Step<T>> | undefined = undefined;
  /** Whether one of the separators can start before the end of the segment. */
  splitsSegment = false;
  /** The literals that can end a value starting here, and the path with it. Read backwards. */
  closings: Trie<Form<T>> | undefined = undefined;
  /** The last search that came here. */
  search = 0;
}

/** Most literal text wins, then fewest values missing. The other tests make the result independent of the order of adding. */
export function outranks<T>(form: Form<T>, missing: number, rival: Form<T>, rivalMissing: number): boolean {
  if (form.literalLength !== rival.literalLength) return form.literalLength > rival.literalLength;
  if (missing !== rivalMissing) return missing < rivalMissing;
  if (form.openingLength !== rival.openingLength) return form.openingLength > rival.openingLength;
  return form.route.shape < rival.route.shape;
}

/** Adds a form that has no values, and returns its shared match. */
export function addFixedForm<T>(tree: Trie<Step<T>>, route: Route<T>, path: string, event?: string): UrlMatch<T> {
  const { target, template } = route;
  const values = Object.freeze(template.parameters.map(() => undefined));
  const match = Object.freeze(new UrlMatch(target, template, values, event));
  const text = withoutTrailingSlashes(path);
  // A trailing event is the last resort, so any other form outranks it.
  const literalLength = event === undefined ? text.length : -1;
  const step = stepAfter(tree, text);
  step.end = better({ route, literalLength, openingLength: text.length, omitted: values.length, match }, step.end);
  return match;
}

/** Adds every form of a pattern that has parameters. */
export function addForms<T>(tree: Trie<Step<T>>, route: Route<T>, { literals, closing, bare }: ParsedPattern): void {
  addFixedForm(tree, route, bare);
  const openingLength = literals[0]!.length;
  let lengthSoFar = 0;
  let step: Step<T> | undefined;
  for (const [index, literal] of literals.entries()) {
    if (step && !literal.startsWith('/')) step.splitsSegment = true;
    step = stepAfter(step ? (step.separators ??= new Trie()) : tree, literal);
    lengthSoFar += literal.length;
    const omitted = literals.length - index - 1;
    const endings = [closing];
    // `/team/{team}/member/{member}` also takes `/team/red/member`.
    const next = literals[index + 1];
    if (next?.endsWith('/')) endings.push(withoutTrailingSlashes(next) + closing);
    for (const ending of endings.map(withoutTrailingSlashes)) {
      const node = (step.closings ??= new Trie()).nodeForSuffix(ending);
      const literalLength = lengthSoFar + ending.length;
      node.value = better({ route, literalLength, openingLength, omitted, match: undefined }, node.value);
    }
  }
}

function stepAfter<T>(tree: Trie<Step<T>>, literal: string): Step<T> {
  return (tree.nodeFor(literal).value ??= new Step());
}

function better<T>(form: Form<T>, rival: Form<T> | undefined): Form<T> {
  return rival && !outranks(form, form.omitted, rival, rival.omitted) ? rival : form;
}
