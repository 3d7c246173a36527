// All that the page can ask of the worker, which holds the database.
import type { Answers } from '../sheet/doubts.ts';
import { readSheet, type Sheet } from '../sheet/read.ts';
import { Cursor, type Page } from './cursor.ts';
import { Database } from './database.ts';
import type { Routines } from './routines.ts';
import { quoteName, type Row, type Value } from './values.ts';

export class Session {
  private readonly db: Database;
  private readonly cursor = new Cursor();

  constructor(private readonly sqlite: Routines) {
    this.db = new Database(sqlite);
  }

  all(sql: string, parameters: Value[] = []): { columns: string[]; rows: Row[] } {
    return this.db.all(sql, [parameters]);
  }

  /** Runs a script for its first page, on the database or on an empty one. */
  run(script: string, onEmpty: boolean): { page?: Page; changes: number } {
    const db = onEmpty ? new Database(this.sqlite) : this.db;
    try {
      const before = db.changes;
      return { page: this.cursor.run(db, script), changes: db.changes - before };
    } finally {
      if (onEmpty) db.close(); // SQLite keeps it for as long as the cursor reads it
    }
  }

  nextPage(): Page {
    return this.cursor.next();
  }

  /** Reads a file into the table `sheet`. A failure leaves the old table. */
  load(bytes: Uint8Array, answers: Answers): Sheet {
    const sheet = readSheet(bytes, answers);
    const names = sheet.names.map(quoteName);
    this.cursor.close(); // No table can be dropped while a query is open
    this.db.all('SAVEPOINT load');
    try {
      this.db.all(
        `DROP TABLE IF EXISTS sheet; CREATE TABLE sheet(${names.join(', ')})`,
      );
      this.db.all(
        `INSERT INTO sheet VALUES (${names.map(() => '?').join()})`,
        sheet.values,
      );
      this.db.all('RELEASE load');
    } catch (error) {
      try {
        this.db.all('ROLLBACK TO load; RELEASE load');
      } catch {
        // After an interrupt, SQLite has rolled back by itself.
      }
      throw error;
    }
    return sheet;
  }
}
