import type { FileBean } from '@stripes/dispatch';
import { PRIORITIES, STATUSES } from '../store/bugs.js';
import type { TrackerAction } from './tracker-action.js';

const MAX_FILE_BYTES = 10_000_000;

/** What a form may set on a bug. The id is not listed, so no request can change it. */
export const bugRules = {
  title: { label: 'title', required: true, maxlength: 120 },
  description: { label: 'description', maxlength: 10_000 },
  status: { label: 'status', required: true, oneOf: STATUSES },
  priority: { label: 'priority', required: true, oneOf: PRIORITIES },
  assigneeId: {
    label: 'assignee',
    type: 'integer',
    check: (id: number, bean: TrackerAction) => bean.users.find(id) !== undefined,
  },
  dueOn: { label: 'dueOn', type: 'date' },
  estimateHours: { label: 'estimateHours', type: 'decimal', minvalue: 0, maxvalue: 1000 },
  blocksRelease: { label: 'blocksRelease', type: 'boolean' },
  steps: { label: 'step', list: true, maxlength: 200 },
} as const;

export const fileRules = {
  type: 'file',
  list: true,
  keep: true,
  check: (files: FileBean[]) => files.every((file) => file.size <= MAX_FILE_BYTES) || 'files.tooLarge',
} as const;
