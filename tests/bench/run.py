"""The benchmark: run.py BUILD [part,part...]. docs/performance.md gives the method."""

import importlib
import sys
import tempfile
from pathlib import Path

from harness import Shell

# Each module beside this one may name its parts.
MODULES = [importlib.import_module(path.stem) for path in sorted(Path(__file__).parent.glob("*.py")) if path.stem != "run"]
PARTS = {name: part for module in MODULES for name, part in getattr(module, "PARTS", {}).items()}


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
