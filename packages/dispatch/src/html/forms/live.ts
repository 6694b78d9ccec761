import { escapeHtml } from '../../http/escape-html.js';
import type { RequestContext } from '../../request/request-context.js';
import { pageOf } from '../page-state.js';
import type { FormScope } from './form-scope.js';
import { LIVE_SCRIPT_PATH } from './live-script.generated.js';

/** What the script in browser/ needs of a form: the text for a failed press, and where a redraw has put the rows. */
export function liveAttributes({ context, failed }: FormScope): string {
  const live = ` data-live="${escapeHtml(context.translate('form.redrawFailed'))}"`;
  if (!failed?.isRedraw || failed.form.moves.length === 0) return live;
  return `${live} data-moved="${escapeHtml(JSON.stringify(failed.form.moves.map((moves) => [...moves])))}"`;
}

/** Only the first live form of a page brings the script. */
export function liveScript(context: RequestContext): string {
  const page = pageOf(context);
  if (page.hasLiveScript) return '';
  page.hasLiveScript = true;
  return `<script type="module" src="${escapeHtml(context.exchange.prefix + LIVE_SCRIPT_PATH)}"></script>`;
}
