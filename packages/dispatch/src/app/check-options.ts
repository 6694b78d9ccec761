import { SetupError } from '../setup-error.js';
import type { AppOptions } from './options.js';

type Expectation = readonly [description: string, test: (value: unknown) => boolean];

const isPath = (value: unknown): boolean => typeof value === 'string' || value instanceof URL;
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
  scan: ['paths or file URLs', (value) => [value].flat().every(isPath)],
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
  proxyHops: ['a whole number from 1', (value) => Number.isSafeInteger(value) && Number(value) > 0],
  assets: ['a path or a file URL', isPath],
  trustedOrigins: list,
  limits: record,
  sessionStore: having('load', 'create', 'update', 'destroy'),
  cookiePrefix: [
    "letters, digits, '-', '_' and '.', such as 'shop'",
    (value) => typeof value === 'string' && /^[\w.-]+$/.test(value),
  ],
  keptFiles: [
    'an object with a `folder`, and whole numbers above 0 for `ttlSeconds` and `maxBytes`',
    (value) =>
      record[1](value) &&
      Object.entries(value as Record<string, unknown>).every(
        ([name, one]) =>
          one === undefined ||
          (name === 'folder'
            ? isPath(one)
            : /^(ttlSeconds|maxBytes)$/.test(name) && Number.isSafeInteger(one) && Number(one) > 0),
      ),
  ],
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
