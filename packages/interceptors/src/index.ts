export type { ExecutionContext, ExecutionState } from './execution-context.js';
export type { Interceptor, InterceptorClass, InterceptorReference, ResolvedInterceptor } from './interceptor.js';
export { InterceptorChain } from './interceptor-chain.js';
export { InterceptorRegistry } from './interceptor-registry.js';
export { Intercepts } from './intercepts.js';
export { LifecycleStage } from './lifecycle-stage.js';
