"""The benchmark: run.py BUILD [part,part...]. docs/performance.md gives the method."""

import sys
import tempfile
from pathlib import Path

import history
import ranges
import registry
import sorting
from harness import Shell

PARTS = {
    "sort": sorting.million,
    "ranges": ranges.run,
    "registry": registry.run,
    "tags": history.tags,
    "reports": history.reports,
    "audit": history.audit,
    "sort10": sorting.ten_million,
}


def main(build, only=",".join(PARTS)):
    names = only.split(",")
    if not set(names) <= set(PARTS):
        sys.exit(f"Choose ONLY from {','.join(PARTS)}")
    with tempfile.TemporaryDirectory() as folder:
        shell = Shell(Path(build).resolve(), Path(folder))
        print("SQLite", shell.run("SELECT sqlite_version()").strip(), "- medians of wall-clock time")
        for name in names:
            PARTS[name](shell)


if __name__ == "__main__":
    main(*sys.argv[1:])
