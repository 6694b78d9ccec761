import { formFor, type ActionBeanContext, type Child } from '@stripes/dispatch';
import type { NewBugAction } from '../actions/new-bug.js';
import type { User } from '../store/users.js';
import { T } from './text.js';

const { Field, TextArea, Select, Input, Errors, ErrorSummary } = formFor<NewBugAction>();
const { Rows, AddRow, MoveRow, RemoveRow } = formFor<NewBugAction>();

/** The controls of both the new-bug form and the edit form. Each finds its value and rules through its name. */
export function BugFields({ users, children }: { users: User[]; children?: Child }, context: ActionBeanContext) {
  return (
    <>
      <NotSaved />
      {children}
      <div class="bug-fields">
        <div>
          <Field name="bug.title" />
          <Field name="bug.description">
            <TextArea name="bug.description" rows={4} />
          </Field>
          <Steps />
          <Field name="files" hint={<T id="files.hint" />} />
        </div>
        <div>
          <div class="pair">
            <Field name="bug.status" />
            <Field name="bug.priority" />
          </div>
          <Field name="bug.assigneeId">
            <Select
              name="bug.assigneeId"
              placeholder={context.translate('assignee.nobody')}
              options={asOptions(users)}
            />
          </Field>
          <Field name="bug.dueOn" />
          <Field name="bug.estimateHours" />
          <Field name="bug.blocksRelease" />
        </div>
      </div>
    </>
  );
}

function Steps(_props: object, context: ActionBeanContext) {
  const named = (key: string, index: number) => ({ 'aria-label': context.translate(key, { number: index + 1 }) });
  return (
    <fieldset class="repro">
      <legend>
        <T id="steps" />
      </legend>
      <ol>
        <Rows name="bug.steps" min={1} max={20}>
          {({ name, index }) => (
            <li>
              <Input name={name} {...named('steps.one', index)} />
              <MoveRow by={-1} {...named('steps.up', index)}>
                ↑
              </MoveRow>
              <MoveRow by={1} {...named('steps.down', index)}>
                ↓
              </MoveRow>
              <RemoveRow {...named('steps.remove', index)}>×</RemoveRow>
              <Errors field={name} />
            </li>
          )}
        </Rows>
      </ol>
      <AddRow name="bug.steps">
        <T id="steps.add" />
      </AddRow>
    </fieldset>
  );
}

export function NotSaved() {
  return (
    <ErrorSummary class="errors">
      <T id="notSaved" />
    </ErrorSummary>
  );
}

export const asOptions = (users: User[]) => users.map(({ id, name }) => ({ value: id, label: name }));
