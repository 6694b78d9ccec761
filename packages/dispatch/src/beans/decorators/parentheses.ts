import { SetupError } from '../../setup-error.js';

/** Written without parentheses, as `@DontBind`, a decorator would silently replace the method with its own result. */
export function requireCall(decorator: string, isCalledRightly: boolean, example = ''): void {
  if (isCalledRightly) return;
  throw new SetupError(
    'STRIPES_MISPLACED_DECORATOR',
    `@${decorator} was not called as it must be. Write @${decorator}(${example}).`,
  );
}
