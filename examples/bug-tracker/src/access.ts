import { defineAnnotation, type ActionBeanContext } from '@stripes/dispatch';
import type { User } from './store/users.js';

/** Marks a bean that needs no log-in. The guard keeps visitors out of every other one. */
export const Public = defineAnnotation();

declare module '@stripes/dispatch' {
  interface Locals {
    user?: User;
  }
}

export async function logIn(context: ActionBeanContext, user: User): Promise<void> {
  const session = await context.session();
  // Whoever knew the session's id before must not be logged in too.
  session.regenerate();
  session.set('user', user);
  context.locals.user = user;
}

/** A redirect target from a request: only a path on this site. Browsers read `//` and `/\` as another host. */
export function localPath(url = '/'): string {
  return /^\/(?![/\\])[!-~]*$/.test(url) ? url : '/';
}
