import { METHODS } from 'node:http';
import type { Languages } from '../../messages/languages.js';
import { SetupError } from '../../setup-error.js';
import type { BeanClass } from '../action-bean.js';
import { Declarations } from '../decorators/declarations.js';
import type { EventTable, HandlerPlan } from '../plan.js';
import { handlerCompiler } from './compile-handler.js';
import { compileLabels } from './compile-labels.js';

export function handlerNames(declarations: Declarations): Set<string> {
  return new Set(
    [...declarations.of('DefaultHandler'), ...declarations.of('HandlesEvent')].map(({ member }) => member!),
  );
}

/** Whether a class has handlers of its own, or a controller to give it some. */
export function hasHandlers(type: object): boolean {
  const declarations = new Declarations(type);
  return handlerNames(declarations).size > 0 || declarations.on(undefined, 'Controller') !== undefined;
}

export function compileEvents(
  type: BeanClass,
  declarations: Declarations,
  validateDespiteErrors: boolean,
  languages: Languages,
): EventTable {
  const events = handlerNames(declarations);
  if (events.size === 0) {
    throw new SetupError('STRIPES_NO_HANDLER', `${type.name} has no handler. Mark a method @DefaultHandler().`);
  }
  const compileHandler = handlerCompiler(type, declarations, events, validateDespiteErrors);
  const byEvent = new Map<string, HandlerPlan>();
  const byName = new Map<string, HandlerPlan>();
  for (const event of events) {
    const asDefault = declarations.on(event, 'DefaultHandler');
    const asEvent = declarations.on(event, 'HandlesEvent');
    const methods = asDefault?.methods ?? asEvent?.methods ?? (asDefault ? ['GET', 'POST'] : ['POST']);
    const handler = compileHandler(event, asEvent?.name || event, httpMethods(methods, `${type.name}.${event}`));
    const rival = byName.get(handler.name)?.owner ?? (declarations.on(handler.name, 'Validate') && 'a field');
    if (rival) {
      throw new SetupError(
        'STRIPES_DUPLICATE_EVENT',
        `The parameter "${handler.name}" would name both ${handler.owner} and ${rival}. Give the event another name.`,
      );
    }
    byEvent.set(event, handler);
    byName.set(handler.name, handler);
  }
  const marked = findDefaults(declarations, byEvent);
  const defaults = marked.length === 0 && byEvent.size === 1 ? [...byEvent.values()] : marked;
  const methods = [...new Set([...byEvent.values()].flatMap((handler) => handler.methods))];
  return { byEvent, byName, defaults, methods, labels: compileLabels(type, declarations, byEvent, languages) };
}

/** A subclass's default handler takes the place of an ancestor's, which can then be reached only by its name. */
function findDefaults(declarations: Declarations, byEvent: ReadonlyMap<string, HandlerPlan>): HandlerPlan[] {
  const found: { handler: HandlerPlan; distance: number }[] = [];
  for (const { member, distance } of declarations.of('DefaultHandler').toSorted((a, b) => a.distance - b.distance)) {
    const handler = byEvent.get(member!)!;
    const rival = found.find((other) => other.handler.methods.some((method) => handler.methods.includes(method)));
    if (!rival) found.push({ handler, distance });
    else if (rival.distance === distance) {
      throw new SetupError(
        'STRIPES_DUPLICATE_DEFAULT_HANDLER',
        `${rival.handler.owner} and ${handler.owner} are both @DefaultHandler for one HTTP method. Make one @HandlesEvent(), or give them different \`methods\`.`,
      );
    }
  }
  return found.map(({ handler }) => handler);
}

function httpMethods(given: readonly string[], owner: string): string[] {
  if (!Array.isArray(given) || given.length === 0 || given.some((method: string) => !METHODS.includes(method))) {
    throw new SetupError(
      'STRIPES_INVALID_DECORATOR_OPTION',
      `${owner} has the methods ${JSON.stringify(given)}. List HTTP methods in capitals, such as ['GET', 'POST'].`,
    );
  }
  return [...new Set(given.flatMap((method: string) => (method === 'GET' ? ['GET', 'HEAD'] : [method])))];
}
