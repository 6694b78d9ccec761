/** The stages of a request, in the order in which they run. */
export const LifecycleStage = Object.freeze({
  RequestInit: 'RequestInit',
  ActionBeanResolution: 'ActionBeanResolution',
  HandlerResolution: 'HandlerResolution',
  BindingAndValidation: 'BindingAndValidation',
  CustomValidation: 'CustomValidation',
  EventHandling: 'EventHandling',
  ResolutionExecution: 'ResolutionExecution',
  RequestComplete: 'RequestComplete',
} as const);

export type LifecycleStage = keyof typeof LifecycleStage;

export const STAGES: readonly LifecycleStage[] = Object.values(LifecycleStage);

export function isBefore(stage: LifecycleStage, other: LifecycleStage): boolean {
  return STAGES.indexOf(stage) < STAGES.indexOf(other);
}
