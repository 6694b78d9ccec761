import { readFileSync } from 'node:fs';
import GithubSlugger from 'github-slugger';
import { marked } from 'marked';

function tokensOf(file, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(file, 'utf8')), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

const plainText = (token) => token.tokens?.map(plainText).join('') ?? token.text;

/** A page's complete examples: the code blocks whose first line is a comment that holds only a file's path. */
export function examplesOf(file) {
  return tokensOf(file, 'code').flatMap(({ lang, text }) => {
    const path = /^\/\/ ([\w./-]+\.(?:[cm]?tsx?|json))\n/.exec(text)?.[1];
    return path && ['ts', 'tsx', 'jsonc'].includes(lang) ? [{ path, text: `${text}\n` }] : [];
  });
}

/** The targets of a page's links and images that name no scheme or host. */
export function relativeLinksOf(file) {
  return tokensOf(file, 'link', 'image')
    .map(({ href }) => href)
    .filter((href) => !/^([a-z][\w+.-]*:|\/\/)/i.test(href));
}

/** The anchors of a page's headings, as GitHub writes them. */
export function anchorsOf(file) {
  const slugger = new GithubSlugger();
  return tokensOf(file, 'heading').map((heading) => slugger.slug(plainText(heading)));
}
