import type { RequestContext } from '../request/request-context.js';
import { wizardAdmits } from '../forms/wizard.js';
import { restoreNames } from '../forms/restore-names.js';
import { SEAL_PARAMETER } from '../forms/sealer.js';
import type { Eventually } from '../eventually.js';
import { hasBody, readBody, removeUploads } from '../http/body/index.js';
import { isHttpError } from '../http/http-error.js';
import { receiveFlash } from '../resolutions/flash.js';
import { stageSkipped } from './interception.js';
import type { Run } from './run.js';
import { selectHandler } from './select-handler.js';

/** The work of `HandlerResolution`: reads the body, finds the handler, and opens the form's seal. */
export function resolveHandler(run: Run): Eventually<undefined> {
  const { exchange, plan, bean, outer } = run.actionBeanContext;
  if (!bean) throw stageSkipped('ActionBeanResolution');
  const { request } = exchange;
  // A method that no handler answers is refused without waiting for its body.
  if (outer || !hasBody(request) || !plan!.events.methods.includes(request.method!)) return settleHandler(run);

  return readBody(request, exchange.site.limits, exchange.query.length / 2).then(
    (body) => {
      exchange.body = body;
      if (body.files.length > 0) (exchange.cleanups ??= []).unshift(() => removeUploads(body));
      return settleHandler(run);
    },
    (error: unknown) => {
      if (isHttpError(error) && error.status === 415 && !request.readableDidRead && readsOwnBody(run))
        return settleHandler(run);
      throw error;
    },
  );
}

/** A `@DontBind` handler may take a kind of body that the framework does not read. */
function readsOwnBody(run: Run): boolean {
  const handlers = [...run.pipelines!.handlers.keys()];
  return handlers.some(({ binds }) => !binds) && !selectHandler(run).binds;
}

function settleHandler(run: Run): Eventually<undefined> {
  const context = run.actionBeanContext;
  const { exchange, plan, outer } = context;
  const handler = (context.handler = run.forwardedTo ?? selectHandler(run));
  run.pipeline = run.pipelines!.handlers.get(handler)!;
  if (handler.cache?.control === 'no-store') exchange.response.setHeader('cache-control', 'no-store');
  openSeal(context);
  if (exchange.body?.nestedByHost && handler.binds && !outer) repairBody(context);
  context.refused = plan!.wizard !== undefined && !wizardAdmits(context);
  context.forgetParameters();
  return outer ? undefined : (receiveFlash(exchange) as Eventually<undefined>);
}

function openSeal(context: RequestContext): void {
  const { exchange, plan, outer } = context;
  const { query, body } = exchange;
  const inBody = body && findSeal(body.pairs);
  const token = inBody ?? findSeal(query);
  if (token === undefined) return;
  exchange.keepPrivate();
  context.seal = plan!.sealer.openForm(token);
  // The target of a forward is not the bean that the form was drawn for.
  if (context.seal || !outer) context.sealedPairs = inBody === undefined ? query : body!.pairs;
}

function repairBody(context: RequestContext): void {
  const { exchange, seal } = context;
  const body = exchange.body!;
  const pairs = restoreNames(body.pairs, seal?.controls.keys() ?? [], (name) => context.locate(name));
  if (context.sealedPairs === body.pairs) context.sealedPairs = pairs;
  exchange.body = { ...body, pairs };
}

function findSeal(pairs: readonly string[]): string | undefined {
  for (let index = pairs.length - 2; index >= 0; index -= 2) {
    if (pairs[index] === SEAL_PARAMETER) return pairs[index + 1];
  }
  return undefined;
}
