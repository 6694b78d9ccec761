// Installs the dependencies of the folder it runs in, unless all that the lock file lists is there.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const listedIn = (lockFile) => (existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {});

const installed = listedIn('node_modules/.package-lock.json');
const isMissing = ([path, { version, optional }]) =>
  path.includes('node_modules/') && !optional && (!installed[path] || installed[path].version !== version);

if (Object.entries(listedIn('package-lock.json')).some(isMissing)) {
  console.error('Installing dependencies…');
  // The tests and examples run from source, so the build in `prepare` is skipped.
  const { status } = spawnSync('npm ci --ignore-scripts --include=dev --no-audit --no-fund', {
    shell: true,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}
