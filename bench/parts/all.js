// Runs each part's benchmark in a process of its own, one after another. It fails if any misses a target.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

for (const part of ['url-builder', 'crypto', 'streaming', 'forms']) {
  console.log(`\n== ${part}`);
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(`${part}.js`, import.meta.url))], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
