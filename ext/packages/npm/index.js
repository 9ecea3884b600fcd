'use strict';

const path = require('node:path');

/** @returns {string} */
function getLoadablePath() {
  return path.join(__dirname, 'versions.so');
}

const SQL_FILES = ['reports', 'audit', 'init', 'release_plan', 'release_write'];

/**
 * @param {string} name
 * @returns {string}
 */
function getSqlPath(name) {
  if (!SQL_FILES.includes(name)) {
    throw new RangeError(`unknown SQL file '${name}'; choose one of ${SQL_FILES.join(', ')}`);
  }
  return path.join(__dirname, `${name}.sql`);
}

/**
 * @param {{ loadExtension(file: string): unknown }} db
 * @returns {void}
 */
function load(db) {
  db.loadExtension(getLoadablePath());
}

module.exports = { load, getLoadablePath, getSqlPath };
