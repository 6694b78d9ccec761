import { formFor, type ActionBean, type Child, type FieldName } from '@stripes/dispatch';
import type { MessageKey } from '../messages/index.js';
import { T } from './text.js';

/** Gives a component that puts a label above a control and its errors below. Like `formFor`, it checks the name. */
export function fieldFor<Bean extends ActionBean>() {
  const { Label, Errors } = formFor<Bean>();

  return ({ name, hint, children }: { name: FieldName<Bean>; hint?: MessageKey; children?: Child }) => (
    <div class="field">
      <Label for={name} />
      {children}
      {hint && (
        <p class="hint" id={`${name}-hint`}>
          <T id={hint} />
        </p>
      )}
      <Errors field={name} />
    </div>
  );
}
