import type { BeanClass } from '../action-bean.js';
import type { Declarations } from '../decorators/declarations.js';
import type { BeanMethod } from '../plan.js';

export function beanMethod(type: BeanClass, member: string | undefined): BeanMethod {
  return {
    owner: `${type.name}.${member}`,
    method: (type.prototype as Record<string, BeanMethod['method']>)[member!]!,
  };
}

/** A method that may answer the request, or what the bean's controller runs in its place. */
export function answeringMethod(type: BeanClass, declarations: Declarations, member: string | undefined): BeanMethod {
  return { ...beanMethod(type, member), ...declarations.on(member, 'Substitute') };
}
