import { watch, type FSWatcher } from 'node:fs';
import { listSources } from './project-files.js';

/** An editor saves in several steps, and a checkout changes many files. */
const QUIET_MS = 100;

/**
 * Calls back when a source file is changed, added or removed, until the function that it returns is called. Each folder
 * is watched by itself, because a recursive watch on Linux would walk all of `node_modules`.
 */
export function watchSources(roots: readonly string[], onChange: () => void, withStyles = false): () => void {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  let known: string | undefined;
  const schedule = (): void => void (timer ??= setTimeout(look, QUIET_MS));

  function look(): void {
    timer = undefined;
    const earlier = watchers;
    watchers = [...listSources(roots).folders].flatMap((folder) => {
      try {
        return watch(folder, schedule).on('error', schedule);
      } catch (error) {
        if ((error as { code?: string }).code === 'ENOENT') return [];
        throw error;
      }
    });
    for (const watcher of earlier) watcher.close();
    // Listed again, so that a file written into a new folder before its watcher began is not missed.
    const present = JSON.stringify([...listSources(roots, withStyles).files]);
    if (known !== undefined && present !== known) onChange();
    known = present;
  }

  look();
  return () => {
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
  };
}
