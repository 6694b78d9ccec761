import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { type ExecutionContext, InterceptorChain, InterceptorRegistry, Intercepts } from '../src/index.js';

interface Job {
  id: number;
  kind: 'mail' | 'resize' | 'crash';
  user: string;
}
type JobContext = ExecutionContext<Job, string>;

@Intercepts('RequestInit')
class SkipDuplicates {
  #seen = new Set<number>();
  intercept(context: JobContext) {
    const { id } = context.actionBeanContext;
    if (this.#seen.has(id)) return 'duplicate';
    this.#seen.add(id);
    return context.proceed();
  }
}

@Intercepts('BindingAndValidation')
class Block {
  users: string[] = [];
  intercept(context: JobContext) {
    return this.users.includes(context.actionBeanContext.user) ? 'blocked' : context.proceed();
  }
}

@Intercepts('EventHandling')
class DeadLetters {
  async intercept(context: JobContext) {
    try {
      return await context.proceed();
    } catch (error) {
      return `dead: ${(error as Error).message}`;
    }
  }
}

test('overlapping jobs each get their own outcome, and all are acknowledged', async () => {
  const registry = new InterceptorRegistry({
    interceptors: { once: SkipDuplicates, block: Block, dead: DeadLetters },
    stacks: { worker: ['once', { ref: 'block', params: { includeMethods: 'mail' } }, 'dead'] },
  });
  const chain = new InterceptorChain(registry.resolve([{ ref: 'worker', params: { 'block.users': ['eve'] } }]));
  const jobs: Job[] = [
    { id: 1, kind: 'mail', user: 'ann' },
    { id: 1, kind: 'mail', user: 'ann' },
    { id: 2, kind: 'mail', user: 'eve' },
    { id: 3, kind: 'resize', user: 'eve' },
    { id: 4, kind: 'crash', user: 'ann' },
  ];
  const stored = new Map<Job, string | undefined>();
  const acknowledged = new Set<Job>();

  const outcomes = await Promise.all(
    jobs.map((job) =>
      chain.runLifecycle<Job, string>(job, {
        HandlerResolution(state) {
          state.eventName = job.kind;
        },
        async EventHandling() {
          await sleep(5 - job.id);
          if (job.kind === 'crash') throw new Error('no disk');
          return `done ${job.id}`;
        },
        ResolutionExecution: (state) => void stored.set(job, state.resolution),
        RequestComplete: () => void acknowledged.add(job),
      }),
    ),
  );

  expect(outcomes).toEqual(['done 1', 'duplicate', 'blocked', 'done 3', 'dead: no disk']);
  expect(jobs.map((job) => stored.get(job))).toEqual(outcomes);
  expect(acknowledged.size).toBe(5);
});

test('a result needs no work in the other stages', async () => {
  expect(await new InterceptorChain([]).runLifecycle({}, { EventHandling: () => 'done' })).toBe('done');
});
