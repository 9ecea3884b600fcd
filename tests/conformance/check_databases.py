"""The reports on one table of many ecosystems, against each ecosystem's own tool."""

import re
from collections import Counter

import judges
import near_ties
from common import CHECKOUT, Check

# Maven's and pacman's comparisons run in circles, so their tools have no highest version to give.
SCHEMES = ("pep440", "debian", "rpm", "gem", "cargo")
COMPONENTS = 200


class Databases(Check):
    def test_the_tools_agree_on_what_is_rejected_and_on_the_latest(self):
        near_ties.rng.seed(23)
        self.db.executescript(
            "CREATE TABLE release_history(component, version, released_at DEFAULT '2024-03-05', scheme);"
            "CREATE VIEW release_schemes AS SELECT DISTINCT component, scheme FROM release_history;"
            + (CHECKOUT / "sql/reports.sql").read_text()
        )
        rows = [
            (f"{scheme} {component}", version, scheme)
            for scheme in SCHEMES for component in range(COMPONENTS) for _ in range(4)
            for version in (*near_ties.pair(scheme), near_ties.nearly_valid(scheme).strip())
            # Cargo cannot compare numbers past 64 bits, nor the `v` that we pass over.
            if scheme != "cargo" or not re.search(r"\d{20}|^v", version)
        ]
        self.db.executemany("INSERT INTO release_history(component, version, scheme) VALUES (?, ?, ?)", rows)
        rejected = set(self.rows("SELECT component, version FROM release_rejected"))
        latest = dict(self.rows("SELECT component, latest FROM release_latest"))
        for scheme in SCHEMES:
            judge = getattr(judges, scheme)
            kept = [row[:2] for row in rows if row[2] == scheme and row[:2] not in rejected]
            answers = Counter(judge([("compare", version, latest[component]) for component, version in kept]))
            self.assertEqual(set(answers), {-1, 0}, scheme)
            self.assertGreaterEqual(answers[0], COMPONENTS, scheme)
            # dpkg's library takes an epoch with a sign, which Debian's other tools refuse.
            left_out = [("valid", version) for component, version in rejected if component.startswith(scheme) and version[:1] not in "+-"]
            self.assertEqual([asked for asked, is_valid in zip(left_out, left_out and judge(left_out)) if is_valid], [], scheme)
        print(f"{len(rows)} rows, {len(latest)} components ... ", end="")
