// Runs a file of the manual's examples, or else a registry transaction: driver.js DRIVER [FILE]
'use strict';

const assert = require('node:assert');
const fs = require('node:fs');
const versions = require('sqlite-versions');

const DRIVERS = {
  'better-sqlite3': {
    open: (Database) => new Database(':memory:'),
    rowsOf: (statement) => (statement.reader ? statement.raw().safeIntegers().all() : (statement.run(), [])),
  },
  'node:sqlite': {
    open: ({ DatabaseSync }) => new DatabaseSync(':memory:', { allowExtension: true, readBigInts: true, returnArrays: true }),
    rowsOf: (statement) => statement.all(),
  },
};

const [driver, examples] = process.argv.slice(2);
const { open, rowsOf } = DRIVERS[driver];
const db = open(require(driver));
versions.load(db);

// Prints as the sqlite3 shell does. An INTEGER arrives as a bigint, so a number is a REAL.
const show = (value) => (Number.isInteger(value) ? value.toFixed(1) : (value ?? 'NULL'));

function runStatement(sql) {
  try {
    rowsOf(db.prepare(sql)).forEach((row) => console.log(row.map(show).join('|')));
  } catch (error) {
    console.log(`Error: ${error.message}`);
  }
}

// As the shell's `.import --csv` does, for a file with no quotation mark or line ending in a field.
function importCsv(file, table) {
  const fieldsOf = (line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/).map((field) => field.replaceAll('"', ''));
  const [names, ...rows] = fs.readFileSync(file, 'utf8').trim().split('\n').map(fieldsOf);
  db.exec(`CREATE TABLE ${table}(${names.map((name) => `"${name}" TEXT`)})`);
  const insert = db.prepare(`INSERT INTO ${table} VALUES (${names.map(() => '?')})`);
  rows.forEach((row) => insert.run(...row));
}

function runExamples(file) {
  let pending = '';
  const parameters = {};
  for (const line of fs.readFileSync(file, 'utf8').split('\n')) {
    const read = line.match(/^\.read sql\/(\w+)\.sql/);
    const parameter = line.match(/^\.parameter set (:\w+) (\w+)$/);
    const imported = line.match(/^\.import --csv (\S+) (\w+)$/);
    if (read) {
      // exec binds nothing, so the values go into the text.
      db.exec(fs.readFileSync(versions.getSqlPath(read[1]), 'utf8').replace(/:\w+/g, (name) => parameters[name] ?? name));
    } else if (imported) {
      importCsv(`${process.env.ROOT}/${imported[1]}`, imported[2]);
    } else if (parameter) {
      parameters[parameter[1]] = `'${parameter[2]}'`;
    } else if (!line.startsWith('.load')) {
      pending += `${line}\n`;
    }
    if (/;\s*(--.*)?$/.test(line)) {
      runStatement(pending);
      pending = '';
    }
  }
}

function runTransaction() {
  const insert = db.prepare('INSERT INTO version_releases(internal) VALUES (?)');
  const record = db.transaction((...list) => list.forEach((internal) => insert.run(internal)));
  db.transaction(() => {
    record('0.6.7.1+1');
    assert.throws(() => record('0.5.5.5+5', 'junk'), /'junk' is not/);
    record('0.9.1.1+1');
    assert(!fs.existsSync('semver-registry.yaml'));
  })();
  console.log(fs.readFileSync('semver-registry.yaml', 'utf8').match(/(?<=semver: ).*/g).join(' '));
}

if (examples) {
  runExamples(examples);
} else {
  runTransaction();
}
