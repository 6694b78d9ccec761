import type { MethodName, ParameterName } from '@stripes/url-builder';
import type { ActionBean, BeanClass } from '../../beans/action-bean.js';
import type { ActionBeanContext } from '../../beans/context.js';
import type { ElementAttributes } from '../elements.js';
import type { Child, Component } from '../node.js';
import type { CheckedName, ListName, RowValue } from './checked-name.js';
import { Checkbox, Radio } from './choice-controls.js';
import { Field } from './field.js';
import { Form } from './form.js';
import { FileInput } from './file-input.js';
import { Errors, ErrorSummary, Label, Messages } from './notices.js';
import { AddRow, MoveRow, Redraw, RemoveRow } from './redraw-buttons.js';
import { Rows } from './rows.js';
import { Select } from './select.js';
import { Submit } from './submit.js';
import { Hidden, Input, TextArea } from './text-controls.js';

type Tag = 'form' | 'input' | 'textarea' | 'select' | 'label' | 'div' | 'button';

/** A component that takes its element's attributes, apart from those that it defines anew or sets itself. */
type Drawing<Name extends Tag, Own, Fixed extends string = never> = Component<PropsOf<Name, Own, Fixed>>;

type PropsOf<Name extends Tag, Own, Fixed extends string> = Omit<ElementAttributes<Name>, keyof Own | Fixed> & Own;

/** The same, for a component whose `name` is the property that it sets. */
type Control<Bean, Element extends Tag, Own, Fixed extends string = never> = <Name extends string>(
  props: PropsOf<Element, Own, Fixed | 'name'> & { name: CheckedName<Bean, Name> },
  context: ActionBeanContext,
) => ReturnType<Component>;

type InputType = Exclude<ElementAttributes<'input'>['type'], 'checkbox' | 'radio' | 'file' | 'hidden' | 'submit'>;

type RedrawButtonProps = Omit<ElementAttributes<'button'>, 'name' | 'type' | 'value'> & { children?: Child };

interface Bound {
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
      /** Adds a script that redraws the form as the visitor works: errors, dependent choices, totals and rows. */
      live?: boolean;
      children?: Child;
    }
  >;
  /** A text box, or another `type` of input. A password is never filled in. */
  Input: Control<Bean, 'input', Bound & { type?: InputType }>;
  /** A box for several lines of text. */
  TextArea: Control<Bean, 'textarea', Bound>;
  /** For a boolean, or with a `value` for one item of a list. Unticked, it clears. */
  Checkbox: Control<Bean, 'input', { value?: unknown }, 'type'>;
  /** One choice of several. */
  Radio: Control<Bean, 'input', { value: unknown }, 'type'>;
  /** Lists `options`, its `<option>` children, or else the field's `oneOf`. `placeholder` labels an empty first choice. */
  Select: Control<Bean, 'select', Bound & { options?: Iterable<unknown>; placeholder?: string; children?: Child }>;
  /** A value that the visitor does not see. A list gives one input for each item. A given `value` is always used. */
  Hidden: Control<Bean, 'input', Bound, 'type'>;
  /** Chooses a file, or several for a list. It makes its form multipart. */
  FileInput: Control<Bean, 'input', object, 'type' | 'value'>;
  /** Labels a control. Without children it shows the field's label. */
  Label: <Name extends string>(
    props: PropsOf<'label', { for: CheckedName<Bean, Name>; children?: Child }, never>,
    context: ActionBeanContext,
  ) => ReturnType<Component>;
  /** All validation errors, or those of one `field` (`''` for the whole form's). Nothing when there are none. */
  Errors: <Name extends string>(
    props: PropsOf<'div', { field?: CheckedName<Bean, Name> | '' }, never>,
    context: ActionBeanContext,
  ) => ReturnType<Component>;
  /** The messages from `context.addMessage`. Nothing when there are none. */
  Messages: Drawing<'div', object>;
  /** A button that sends the form to the handler of `event`, or without one to the default handler. */
  Submit: Drawing<'button', { event?: MethodName<Bean>; children?: Child }, 'name' | 'type'>;
  /** A label, a control, a hint and the errors. Without children the control follows from the rules, and gets the other props. */
  Field: Control<
    Bean,
    'input',
    Bound & { label?: Child; hint?: Child; type?: InputType; options?: Iterable<unknown>; children?: Child }
  >;
  /** All errors, as links to their controls. It has the focus after a failed submit. Children replace its first line. */
  ErrorSummary: Drawing<'div', { children?: Child }>;
  /** Draws each row of a list, padded with blank ones to `min`. The list then binds as exactly the rows that are sent. */
  Rows: <Name extends string>(
    props: {
      name: ListName<Bean, Name>;
      min?: number;
      /** `AddRow` is disabled from this many rows on. */
      max?: number;
      children: (row: {
        name: `${Name}[${number}]`;
        index: number;
        value: RowValue<Bean, Name>;
      }) => Child | Promise<Child>;
    },
    context: ActionBeanContext,
  ) => Child;
  /** A button that adds a blank row to the list that `Rows` draws. */
  AddRow: <Name extends string>(
    props: RedrawButtonProps & { name: ListName<Bean, Name> },
    context: ActionBeanContext,
  ) => Child;
  /** A button that removes the row that it is in. */
  RemoveRow: Component<RedrawButtonProps>;
  /** A button that moves the row that it is in: up by -1, or down by 1. */
  MoveRow: Component<RedrawButtonProps & { by: -1 | 1 }>;
  /** A button that only draws the form again, as a dependent select needs without scripts. */
  Redraw: Component<RedrawButtonProps>;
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
  Field,
  ErrorSummary,
  Rows,
  AddRow,
  RemoveRow,
  MoveRow,
  Redraw,
});

/**
 * Gives the form components with the names of a bean's fields and events, so that a misspelt one does not compile.
 *
 * @example const { Form, Input, Submit } = formFor<ArticleAction>();
 */
export function formFor<Bean extends ActionBean>(): FormComponents<Bean> {
  return components as Record<keyof FormComponents<Bean>, unknown> as FormComponents<Bean>;
}
