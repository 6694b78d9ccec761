// Checks that every export of the built packages has a TSDoc comment.
import { packages } from './lib/packages.js';
import { readTypes } from './lib/public-types.js';
import { report } from './lib/run.js';

const entryPoints = packages.flatMap(({ entryPoints }) => entryPoints);
const types = readTypes(entryPoints.map(({ types }) => types));
const exported = entryPoints.flatMap(({ specifier, types: file }) =>
  types.exportsOf(file).map((one) => ({ specifier, ...one })),
);

report(
  exported
    .filter(({ symbol }) => !types.documentationOf(symbol))
    .map(({ specifier, name }) => `${specifier}: ${name} has no TSDoc.`),
  `All ${exported.length} exports have TSDoc.`,
);
