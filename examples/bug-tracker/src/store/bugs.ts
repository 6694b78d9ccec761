import { createHash } from 'node:crypto';
import type { Database } from './database.js';

export const STATUSES = ['open', 'started', 'fixed'] as const;
export const PRIORITIES = ['low', 'normal', 'high'] as const;

export type Status = (typeof STATUSES)[number];

export interface NewBug {
  title: string;
  description?: string;
  status: Status;
  priority: (typeof PRIORITIES)[number];
  assigneeId?: number;
  /** `YYYY-MM-DD`. */
  dueOn?: string;
  /** An exact decimal, such as `'1.5'`. */
  estimateHours?: string;
  blocksRelease?: boolean;
  /** How to reproduce it, in order. */
  steps?: string[];
}

export interface Bug extends NewBug {
  id: number;
}

const COLUMNS = [
  'title',
  'description',
  'status',
  'priority',
  'assigneeId',
  'dueOn',
  'estimateHours',
  'blocksRelease',
  'steps',
] as const;
const NAMES = COLUMNS.join(', ');
const PLACES = COLUMNS.map(() => '?').join(', ');

type Row = Omit<Bug, 'steps'> & { steps?: string };

function toValues(bug: NewBug) {
  const steps = bug.steps?.length ? JSON.stringify(bug.steps) : undefined;
  const row = { ...bug, blocksRelease: Boolean(bug.blocksRelease), steps };
  return COLUMNS.map((name) => row[name]);
}

function fromRow({ steps, ...row }: Row): Bug {
  return { ...row, blocksRelease: Boolean(row.blocksRelease), ...(steps && { steps: JSON.parse(steps) as string[] }) };
}

/** Changes whenever the bug does. A form carries it, to tell on saving whether someone else has saved meanwhile. */
export function revisionOf(bug: Bug): string {
  return createHash('sha256')
    .update(JSON.stringify(toValues(bug)))
    .digest('base64url')
    .slice(0, 16);
}

/** The fields in which two versions of a bug differ. */
export function differences(one: NewBug, other: NewBug): (keyof NewBug)[] {
  const [ones, others] = [toValues(one), toValues(other)];
  return COLUMNS.filter((_, index) => ones[index] !== others[index]);
}

export class Bugs {
  constructor(private readonly database: Database) {}

  /** Newest first. */
  all(): Bug[] {
    return this.database.all<Row>('SELECT * FROM bugs ORDER BY id DESC').map(fromRow);
  }

  find(id: number): Bug | undefined {
    return this.database.all<Row>('SELECT * FROM bugs WHERE id = ?', id).map(fromRow)[0];
  }

  add(bug: NewBug): Bug {
    const sql = `INSERT INTO bugs (${NAMES}) VALUES (${PLACES}) RETURNING *`;
    return fromRow(this.database.get<Row>(sql, ...toValues(bug))!);
  }

  /** The stored bug, if it is no longer at `revision` and `change` would overwrite some of it. */
  conflictWith(change: Partial<Bug> & Pick<Bug, 'id'>, revision: string | undefined): Bug | undefined {
    const stored = this.find(change.id);
    const isStale = stored && revision !== undefined && revision !== revisionOf(stored);
    return isStale && differences(stored, { ...stored, ...change }).length > 0 ? stored : undefined;
  }

  /** Applies all the changes or none. A bug that has been deleted meanwhile stays deleted. */
  update(changes: (Partial<Bug> & Pick<Bug, 'id'>)[]): void {
    const sql = `UPDATE bugs SET (${NAMES}) = (${PLACES}) WHERE id = ?`;
    this.database.transaction(() => {
      for (const change of changes) {
        const bug = this.find(change.id);
        if (bug) this.database.run(sql, ...toValues({ ...bug, ...change }), bug.id);
      }
    });
  }

  /** Its attachments go with it. */
  remove(id: number): void {
    this.database.run('DELETE FROM bugs WHERE id = ?', id);
  }
}
