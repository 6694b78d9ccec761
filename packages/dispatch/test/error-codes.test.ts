import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { createApp, CryptoUtil } from '@stripes/dispatch';

const PACKAGES = fileURLToPath(new URL('../..', import.meta.url));
const MANUAL = join(PACKAGES, '../docs/options-and-errors.md');

function codesIn(files) {
  const found = files.flatMap((file) => readFileSync(file, 'utf8').match(/\bSTRIPES_[A-Z][A-Z_]*/g) ?? []);
  return [...new Set(found)].filter((code) => code !== CryptoUtil.CONFIG_ENCRYPTION_KEY).sort();
}

function sourcesOf(name) {
  const folder = join(PACKAGES, name, 'src');
  return readdirSync(folder, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file) && !/\.test(-d)?\.|fixture/.test(file))
    .map((file) => join(folder, file));
}

test.for(readdirSync(PACKAGES).filter((name) => !name.startsWith('.')))(
  'the docs of %s list the codes of its source, and no others',
  (name) => {
    const inSource = codesIn(sourcesOf(name));
    expect(inSource).not.toEqual([]);
    expect(codesIn([name === 'dispatch' ? MANUAL : join(PACKAGES, name, 'README.md')])).toEqual(inSource);
  },
);

test('the manual lists the options of createApp, and no others', async () => {
  const { message } = await createApp({ unknown: true }).catch((error) => error);
  const accepted = /Use one of (.*)\.$/.exec(message)[1].split(', ');
  const listed = readFileSync(MANUAL, 'utf8').match(/(?<=^\| `)[a-z]\w*(?=`)/gm);
  expect(listed.sort()).toEqual(accepted.sort());
});
