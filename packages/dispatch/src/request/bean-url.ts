import { UrlBuilder, type UrlTemplate } from '@stripes/url-builder';
import type { BeanClass } from '../beans/action-bean.js';
import { defaultHandler, type BeanPlan } from '../beans/plan.js';
import type { Notation } from '../binding/converters/index.js';
import { unknownEvent } from '../binding/event-filter.js';
import { locate } from '../binding/property-name.js';
import { writeValue } from '../binding/write-value.js';
import { SetupError } from '../setup-error.js';
import type { Site } from './site.js';

/** Where a URL is being built: in a request, or by `app.url`. */
export interface UrlSetting {
  readonly site: Site;
  /** What goes before every path of the app. */
  readonly prefix: string;
  /** Called when a URL holds a sealed value. */
  keepPrivate?(): void;
}

class BeanUrlBuilder extends UrlBuilder {
  private readonly notation: Notation;

  constructor(
    target: string | UrlTemplate,
    private readonly plan: BeanPlan | undefined,
    private readonly prefix: string,
    private readonly setting: UrlSetting,
    // Only a bean's own pattern has a default event. A URL that is given as text has none.
    defaultEvent = plan && target === plan.template ? defaultHandler(plan, 'GET')?.event : undefined,
  ) {
    super(target, { defaultEvent });
    this.notation = setting.site.languages.first.machine;
  }

  protected override build(): string {
    return this.prefix + super.build();
  }

  protected override formatEvent(event: string): string {
    if (!this.plan) return event;
    const { byEvent } = this.plan.events;
    const handler = byEvent.get(event);
    if (!handler) throw unknownEvent(`A URL for ${this.plan.name}`, event, byEvent.keys());
    return handler.name;
  }

  protected override getValidationMetadata(name: string): ReturnType<UrlBuilder['getValidationMetadata']> {
    const { plan, setting } = this;
    const field = plan && locate(plan.schema, name, setting.site.limits)?.field;
    if (!field) return undefined;
    const seal = (text: string): string => {
      setting.keepPrivate?.();
      return plan.sealer.sealField(field.path, text);
    };
    return {
      format: (value) => writeValue(field, value, this.notation),
      seal: field.rules.encrypted ? seal : undefined,
    };
  }
}

/** A builder for a bean's class, a route's name, or a URL. A URL that starts with one `/` lies within the app. */
export function beanUrl(target: BeanClass | string, setting: UrlSetting): UrlBuilder {
  const { site, prefix } = setting;
  const named = typeof target === 'string' ? site.routes.named(target) : site.routes.of(target);
  if (named) return new BeanUrlBuilder(named.template, named, prefix, setting);

  const url = target as string;
  if (/^[\w-]+$/.test(url)) {
    throw new SetupError(
      'STRIPES_UNKNOWN_ROUTE',
      `No route is named "${url}". Give a bean @UrlBinding(pattern, { name: '${url}' }), or start a path with / or ./.`,
    );
  }
  if (!/^\/(?![/\\])/.test(url)) return new BeanUrlBuilder(url, undefined, '', setting);

  const local = withoutPrefix(url, prefix, site);
  const path = pathOf(local);
  const match = site.routes.matchLoosely(path);
  const hasGapsOnly = match && path === local && match.values.length > 0 && match.values.every((value) => !value);
  if (hasGapsOnly) return new BeanUrlBuilder(match.target.template, match.target, prefix, setting);
  return new BeanUrlBuilder(local, match?.target, prefix, setting);
}

/** A URL that was built before has the prefix already, and must not get it twice. */
function withoutPrefix(url: string, prefix: string, { routes }: Site): string {
  if (prefix === '' || !url.startsWith(prefix) || !/^($|[/?#])/.test(url.slice(prefix.length))) return url;
  const rest = url.slice(prefix.length).replace(/^(?!\/)/, '/');
  const isRouteOfItsOwn = routes.matchLoosely(pathOf(url))?.template.pattern.startsWith(prefix);
  return isRouteOfItsOwn && !routes.matchLoosely(pathOf(rest)) ? url : rest;
}

function pathOf(url: string): string {
  return url.split(/[?#]/, 1)[0]!;
}
