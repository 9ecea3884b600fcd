"""Building a released commit from the project's history, with the corrections made to its tests."""

import os
import re
import shutil
import sqlite3
import subprocess
import tomllib
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
PRESENT = Path(os.environ["EXTENSION"]).resolve()
SQL_SUPPORT = {"tests/support/sql.h", "tests/support/manual.h"}


def speaks_sql(source):
    """Whether a test includes the support for SQL or for the shell, itself or through a header of its folder."""
    headers = re.findall(r'#include "(tests/.*)"', source.read_text())
    own = (source.parents[2] / header for header in headers if not header.startswith("tests/support/"))
    return source.parent.name == "shell" or not SQL_SUPPORT.isdisjoint(headers) or any(map(speaks_sql, own))


@dataclass
class Release:
    version: str
    tree: Path

    @property
    def extension(self):
        return self.tree / "build" / PRESENT.name

    def test_programs(self):
        """Those that load the extension. The others link the release's own code."""
        sources = sorted(self.tree.glob("tests/*/*_test.c"))
        chosen = [source for source in sources if source.parent.name != "faults" and source.stem != "linking_test" and speaks_sql(source)]
        return [Path("build") / source.relative_to(self.tree).with_suffix("") for source in chosen]


def correct(tree, edit):
    path = tree / edit["file"]
    text = path.read_text()
    if text.count(edit["old"]) != 1:
        raise ValueError(f"{edit['file']} does not hold this just once: {edit['old']}")
    path.write_text(text.replace(edit["old"], edit["new"]))


def build(entry):
    release = Release(entry["version"], PRESENT.parent / "released" / entry["version"])
    shutil.rmtree(release.tree, ignore_errors=True)
    release.tree.mkdir(parents=True)
    archive = subprocess.run(["git", "archive", entry["commit"]], cwd=CHECKOUT, stdout=subprocess.PIPE)
    if archive.returncode != 0:
        raise SystemExit(f"This needs the project's whole history, with the commit {entry['commit']}.")
    subprocess.run(["tar", "-x"], cwd=release.tree, input=archive.stdout, check=True)
    for correction in entry["corrections"]:
        for edit in correction.get("edits", []):
            correct(release.tree, edit)
    environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
    make = ["make", "-s", f"-j{os.cpu_count()}", "CFLAGS=-O0 -w", "all", *release.test_programs()]
    subprocess.run(make, cwd=release.tree, env=environment, check=True)
    return release


def build_all():
    return [build(entry) for entry in tomllib.loads((Path(__file__).parent / "releases.toml").read_text())["releases"]]


def connect(extension, database=":memory:"):
    db = sqlite3.connect(database, isolation_level=None)
    db.text_factory = bytes
    db.enable_load_extension(True)
    db.load_extension(str(extension))
    return db
