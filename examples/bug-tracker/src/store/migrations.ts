import type { Database } from './database.js';
import { StartError } from './start-error.js';

/** Each entry raises the schema by one version. Add to the end, and never change one that has been released. */
const MIGRATIONS = [
  `CREATE TABLE users (
     id           INTEGER PRIMARY KEY AUTOINCREMENT,
     username     TEXT NOT NULL UNIQUE COLLATE NOCASE,
     name         TEXT NOT NULL,
     passwordHash TEXT NOT NULL
   ) STRICT;

   CREATE TABLE bugs (
     id            INTEGER PRIMARY KEY AUTOINCREMENT,
     title         TEXT NOT NULL,
     description   TEXT,
     status        TEXT NOT NULL,
     priority      TEXT NOT NULL,
     assigneeId    INTEGER REFERENCES users,
     dueOn         TEXT,
     estimateHours TEXT,
     blocksRelease INTEGER NOT NULL
   ) STRICT;

   CREATE TABLE attachments (
     id        TEXT PRIMARY KEY,
     bugId     INTEGER NOT NULL REFERENCES bugs ON DELETE CASCADE,
     name      TEXT NOT NULL,
     imageType TEXT,
     bytes     BLOB NOT NULL
   ) STRICT;

   CREATE INDEX attachmentsByBug ON attachments (bugId);`,

  // A JSON array of texts, or NULL.
  `ALTER TABLE bugs ADD COLUMN steps TEXT`,
];

/** Brings the schema up to date. `seed` runs once, when the database is new. */
export function migrate(database: Database, { seed }: { seed: () => void }): void {
  const version = database.get<{ user_version: number }>('PRAGMA user_version')!.user_version;
  if (version > MIGRATIONS.length) {
    throw new StartError(
      `The database has schema version ${version}, but this bug tracker reads only up to ${MIGRATIONS.length}. ` +
        'Run a newer one, or set TRACKER_DATA to another folder.',
    );
  }
  database.transaction(() => {
    for (const script of MIGRATIONS.slice(version)) database.exec(script);
    if (version === 0) seed();
    database.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
}
