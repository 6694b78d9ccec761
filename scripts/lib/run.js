import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Gives what a program prints. If it fails, the error holds all of that. */
export function run(cwd, program, ...args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  if (error) throw error;
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed in ${cwd}:\n${stdout}${stderr}`);
  return stdout;
}

/** An empty folder outside the checkout, removed when the script ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'stripes-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFiles(folder, files) {
  for (const { path, text } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** Prints the problems and fails the script, or prints the good news. */
export function report(problems, goodNews) {
  if (problems.length === 0) return console.log(goodNews);
  console.error(problems.join('\n'));
  process.exitCode = 1;
}
