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
] as const;
const NAMES = COLUMNS.join(', ');
const PLACES = COLUMNS.map(() => '?').join(', ');

const toValues = (bug: NewBug) => COLUMNS.map((name) => (name === 'blocksRelease' ? Boolean(bug[name]) : bug[name]));
const fromRow = (row: Bug): Bug => ({ ...row, blocksRelease: Boolean(row.blocksRelease) });

export class Bugs {
  constructor(private readonly database: Database) {}

  /** Newest first. */
  all(): Bug[] {
    return this.database.all<Bug>('SELECT * FROM bugs ORDER BY id DESC').map(fromRow);
  }

  find(id: number): Bug | undefined {
    return this.database.all<Bug>('SELECT * FROM bugs WHERE id = ?', id).map(fromRow)[0];
  }

  add(bug: NewBug): Bug {
    const sql = `INSERT INTO bugs (${NAMES}) VALUES (${PLACES}) RETURNING *`;
    return fromRow(this.database.get<Bug>(sql, ...toValues(bug))!);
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
