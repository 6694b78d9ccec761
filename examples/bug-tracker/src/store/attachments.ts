import { randomUUID } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import type { FileBean } from '@stripes/dispatch';
import type { Database } from './database.js';
import { imageTypeOf } from './image-type.js';

export interface Attachment {
  /** Never used again, so what is cached under it cannot go stale. */
  id: string;
  bugId: number;
  name: string;
  sizeBytes: number;
  /** Set only for an image that is safe to show inline. */
  imageType?: string;
}

const SELECT = 'SELECT id, bugId, name, imageType, length(bytes) AS sizeBytes FROM attachments';

export class Attachments {
  constructor(private readonly database: Database) {}

  of(bugId: number): Attachment[] {
    return this.database.all(`${SELECT} WHERE bugId = ? ORDER BY rowid`, bugId);
  }

  find(id: string): Attachment | undefined {
    return this.database.get(`${SELECT} WHERE id = ?`, id);
  }

  bytesOf({ id }: Attachment): Uint8Array {
    return this.database.get<{ bytes: Uint8Array }>('SELECT bytes FROM attachments WHERE id = ?', id)!.bytes;
  }

  async add(bugId: number, file: FileBean): Promise<void> {
    const bytes = await buffer(file.stream());
    // Selecting from bugs adds nothing if the bug was deleted while the file was read.
    const sql =
      'INSERT INTO attachments (id, bugId, name, imageType, bytes) SELECT ?, id, ?, ?, ? FROM bugs WHERE id = ?';
    this.database.run(sql, randomUUID(), file.name, imageTypeOf(bytes), bytes, bugId);
  }

  remove({ id }: Attachment): void {
    this.database.run('DELETE FROM attachments WHERE id = ?', id);
  }
}
