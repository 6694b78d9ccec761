import type { BeanPlan } from '../beans/plan.js';
import type { Routes } from '../beans/routes.js';
import type { Eventually } from '../eventually.js';
import type { KeptFolder } from '../forms/kept/kept-folder.js';
import type { Assets } from '../http/assets.js';
import type { Limits } from '../http/limits.js';
import type { HttpRequest } from '../http/types.js';
import type { Logger } from '../logger.js';
import type { Languages } from '../messages/languages.js';
import type { SessionStore } from '../session/index.js';
import type { RequestContext } from './request-context.js';

/** What all the requests of one app share. */
export interface Site {
  readonly routes: Routes;
  readonly languages: Languages;
  readonly limits: Limits;
  readonly logger: Logger;
  /** The warnings that have been logged. */
  readonly warned: Set<string>;
  readonly sessionStore: SessionStore;
  readonly cookieNames: Readonly<Record<'session' | 'visitor' | 'flash', string>>;
  /** Set if a bean has a field with `keep`. */
  readonly keptFiles: KeptFolder | undefined;
  readonly trustProxy: boolean;
  readonly proxyHops: number;
  readonly assets: Assets | undefined;
  /** Set under `stripes serve --dev --watch`. It tells this process from the one before. */
  reloadId?: string;
  /** Throws a 403 for a forged post. */
  readonly checkOrigin: (request: HttpRequest, log: Pick<Logger, 'warn'>) => void;
  /**
   * Runs another bean inside the present request. This calls up into lifecycle/, against the order of the folders,
   * because a forward is a resolution and yet runs all the stages again.
   */
  forward(outer: RequestContext, plan: BeanPlan, event: string | undefined): Eventually<void>;
}
