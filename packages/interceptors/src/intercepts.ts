import { codedError } from './coded-error.js';
import type { Interceptor } from './interceptor.js';
import { type LifecycleStage, STAGES } from './lifecycle-stage.js';
import { ownMetadata } from './own-metadata.js';

(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

const STAGES_KEY = Symbol.for('stripes.interceptors.stages');

/** Places an interceptor class around the given stages. Subclasses inherit them, unless they name their own. */
export function Intercepts(
  ...stages: LifecycleStage[]
): (target: abstract new (...args: never[]) => Interceptor, context?: ClassDecoratorContext) => void {
  if (stages.length === 0 || !stages.every((stage) => STAGES.includes(stage))) {
    const given = stages.map((stage: unknown) => (typeof stage === 'function' ? stage.name : String(stage)));
    throw codedError(
      'STRIPES_INVALID_STAGE',
      `@Intercepts was given ${given.join(', ') || 'no stage'}. Call it with one or more of ${STAGES.join(', ')}.`,
    );
  }
  return (target, context) => {
    (context?.metadata ?? ownMetadata(target))[STAGES_KEY] = Object.freeze(
      STAGES.filter((stage) => stages.includes(stage)),
    );
  };
}

export function stagesOf(cls: unknown): readonly LifecycleStage[] | undefined {
  if (typeof cls !== 'function') return undefined;
  return cls[Symbol.metadata]?.[STAGES_KEY] as readonly LifecycleStage[] | undefined;
}

// Lets ResolverUtil.findAnnotated(Intercepts, …) work, though neither package imports the other.
Object.defineProperty(Intercepts, Symbol.for('stripes.annotation'), {
  value: (cls: unknown) => stagesOf(cls) !== undefined,
});
