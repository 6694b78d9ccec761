import { SetupError } from '../../setup-error.js';

/** Without its parentheses, a decorator that takes no option object would silently replace what it stands on. */
export function requireCall(decorator: string, isCalledRightly: boolean, example = ''): void {
  if (isCalledRightly) return;
  throw new SetupError(
    'STRIPES_MISPLACED_DECORATOR',
    `@${decorator} was not called as it must be. Write @${decorator}(${example}).`,
  );
}
