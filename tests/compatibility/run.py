"""Holds the present build to each release: its SQL keeps working, and what it stored opens whole."""

import json
import os
import re
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from random import Random

import texts
from released import CHECKOUT, PRESENT, build_all, connect

CALLS = 12_000
FUNCTIONS = "SELECT name, narg FROM pragma_function_list WHERE name GLOB 'version_*' AND name <> 'version_info'"
COLLATIONS = "SELECT name FROM pragma_collation_list WHERE name NOT IN ('BINARY', 'NOCASE', 'RTRIM')"
# It fails for every name that was added since. test_names is the part of it that must hold.
PINS_ITS_OWN_NAMES = "the_sql_names_are_pinned"


def names(db, sql):
    return [row[0].decode() for row in db.execute(sql)]


def result_of(db, sql, parameters=()):
    try:
        return db.execute(sql, parameters).fetchall()
    except sqlite3.Error as error:
        return error


class Compatibility(unittest.TestCase):
    release = None

    def setUp(self):
        os.chdir(self.enterContext(tempfile.TemporaryDirectory()))
        self.addCleanup(os.chdir, CHECKOUT)
        self.old = connect(self.release.extension)
        self.new = connect(PRESENT)
        self.random = Random(1)

    def test_its_sql_tests_and_its_manual(self):
        tree = Path("tree")
        shutil.copytree(self.release.tree, tree)
        for script in (CHECKOUT / "sql").glob("*.sql"):
            shutil.copy(script, tree / "sql")
        for program in self.release.test_programs():
            run = subprocess.run([program], cwd=tree, env={**os.environ, "EXTENSION": str(PRESENT)}, text=True, errors="replace",
                                 stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
            started = set(re.findall(r"^\[ RUN +] (\w+)$", run.stdout, re.M))
            passed = set(re.findall(r"^\[ +OK ] (\w+)$", run.stdout, re.M))
            with self.subTest(program.name):
                self.assertTrue(passed and " test(s) run." in run.stdout, run.stdout)
                self.assertLessEqual(started - passed, {PINS_ITS_OWN_NAMES}, run.stdout)

    def test_names(self):
        scripts = sorted((self.release.tree / "sql").glob("*.sql"))
        for db, tree in ((self.old, self.release.tree), (self.new, CHECKOUT)):
            os.chdir(self.enterContext(tempfile.TemporaryDirectory()))  # since init.sql writes files
            for script in scripts:
                db.executescript((tree / "sql" / script.name).read_text())
        for sql in (FUNCTIONS, COLLATIONS):
            self.assertLessEqual(set(self.old.execute(sql)), set(self.new.execute(sql)))
        columns = "SELECT name, hidden FROM pragma_table_xinfo(?)"
        # A script opens by listing the tables that it gives. Its other tables are its own.
        given = {name for script in scripts for name in re.findall(r"^--   (\w+) ", script.read_text(), re.M)}
        given &= set(names(self.old, "SELECT name FROM sqlite_temp_schema"))
        for view in given.union(names(self.old, "SELECT name FROM sqlite_temp_schema WHERE type = 'view'")):
            self.assertEqual(result_of(self.new, columns, [view]), result_of(self.old, columns, [view]), view)
        for table in names(self.old, "SELECT name FROM pragma_module_list WHERE name GLOB 'version*' OR name GLOB 'release*'"):
            then, now = (result_of(db, columns, [table]) for db in (self.old, self.new))
            self.assertEqual(now[:len(then)], then, table)
            self.assertTrue(all(hidden for _, hidden in now[len(then):]), table)

    def test_functions_and_keys(self):
        for name, count in self.old.execute(FUNCTIONS).fetchall():
            sql = f"SELECT {name.decode()}({', '.join('?' * count)})"
            answers = 0
            for call in range(5 * CALLS * count):
                if call >= CALLS * count and answers > 20:
                    break
                arguments = [texts.argument(self.random, position) for position in range(count)]
                then = result_of(self.old, sql, arguments)
                if not isinstance(then, sqlite3.Error):
                    self.assertEqual(repr(result_of(self.new, sql, arguments)), repr(then), (sql, arguments))
                    answers += then != [(None,)]
            self.assertGreater(answers, 20, f"{sql} was seldom tried")

    def test_indexes(self):
        old = connect(self.release.extension, "stored.db")
        collations = names(old, COLLATIONS)
        expressions = [f"v COLLATE {name}" for name in collations] + [f"version_key(v, '{name}')" for name in collations]
        expressions += [f"{name}(v)" for name in names(old, FUNCTIONS + " AND narg = 1")]
        old.executescript("CREATE TABLE t(v TEXT); BEGIN")
        old.executemany("INSERT INTO t VALUES (?)", ([texts.text(self.random)] for _ in range(30_000)))
        for number, expression in enumerate(expressions):
            old.execute(f"CREATE INDEX i{number} ON t({expression})")
        old.execute("COMMIT")
        new = connect(PRESENT, "stored.db")
        self.assertEqual(names(new, "PRAGMA integrity_check"), ["ok"])
        for name in collations:
            ranks = f"SELECT dense_rank() OVER (ORDER BY v COLLATE {name}) FROM t NOT INDEXED ORDER BY rowid"
            self.assertTrue(new.execute(ranks).fetchall() == old.execute(ranks).fetchall(), name)

    def record(self, files, modes, count):
        """The same inserts, by the connection of each file."""
        for _ in range(count):
            mode = self.random.choice(modes)
            row = [texts.internal(self.random), mode, self.random.choice([None, None, "minor"])]
            insert = "INSERT INTO version_releases(internal, mode, bump, file) VALUES (?, ?, ?, ?)"
            outcomes = {type(result_of(db, insert, [*row, file])) for file, db in files.items()}
            self.assertEqual(len(outcomes), 1, row)

    def test_registries(self):
        for number, modes in enumerate([[mode] for mode in texts.MODES] + [texts.MODES]):
            stored, copy = Path(f"{number}.yaml"), Path(f"{number}-copy.yaml")
            self.record({stored.name: self.old}, modes, 60)
            for table in ("version_releases", "version_registry"):
                sql = f"SELECT * FROM {table}('{stored}')"
                self.assertEqual(self.new.execute(sql).fetchall(), self.old.execute(sql).fetchall(), modes)
            shutil.copy(stored, copy)
            self.record({stored.name: self.old, copy.name: self.new}, modes, 30)
            self.assertEqual(copy.read_text(), stored.read_text(), modes)


class Collected(unittest.TestCase):
    def test_each_format_gives_the_reports_that_it_holds(self):
        files = sorted(CHECKOUT.glob("tests/fixtures/collect-*/releases.db"))
        self.assertTrue(files)
        for file in files:
            report = json.loads(subprocess.check_output([PRESENT.with_name("sqlite-versions"), "report", file, "--format", "json"]))
            plain = sqlite3.connect(f"{file.as_uri()}?mode=ro", uri=True)
            for name in ("lines", "timeline", "prereleases"):
                self.assertEqual([tuple(row.values()) for row in report[name]], plain.execute(f"SELECT * FROM release_{name}").fetchall())
            keys = "SELECT min(sort_key = version_key(version, iif(scheme = 'version', 'version_build', scheme)))"
            rows = connect(PRESENT, str(file)).execute(f"{keys} FROM releases JOIN collect_state USING (project)")
            self.assertEqual(rows.fetchone(), (1,))


def main():
    suite = unittest.defaultTestLoader.loadTestsFromTestCase(Collected)
    for release in build_all():
        case = type(f"Release {release.version}", (Compatibility,), {"release": release})
        suite.addTests(unittest.defaultTestLoader.loadTestsFromTestCase(case))
    result = unittest.TextTestRunner(stream=sys.stdout, verbosity=2).run(suite)
    failed = len({getattr(test, "test_case", test) for test, _ in result.failures + result.errors})
    print(f"compatibility: {result.testsRun - failed} passed, {failed} failed")
    sys.exit(failed > 0 or result.testsRun == 0)


if __name__ == "__main__":
    main()
