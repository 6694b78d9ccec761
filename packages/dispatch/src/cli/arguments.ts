import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { SetupError } from '../setup-error.js';

export const HELP = `Usage:
  stripes new <folder>      Write a small working app into an empty folder
  stripes serve <folder>    Serve the beans in a folder and its sub-folders
  stripes routes <folder>   Print each URL with its class, events, methods and interceptors

Options of serve:
  --port <number>     Default: $PORT, or else 3000. 0 takes a free port
  --host <address>    Default: 127.0.0.1. Use 0.0.0.0 to be reached from other machines
  --watch             Restart when a source file changes
  --dev               Show stack traces in error pages, and with --watch reload the browser. Never use it in production

Options of routes:
  --json              Print JSON

Options of serve and routes:
  --config <module>   A module whose default export is the options of createApp
  -h, --help          Print this text`;

const OPTIONS = {
  port: { type: 'string' },
  host: { type: 'string' },
  watch: { type: 'boolean' },
  dev: { type: 'boolean' },
  json: { type: 'boolean' },
  config: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

const OPTIONS_BY_COMMAND = {
  new: [] as string[],
  serve: ['port', 'host', 'watch', 'dev', 'config'],
  routes: ['json', 'config'],
};

/** A checked command line. Its paths are absolute. */
export interface Command {
  readonly name: keyof typeof OPTIONS_BY_COMMAND;
  readonly folder: string;
  readonly config: string | undefined;
  readonly port: number;
  readonly host: string;
  readonly watch?: boolean;
  readonly dev?: boolean;
  readonly json?: boolean;
}

/** Gives undefined when help is asked for. */
export function parseCommand(args: readonly string[]): Command | undefined {
  const { values, positionals } = tokenize(args);
  if (values.help) return undefined;
  const [name, folder, extra] = positionals;
  if (name !== 'new' && name !== 'serve' && name !== 'routes')
    throw mistake(name ? `There is no command "${name}".` : 'Name a command.');
  const stray = Object.keys(values).find((option) => !OPTIONS_BY_COMMAND[name].includes(option));
  if (stray) throw mistake(`"${name}" has no option --${stray}.`);
  if (!folder || extra !== undefined)
    throw mistake(`Name one folder, as in "stripes ${name} ${name === 'new' ? 'my-app' : 'src/actions'}".`);
  if (name !== 'new' && kindOf(folder) !== 'folder') throw mistake(`There is no folder "${resolve(folder)}".`);

  const { host = '127.0.0.1', config, port = (name === 'serve' && process.env.PORT) || '3000' } = values;
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535)
    throw mistake(`The port "${port}" is not a number from 0 to 65535.`);
  // `--host "$UNSET"` gives an empty host, for which Node would listen on every address.
  if (host === '') throw mistake('--host is empty.');
  if (config !== undefined && kindOf(config) !== 'file') {
    throw new SetupError('STRIPES_INVALID_CONFIG', `There is no file "${resolve(config)}". Correct --config.`);
  }
  return { ...values, name, folder: resolve(folder), config: config && resolve(config), port: Number(port), host };
}

function tokenize(
  args: readonly string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw mistake(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

function kindOf(path: string): 'folder' | 'file' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

function mistake(problem: string): SetupError {
  return new SetupError('STRIPES_INVALID_COMMAND', `${problem} See "stripes --help".`);
}
