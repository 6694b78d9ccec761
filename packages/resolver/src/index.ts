export { type ClassAnnotation, defineAnnotation } from './annotation.js';
export type { ClassLoader } from './class-loader.js';
export { ResolverUtil } from './resolver-util.js';
