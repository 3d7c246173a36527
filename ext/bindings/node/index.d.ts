/** A connection that can load extensions, such as better-sqlite3's. */
export interface Database {
  loadExtension(path: string): unknown;
}

/** The path of the extension's shared library. */
export function getLoadablePath(): string;

/** Loads the extension into a connection. */
export function load(db: Database): void;
