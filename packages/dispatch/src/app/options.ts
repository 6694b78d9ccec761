import type { CryptoUtilOptions } from '@stripes/crypto';
import type { InterceptorClass, InterceptorReference } from '@stripes/interceptors';
import type { ClassLoader } from '@stripes/resolver';
import type { BeanClass } from '../beans/action-bean.js';
import type { Container } from '../beans/decorators/injection.js';
import type { Limits } from '../http/limits.js';
import type { ExceptionHandler } from '../lifecycle/failure.js';
import type { Logger } from '../logger.js';
import type { MessageBundles } from '../messages/default-messages.js';
import type { SessionStore } from '../session/index.js';
import type { NameBasedActionResolver } from './name-based-action-resolver.js';

/** The options of `createApp`. Only `scan` or `beans` is needed. */
export interface AppOptions {
  /** Folders or packages to search for beans and `@Intercepts` classes. Every module there is imported. */
  scan?: string | URL | readonly (string | URL)[];
  /** Beans and `@Intercepts` classes, listed, for an app that is bundled into one file. */
  beans?: readonly (BeanClass | InterceptorClass)[];
  /** How `scan` finds and imports modules. */
  classLoader?: Partial<ClassLoader>;
  /** Interceptors by name. These run only where a stack or an `@InterceptorRef` names them. */
  interceptors?: Record<string, InterceptorClass>;
  /** Stacks by name. `defaultStack` runs for every request. */
  stacks?: Record<string, readonly InterceptorReference[]>;
  /** The first seals, and all open. Default: the key of the static `CryptoUtil`. */
  keys?: CryptoUtilOptions['keys'];
  /** The first is the default. Default: `['en-US']`. */
  locales?: readonly string[];
  /** Your texts, and your wording of the framework's, by locale or language. */
  messages?: MessageBundles;
  /** For times that are written without an offset. Default: `'UTC'`. */
  timeZone?: string;
  /** The path that the app lies under, such as `/shop`. */
  basePath?: string;
  /** Believe the forwarded headers. Set it only where every request comes through a proxy that writes them. */
  trustProxy?: boolean;
  /** With `trustProxy`, how many proxies of yours a request passes. It picks `context.ip`. Default 1. */
  proxyHops?: number;
  /** A folder to serve at `/assets/`, without guards or dot files. */
  assets?: string | URL;
  /** Other origins that may send unsafe requests, such as `https://pay.example`. */
  trustedOrigins?: readonly string[];
  /** How much one request may ask of the server. */
  limits?: Partial<Limits>;
  /** Default: a `MemorySessionStore`. */
  sessionStore?: SessionStore;
  /** Replaces `stripes` in the names of the framework's cookies, so that two apps can share a host. */
  cookiePrefix?: string;
  /** Where files with `keep` wait. Default: a private temporary folder, for 3,600 seconds, up to 1 GiB in all. */
  keptFiles?: { folder?: string | URL; ttlSeconds?: number; maxBytes?: number };
  /** The source for `@Inject` and `@ContainerBean`. */
  container?: Container;
  /** Any logger shaped like pino's. The default writes to standard error. */
  logger?: Logger;
  /** Gives a URL to each bean that has no `@UrlBinding`. */
  actionResolver?: NameBasedActionResolver;
  /** Answers what a request throws. */
  exceptionHandler?: ExceptionHandler;
  /** Run `@ValidationMethod`s even when there are errors already. */
  invokeValidateWhenErrorsExist?: boolean;
  /** Show clients the stack trace of a 500. Never set it in production. */
  dev?: boolean;
}

/** What an interceptor's `init` is given: the options of `createApp` with their defaults, and without the keys. */
export interface AppConfiguration extends Readonly<Omit<AppOptions, 'keys'>> {
  readonly logger: Logger;
  readonly locales: readonly string[];
  readonly timeZone: string;
  /** With no slash at its end, so `''` at the root. */
  readonly basePath: string;
  readonly trustProxy: boolean;
  readonly limits: Readonly<Limits>;
  readonly sessionStore: SessionStore;
  readonly dev: boolean;
}
