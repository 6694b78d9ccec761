import { ActionBean, Inject, InitMethod, type ActionBeanContext } from '@stripes/dispatch';
import type { MessageKey } from '../messages/index.js';
import type { Attachments } from '../store/attachments.js';
import type { Bugs } from '../store/bugs.js';
import type { Users } from '../store/users.js';

const beans = new WeakMap<ActionBeanContext, TrackerAction>();

/** What the beans about bugs have in common. Each injected field is filled from the store's part of that name. */
export abstract class TrackerAction extends ActionBean {
  @Inject() bugs!: Bugs;
  @Inject() users!: Users;
  @Inject() attachments!: Attachments;

  /** Lets a converter, which is given only the context, reach the injected fields. */
  static of(context: ActionBeanContext): TrackerAction {
    return beans.get(context)!;
  }

  @InitMethod()
  register() {
    beans.set(this.context, this);
  }

  /** Shows a message on the page that the redirect leads to. */
  protected say(key: MessageKey, parameters?: Record<string, unknown>) {
    this.context.addMessage(this.context.translate(key, parameters));
  }
}
