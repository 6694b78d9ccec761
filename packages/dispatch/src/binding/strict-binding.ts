import { SetupError } from '../setup-error.js';
import type { Field } from './field.js';

/** Globs over property names without their indexes: `*` is one step of a name, and `**` is one or more. */
export interface StrictBindingOptions {
  /** When given, only these properties are bound. */
  allow?: readonly string[];
  /** These properties, and all beneath them, are never bound. It beats `allow`. */
  deny?: readonly string[];
}

export interface StrictBinding {
  readonly permits: (path: string) => boolean;
  /** Whether the path, or anything beneath it, could be permitted. */
  readonly reaches: (path: string) => boolean;
}

/** Compiles the globs. One that can match none of the `declared` fields is refused, since it would protect nothing. */
export function compileStrictBinding(
  options: StrictBindingOptions,
  owner: string,
  declared: readonly Field[],
): StrictBinding {
  for (const [name, globs] of Object.entries(options) as [string, unknown][]) {
    const isList = globs === undefined || (Array.isArray(globs) && globs.every((glob) => typeof glob === 'string'));
    if (isList && (name === 'allow' || name === 'deny')) continue;
    throw invalidGlob(owner, name, 'is not a list of globs under `allow` or `deny`. Make it one.');
  }
  const compile = (globs: readonly string[], ending: string): Glob[] =>
    globs
      .flatMap((list) => list.split(','))
      .map((text) => {
        const glob = compileGlob(text.trim(), ending, owner);
        if (declared.some(({ kind, path }) => (kind === 'open' ? glob.start : glob.whole).test(path))) return glob;
        throw invalidGlob(owner, text.trim(), 'matches no @Validate field. Correct it or remove it.');
      });
  const allowed = options.allow && compile(options.allow, '$');
  const denied = compile(options.deny ?? [], '($|\\.)');
  const judge = (part: keyof Glob) => (path: string) =>
    (allowed?.some((glob) => glob[part].test(path)) ?? true) && !denied.some(({ whole }) => whole.test(path));
  return { permits: judge('whole'), reaches: judge('start') };
}

interface Glob {
  whole: RegExp;
  /** Also matches the paths that lie above a match. */
  start: RegExp;
}

function compileGlob(glob: string, ending: string, owner: string): Glob {
  if (!/^(\*\*?|[^*.[\]]+)(\.(\*\*?|[^*.[\]]+))*$/.test(glob)) {
    throw invalidGlob(owner, glob, 'is not a glob. Write names without indexes, and * or ** as whole steps.');
  }
  const steps = glob.split('.').map(stepPattern);
  return {
    whole: new RegExp(`^${steps.join('\\.')}${ending}`),
    start: new RegExp(`^${steps.reduceRight((below, step) => `${step}(?:\\.${below})?`)}$`),
  };
}

function stepPattern(step: string): string {
  if (step === '**') return '[^]+';
  return step === '*' ? '[^.]+' : step.replace(/[^\w]/g, '\\$&');
}

function invalidGlob(owner: string, glob: string, problem: string): SetupError {
  return new SetupError('STRIPES_INVALID_GLOB', `"${glob}" in @StrictBinding on ${owner} ${problem}`);
}
