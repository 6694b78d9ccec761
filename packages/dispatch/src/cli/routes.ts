import { compileApp } from '../app/compile-app.js';
import type { AppOptions } from '../app/options.js';
import { eventFilterOf } from '../shared-source.js';

export interface Route {
  url: string;
  /** The route's name, if it has one. */
  name: string | undefined;
  class: string;
  events: {
    event: string;
    /** Its spelling in requests. */
    name: string;
    default: boolean;
    methods: readonly string[];
    interceptors: string[];
  }[];
}

/** Checks the app as `createApp` does, but starts no interceptor. */
export async function listRoutes(options: AppOptions): Promise<Route[]> {
  const { site, interceptors } = await compileApp(options);
  const prefix = options.basePath?.replace(/\/$/, '') ?? '';
  const routes = site.routes.plans.map((plan) => ({
    url: prefix + plan.template.pattern,
    name: plan.template.name,
    class: plan.name,
    events: Array.from(plan.events.byEvent.values(), (handler) => ({
      event: handler.event,
      name: handler.name,
      default: plan.events.defaults.includes(handler),
      methods: handler.methods,
      interceptors: interceptors
        .ofHandler(plan, handler)
        .filter(({ name, interceptor }) => eventFilterOf(interceptor, name)?.(handler.event) ?? true)
        .map(({ name }) => name),
    })),
  }));
  return routes.sort((a, b) => (a.url < b.url ? -1 : 1));
}

export function formatRoutes(routes: readonly Route[]): string {
  const head = ['URL', 'CLASS', 'EVENT', 'METHODS', 'INTERCEPTORS'];
  const rows = routes.flatMap((route) =>
    route.events.map(({ event, name, methods, interceptors, default: isDefault }) => [
      route.url,
      route.class,
      `${event}${name === event ? '' : ` as ${name}`}${isDefault ? ' (default)' : ''}`,
      methods.join(' '),
      interceptors.join(', ') || '-',
    ]),
  );
  const table = [head, ...rows];
  const widths = head.map((_, column) => table.reduce((width, row) => Math.max(width, row[column]!.length), 0));
  return table
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
