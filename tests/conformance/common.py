"""The reference data, and a connection in a new folder for each check."""

import csv
import json
import os
import sqlite3
import tempfile
import unittest
from collections import defaultdict
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("DATA", "")).resolve()
EXTENSION = Path(os.environ["EXTENSION"]).resolve()


def read_tsv(name):
    with (DATA / name).open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def read_jsonl(name):
    return [json.loads(line) for line in (DATA / name).read_text().splitlines()]


def tags_by_repository():
    tags = defaultdict(list)
    for row in read_tsv("tags.tsv"):
        tags[row["repository"]].append((row["tag"], row["tagged_at"]))
    return tags


class Check(unittest.TestCase):
    maxDiff = 2000

    def setUp(self):
        os.chdir(self.enterContext(tempfile.TemporaryDirectory()))
        self.addCleanup(os.chdir, CHECKOUT)
        self.db = sqlite3.connect(":memory:", isolation_level=None)
        self.addCleanup(self.db.close)
        self.db.enable_load_extension(True)
        self.db.load_extension(str(EXTENSION))

    def rows(self, sql, *parameters):
        return self.db.execute(sql, parameters).fetchall()

    def value(self, sql, *parameters):
        return self.rows(sql, *parameters)[0][0]
