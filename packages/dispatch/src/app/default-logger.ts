import { inspect } from 'node:util';
import type { Logger } from '../logger.js';

/** Writes warnings and errors to standard error. */
export const defaultLogger: Logger = {
  warn: (details, message) => write('WARN', details, message),
  error: (details, message) => write('ERROR', details, message),
};

function write(level: string, details: object, message: string): void {
  const { err, ...rest } = details as { err?: unknown };
  const entry = `${new Date().toISOString()} ${level} ${message} ${JSON.stringify(rest)}${'err' in details ? `\n${inspect(err)}` : ''}`;
  // An error's message may hold a user's text, which must not start an entry of its own or steer a terminal.
  const inert = entry.replace(/[\p{Cc}\u2028\u2029]/gu, (character) =>
    character === '\n' ? '\n  ' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  console.error('%s', inert);
}
