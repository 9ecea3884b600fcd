"""The benchmark: run.py BUILD [part,part...]. It prints the tables of docs/performance.md, which gives the method."""

import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import ecosystems
import history
import osv
import ranges
import registry
import sorting
from harness import Shell, note

PARTS = sorting.PARTS | ecosystems.PARTS | osv.PARTS | ranges.PARTS | registry.PARTS | history.PARTS
ON_REQUEST = {"sort10", "osv"}


def print_table(headings, rows):
    print(f"| {' | '.join(headings)} |")
    print("|---" * len(headings) + "|")
    for row in rows:
        print(f"| {' | '.join(row)} |")
    print()


def main(build, only=""):
    names = only.split(",") if only else [name for name in PARTS if name not in ON_REQUEST]
    if not set(names) <= set(PARTS):
        sys.exit(f"Choose ONLY from {','.join(PARTS)}")
    tables = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        shell = Shell(Path(build).resolve(), Path(folder))
        note("SQLite " + shell.run("SELECT sqlite_version()").strip())
        try:
            for name in names:
                start = time.perf_counter()
                for headings, row in PARTS[name](shell):
                    tables[headings].append(row)
                note(f"{name} took {time.perf_counter() - start:.0f} s")
        finally:
            for headings, rows in tables.items():
                print_table(headings, rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
