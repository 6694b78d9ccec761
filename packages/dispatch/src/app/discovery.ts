import { InterceptorRegistry, type InterceptorClass } from '@stripes/interceptors';
import { UrlTemplate } from '@stripes/url-builder';
import { isBeanClass, type BeanClass } from '../beans/action-bean.js';
import { hasHandlers } from '../beans/compile/compile-events.js';
import { Declarations } from '../beans/decorators/declarations.js';
import { SetupError } from '../setup-error.js';
import { NameBasedActionResolver } from './name-based-action-resolver.js';
import type { AppOptions } from './options.js';
import { scanPackages, type AnyClass } from './scan.js';

export interface Discovered {
  readonly beans: readonly { type: BeanClass; template: UrlTemplate }[];
  /** The `@Intercepts` classes that are not registered by name, sorted by their own. */
  readonly interceptors: readonly InterceptorClass[];
}

/** Finds an app's beans, each with its URL pattern, and its interceptors. */
export async function discover(options: AppOptions): Promise<Discovered> {
  const { beans: listed = [], actionResolver = new NameBasedActionResolver() } = options;
  const { folders, roots } = await scanPackages([options.scan ?? []].flat(), options.classLoader);
  for (const type of [...listed, ...folders.keys()]) checkClass(type, listed.includes(type as BeanClass));

  const classes = [...new Set<AnyClass>([...listed, ...[...folders.keys()].filter((type) => !isHidden(type))])];
  const extended = new Set([...listed, ...folders.keys()].flatMap(ancestorsOf));
  const beans = classes.filter(isBeanClass).flatMap((type) => {
    const own = UrlTemplate.of(type);
    if (own) return { type, template: own };
    const isBaseClass = extended.has(type) || (!listed.includes(type) && !hasHandlers(type));
    return isBaseClass
      ? []
      : { type, template: new UrlTemplate(actionResolver.getUrlBinding(dottedName(type, folders.get(type)))) };
  });
  if (beans.length === 0) {
    const where = roots.length > 0 ? `in ${roots.join(', ')}` : 'because `scan` and `beans` name none';
    throw new SetupError(
      'STRIPES_NO_BEANS',
      `No bean was found ${where}. Export a class that extends ActionBean and has a handler, or list such classes in \`beans\`.`,
    );
  }

  const named = new Set<unknown>(Object.values(options.interceptors ?? {}));
  const isAbstract = (type: AnyClass): boolean => extended.has(type) && !('intercept' in (type.prototype as object));
  const interceptors = classes.filter(
    (type) => InterceptorRegistry.stagesOf(type) && !named.has(type) && !isAbstract(type),
  );
  return {
    beans,
    interceptors: (interceptors as InterceptorClass[]).sort(
      (a, b) => Number(a.name > b.name) - Number(a.name < b.name),
    ),
  };
}

function checkClass(type: AnyClass, isListed: boolean): void {
  if (isBeanClass(type) || (typeof type === 'function' && InterceptorRegistry.stagesOf(type))) return;
  if (!isListed && !hasHandlers(type)) return;
  throw new SetupError(
    'STRIPES_NOT_A_BEAN',
    `${typeof type === 'function' ? type.name : String(type)} is used as a bean but is none. Make it a class that extends ActionBean.`,
  );
}

function isHidden(type: AnyClass): boolean {
  return new Declarations(type).of('DontAutoLoad').some(({ distance }) => distance === 0);
}

function ancestorsOf(type: AnyClass): AnyClass[] {
  const parent = Object.getPrototypeOf(type) as AnyClass;
  return parent === Function.prototype ? [] : [parent, ...ancestorsOf(parent)];
}

function dottedName(type: BeanClass, folders: readonly string[] = []): string {
  if (/^(|default|.*_default|default_\d+)$/.test(type.name)) {
    throw new SetupError(
      'STRIPES_UNNAMED_BEAN',
      `A bean in the folder "${folders.join('/') || '.'}" has no name to make its URL from. Name the class, or mark it @UrlBinding.`,
    );
  }
  return [...folders, type.name].join('.');
}
