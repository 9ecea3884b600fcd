"""The probes of public advisories, through sql/advisories.sql."""

import json

from common import CHECKOUT, Check, read_jsonl


class Advisories(Check):
    def test_every_probe_holds(self):
        self.db.executescript("CREATE TABLE osv(advisory); CREATE TABLE inventory(ecosystem, package, version);")
        self.db.executescript((CHECKOUT / "sql/advisories.sql").read_text())
        count = 0
        for case in read_jsonl("osv-advisories.jsonl"):
            self.db.executescript("DELETE FROM osv; DELETE FROM inventory;")
            self.rows("INSERT INTO osv VALUES (?)", json.dumps(case["advisory"]))
            self.db.executemany("INSERT INTO inventory VALUES (?, ?, ?)", [probe[:3] for probe in case["probes"]])
            expected = {tuple(probe[:3]) for probe in case["probes"] if probe[3]}
            with self.subTest(case["advisory"]["id"]):
                self.assertCountEqual(self.rows("SELECT ecosystem, package, version FROM advisory_matches"), expected)
            count += len(case["probes"])
        self.assertGreater(count, 900)
        print(f"{count} probes ... ", end="")
