import { formFor, type ActionBeanContext } from '@stripes/dispatch';
import type { NewBugAction } from '../actions/new-bug.js';
import type { User } from '../store/users.js';
import { fieldFor } from './field.js';
import { T } from './text.js';

const { Input, TextArea, Select, Checkbox, FileInput, Errors } = formFor<NewBugAction>();
const Field = fieldFor<NewBugAction>();

/** The controls of both the new-bug form and the edit form. Each finds its value and rules through its name. */
export function BugFields({ users }: { users: User[] }, context: ActionBeanContext) {
  return (
    <>
      <NotSaved />
      <div class="bug-fields">
        <div>
          <Field name="bug.title">
            <Input name="bug.title" />
          </Field>
          <Field name="bug.description">
            <TextArea name="bug.description" rows={7} />
          </Field>
          <Field name="files" hint="files.hint">
            <FileInput name="files" aria-describedby="files-hint" />
          </Field>
        </div>
        <div>
          <div class="pair">
            <Field name="bug.status">
              <Select name="bug.status" />
            </Field>
            <Field name="bug.priority">
              <Select name="bug.priority" />
            </Field>
          </div>
          <Field name="bug.assigneeId">
            <Select
              name="bug.assigneeId"
              placeholder={context.translate('assignee.nobody')}
              options={asOptions(users)}
            />
          </Field>
          <Field name="bug.dueOn">
            <Input name="bug.dueOn" type="date" />
          </Field>
          <Field name="bug.estimateHours">
            <Input name="bug.estimateHours" inputmode="decimal" />
          </Field>
          <label class="choice">
            <Checkbox name="bug.blocksRelease" /> <T id="blocksRelease" />
          </label>
          <Errors field="bug.blocksRelease" />
        </div>
      </div>
    </>
  );
}

export function NotSaved(_props: object, { validationErrors }: ActionBeanContext) {
  return (
    validationErrors.size > 0 && (
      <div class="errors" role="alert">
        <T id="notSaved" />
        <Errors field="" />
      </div>
    )
  );
}

export const asOptions = (users: User[]) => users.map(({ id, name }) => ({ value: id, label: name }));
