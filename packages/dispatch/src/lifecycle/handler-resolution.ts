import type { Eventually } from '../eventually.js';
import { badRedraw } from '../forms/redraw.js';
import { hasBody, readBody, removeUploads } from '../http/body/index.js';
import { isHttpError } from '../http/http-error.js';
import { admitForm, openForm } from '../request/parameters.js';
import { receiveFlash } from '../resolutions/flash.js';
import { stageSkipped } from './interception.js';
import type { Run } from './run.js';
import { redrawHandler, selectHandler } from './select-handler.js';

/** The work of `HandlerResolution`: reads the body, finds the handler, and opens the form's seal. */
export function resolveHandler(run: Run): Eventually<undefined> {
  const { exchange, plan, bean, outer } = run.actionBeanContext;
  if (!bean) throw stageSkipped('ActionBeanResolution');
  const { request } = exchange;
  // A method that no handler answers is refused without waiting for its body.
  if (outer || !hasBody(request) || !plan!.events.methods.includes(request.method!)) return chooseHandler(run);

  return readBody(request, exchange.site.limits, exchange.query.length / 2, plan!.neverBinds).then(
    (body) => {
      exchange.body = body;
      if (body.files.length > 0 || 'rawSpool' in body) (exchange.cleanups ??= []).unshift(() => removeUploads(body));
      return chooseHandler(run);
    },
    (error: unknown) => {
      if (isHttpError(error) && error.status === 415 && !request.readableDidRead && readsOwnBody(run))
        return chooseHandler(run);
      throw error;
    },
  );
}

/** A `@DontBind` handler may take a kind of body that the framework does not read. */
function readsOwnBody(run: Run): boolean {
  const handlers = [...run.pipelines!.handlers.keys()];
  return handlers.some(({ binds }) => !binds) && !selectHandler(run).binds;
}

function chooseHandler(run: Run): Eventually<undefined> {
  const context = run.actionBeanContext;
  const { exchange, outer } = context;
  const form = openForm(context);
  const handler = (context.handler =
    run.entry.forwardedTo ?? (form.isRedraw ? redrawHandler(run, form.seal) : selectHandler(run)));
  run.pipeline = run.pipelines!.handlers.get(handler)!;
  if (handler.cache?.control === 'no-store') exchange.response.setHeader('cache-control', 'no-store');
  context.form = admitForm(context, form);
  if (form.isRedraw && !outer && !context.isRedraw) throw badRedraw('it has expired, or was drawn for another visitor');
  return outer ? undefined : (receiveFlash(exchange) as Eventually<undefined>);
}
