import { createApp, type App } from '@stripes/dispatch';
import { LOCALES, messages } from './messages/index.js';
import { errorPage } from './pages/error-page.js';
import type { Store } from './store/store.js';

export function createTracker(store: Store): Promise<App> {
  return createApp({
    scan: [new URL('./actions', import.meta.url), new URL('./interceptors', import.meta.url)],
    assets: new URL('../assets', import.meta.url),
    container: { resolve: (name) => store[name as keyof Store] },
    keys: [store.key],
    locales: LOCALES,
    messages,
    exceptionHandler: errorPage,
  });
}
