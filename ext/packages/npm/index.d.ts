/** Loads the extension into a database of better-sqlite3 or node:sqlite, or of any driver with loadExtension(). */
export function load(db: { loadExtension(file: string): unknown }): void;

/** The extension's file, for a driver that loads it by itself. */
export function getLoadablePath(): string;

/** The sqlite-versions command, for child_process to run. */
export function getCommandPath(): string;

/** One of the SQL files, to be run with exec(). */
export function getSqlPath(name: 'reports' | 'audit' | 'init' | 'release_plan' | 'release_write' | 'advisories'): string;
