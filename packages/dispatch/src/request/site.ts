import type { Languages } from '../messages/languages.js';
import type { Eventually } from '../eventually.js';
import type { Limits } from '../http/limits.js';
import type { Logger } from '../logger.js';
import type { SessionStore } from '../session/index.js';
import type { BeanPlan } from '../beans/plan.js';
import type { RequestContext } from './request-context.js';
import type { Routes } from '../beans/routes.js';

/** What all the requests of one app share. */
export interface Site {
  readonly routes: Routes;
  readonly languages: Languages;
  readonly limits: Limits;
  readonly logger: Logger;
  readonly sessionStore: SessionStore;
  readonly trustProxy: boolean;
  /** Runs another bean inside the present request. */
  forward(outer: RequestContext, plan: BeanPlan, event: string | undefined): Eventually<void>;
}
