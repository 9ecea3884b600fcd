"""The ecosystems against reference data and their own tools. Where a tool differs, its own answers must show why."""

import itertools
import json
import re
import subprocess
import unittest
from functools import cmp_to_key

import contradictions
import judges
import near_ties
from common import CHECKOUT, Check, read_jsonl, read_tsv
from surveys import CASES, distinct, ours, survey, survey_all, theirs


class Data(Check):
    def test_every_pair_in_both_directions(self):
        rows = read_tsv("ecosystem-pairs.tsv") + read_tsv("more-ecosystem-pairs.tsv")
        schemes = {row["scheme"] for row in rows}
        self.assertEqual(len(schemes), 12)
        for scheme in schemes:
            cases = [((row["a"], row["b"]), "<=>".index(row["relation"]) - 1) for row in rows if row["scheme"] == scheme]
            cases += [((b, a), -order) for (a, b), order in cases]
            pairs = [pair for pair, _ in cases]
            self.assertEqual(set(cases) - set(zip(pairs, ours(scheme, "compare", pairs))), set(), scheme)
            self.assertEqual([a for a, _ in pairs if not self.value("SELECT version_valid(?, ?)", a, scheme)], [], scheme)
        print(f"{len(rows)} pairs ... ", end="")

    def test_the_versions_that_apt_knows_sort_as_it_sorts_them(self):
        # An image may have had its lists of available packages removed, but has the installed ones.
        listing = subprocess.check_output("apt-cache dumpavail; dpkg-query --status", shell=True, text=True)
        versions = sorted(set(re.findall(r"^Version: (.*)", listing, re.MULTILINE)))
        self.assertGreater(len(versions), 100)
        expected = [(version,) for version in sorted(versions, key=cmp_to_key(judges.apt_pkg.version_compare))]
        for order in ("value COLLATE debian", "version_key(value, 'debian')"):
            self.assertEqual(self.rows(f"SELECT value FROM json_each(?) ORDER BY {order}, value", json.dumps(versions)), expected)
        print(f"{len(versions)} versions ... ", end="")

    def test_the_view_and_the_old_recipe_find_every_listed_version_and_no_fixed_one(self):
        self.db.executescript((CHECKOUT / "tests/fixtures/0.2.0/advisory_recipe.sql").read_text())
        self.db.executescript((CHECKOUT / "sql/advisories.sql").read_text())
        listed, fixed = set(), set()
        for advisory in read_jsonl("pypi-advisories.jsonl"):
            self.rows("INSERT INTO osv VALUES (?)", json.dumps(advisory))
            for affected in advisory["affected"]:
                row = advisory["id"], affected["package"]["name"]
                listed |= {(*row, version) for version in affected["versions"]}
                fixed |= {(*row, event["fixed"]) for each in affected["ranges"] for event in each["events"] if "fixed" in event}
        self.db.executemany("INSERT INTO inventory VALUES ('PyPI', ?, ?)", {row[1:] for row in listed | fixed})
        found = set(self.rows("SELECT * FROM affected_rows"))
        self.assertEqual(set(self.rows("SELECT id, package, version FROM advisory_matches")), found)
        self.assertGreater(len(listed), 15_000)
        self.assertEqual(listed - found, set())
        self.assertEqual(fixed & found, set())
        print(f"{len(listed)} listed and {len(fixed)} fixed ... ", end="")


