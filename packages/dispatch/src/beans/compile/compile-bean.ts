import type { CryptoUtil } from '@stripes/crypto';
import { LifecycleStage } from '@stripes/interceptors';
import type { UrlTemplate } from '@stripes/url-builder';
import { invalidRule } from '../../binding/check-rules.js';
import { compileSchema } from '../../binding/compile-schema.js';
import { compileEventFilter, unknownEvent } from '../../binding/event-filter.js';
import type { Rules } from '../../binding/field.js';
import { SEAL_PARAMETER } from '../../forms/seal.js';
import { Sealer } from '../../forms/sealer.js';
import type { Logger } from '../../logger.js';
import type { Languages } from '../../messages/languages.js';
import { SetupError } from '../../setup-error.js';
import type { BeanClass } from '../action-bean.js';
import { Declarations } from '../decorators/declarations.js';
import type { Container } from '../decorators/injection.js';
import type { BeanPlan, EventTable, Hook } from '../plan.js';
import { answeringMethod, beanMethod } from './bean-method.js';
import { compileEvents } from './compile-events.js';
import { compileFactory } from './compile-factory.js';
import { interceptorUses } from './compile-handler.js';

export interface CompileOptions {
  crypto: Pick<CryptoUtil, 'encrypt' | 'decrypt'>;
  container: Container | undefined;
  invokeValidateWhenErrorsExist: boolean;
  languages: Languages;
  logger: Logger;
}

/** Reads a bean's decorators into its plan, and refuses every mistake that they show. */
export function compileBean(type: BeanClass, template: UrlTemplate, options: CompileOptions): BeanPlan {
  const declarations = new Declarations(type);
  applyController(type, declarations);
  const table = compileEvents(type, declarations, options.invokeValidateWhenErrorsExist, options.languages);
  const events = new Set(table.byEvent.keys());
  const strict = declarations.on(undefined, 'StrictBinding') ?? {};

  const hooks = (decorator: 'Before' | 'After'): Hook[] =>
    declarations.of(decorator).map(({ member, options: { on, stages = [LifecycleStage.EventHandling] } }) => {
      const method = answeringMethod(type, declarations, member);
      checkStages(decorator, stages, method.owner, options.logger);
      return { ...method, on: compileEventFilter(on, method.owner, events), stages };
    });

  return {
    type,
    name: type.name,
    template,
    eventPosition: findEventParameter(type, template, table),
    schema: compileSchema({ bean: type, events, strict, rulesOf, reserved: ['context', '_eventName', SEAL_PARAMETER] }),
    sealer: new Sealer(options.crypto, template.pattern),
    create: compileFactory(type, declarations, options.container),
    events: table,
    neverBinds: [...table.byEvent.values()].every(({ binds }) => !binds),
    hasOnce: [...table.byEvent.values()].some(({ once }) => once),
    before: hooks('Before'),
    after: hooks('After'),
    init: declarations.of('InitMethod').map(({ member }) => beanMethod(type, member)),
    close: declarations.of('CloseMethod').map(({ member }) => beanMethod(type, member)),
    interceptors: interceptorUses(declarations, undefined),
    wizard: compileWizard(type, declarations, events),
  };
}

function applyController(type: BeanClass, declarations: Declarations): void {
  const controller = declarations.on(undefined, 'Controller');
  if (controller) return controller.expand(type, declarations);
  const [stray] = [...declarations.of('DispatchMethod'), ...declarations.of('NavigateForward')];
  if (!stray) return;
  throw new SetupError(
    'STRIPES_MISPLACED_DECORATOR',
    `@${stray.decorator} is on ${type.name}.${stray.member}, but the class has no controller. Mark it @Controller(NavigableLookupDispatchController), or remove the decorator.`,
  );
}

function rulesOf(type: new () => object): Record<string, Rules> {
  const rules = new Map<string, Rules>();
  for (const { member, options } of new Declarations(type).of('Validate')) {
    if (rules.has(member!)) throw invalidRule(`${type.name}.${member}`, 'is there twice. Put all its rules in one.');
    rules.set(member!, options);
  }
  return Object.fromEntries(rules);
}

function checkStages(decorator: string, stages: readonly LifecycleStage[], owner: string, logger: Logger): void {
  if (
    !Array.isArray(stages) ||
    stages.length === 0 ||
    stages.some((stage: string) => !Object.hasOwn(LifecycleStage, stage))
  ) {
    throw new SetupError(
      'STRIPES_INVALID_DECORATOR_OPTION',
      `@${decorator} on ${owner} has the stages ${JSON.stringify(stages)}. List values of LifecycleStage.`,
    );
  }
  for (const stage of stages as LifecycleStage[]) {
    if (stage !== 'RequestInit' && !(stage === 'ActionBeanResolution' && decorator === 'Before')) continue;
    logger.warn(
      { code: 'STRIPES_HOOK_NEVER_RUNS' },
      `@${decorator} on ${owner} never runs at ${stage}, where there is no bean yet. Use @After({ stages: ['ActionBeanResolution'] }).`,
    );
  }
}

function findEventParameter(type: BeanClass, { parameters, pattern }: UrlTemplate, events: EventTable): number {
  const position = parameters.findIndex(({ name }) => name === '$event');
  if (position < 0) return position;
  const { defaultValue } = parameters[position]!;
  if (defaultValue !== undefined && !events.byName.has(defaultValue)) {
    throw unknownEvent(`"${pattern}" on ${type.name}`, defaultValue, events.byName.keys());
  }
  if (defaultValue === undefined && events.defaults.length === 0) {
    throw new SetupError(
      'STRIPES_NO_DEFAULT_HANDLER',
      `"${pattern}" lets a URL leave the event out, but ${type.name} has no default. Mark a method @DefaultHandler(), or write {$event=name}.`,
    );
  }
  return position;
}

function compileWizard(type: BeanClass, declarations: Declarations, events: ReadonlySet<string>): BeanPlan['wizard'] {
  const options = declarations.on(undefined, 'Wizard');
  if (!options) return undefined;
  const { startEvents, ttlSeconds = 3600 } = options;
  if (!Array.isArray(startEvents) || startEvents.length === 0 || !(ttlSeconds > 0 && Number.isFinite(ttlSeconds))) {
    throw new SetupError(
      'STRIPES_INVALID_DECORATOR_OPTION',
      `@Wizard on ${type.name} could never be completed. List the first page's event in startEvents, and keep ttlSeconds above 0.`,
    );
  }
  for (const event of startEvents as string[]) {
    if (!events.has(event)) throw unknownEvent(`@Wizard on ${type.name}`, event, events);
  }
  return { startEvents, ttlSeconds };
}
