import type { ActionBeanContext } from '@stripes/dispatch';
import { differences, type Bug } from '../store/bugs.js';
import type { User } from '../store/users.js';

/** What someone else has saved, in the fields where it differs from what the visitor has typed. */
export function Conflict(
  { theirs, mine, users }: { theirs: Bug; mine: Bug; users: User[] },
  context: ActionBeanContext,
) {
  const shown = {
    ...theirs,
    status: context.translate(`status.${theirs.status}`),
    priority: context.translate(`priority.${theirs.priority}`),
    assigneeId: users.find(({ id }) => id === theirs.assigneeId)?.name,
    estimateHours: theirs.estimateHours && Number(theirs.estimateHours).toLocaleString(context.locale),
    blocksRelease: context.translate(theirs.blocksRelease ? 'yes' : 'no'),
    steps: theirs.steps?.map((step, index) => `${index + 1}. ${step}`).join('\n'),
  };
  return (
    <dl class="conflict">
      {differences(theirs, { ...theirs, ...mine }).map((field) => (
        <>
          <dt>
            {context.translate('conflict.theirs', {
              label: context.translate(field === 'assigneeId' ? 'assignee' : field),
            })}
          </dt>
          <dd>{shown[field] ?? '–'}</dd>
        </>
      ))}
    </dl>
  );
}
