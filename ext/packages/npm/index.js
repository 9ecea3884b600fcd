'use strict';

const path = require('node:path');

/** @returns {string} */
function getLoadablePath() {
  return path.join(__dirname, 'versions.so');
}

/**
 * @param {'reports' | 'audit'} name
 * @returns {string}
 */
function getSqlPath(name) {
  if (name !== 'reports' && name !== 'audit') {
    throw new RangeError(`unknown SQL file '${name}'; choose 'reports' or 'audit'`);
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
