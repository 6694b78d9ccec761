import type { ActionBean } from '../beans/action-bean.js';
import { after } from '../eventually.js';
import { ReplyState } from '../http/reply.js';
import type { RequestContext } from '../request/request-context.js';
import { SetupError } from '../setup-error.js';
import type { ActionController, ControlledBean, ControllerHandler, Outcome } from './action-controller.js';
import { ActionInterface } from './decorators.js';

type MaybeOutcome = Outcome | void | Promise<Outcome | void>;

/** What `BasicLookupDispatchController` needs of a bean. */
export interface BasicSubmitAction {
  /** Runs before binding, in every request. An outcome ends the request. */
  preBind(): MaybeOutcome;
  /** Answers when no button was pressed. Links reach it, so it must not change data. */
  execute(): Outcome | Promise<Outcome>;
  /** Runs without validation. */
  cancel(): Outcome | Promise<Outcome>;
}

/** What `NavigableLookupDispatchController` needs of a bean, besides a `@NavigateForward` method. */
export interface NavigableSubmitAction {
  /** Runs before binding, in every request. An outcome ends the request. */
  preBind(): MaybeOutcome;
  /** Runs when no button was pressed. Links reach it, so it must not change data. */
  execute(): MaybeOutcome;
  /** Runs without validation. */
  cancel(): MaybeOutcome;
}

/** Runs the `@DispatchMethod` of the pressed button, and answers with the outcome that it names. */
@ActionInterface('preBind', 'execute', 'cancel')
export class BasicLookupDispatchController implements ActionController<BasicSubmitAction> {
  preBind(bean: BasicSubmitAction): MaybeOutcome {
    return bean.preBind();
  }

  handlers(bean: ControlledBean): ControllerHandler<BasicSubmitAction>[] {
    return submitHandlers(bean, call);
  }
}

/** Runs the `@DispatchMethod` of the pressed button and then, unless that has answered, the `@NavigateForward` method. */
@ActionInterface('preBind', 'execute', 'cancel')
export class NavigableLookupDispatchController implements ActionController<NavigableSubmitAction> {
  preBind(bean: NavigableSubmitAction): MaybeOutcome {
    return bean.preBind();
  }

  handlers(controlled: ControlledBean): ControllerHandler<NavigableSubmitAction>[] {
    const navigate = controlled.navigationMethod();
    return submitHandlers(
      controlled,
      (bean, event) =>
        after(
          call(bean, event),
          (outcome) => outcome ?? (hasAnswered(bean) ? undefined : call(bean, navigate)),
        ) as MaybeOutcome,
    );
  }
}

function hasAnswered(bean: object): boolean {
  return ((bean as ActionBean).context as RequestContext).exchange.reply.state >= ReplyState.Started;
}

function call(bean: object, method: string): MaybeOutcome {
  return (bean as Record<string, () => MaybeOutcome>)[method]!();
}

function submitHandlers(
  { name, dispatchMethods }: ControlledBean,
  run: (bean: object, event: string) => MaybeOutcome,
): ControllerHandler<object>[] {
  if (dispatchMethods.length === 0) {
    throw new SetupError(
      'STRIPES_ACTION_INTERFACE',
      `${name} has no button for its controller to look up. Mark a method @DispatchMethod({ key }).`,
    );
  }
  const unfit = dispatchMethods.find((method) => method === 'execute' || method === 'preBind');
  if (unfit) {
    throw new SetupError(
      'STRIPES_MISPLACED_DECORATOR',
      `@DispatchMethod is on ${name}.${unfit}, which a link runs too. Give the button a method of its own.`,
    );
  }
  return Array.from(new Set(['execute', ...dispatchMethods, 'cancel']), (event) => ({
    event,
    isDefault: event === 'execute',
    validates: event !== 'cancel',
    handle: (bean) => run(bean, event),
  }));
}
