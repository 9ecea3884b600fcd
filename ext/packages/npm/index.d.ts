/** Loads the extension into a database of better-sqlite3, or of any driver with loadExtension(). */
export function load(db: { loadExtension(file: string): unknown }): void;

/** The extension's file, for a driver that loads it by itself. */
export function getLoadablePath(): string;

/** The file of the reports or of the audit, to be run with exec(). */
export function getSqlPath(name: 'reports' | 'audit'): string;
