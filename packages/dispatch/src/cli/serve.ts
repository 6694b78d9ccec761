import { randomUUID } from 'node:crypto';
import { compileApp } from '../app/compile-app.js';
import { startApp } from '../app/create-app.js';
import type { AppOptions } from '../app/options.js';
import { SetupError } from '../setup-error.js';
import type { Command } from './arguments.js';
import type { Terminal } from './terminal.js';

/** Serves until the process is asked to stop, and then lets running requests finish. */
export async function serve(options: AppOptions, { port, host }: Command, terminal: Terminal): Promise<void> {
  const compiled = await compileApp(options);
  if (options.dev && process.env.WATCHED_BY_STRIPES) compiled.site.reloadId = randomUUID();
  const app = await startApp(compiled);
  const server = await app.listen({ port, host }).catch(async (error: unknown) => {
    await app.close();
    throw cannotListen(error as NodeJS.ErrnoException, port, host);
  });
  const stopped = terminal.untilStopped();
  terminal.print(`Serving at ${server.url}${options.basePath ?? ''}`);
  await stopped;
  await server.close();
}

function cannotListen(error: NodeJS.ErrnoException, port: number, host: string): SetupError {
  const { code, message } = (error.cause as NodeJS.ErrnoException | undefined) ?? error;
  return new SetupError(
    'STRIPES_CANNOT_LISTEN',
    code === 'EADDRINUSE'
      ? `Port ${port} on ${host} is in use. Stop what is using it, or give another --port.`
      : `Port ${port} on ${host} cannot be used (${code ?? message}). Give another --port or --host.`,
  );
}
