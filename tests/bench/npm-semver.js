// Times npm's semver on a file of versions: node npm-semver.js sort|satisfies FILE [RANGE]
'use strict';

const fs = require('node:fs');
const semver = require('semver');

const [task, file, rangeText] = process.argv.slice(2);
const versions = fs.readFileSync(file, 'utf8').trimEnd().split('\n');
const range = new semver.Range(rangeText ?? '*');

const tasks = {
  // Parsing each version once is several times faster than semver.sort on strings.
  sort: () => versions.map((text) => new semver.SemVer(text)).sort((a, b) => a.compare(b)).length,
  satisfies: () => versions.reduce((count, text) => count + range.test(text), 0),
};

const start = performance.now();
const result = tasks[task]();
console.log(JSON.stringify([(performance.now() - start) / 1000, result]));
