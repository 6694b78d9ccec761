import { ActionBean, Inject, type FileBean } from '@stripes/dispatch';
import type { MessageKey } from '../messages/index.js';
import type { Attachments } from '../store/attachments.js';
import type { Bug, Bugs } from '../store/bugs.js';
import type { Users } from '../store/users.js';

/** What the beans about bugs have in common. Each injected field is filled from the store's part of that name. */
export abstract class TrackerAction extends ActionBean {
  @Inject() bugs!: Bugs;
  @Inject() users!: Users;
  @Inject() attachments!: Attachments;

  protected async attach(bug: Bug, files: FileBean[] = []) {
    // A request may skip an index, which leaves a gap in the list.
    for (const file of files) if (file) await this.attachments.add(bug.id, file);
  }

  /** Shows a message on the page that the redirect leads to. */
  protected say(key: MessageKey, parameters?: Record<string, unknown>) {
    this.context.addMessage(this.context.translate(key, parameters));
  }
}
