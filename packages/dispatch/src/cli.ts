import { runCommand } from './cli/run-command.js';
import { exitWhenFlushed, processTerminal } from './cli/terminal.js';

exitWhenFlushed(await runCommand(process.argv.slice(2), processTerminal));
