"""Teams with a real past adopt the command."""

import os
import shutil
import subprocess
from pathlib import Path

from common import DATA, EXTENSION, Check, tags_by_repository

COMMAND = EXTENSION.parent / "sqlite-versions"
CONFIG = Path("rw-config.yaml")
SCREEN = 24
ENVIRONMENT = {
    **os.environ, "GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1",
    **{f"GIT_{role}_{field}": "test@example.invalid" for role in ("AUTHOR", "COMMITTER") for field in ("NAME", "EMAIL")},
}


class Adoption(Check):
    def run_program(self, *words, status=0, **variables):
        result = subprocess.run(words, env={**ENVIRONMENT, **variables}, capture_output=True, text=True)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result.stdout.splitlines()

    def commit(self, date="2026-01-01T00:00:00Z"):
        self.run_program("git", "add", "--all")
        self.run_program("git", "commit", "--allow-empty", "-m", "Work", GIT_COMMITTER_DATE=date)

    def adopt(self, *options):
        self.run_program(COMMAND, "init", *options)
        self.assertEqual(self.run_program(COMMAND, "audit"), [])
        self.run_program(COMMAND, "release", "task")
        self.assertEqual(self.run_program("git", "status", "--porcelain"), [])
        self.assertEqual(self.run_program(COMMAND, "audit", "--strict"), [])
        return self.run_program("git", "tag", "--points-at", "HEAD")

    def findings_of_the_past(self):
        CONFIG.write_text("".join(line for line in CONFIG.read_text().splitlines(True) if not line.startswith("audit_since")))
        findings = self.run_program(COMMAND, "audit", status=1)
        self.assertLess(sum(1 + len(line) // 80 for line in findings), SCREEN)
        return [(line.split(": ")[1], line.rsplit("[", 1)[1][:-1]) for line in findings]

    def setUp(self):
        super().setUp()
        self.run_program("git", "init")

    def test_a_registry_and_no_tags(self):
        shutil.copyfile(DATA / "semver-registry.yaml", "semver-registry.yaml")
        self.commit()
        self.assertEqual(self.adopt(), ["v0.1.4.7+1", "v0.4.813+1"])
        findings = self.findings_of_the_past()
        self.assertEqual([code for _, code in findings], ["collision", "collision", "duplicate", "missing_tag", "regression"])
        collisions = self.rows("SELECT internal FROM version_releases WHERE seq IN (64, 82) ORDER BY internal")
        self.assertEqual([(subject,) for subject, code in findings if code == "collision"], collisions)

    def test_tags_and_no_registry(self):
        for tag, date in sorted(tags_by_repository()["earlution/dev-toolkit"], key=lambda row: (row[1], row[0])):
            self.commit(date)
            self.run_program("git", "tag", tag)
        self.assertEqual(len(self.run_program(COMMAND, "audit")), 1)
        self.assertIn("v0.0.146+1", self.adopt())
        self.assertEqual(self.findings_of_the_past(), [("0.1.1.1+1", "missing_tag")])
