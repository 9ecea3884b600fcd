import json
import sqlite3
import subprocess
from collections import defaultdict

from common import CHECKOUT, Check, read_jsonl


class Fixtures(Check):
    def test_ranges(self):
        cases = read_jsonl("npm-ranges.jsonl")
        self.assertGreater(len(cases), 100)
        for case in cases:
            arguments = case["version"], case["range"], case["include_prerelease"]
            self.assertEqual(self.value("SELECT version_satisfies(?, ?, ?)", *arguments), case["satisfies"], case)

    def test_bumps(self):
        cases = read_jsonl("npm-bumps.jsonl")
        self.assertGreater(len(cases), 50)
        for case in cases:
            for scheme in ("semver", "version"):
                arguments = case["version"], case["part"], scheme, case["identifier"] or ""
                self.assertEqual(self.value("SELECT version_bump(?, ?, ?, ?)", *arguments), case["result"], case)


class Generated(Check):
    @classmethod
    def setUpClass(cls):
        cls.cases = defaultdict(list)
        for line in subprocess.check_output(["node", "tests/conformance/npm-cases.js"], cwd=CHECKOUT).splitlines():
            kind, *values = json.loads(line)
            cls.cases[kind].append(values)

    def test_matches_agree_and_lie_in_one_interval(self):
        self.assertGreaterEqual(self.value("SELECT version_compare(?, '7.8.5')", *self.cases["version"][0]), 0)
        self.assertGreaterEqual(len(self.cases["match"]), 100_000)
        sql = (
            "SELECT version_satisfies(?1, ?2, ?3), (SELECT count(*) FROM version_range(?2, ?3) "
            "WHERE version_key(?1, 'semver') BETWEEN min_key AND max_key)"
        )
        for version, range_text, *answers in self.cases["match"]:
            for include_prerelease, expected in enumerate(answers):
                case = version, range_text, include_prerelease
                matches, intervals = self.rows(sql, *case)[0]
                self.assertEqual(matches, expected, case)
                self.assertTrue(intervals == 1 or not matches, case)
        print(f"{len(self.cases['match'])} pairs, each with and without pre-releases ... ", end="")

    def test_what_npm_refuses_is_an_error(self):
        self.assertGreater(len(self.cases["malformed"]), 100)
        for (range_text,) in self.cases["malformed"]:
            with self.assertRaisesRegex(sqlite3.OperationalError, r"at character \d+", msg=range_text):
                self.rows("SELECT version_satisfies('1.0.0', ?)", range_text)

    def test_bumps_agree(self):
        self.assertGreater(len(self.cases["bump"]), 10_000)
        for *case, expected in self.cases["bump"]:
            self.assertEqual(self.value("SELECT version_bump(?, ?, 'semver', ?)", *case), expected, case)
