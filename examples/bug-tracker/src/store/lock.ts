import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { StartError } from './start-error.js';

/** Claims a folder for this process, and returns the function that frees it. A dead process's claim is taken over. */
export function lockFolder(folder: string): () => void {
  const file = join(folder, 'tracker.pid');
  const unlock = () => rmSync(file, { force: true });
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' });
    return unlock;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }

  const owner = Number(readFileSync(file, 'utf8'));
  // In a container, each start may get the same process id.
  if (owner > 0 && owner !== process.pid && isRunning(owner)) {
    throw new StartError(
      `Another bug tracker (process ${owner}) is using ${folder}. Stop it, or set TRACKER_DATA to another folder. ` +
        `If that process is no bug tracker, delete ${file}.`,
    );
  }
  unlock();
  return lockFolder(folder);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
