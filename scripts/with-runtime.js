// Runs a command with another runtime first on the PATH: node scripts/with-runtime.js node@26 npm test
import { spawnSync } from 'node:child_process';
import { delimiter, dirname } from 'node:path';
import { installRuntime } from './lib/runtimes.js';

const [spec, command, ...args] = process.argv.slice(2);
const env = { ...process.env, PATH: dirname(installRuntime(spec)) + delimiter + process.env.PATH };
process.exitCode = spawnSync(command, args, { env, stdio: 'inherit' }).status ?? 1;
