import { codedError } from './coded-error.js';
import { Definition } from './definition.js';
import type { InterceptorClass, InterceptorReference, ResolvedInterceptor } from './interceptor.js';
import { stagesOf } from './intercepts.js';
import type { LifecycleStage } from './lifecycle-stage.js';
import { overrideMembers, parseReference, type Reference, requireList } from './reference.js';
import { warn } from './warn.js';

/** Holds named interceptors and stacks, makes their instances, and starts and stops them. */
export class InterceptorRegistry {
  readonly #byName = new Map<string, Definition>();
  readonly #byClass = new Map<InterceptorClass, Definition>();
  readonly #stacks = new Map<string, readonly Reference[]>();
  readonly #handedOut = new Set<ResolvedInterceptor>();
  readonly #initialised = new Set<ResolvedInterceptor>();
  #lastStep: Promise<unknown> = Promise.resolve();

  /** Checks every stack, used or not, and throws at the first mistake. */
  constructor(
    options: {
      interceptors?: Record<string, InterceptorClass> | undefined;
      stacks?: Record<string, readonly InterceptorReference[]> | undefined;
    } = {},
  ) {
    for (const [name, cls] of Object.entries(options.interceptors ?? {})) {
      const definition = new Definition(name, cls, 'the "interceptors" option');
      this.#byName.set(name, definition);
      if (!this.#byClass.has(cls)) this.#byClass.set(cls, definition);
    }
    for (const [name, members] of Object.entries(options.stacks ?? {})) {
      if (this.#byName.has(name)) {
        throw codedError(
          'STRIPES_DUPLICATE_INTERCEPTOR_NAME',
          `"${name}" names both an interceptor and a stack. Rename one of them.`,
        );
      }
      const where = `stack "${name}"`;
      const references = requireList(members, where).map((member) => parseReference(member, where));
      this.#stacks.set(name, references);
    }
    for (const name of this.#stacks.keys()) this.#flatten({ name, params: new Map() }, []);
  }

  /** The stages that `@Intercepts` gave a class or its nearest marked parent; `undefined` for anything else. */
  static stagesOf(cls: unknown): readonly LifecycleStage[] | undefined {
    return stagesOf(cls);
  }

  /**
   * Flattens references and classes into interceptors, in order. One name with the same parameters always gives the
   * same object. `owner` says in error messages who asked.
   */
  resolve(
    references: readonly (InterceptorReference | InterceptorClass)[],
    { owner }: { owner?: string | undefined } = {},
  ): readonly ResolvedInterceptor[] {
    const where = describePlace([], owner);
    const resolved = requireList(references, where).flatMap((reference) =>
      typeof reference === 'function'
        ? this.#definitionOf(reference, where).configure(new Map(), where)
        : this.#flatten(parseReference(reference, where), [], owner),
    );
    for (const each of resolved) this.#handedOut.add(each);
    return resolved;
  }

  /** Initialises, in order, what `resolve` has handed out since the last call. A failure destroys those started. */
  init(configuration?: unknown): Promise<void> {
    return this.#inTurn(async () => {
      try {
        for (const resolved of this.#handedOut) {
          if (this.#initialised.has(resolved)) continue;
          await resolved.interceptor.init?.(configuration);
          this.#initialised.add(resolved);
        }
      } catch (error) {
        for (const failure of await this.#destroyAll()) {
          warn('STRIPES_INTERCEPTOR_DESTROY_FAILED', 'An interceptor failed to stop after a failed start', failure);
        }
        throw error;
      }
    });
  }

  /** Destroys each initialised interceptor once, in reverse order. If any throws, the rest still run and it rejects. */
  destroy(): Promise<void> {
    return this.#inTurn(async () => {
      const failures = await this.#destroyAll();
      if (failures.length > 1) throw new AggregateError(failures, `${failures.length} interceptors failed to stop.`);
      if (failures.length === 1) throw failures[0];
    });
  }

  // A shutdown can arrive while start-up is still under way.
  #inTurn(step: () => Promise<void>): Promise<void> {
    const done = this.#lastStep.then(step);
    this.#lastStep = done.catch(() => undefined);
    return done;
  }

  async #destroyAll(): Promise<unknown[]> {
    const failures: unknown[] = [];
    for (const { interceptor } of [...this.#initialised].reverse()) {
      try {
        await interceptor.destroy?.();
      } catch (error) {
        failures.push(error);
      }
    }
    this.#initialised.clear();
    return failures;
  }

  #definitionOf(cls: InterceptorClass, where: string): Definition {
    const definition = this.#byClass.get(cls) ?? new Definition(cls.name, cls, where);
    this.#byClass.set(cls, definition);
    return definition;
  }

  #flatten({ name, params }: Reference, trail: readonly string[], owner?: string): ResolvedInterceptor[] {
    const definition = this.#byName.get(name);
    if (definition) return [definition.configure(params, describePlace(trail, owner))];

    const members = this.#stacks.get(name);
    if (!members) {
      const known = [...this.#byName.keys(), ...this.#stacks.keys()].join(', ');
      throw codedError(
        'STRIPES_UNKNOWN_INTERCEPTOR',
        `"${name}" in ${describePlace(trail, owner)} is neither an interceptor nor a stack. ` +
          `Add it to "interceptors" or "stacks"${known && `, or use one of: ${known}`}.`,
      );
    }
    const deeper = [...trail, name];
    if (trail.includes(name)) {
      throw codedError(
        'STRIPES_INTERCEPTOR_CYCLE',
        `stack "${name}" contains itself: ${deeper.slice(trail.indexOf(name)).join(' > ')}. Remove one of these references.`,
      );
    }
    return overrideMembers(members, params, describePlace(deeper, owner)).flatMap((member) =>
      this.#flatten(member, deeper, owner),
    );
  }
}

function describePlace(trail: readonly string[], owner: string | undefined): string {
  if (trail.length === 0) return owner ?? 'the argument of resolve()';
  return `stack "${trail.join('.')}"${owner ? ` as used by ${owner}` : ''}`;
}
