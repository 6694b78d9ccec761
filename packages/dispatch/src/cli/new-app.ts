import { cpSync, existsSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { SetupError } from '../setup-error.js';
import { findPackage, packStandalone } from './standalone-tarball.js';

/** Writes the starter app, and gives what to tell the user. */
export function writeNewApp(folder: string): string {
  if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0))
    throw new SetupError(
      'STRIPES_INVALID_COMMAND',
      `"${folder}" is not an empty folder. Name one that is empty or new.`,
    );

  const tarball = packStandalone(join(folder, 'vendor'));
  cpSync(join(findPackage('@stripes/dispatch').folder, 'starter'), folder, { recursive: true });
  // npm leaves `.gitignore` out of a package, so the starter's dot files are stored with an underscore.
  for (const name of readdirSync(folder))
    if (name[0] === '_') renameSync(join(folder, name), join(folder, `.${name.slice(1)}`));

  const serve = 'stripes serve src/actions --config src/config.ts';
  const manifest = {
    name:
      basename(folder)
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '-')
        .replace(/^-|-$/g, '') || 'app',
    private: true,
    type: 'module',
    scripts: { start: serve, dev: `${serve} --dev --watch`, test: 'tsx --test test/*.test.ts', build: 'tsc' },
    dependencies: { '@stripes/dispatch': `file:vendor/${tarball}`, tsx: '^4.20.0' },
    devDependencies: { '@types/node': '^22.0.0', typescript: '^5.9.0' },
    allowScripts: { esbuild: false },
  };
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  return `Wrote a new app. To start it:\n\n  cd ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}\n  npm install\n  npm run dev`;
}
