'use strict';

const fs = require('node:fs');
const path = require('node:path');

const IS_WINDOWS = process.platform === 'win32';

/**
 * @param {string} name
 * @returns {string}
 */
function getBinaryPath(name) {
  const folder = path.join(__dirname, 'platforms');
  const platform = `${process.platform}-${process.arch}`;
  const carried = fs.readdirSync(folder);
  if (!carried.includes(platform)) {
    throw new Error(`sqlite-versions has binaries for ${carried.join(', ')}, and none for ${platform}; build it from source`);
  }
  return path.join(folder, platform, name);
}

/** @returns {string} */
function getLoadablePath() {
  return getBinaryPath(IS_WINDOWS ? 'versions.dll' : 'versions.so');
}

/** @returns {string} */
function getCommandPath() {
  return getBinaryPath(IS_WINDOWS ? 'sqlite-versions.exe' : 'sqlite-versions');
}

const SQL_FILES = ['reports', 'audit', 'init', 'release_plan', 'release_write', 'advisories'];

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

module.exports = { load, getLoadablePath, getCommandPath, getSqlPath };
