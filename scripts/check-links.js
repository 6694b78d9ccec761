// Checks that each relative link in the Markdown files below the working directory leads to a file and its heading.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import glob from 'fast-glob';
import { anchorsOf, relativeLinksOf } from './lib/markdown.js';
import { report } from './lib/run.js';

const pages = await glob('**/*.md', { ignore: ['**/node_modules'] });
const links = pages.flatMap((page) => relativeLinksOf(page).map((link) => ({ page, link })));

function problemsOf({ page, link }) {
  const [path, anchor] = link.split('#').map(decodeURIComponent);
  const file = path ? join(dirname(page), path) : page;
  if (!existsSync(file)) return [`${page}: ${link} leads to no file.`];
  if (anchor && file.endsWith('.md') && !anchorsOf(file).includes(anchor))
    return [`${page}: ${link} leads to no heading.`];
  return [];
}

report(links.flatMap(problemsOf), `${links.length} relative links in ${pages.length} pages lead somewhere.`);