class Generated(unittest.TestCase):
    maxDiff = 2000

    @classmethod
    def setUpClass(cls):
        # The slowest come first, so that the processes end together.
        cls.surveys = survey_all([
            *itertools.product(("pep440", "gem", "maven", "cargo"), ("match", "compare", "valid")),
            *itertools.product(("debian", "rpm"), ("compare", "valid")),
            ("pep440", "match_any"),
            ("pacman", "compare"),
        ])

    def differences(self, scheme, task):
        answers, differences = self.surveys[scheme, task]
        print(f"{scheme} {task}: {len(differences)} of {answers.total()} differ ... ", end="")
        return differences

    def assert_none(self, cases):
        self.assertEqual(sorted(cases)[:5], [])

    def assert_all_proven(self, cases, *proofs):
        """Each proof must be needed too, so that the generators cannot stop reaching its cases."""
        left = set(cases)
        for proof in proofs:
            proven = proof({case: cases[case] for case in sorted(left)})
            self.assertTrue(proven, proof.__name__)
            print(f"{len(proven)} {proof.__name__} ... ", end="")
            left -= proven
        self.assert_none(left)

    def test_the_cases_are_many_and_varied(self):
        for (scheme, task), (answers, _) in self.surveys.items():
            with self.subTest(scheme=scheme, task=task):
                if task == "compare":
                    self.assertGreater(min(answers[-1], answers[0], answers[1]), CASES // 20)
                elif task == "match":
                    self.assertGreater(min(answers[0], answers[1], 10 * answers[None]), CASES // 20)
                elif scheme not in ("maven", "rpm"):  # which take any text, or any but the empty one
                    self.assertGreater(min(answers[0], answers[1]), CASES // 40)
                if task != "match_any":
                    self.assertGreaterEqual(answers.total() - answers[None], CASES)

    def test_transitive_tools_agree_on_every_pair(self):
        for scheme in ("pep440", "debian", "rpm", "gem", "cargo"):
            self.assert_none(self.differences(scheme, "compare"))

    def test_maven_orders_otherwise_only_where_it_contradicts_itself(self):
        self.assert_all_proven(self.differences("maven", "compare"), contradictions.maven_circles, contradictions.maven_zeros)

    def test_pacman_orders_otherwise_only_in_its_circles(self):
        self.assert_all_proven(self.differences("pacman", "compare"), contradictions.pacman_releases, contradictions.pacman_separators)

    def test_validity_agrees(self):
        for scheme in ("pep440", "rpm", "gem", "maven"):
            self.assert_none(self.differences(scheme, "valid"))

    def test_pacman_takes_any_text(self):
        # libalpm's comparison has no way to refuse one.
        self.assertEqual(set(ours("pacman", "valid", distinct(CASES, lambda: (near_ties.nearly_valid("pacman"),)))), {1})

    def test_dpkg_differs_on_validity_only_where_debians_tools_disagree(self):
        self.assert_all_proven(self.differences("debian", "valid"), contradictions.dpkg_signed_epochs, contradictions.dpkg_large_epochs)

    def test_dpkgs_library_answers_as_its_program_does(self):
        near_ties.rng.seed("dpkg")
        differing = list(self.surveys["debian", "valid"].differences)
        cases = [("",), *differing[:30], *distinct(300, lambda: (near_ties.nearly_valid("debian"),))]
        self.assertEqual(dict(zip(cases, theirs("libdpkg", "valid", cases))), dict(zip(cases, theirs("dpkg", "valid", cases))))

    def test_cargo_differs_only_beyond_its_limits(self):
        for task, within_limit in (
            ("valid", lambda text: (re.sub(r"\d{20,}", lambda number: number[0][:19], text),)),
            ("match", lambda version, text: (version, ",".join(text.split(",")[:32]))),
        ):
            differences = self.differences("cargo", task)
            answers = theirs("cargo", task, [within_limit(*case) for case in differences])
            self.assertTrue(differences)
            self.assert_none(case for (case, (our, their)), answer in zip(differences.items(), answers) if their or answer != our)

    def test_gem_matches_alike(self):
        self.assert_none(self.differences("gem", "match"))

    def test_packaging_matches_otherwise_only_where_it_contradicts_itself(self):
        self.assert_all_proven(
            {(task, *case): both for task in ("match", "match_any") for case, both in self.differences("pep440", task).items()},
            contradictions.packaging_spellings, contradictions.packaging_arbitrary_text, contradictions.packaging_dropped_identities,
        )

    def test_maven_matches_otherwise_only_by_its_order_or_where_it_refuses_an_overlap(self):
        differences = self.differences("maven", "match")
        unions = {
            (version, text): [(version, interval) for interval in re.findall(r"[\[(].*?[])]", text)]
            for (version, text), (_, their) in differences.items() if their is None and re.search(r"[])],", text)
        }
        self.assertTrue(unions)
        self.assert_none(case for case, parts in unions.items() if differences[case].ours != max(ours("maven", "match", parts)))
        print(f"{len(unions)} unions that it refuses ... ", end="")

        # Each interval of those, and each other case, may differ only if two of its versions do.
        rest = [*(case for case in differences if case not in unions), *itertools.chain(*unions.values())]
        pairs = {
            (version, text): set(itertools.combinations([version, *re.findall(r"[^][(), ]+", text)], 2))
            for version, text in survey("maven", "match", rest).differences
        }
        misordered = survey("maven", "compare", sorted(set().union(*pairs.values()))).differences
        self.assert_none(case for case in pairs if pairs[case].isdisjoint(misordered))
        self.assert_all_proven(misordered, contradictions.maven_circles, contradictions.maven_zeros)
