import type { Database } from './database.js';
import { hashPassword, verifyPassword } from './passwords.js';

export interface User {
  id: number;
  name: string;
}

export class Users {
  constructor(private readonly database: Database) {}

  all(): User[] {
    return this.database.all('SELECT id, name FROM users ORDER BY name COLLATE NOCASE');
  }

  find(id: number): User | undefined {
    return this.database.get('SELECT id, name FROM users WHERE id = ?', id);
  }

  isTaken(username: string): boolean {
    return this.database.get('SELECT id FROM users WHERE username = ?', username) !== undefined;
  }

  /** Gives nothing when the user name is taken. */
  async add(username: string, name: string, password: string): Promise<User | undefined> {
    return this.database.get(
      'INSERT INTO users (username, name, passwordHash) VALUES (?, ?, ?) ON CONFLICT DO NOTHING RETURNING id, name',
      username,
      name,
      await hashPassword(password),
    );
  }

  async authenticate(username: string, password: string): Promise<User | undefined> {
    const row = this.database.get<User & { passwordHash: string }>('SELECT * FROM users WHERE username = ?', username);
    return (await verifyPassword(password, row?.passwordHash)) ? this.find(row!.id) : undefined;
  }
}
