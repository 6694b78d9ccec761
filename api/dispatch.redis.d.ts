// The public types of @stripes/dispatch/redis, for review only. Written by `npm run api:update`.

export { RedisSessionStore };

declare class RedisSessionStore implements SessionStore {
  readonly shared = true;
  constructor(
    client: RedisClient,
    options?: {
      prefix?: string;
      ttlSeconds?: number;
      timeoutMs?: number;
    },
  );
  load(id: string): Promise<ReadonlyMap<string, string> | undefined>;
  create(id: string, entries: ReadonlyMap<string, string>): Promise<void>;
  update(id: string, changes: ReadonlyMap<string, string | undefined>, newId?: string): Promise<boolean>;
  destroy(id: string): Promise<void>;
}

// Not exported, but part of the types above.

interface RedisClient {
  sendCommand(
    args: string[],
    options?: {
      abortSignal?: AbortSignal;
    },
  ): Promise<unknown>;
  on(event: 'error', listener: () => void): unknown;
  listeners(event: 'error'): unknown[];
}
