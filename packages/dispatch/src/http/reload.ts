import { escapeHtml } from './escape-html.js';

export const RELOAD_PATH = '/_stripes/reload.js';

/** The script asks for its own URL until another process answers. A held connection would delay each restart. */
export const RELOAD_SCRIPT = `const url = new URL(import.meta.url);
const timer = setInterval(async () => {
  const answer = await fetch(url, { method: 'HEAD' }).catch(() => undefined);
  if (!answer?.ok || answer.headers.get('stripes-process') === url.searchParams.get('process')) return;
  clearInterval(timer);
  // A reload would send a post again.
  if (url.searchParams.get('method') === 'GET') location.reload();
  else location.replace(location.pathname + location.search);
}, 300);
`;

export function reloadTag(prefix: string, processId: string, method = 'GET'): string {
  return `<script type="module" src="${escapeHtml(`${prefix}${RELOAD_PATH}?process=${processId}&method=${method}`)}"></script>`;
}
