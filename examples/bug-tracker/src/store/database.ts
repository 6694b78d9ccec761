import { rmSync } from 'node:fs';
import sqlite from 'node-sqlite3-wasm';

type Value = string | number | boolean | Uint8Array | undefined;

/** SQLite, with `undefined` for NULL in both directions, as bound fields have it. */
export class Database {
  private readonly connection: sqlite.Database;

  /** Call it only while holding the folder's lock. */
  constructor(file: string) {
    // The driver's own lock is a directory, which a killed process leaves behind.
    rmSync(`${file}.lock`, { recursive: true, force: true });
    this.connection = new sqlite.Database(file);
    // After a crash, this driver recovers from a write-ahead log but not from a rollback journal.
    this.exec('PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON');
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    const rows = this.connection.all(
      sql,
      values.map((value) => value ?? null),
    );
    return rows.map((row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as Row);
  }

  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return this.all<Row>(sql, ...values)[0];
  }

  run(sql: string, ...values: Value[]): void {
    this.all(sql, ...values);
  }

  exec(script: string): void {
    this.connection.exec(script);
  }

  transaction(work: () => void): void {
    this.exec('BEGIN');
    try {
      work();
      this.exec('COMMIT');
    } finally {
      if (this.connection.inTransaction) this.exec('ROLLBACK');
    }
  }

  close(): void {
    this.connection.close();
  }
}
