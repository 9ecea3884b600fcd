import itertools
import json
import re
import sqlite3
import subprocess
from collections import Counter
from functools import cmp_to_key

import judges
import near_ties
from common import CHECKOUT, Check, read_jsonl, read_tsv

CASES = 100_000


class Ecosystem(Check):
    def compare(self, scheme, a, b):
        """The collation's answer, which the keys must share."""
        collation = "semver" if scheme == "cargo" else scheme
        sql = f"SELECT (?1 > ?2 COLLATE {collation}) - (?1 < ?2 COLLATE {collation}), version_key(?1, ?3), version_key(?2, ?3)"
        order, a_key, b_key = self.rows(sql, a, b, scheme)[0]
        self.assertEqual(judges.order(a_key, b_key), order, (a, b))
        return order

    def is_valid(self, scheme, version):
        return self.value("SELECT version_valid(?, ?)", version, scheme)


class Data(Ecosystem):
    def test_every_pair_in_both_directions(self):
        pairs = read_tsv("ecosystem-pairs.tsv")
        self.assertEqual(len({pair["scheme"] for pair in pairs}), 8)
        for pair in pairs:
            order = "<=>".index(pair["relation"]) - 1
            self.assertEqual(self.compare(pair["scheme"], pair["a"], pair["b"]), order, pair)
            self.assertEqual(self.compare(pair["scheme"], pair["b"], pair["a"]), -order, pair)
            self.assertTrue(self.is_valid(pair["scheme"], pair["a"]), pair)
        print(f"{len(pairs)} pairs ... ", end="")

    def test_the_versions_that_apt_knows_sort_as_it_sorts_them(self):
        # An image may have had its lists of available packages removed, but has the installed ones.
        listing = subprocess.check_output("apt-cache dumpavail; dpkg-query --status", shell=True, text=True)
        versions = sorted(set(re.findall(r"^Version: (.*)", listing, re.MULTILINE)))
        self.assertGreater(len(versions), 100)
        expected = [(version,) for version in sorted(versions, key=cmp_to_key(judges.apt_pkg.version_compare))]
        for order in ("value COLLATE debian", "version_key(value, 'debian')"):
            self.assertEqual(self.rows(f"SELECT value FROM json_each(?) ORDER BY {order}, value", json.dumps(versions)), expected)
        print(f"{len(versions)} versions ... ", end="")

    def test_the_recipe_finds_every_listed_version_and_no_fixed_one(self):
        recipe = (CHECKOUT / "docs/ecosystems.md").read_text().split("## Advisories")[1]
        schema, _, query = re.findall(r"```sql\n(.*?)```", recipe, re.DOTALL)[:3]
        self.db.executescript(schema)
        listed, fixed = set(), set()
        for advisory in read_jsonl("pypi-advisories.jsonl"):
            self.rows("INSERT INTO osv VALUES (?)", json.dumps(advisory))
            for affected in advisory["affected"]:
                row = advisory["id"], affected["package"]["name"]
                listed |= {(*row, version) for version in affected["versions"]}
                fixed |= {(*row, event["fixed"]) for each in affected["ranges"] for event in each["events"] if "fixed" in event}
        self.db.executemany("INSERT INTO inventory VALUES ('PyPI', ?, ?)", {row[1:] for row in listed | fixed})
        found = set(self.rows(query.split(";")[0]))
        self.assertGreater(len(listed), 15_000)
        self.assertEqual(listed - found, set())
        self.assertEqual(fixed & found, set())
        print(f"{len(listed)} listed and {len(fixed)} fixed ... ", end="")


def is_circle(ab, bc, ac):
    """Whether no order can give these three answers."""
    return ac != 0 if ab == bc == 0 else ab + bc != 0 and ac != judges.order(ab + bc, 0)


def in_circles(judge, thirds_by_pair):
    """The pairs that the judge cannot order along with one of their third versions."""
    triples = [(a, b, c) for (a, b), thirds in thirds_by_pair.items() for c in thirds]
    answers = iter(judge([("compare", *pair) for a, b, c in triples for pair in ((a, b), (b, c), (a, c))]))
    return {(a, b) for (a, b, _), *three in zip(triples, answers, answers, answers) if is_circle(*three)}


def without_last_separators(version):
    epoch, rest = re.fullmatch(r"(\d*:)?(.*)", version).groups("")
    parts = [re.sub(r"[^0-9A-Za-z]+$", "", part) for part in rest.rsplit("-", 1)]
    return (epoch or "0:") + "-".join(parts)


