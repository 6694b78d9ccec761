import { inspect } from 'node:util';
import { HELP, parseCommand } from './arguments.js';
import { loadOptions } from './load-options.js';
import { writeNewApp } from './new-app.js';
import { formatRoutes, listRoutes } from './routes.js';
import { serve } from './serve.js';
import type { Terminal } from './terminal.js';
import { MISTAKE_EXIT_CODE, watchAndServe } from './watch.js';

const MISTAKES = ['STRIPES_INVALID_COMMAND', 'STRIPES_INVALID_CONFIG', 'STRIPES_TSX_MISSING', 'STRIPES_CANNOT_LISTEN'];

/** Runs a command line to its end, and gives the exit code. */
export async function runCommand(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    const command = parseCommand(args);
    if (!command) terminal.print(HELP);
    else if (command.name === 'new') terminal.print(writeNewApp(command.folder));
    else if (command.watch) return await watchAndServe(command, terminal);
    else if (command.name === 'serve') await serve(await loadOptions(command), command, terminal);
    else {
      const routes = await listRoutes(await loadOptions(command));
      terminal.print(command.json ? JSON.stringify(routes, undefined, 2) : formatRoutes(routes));
    }
    return 0;
  } catch (error) {
    const { code, message, cause } = Object(error) as Error & { code?: string };
    const isOurs = String(code).startsWith('STRIPES_');
    // An error from the app's own code is printed with its stack.
    terminal.complain(isOurs ? message + (cause ? `\n${inspect(cause)}` : '') : inspect(error));
    return MISTAKES.includes(code!) ? MISTAKE_EXIT_CODE : 1;
  }
}
