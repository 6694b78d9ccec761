import { SetupError } from '../setup-error.js';

/** Globs over property names without their indexes: `*` is one step of a name, and `**` is one or more. */
export interface StrictBindingOptions {
  /** When given, only these properties are bound. */
  allow?: readonly string[];
  /** These properties, and all beneath them, are never bound. It beats `allow`. */
  deny?: readonly string[];
}

/**
 * Compiles the globs to a test of a property's path. `declared` lists every path, where that can be known, so that a
 * misspelt glob is refused instead of protecting nothing.
 */
export function compileStrictBinding(
  { allow, deny }: StrictBindingOptions,
  owner: string,
  declared: readonly string[] | undefined,
): (path: string) => boolean {
  const compile = (globs: readonly string[], ending: string): RegExp[] =>
    globs
      .flatMap((list) => list.split(','))
      .map((text) => {
        const glob = text.trim();
        const pattern = new RegExp(`^${glob.split('.').map(stepPattern).join('\\.')}${ending}`);
        if (!/^(\*\*?|[^*.[\]]+)(\.(\*\*?|[^*.[\]]+))*$/.test(glob)) {
          throw invalidGlob(owner, glob, 'is not a glob. Write names without indexes, and * or ** as whole steps.');
        }
        if (declared && !declared.some((path) => pattern.test(path))) {
          throw invalidGlob(owner, glob, 'matches no @Validate field. Correct it or remove it.');
        }
        return pattern;
      });
  const allowed = allow && compile(allow, '$');
  const denied = compile(deny ?? [], '($|\\.)');
  return (path) => (allowed?.some((glob) => glob.test(path)) ?? true) && !denied.some((glob) => glob.test(path));
}

function stepPattern(step: string): string {
  if (step === '**') return '[^]+';
  return step === '*' ? '[^.]+' : step.replace(/[^\w]/g, '\\$&');
}

function invalidGlob(owner: string, glob: string, problem: string): SetupError {
  return new SetupError('STRIPES_INVALID_GLOB', `"${glob}" in @StrictBinding on ${owner} ${problem}`);
}
