import type { MethodName, ParameterName } from '@stripes/url-builder';
import type { ActionBean, BeanClass } from '../beans/action-bean.js';
import type { ValidationError } from '../binding/validation-errors.js';
import type { Files } from './entries.js';
import type { Typed } from './fill-form.js';

export interface SubmitOptions<Bean> {
  /** The event whose button is pressed. Default: the first button, as the Enter key does. */
  event?: MethodName<Bean>;
  /** The text or `aria-label` of the button to press, such as that of an `AddRow`. */
  button?: string;
  /** Which of several such buttons, from 0. */
  row?: number;
  /** What to type or choose. `true` ticks a box and `false` unticks it. Other controls keep what the page shows. */
  params?: { [Name in ParameterName<Bean>]?: Typed };
  /** Uploads by field. */
  files?: Files<Bean>;
  /** The form's `id`. Default: the first form that has the button, this bean's forms first. */
  form?: string;
  /** For this trip, over the visitor's own. */
  headers?: Record<string, string>;
}

/** One request and its answer. */
export interface Trip<Bean extends ActionBean = ActionBean> {
  /** The bean that the URL led to, as the request left it. Reading it throws if the request never got to that bean. */
  readonly bean: Bean;
  /** The method of the handler that was chosen, whether or not validation let it run. */
  readonly event: string | undefined;
  /** The bean's validation errors. */
  readonly errors: readonly ValidationError[];
  /** The messages that a redirect brought here, and those that this request added. */
  readonly messages: readonly string[];
  /** The response's status. */
  readonly status: number;
  /** The response's headers. */
  readonly headers: Headers;
  /** The body as text. */
  readonly page: string;
  /** The body, parsed as JSON. Reading it throws if the body has another type. */
  readonly json: unknown;
  /** The body, as it was sent. */
  readonly bytes: Uint8Array;
  /** The `Location` of a redirect. */
  readonly redirect: string | undefined;
  /**
   * Fills in a form of this page and sends it as a browser would, with its hidden fields and its seal. `action` is the
   * bean that the form posts to, when that is not this trip's.
   */
  submit<Target extends ActionBean = Bean>(
    options?: NoInfer<SubmitOptions<ActionBean extends Target ? unknown : Target>> & { action?: BeanClass<Target> },
  ): Promise<Trip<Target>>;
  /** Follows this trip's redirect, one step. `target` is the bean that it should lead to. */
  follow<Target extends ActionBean = ActionBean>(target?: BeanClass<Target>): Promise<Trip<Target>>;
}