class Orders(Ecosystem):
    def differences(self, scheme):
        pairs = set()
        while len(pairs) < CASES:
            a, b = near_ties.pair(scheme)
            # Maven takes ten zeros or more for a number above all shorter ones.
            if self.is_valid(scheme, a) and self.is_valid(scheme, b) and not re.search(r"(?<!\d)0{10}", f"{a} {b}"):
                pairs.add((a, b))
        pairs = sorted(pairs)
        answers = getattr(judges, scheme)([("compare", *pair) for pair in pairs])
        self.assertGreater(min(Counter(answers)[order] for order in (-1, 0, 1)), CASES // 20)
        found = [pair for pair, order in zip(pairs, answers, strict=True) if self.compare(scheme, *pair) != order]
        print(f"{scheme}: {len(found)} of {len(pairs)} differ ... ", end="")
        return found

    def test_transitive_tools_agree_on_every_pair(self):
        for scheme in ("pep440", "debian", "rpm", "gem", "cargo"):
            self.assertEqual(self.differences(scheme)[:5], [], scheme)

    def test_maven_differs_only_inside_its_circles(self):
        found = self.differences("maven")
        prefixes = {pair: {text[:end] for text in pair for end in range(len(text))} for pair in found}
        self.assertEqual(set(found) - in_circles(judges.maven, prefixes), set())

    def test_pacman_differs_only_inside_its_circles(self):
        # Either one side has no release, or one ends in a separator, around which `1.` < `1.0` < `1..a` < `1.`.
        found = self.differences("pacman")
        trimmed = {pair: tuple(map(without_last_separators, pair)) for pair in found}
        orders = judges.pacman([("compare", *trimmed[pair]) for pair in found])
        by_release = {trimmed[pair] for pair, order in zip(found, orders) if order != self.compare("pacman", *pair)}
        self.assertEqual(by_release - in_circles(judges.pacman, {pair: [text + "1" for text in pair] for pair in by_release}), set())

        endings = {version for pair in found if trimmed[pair] not in by_release for version in pair}
        circles = {}
        for version in endings:
            epoch, rest = re.fullmatch(r"(\d*:)?(.*)", version).groups("")
            parts = rest.rsplit("-", 1)
            for index, part in enumerate(parts):
                if re.search(r"[^0-9A-Za-z]$", part):
                    above, below = (epoch + "-".join([*parts[:index], part + end, *parts[index + 1:]]) for end in ("0", ".a"))
                    circles[version, above] = [below]
        proven = {version for version, _ in in_circles(judges.pacman, circles)}
        self.assertEqual([pair for pair in found if trimmed[pair] not in by_release and not proven & set(pair)], [])

    def test_validity_agrees(self):
        # dpkg is asked in one process for each. Maven and libalpm take any text.
        for scheme, count in (("pep440", CASES), ("gem", CASES), ("rpm", CASES), ("cargo", CASES), ("debian", 2000)):
            texts = [""] + [near_ties.changed(near_ties.VERSIONS[scheme](), " .-_+~:!vx1") for _ in range(count)]
            answers = getattr(judges, scheme)([("valid", text) for text in texts])
            self.assertEqual(set(answers), {0, 1})
            # dpkg reads an epoch with strtol, so that it may have a sign and is limited in size.
            found = [text for text, valid in zip(texts, answers, strict=True) if self.is_valid(scheme, text) != valid]
            self.assertEqual([text for text in found if scheme != "debian" or not re.match(r" *([+-]\d+|\d{10,}):", text)], [], scheme)


class Notations(Check):
    def match(self, scheme, version, range_text, include_prerelease=False):
        sql = (
            "SELECT version_satisfies(?1, ?2, ?3, ?4), (SELECT count(*) FROM version_range(?2, ?3, ?4) "
            "WHERE version_key(?1, ?4) BETWEEN min_key AND max_key)"
        )
        try:
            matches, intervals = self.rows(sql, version, range_text, include_prerelease, scheme)[0]
        except sqlite3.OperationalError as error:
            self.assertRegex(str(error), r"malformed range .* at character \d+")
            return None
        self.assertTrue(intervals == 1 or not matches, (version, range_text))
        return matches

    def test_each_agrees_with_its_tool(self):
        for scheme, generate in near_ties.MATCHES.items():
            cases = [generate() for _ in range(13 * CASES // 10)]
            cases = [(version, text) for version, text in cases if not ("!" in version and re.search(r"~=|\*", text))]
            answers = getattr(judges, scheme)([("match", *case) for case in cases])
            counts = Counter(answers)
            self.assertGreater(min(counts[0], counts[1], 10 * counts[None]), CASES // 20, scheme)
            self.assertGreaterEqual(counts[0] + counts[1], CASES, scheme)
            found = [(case, answer) for case, answer in zip(cases, answers, strict=True) if self.match(scheme, *case) != answer]
            self.assertEqual(found[:5], [], scheme)
            print(f"{scheme}: {len(cases)} ... ", end="")

    def test_pep440_agrees_when_prereleases_are_included(self):
        cases = (near_ties.MATCHES["pep440"]() for _ in itertools.count())
        for case in itertools.islice((case for case in cases if "!" not in case[0]), CASES // 4):
            self.assertEqual(self.match("pep440", *case, True), judges.specifiers_contain(*case, True), case)
