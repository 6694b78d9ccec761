import type { MethodName, ParameterName } from '@stripes/url-builder';
import type { ActionBean, BeanClass } from '../../beans/action-bean.js';
import type { ElementAttributes } from '../elements.js';
import type { Child, Component } from '../node.js';
import { Checkbox, Radio } from './choice-controls.js';
import type { FieldName } from './field-name.js';
import { Form } from './form.js';
import { Errors, Label, Messages } from './notices.js';
import { Select } from './select.js';
import { Submit } from './submit.js';
import { FileInput, Hidden, Input, TextArea } from './text-controls.js';

type Tag = 'form' | 'input' | 'textarea' | 'select' | 'label' | 'div' | 'button';

/** A component that takes its element's attributes, apart from those that it defines anew or sets itself. */
type Drawing<Name extends Tag, Own, Fixed extends string = never> = Component<
  Omit<ElementAttributes<Name>, keyof Own | Fixed> & Own
>;

interface Bound<Bean> {
  /** The property that the control sets. */
  name: FieldName<Bean>;
  /** Shown in place of the bean's value. After an error, what was typed is shown instead. */
  value?: unknown;
}

/** The form components, typed for one bean. */
export interface FormComponents<Bean> {
  /**
   * Posts to the bean's URL, with the present path parameters or else `params`. `action` names another bean. Of
   * several forms that each have a `name`, only the one that was sent shows errors and typed text.
   */
  Form: Drawing<
    'form',
    {
      action?: BeanClass;
      params?: { [Name in ParameterName<Bean>]?: unknown };
      method?: 'get' | 'post';
      children?: Child;
    }
  >;
  /** A text box, or another `type` of input. A password is never filled in. */
  Input: Drawing<
    'input',
    Bound<Bean> & {
      type?: Exclude<ElementAttributes<'input'>['type'], 'checkbox' | 'radio' | 'file' | 'hidden' | 'submit'>;
    }
  >;
  /** A box for several lines of text. */
  TextArea: Drawing<'textarea', Bound<Bean>>;
  /** For a boolean, or with a `value` for one item of a list. Unticked, it clears. */
  Checkbox: Drawing<'input', { name: FieldName<Bean>; value?: unknown }, 'type'>;
  /** One choice of several. */
  Radio: Drawing<'input', { name: FieldName<Bean>; value: unknown }, 'type'>;
  /** Lists `options`, its `<option>` children, or else the field's `oneOf`. `placeholder` labels an empty first choice. */
  Select: Drawing<'select', Bound<Bean> & { options?: Iterable<unknown>; placeholder?: string; children?: Child }>;
  /** A value that the visitor does not see. A list gives one input for each item. A given `value` is always used. */
  Hidden: Drawing<'input', Bound<Bean>, 'type'>;
  /** Chooses a file, or several for a list. It makes its form multipart. */
  FileInput: Drawing<'input', { name: FieldName<Bean> }, 'type' | 'value'>;
  /** Labels a control. Without children it shows the field's label. */
  Label: Drawing<'label', { for: FieldName<Bean>; children?: Child }>;
  /** All validation errors, or those of one `field` (`''` for the whole form's). Nothing when there are none. */
  Errors: Drawing<'div', { field?: FieldName<Bean> | '' }>;
  /** The messages from `context.addMessage`. Nothing when there are none. */
  Messages: Drawing<'div', object>;
  /** A button that sends the form to the handler of `event`, or without one to the default handler. */
  Submit: Drawing<'button', { event?: MethodName<Bean>; children?: Child }, 'name' | 'type'>;
}

const components = Object.freeze({
  Form,
  Input,
  TextArea,
  Checkbox,
  Radio,
  Select,
  Hidden,
  FileInput,
  Label,
  Errors,
  Messages,
  Submit,
});

/**
 * Gives the form components with the names of a bean's fields and events, so that a misspelt one does not compile.
 *
 * @example const { Form, Input, Submit } = formFor<ArticleAction>();
 */
export function formFor<Bean extends ActionBean>(): FormComponents<Bean> {
  return components as Record<keyof FormComponents<Bean>, unknown> as FormComponents<Bean>;
}
