import { Link, type ActionBeanContext } from '@stripes/dispatch';
import { EditBugAction } from '../actions/edit-bug.js';
import type { Bug } from '../store/bugs.js';
import type { User } from '../store/users.js';
import { T } from './text.js';

export function BugTable({ bugs, users }: { bugs: Bug[]; users: User[] }, { locale }: ActionBeanContext) {
  if (bugs.length === 0)
    return (
      <p class="card empty">
        <T id="list.empty" />
      </p>
    );
  const days = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeZone: 'UTC' });
  const hours = new Intl.NumberFormat(locale, { style: 'unit', unit: 'hour' });

  return (
    <table class="card bugs">
      <thead>
        <tr>
          {(['number', 'title', 'status', 'priority', 'assignee', 'dueOn', 'estimate'] as const).map((heading) => (
            <th scope="col">
              <T id={heading} />
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {bugs.map((bug) => (
          <tr>
            <td>#{bug.id}</td>
            <th scope="row">
              <Link to={EditBugAction} params={{ bug }}>
                {bug.title}
              </Link>{' '}
              {bug.blocksRelease && (
                <span class="badge blocker">
                  <T id="list.blocker" />
                </span>
              )}
            </th>
            <td>
              <span class={`badge ${bug.status}`}>
                <T id={`status.${bug.status}`} />
              </span>
            </td>
            <td class={`priority ${bug.priority}`}>
              <T id={`priority.${bug.priority}`} />
            </td>
            <td>{users.find(({ id }) => id === bug.assigneeId)?.name}</td>
            <td>{bug.dueOn && days.format(new Date(bug.dueOn))}</td>
            <td>{bug.estimateHours && hours.format(Number(bug.estimateHours))}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
