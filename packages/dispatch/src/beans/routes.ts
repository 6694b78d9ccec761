import { UrlMatcher, type UrlMatch } from '@stripes/url-builder';
import { SetupError } from '../setup-error.js';
import type { BeanClass } from './action-bean.js';
import type { BeanPlan } from './plan.js';

/** An app's beans, by path, by class and by name. */
export class Routes {
  private readonly matcher = new UrlMatcher<BeanPlan>();
  private readonly byClass = new Map<BeanClass, BeanPlan>();
  private readonly byName = new Map<string, BeanPlan>();

  constructor(readonly plans: readonly BeanPlan[]) {
    for (const plan of plans) {
      const { template, type, events } = plan;
      this.matcher.add(template, plan, { events: events.byName.keys() });
      this.byClass.set(type, plan);
      this.byName.set(template.pattern, plan);
      if (template.name === undefined) continue;
      const rival = this.byName.get(template.name);
      if (rival) {
        throw new SetupError(
          'STRIPES_DUPLICATE_ROUTE_NAME',
          `The route name "${template.name}" is used by both ${rival.name} and ${type.name}. Change one.`,
        );
      }
      this.byName.set(template.name, plan);
    }
  }

  /** Throws for a path with bad percent-encoding. */
  match(path: string): UrlMatch<BeanPlan> | undefined {
    return this.matcher.match(path);
  }

  /** Like `match`, but takes a stray `%`, as in `/100%`, as text. */
  matchLoosely(path: string): UrlMatch<BeanPlan> | undefined {
    try {
      return this.matcher.match(path);
    } catch {
      return this.matcher.match(path.replaceAll('%', '%25'));
    }
  }

  /** By a route's name or its very pattern. */
  named(name: string): BeanPlan | undefined {
    return this.byName.get(name);
  }

  of(type: BeanClass): BeanPlan {
    const plan = this.byClass.get(type);
    if (plan) return plan;
    throw new SetupError(
      'STRIPES_UNKNOWN_BEAN',
      `${String(type?.name)} is not one of this app's beans. Export it from a scanned folder, or list it in \`beans\`.`,
    );
  }
}
