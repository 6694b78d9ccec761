import type { HttpMethod } from '../beans/decorators/handler-decorators.js';
import type { HandlerResult, Resolution } from '../beans/resolution.js';

/** The name of one of `@Controller`'s `outcomes`, or the answer itself. */
export type Outcome = string | Resolution | Response;

/**
 * Decides how beans of one shape are run. `Bean` is that shape, and `@ActionInterface` lists its methods. One instance
 * is made for each class of beans, and serves all of its requests.
 */
export interface ActionController<Bean> {
  /** Called at start-up. Each entry becomes an ordinary handler of the bean. */
  handlers(bean: ControlledBean): readonly ControllerHandler<Bean>[];
  /** Called in each request before binding, after the bean's `@Before` methods for that stage. */
  preBind?: (bean: Bean) => Outcome | void | Promise<Outcome | void>;
}

/** What a controller is told about a class of beans. */
export interface ControlledBean {
  /** The class's name, for messages. */
  readonly name: string;
  /** The names of its `@DispatchMethod`s. The handler of such an event is also picked by its button's label. */
  readonly dispatchMethods: readonly string[];
  /** The name of its `@NavigateForward` method. It throws unless there is exactly one. */
  navigationMethod(): string;
}

/** One handler that a controller gives a bean. The bean's own decorators on the event's method take precedence. */
export interface ControllerHandler<Bean> {
  /** The bean's method that it stands for, as `on`, `<Submit>` and interceptors name it. */
  event: string;
  /** Whether it answers requests that name no event. */
  isDefault?: boolean;
  /** Default: GET, HEAD and POST for a default handler, and only POST for another. */
  methods?: readonly HttpMethod[];
  /** `false` acts as `@DontValidate()`. */
  validates?: boolean;
  /** Runs at `EventHandling`. */
  handle: (bean: Bean) => string | HandlerResult | Promise<string | HandlerResult>;
}
