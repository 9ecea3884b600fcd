"""Each reference repository, rebuilt from its tags, has the project line and the latest stable version that it should."""

import json
import os
import subprocess
from collections import defaultdict
from datetime import UTC, datetime
from pathlib import Path

from common import CHECKOUT, Check, read_tsv


def rebuild(folder, tags):
    """A commit for each that the tags name, as old as its first tag."""
    marks = {}
    stream = []
    for row in sorted(tags, key=lambda row: row["tagged_at"]):
        seconds = int(datetime.fromisoformat(row["tagged_at"]).replace(tzinfo=UTC).timestamp())
        who = f"Test <test@example.invalid> {seconds} +0000"
        if row["commit"] not in marks:
            marks[row["commit"]] = len(marks) + 1
            stream.append(f"commit refs/heads/main\nmark :{len(marks)}\ncommitter {who}\ndata 0\n")
        stream.append(f"tag {row['tag']}\nfrom :{marks[row['commit']]}\ntagger {who}\ndata 0\n")
    subprocess.run(["git", "init", "-q", folder], check=True)
    subprocess.run(["git", "fast-import", "--quiet"], cwd=folder, input="".join(stream), text=True, check=True)


class Lines(Check):
    def test_project_lines(self):
        tags = defaultdict(list)
        for row in read_tsv("project-tags.tsv"):
            tags[row["repository"]].append(row)
        expected = read_tsv("project-lines.tsv")
        self.assertCountEqual([row["repository"] for row in expected], tags)
        self.db.executescript((CHECKOUT / "sql/reports.sql").read_text())
        top = Path.cwd()
        for row in expected:
            with self.subTest(row["repository"]):
                rebuild(top / row["repository"], tags[row["repository"]])
                os.chdir(top / row["repository"])
                self.assertEqual(self.project_line(), [(row["latest_stable"], row["prefixes"])] if row["prefixes"] else [])

    def project_line(self):
        rows = self.rows(
            "SELECT latest_stable, prefixes FROM release_components AS line "
            "JOIN release_latest AS latest ON latest.component IS line.component WHERE is_project"
        )
        return [(version, ",".join(prefix or "-" for prefix in json.loads(prefixes))) for version, prefixes in rows]
