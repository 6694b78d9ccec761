import type { ResolvedInterceptor } from '@stripes/interceptors';
import { compileBean } from '../beans/compile/compile-bean.js';
import type { BeanPlan } from '../beans/plan.js';
import { Routes } from '../beans/routes.js';
import { Assets } from '../http/assets.js';
import { resolveLimits } from '../http/limits.js';
import { createOriginCheck } from '../http/origin.js';
import { Lifecycle } from '../lifecycle/lifecycle.js';
import type { BeanPipelines, Pipeline } from '../lifecycle/run.js';
import { compilePipeline, tracksHandler } from '../lifecycle/stages.js';
import { Languages } from '../messages/languages.js';
import type { Site } from '../request/site.js';
import { MemorySessionStore } from '../session/index.js';
import { BeanInterceptors } from './bean-interceptors.js';
import { checkOptions } from './check-options.js';
import { chooseCrypto } from './choose-crypto.js';
import { defaultLogger } from './default-logger.js';
import { discover } from './discovery.js';
import { keptFolderFor, refuseOnceWithoutStore } from './form-storage.js';
import { warnOfIdleInterceptors } from './idle-interceptors.js';
import type { AppConfiguration, AppOptions } from './options.js';

export interface CompiledApp {
  readonly site: Site;
  readonly lifecycle: Lifecycle;
  readonly interceptors: BeanInterceptors;
  /** For the interceptors' `init`. */
  readonly configuration: AppConfiguration;
}

/** Finds and compiles the beans and interceptors, and throws at the first mistake. It starts nothing. */
export async function compileApp(options: AppOptions): Promise<CompiledApp> {
  checkOptions(options);
  const {
    logger = defaultLogger,
    trustProxy = false,
    trustedOrigins = [],
    container,
    exceptionHandler,
    dev = false,
  } = options;
  const { locales = ['en-US'], messages = {}, timeZone = 'UTC', invokeValidateWhenErrorsExist = false } = options;
  const languages = new Languages(locales, messages, timeZone);
  const limits = resolveLimits(options.limits);
  const checkOrigin = createOriginCheck({ trustProxy, trustedOrigins, logger });
  const compileOptions = { crypto: chooseCrypto(options), container, invokeValidateWhenErrorsExist, languages, logger };

  const discovered = await discover(options);
  const routes = new Routes(discovered.beans.map(({ type, template }) => compileBean(type, template, compileOptions)));
  const interceptors = new BeanInterceptors(options, discovered.interceptors);
  const pipeline = compilePipeline(interceptors.shared, interceptors.shared, undefined);
  const pipelines = new Map(routes.plans.map((plan) => [plan, compilePipelines(plan, interceptors, pipeline)]));
  warnOfIdleInterceptors(Object.keys(options.interceptors ?? {}), routes.plans, interceptors, logger);
  const lifecycle = new Lifecycle({ pipeline, pipelines, exceptionHandler, dev });

  const sessionStore = options.sessionStore ?? new MemorySessionStore();
  const { cookiePrefix = 'stripes' } = options;
  refuseOnceWithoutStore(routes.plans, sessionStore);
  const site = {
    routes,
    languages,
    limits,
    logger,
    warned: new Set<string>(),
    sessionStore,
    cookieNames: {
      session: `${cookiePrefix}-session`,
      visitor: `${cookiePrefix}-visitor`,
      flash: `${cookiePrefix}-flash`,
    },
    keptFiles: keptFolderFor(routes.plans, options, limits, logger),
    trustProxy,
    proxyHops: options.proxyHops ?? 1,
    assets: options.assets === undefined ? undefined : new Assets(options.assets, dev),
    checkOrigin,
    forward: lifecycle.forward.bind(lifecycle),
  };
  const basePath = options.basePath?.replace(/\/$/, '') ?? '';
  const configuration = { ...options, logger, locales, timeZone, basePath, trustProxy, limits, sessionStore, dev };
  delete configuration.keys;
  return { site, lifecycle, interceptors, configuration: Object.freeze(configuration) };
}

/** Most beans add nothing to the app's pipeline, and share it. */
function compilePipelines(plan: BeanPlan, interceptors: BeanInterceptors, common: Pipeline): BeanPipelines {
  const { shared } = interceptors;
  const addsSteps = plan.before.length + plan.after.length > 0 || tracksHandler(plan);
  const compile = (list: readonly ResolvedInterceptor[]): Pipeline =>
    list === shared && !addsSteps ? common : compilePipeline(list, shared, plan);
  const bean = compile(interceptors.ofBean(plan));
  const handlers = Array.from(plan.events.byEvent.values(), (handler) => {
    return [
      handler,
      handler.interceptors.length === 0 ? bean : compile(interceptors.ofHandler(plan, handler)),
    ] as const;
  });
  return { bean, handlers: new Map(handlers) };
}
