import { CryptoUtil, type CryptoUtilOptions } from '@stripes/crypto';
import type { InterceptorClass, InterceptorReference } from '@stripes/interceptors';
import type { ClassLoader } from '@stripes/resolver';
import type { BeanClass } from '../beans/action-bean.js';
import type { Container } from '../beans/injection.js';
import type { MessageBundles } from '../binding/default-messages.js';
import type { Limits } from '../http/limits.js';
import type { ExceptionHandler } from '../lifecycle/failure.js';
import type { Logger } from '../logger.js';
import type { SessionStore } from '../session/index.js';
import { SetupError } from '../setup-error.js';
import type { NameBasedActionResolver } from './name-based-action-resolver.js';

/** The options of `createApp`. Only `scan` or `beans` is needed. */
export interface AppOptions {
  /** Folders or packages to search for beans and `@Intercepts` classes. Every module there is imported. */
  scan?: string | URL | readonly (string | URL)[];
  /** Beans and `@Intercepts` classes by name, for an app that is bundled into one file. */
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
  /** Other origins that may send unsafe requests, such as `https://pay.example`. */
  trustedOrigins?: readonly string[];
  /** How much one request may ask of the server. */
  limits?: Partial<Limits>;
  /** Default: a `MemorySessionStore`. */
  sessionStore?: SessionStore;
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

type Expectation = readonly [description: string, test: (value: unknown) => boolean];

const list: Expectation = ['an array', Array.isArray];
const flag: Expectation = ['true or false', (value) => typeof value === 'boolean'];
const record: Expectation = [
  'an object',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
];
const having = (...methods: string[]): Expectation => [
  `an object with ${methods.join(', ')}`,
  (value) => methods.every((name) => typeof (value as Record<string, unknown> | null)?.[name] === 'function'),
];

const EXPECTED: Record<keyof AppOptions, Expectation> = {
  scan: ['paths or file URLs', (value) => [value].flat().every((one) => typeof one === 'string' || one instanceof URL)],
  beans: list,
  classLoader: record,
  interceptors: record,
  stacks: record,
  keys: list,
  locales: list,
  messages: [
    "texts by key for each locale, such as { de: { title: 'Titel' } }",
    (value) =>
      record[1](value) &&
      Object.values(value!).every(
        (texts) => record[1](texts) && Object.values(texts as object).every((text) => typeof text === 'string'),
      ),
  ],
  timeZone: ['a name', (value) => typeof value === 'string'],
  basePath: [
    "a plain path such as '/shop'",
    (value) => typeof value === 'string' && /^(\/(?!\.\.?(\/|$))[\w.~%@-]+)*\/?$/.test(value),
  ],
  trustProxy: flag,
  trustedOrigins: list,
  limits: record,
  sessionStore: having('load', 'create', 'update', 'destroy'),
  container: having('resolve'),
  logger: having('warn', 'error'),
  actionResolver: having('getUrlBinding'),
  exceptionHandler: ['a function', (value) => typeof value === 'function'],
  invokeValidateWhenErrorsExist: flag,
  dev: flag,
};

/** Refuses a misspelt or mistyped option, which would otherwise leave its default silently in force. */
export function checkOptions(options: AppOptions): void {
  if (!record[1](options)) {
    throw new SetupError('STRIPES_INVALID_OPTION', 'createApp takes an object. Pass { scan: […] } or { beans: […] }.');
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(EXPECTED, name)) {
      throw new SetupError(
        'STRIPES_INVALID_OPTION',
        `createApp has no option "${name}". Use one of ${Object.keys(EXPECTED).join(', ')}.`,
      );
    }
    const [description, test] = EXPECTED[name as keyof AppOptions];
    if (value !== undefined && !test(value))
      throw new SetupError('STRIPES_INVALID_OPTION', `${name} is not valid. Give ${description}.`);
  }
}

export function chooseCrypto({ keys, sessionStore }: AppOptions): Pick<CryptoUtil, 'encrypt' | 'decrypt'> {
  if (keys) return new CryptoUtil({ keys });
  if (CryptoUtil.hasConfiguredKey()) {
    // Using the key shows now whether it is a good one.
    CryptoUtil.encrypt('');
  } else if (sessionStore?.shared) {
    throw new SetupError(
      'STRIPES_KEYS_REQUIRED',
      `The session store is shared, but each node would make up a key of its own and refuse the others' forms and links. Pass \`keys\`, or set ${CryptoUtil.CONFIG_ENCRYPTION_KEY}.`,
    );
  }
  return CryptoUtil;
}
