import type { BeanPlan } from '../beans/plan.js';
import { KeptFolder } from '../forms/kept/kept-folder.js';
import type { Limits } from '../http/limits.js';
import type { Logger } from '../logger.js';
import type { SessionStore } from '../session/index.js';
import { onceStoreOf } from '../session/once-store.js';
import { SetupError } from '../setup-error.js';
import type { AppOptions } from './options.js';

export function keptFolderFor(
  plans: readonly BeanPlan[],
  { keptFiles = {}, sessionStore }: AppOptions,
  limits: Limits,
  logger: Logger,
): KeptFolder | undefined {
  const keeper = plans.find(({ schema }) => schema.keepsFiles);
  if (!keeper) return undefined;
  const { folder, ttlSeconds = 3600, maxBytes = 2 ** 30 } = keptFiles;
  if (!folder && sessionStore?.shared) {
    throw new SetupError(
      'STRIPES_KEPT_FOLDER_REQUIRED',
      `${keeper.name} keeps files, and the session store is shared, so the next request may reach another process. Set keptFiles.folder to a folder that all of them use.`,
    );
  }
  return new KeptFolder({ folder, ttlSeconds, maxBytes, maxHolderBytes: limits.maxUploadBytes, logger });
}

export function refuseOnceWithoutStore(plans: readonly BeanPlan[], store: SessionStore): void {
  const user = plans.find(({ hasOnce }) => hasOnce);
  if (!user || onceStoreOf(store)) return;
  throw new SetupError(
    'STRIPES_ONCE_UNSUPPORTED',
    `${user.name} uses @Once, which this session store cannot keep track of. Use a MemorySessionStore or a RedisSessionStore.`,
  );
}
