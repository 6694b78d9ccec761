import { formFor, type ActionBeanContext } from '@stripes/dispatch';
import type { BulkEditAction } from '../actions/bulk-edit.js';
import type { MessageKey } from '../messages/index.js';
import type { Bug } from '../store/bugs.js';
import type { User } from '../store/users.js';
import { asOptions } from './bug-fields.js';
import { Conflict } from './conflict.js';
import { T } from './text.js';

const { Input, Select, Hidden, Errors } = formFor<BulkEditAction>();

export function BulkTable({
  rows,
  theirs,
  users,
}: {
  rows: (Bug | undefined)[];
  theirs: Map<number, Bug>;
  users: User[];
}) {
  return (
    <table class="bulk">
      <thead>
        <tr>
          {(['number', 'title', 'status', 'priority', 'assignee', 'hours'] as const).map((heading) => (
            <th scope="col">
              <T id={heading} />
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((bug, index) => bug && <Row bug={bug} theirs={theirs.get(bug.id)} index={index} users={users} />)}
      </tbody>
    </table>
  );
}

function Row(
  { bug, theirs, index, users }: { bug: Bug; theirs?: Bug; index: number; users: User[] },
  context: ActionBeanContext,
) {
  const { id } = bug;
  const row = `rows[${index}]` as const;
  const label = (key: MessageKey) => `${context.translate(key)}, #${id}`;

  return (
    <tr>
      <th scope="row">
        #{id}
        <Hidden name={`${row}.id`} />
      </th>
      <td>
        <Input name={`${row}.title`} aria-label={label('title')} />
        <Errors field={`${row}.id`} />
        <Errors field={`${row}.title`} />
        {theirs && <Conflict theirs={theirs} mine={bug} users={users} />}
      </td>
      <td>
        <Select name={`${row}.status`} aria-label={label('status')} />
        <Errors field={`${row}.status`} />
      </td>
      <td>
        <Select name={`${row}.priority`} aria-label={label('priority')} />
        <Errors field={`${row}.priority`} />
      </td>
      <td>
        <Select
          name={`${row}.assigneeId`}
          aria-label={label('assignee')}
          placeholder={context.translate('assignee.nobody')}
          options={asOptions(users)}
        />
        <Errors field={`${row}.assigneeId`} />
      </td>
      <td>
        <Input
          name={`${row}.estimateHours`}
          aria-label={label('hours')}
          inputmode="decimal"
          placeholder={context.translate('hours')}
        />
        <Errors field={`${row}.estimateHours`} />
      </td>
    </tr>
  );
}
