import type { ActionController, ControllerHandler, Outcome } from './action-controller.js';
import { ActionInterface } from './decorators.js';

/** What `BasicController` needs of a bean. */
export interface BasicAction {
  /** Answers GET, HEAD and POST, once the fields are bound and valid. */
  execute(): Outcome | Promise<Outcome>;
}

/** Runs `execute()` as the default handler, and answers with the outcome that it names. */
@ActionInterface('execute')
export class BasicController implements ActionController<BasicAction> {
  handlers(): ControllerHandler<BasicAction>[] {
    return [{ event: 'execute', isDefault: true, handle: (bean) => bean.execute() }];
  }
}
