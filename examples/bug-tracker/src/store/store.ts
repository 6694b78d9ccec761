import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Attachments } from './attachments.js';
import { Bugs } from './bugs.js';
import { Database } from './database.js';
import { lockFolder } from './lock.js';
import { migrate } from './migrations.js';
import { SAMPLE_BUGS } from './sample-bugs.js';
import { UserStyles } from './user-styles.js';
import { Users } from './users.js';

/** All that the tracker keeps. A bean asks for a part by its name, with `@Inject()`. */
export interface Store {
  bugs: Bugs;
  users: Users;
  attachments: Attachments;
  userStyles: UserStyles;
  /** Seals forms and links. */
  key: string;
  close(): void;
}

export function openStore(folder: string): Store {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const unlock = lockFolder(folder);
  let database: Database | undefined;
  const close = () => {
    database?.close();
    unlock();
  };

  try {
    database = new Database(join(folder, 'tracker.sqlite'));
    const bugs = new Bugs(database);
    migrate(database, { seed: () => SAMPLE_BUGS.forEach((bug) => bugs.add(bug)) });
    return {
      bugs,
      users: new Users(database),
      attachments: new Attachments(database),
      userStyles: new UserStyles(join(folder, 'user-styles')),
      key: process.env.STRIPES_ENCRYPTION_KEY || keptKey(join(folder, 'encryption.key')),
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}

function keptKey(file: string): string {
  if (!existsSync(file)) writeFileSync(file, randomBytes(32).toString('base64url'), { mode: 0o600 });
  return readFileSync(file, 'utf8').trim();
}
