// An ESLint rule against cycles of imports. `import type` does not count, since it is gone at run time.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';

const VALUE_IMPORT = /^(?:import|export) (?!type )(?:[^;'=]* from )?'(\.[^']*)\.js';/gm;

const importsOf = (file, text) =>
  Array.from(text.matchAll(VALUE_IMPORT), ([, path]) => resolve(dirname(file), `${path}.ts`)).filter(existsSync);

export const noCycles = {
  meta: { type: 'problem' },
  create: (context) => ({
    Program(node) {
      const { filename, sourceCode } = context;
      // A Map's iterator also visits what is added meanwhile, which makes this a breadth-first search.
      const trails = new Map([[filename, [filename]]]);
      for (const [file, trail] of trails) {
        const imported = importsOf(file, file === filename ? sourceCode.text : readFileSync(file, 'utf8'));
        if (imported.includes(filename)) {
          const cycle = [...trail, filename].map((path) => basename(path)).join(' → ');
          return context.report({ node, message: `These files import each other's values: ${cycle}.` });
        }
        for (const next of imported) if (!trails.has(next)) trails.set(next, [...trail, next]);
      }
    },
  }),
};
