import type { Resolution } from '../beans/resolution.js';
import { isThenable, type Eventually } from '../eventually.js';
import { stageSkipped } from './interception.js';
import type { Run } from './run.js';
import { answerErrors } from './validation.js';

type Outcome = Eventually<Resolution | undefined>;

const STEP_COUNT = 7;

/** The way from the bean to its handler's result. A switch, so that each call stays cheap for V8 to predict. */
function takeStep(run: Run, step: number): Outcome {
  const { pipeline, actionBeanContext: context } = run;
  switch (step) {
    case 0:
      return pipeline.ActionBeanResolution(run);
    case 1:
      return pipeline.HandlerResolution(run);
    case 2:
      if (!context.handler) throw stageSkipped('HandlerResolution');
      return pipeline.BindingAndValidation(run);
    case 3:
      return context.handler!.validates ? pipeline.CustomValidation(run) : undefined;
    case 4:
      return pipeline.beforeEvent(run);
    case 5:
      return answerErrors(run);
    default:
      return pipeline.EventHandling(run);
  }
}

/** Runs from `ActionBeanResolution` until a stage gives a resolution or answers by itself, and executes that. */
export function runStages(run: Run, from = 0): Eventually<unknown> {
  for (let step = from; step < STEP_COUNT; step++) {
    const outcome = takeStep(run, step);
    if (isThenable(outcome)) return resume(run, outcome, step + 1);
    if (endsStages(run, outcome)) return executeOutcome(run, outcome);
  }
  return undefined;
}

function resume(run: Run, pending: PromiseLike<Resolution | undefined>, next: number): Eventually<unknown> {
  return pending.then((outcome) => (endsStages(run, outcome) ? executeOutcome(run, outcome) : runStages(run, next)));
}

/** Whether the stage that has just run was the last. It throws what an interceptor has passed over without answering. */
export function endsStages(run: Run, outcome: Resolution | undefined): boolean {
  if (outcome !== undefined || run.isAnswered) return true;
  const { obstacle } = run.actionBeanContext;
  if (obstacle) throw obstacle.error;
  return false;
}

export function executeOutcome(run: Run, resolution: Resolution | undefined): Eventually<unknown> {
  run.resolution = resolution;
  return resolution === undefined ? undefined : run.pipeline.ResolutionExecution(run);
}
