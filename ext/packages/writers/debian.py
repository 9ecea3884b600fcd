"""The Debian package, which is what `make install` gives on this machine, and uses the system's libraries."""

import re
import subprocess
import tempfile
from pathlib import Path

from .contents import NAME, SUMMARY, VERSION, read_manual

DETAILS = """A SQLite extension that sorts, parses and matches versions, and a command that
 reports on a repository's releases, makes new ones and audits them."""


def output_of(*command: str | Path, cwd: str | None = None) -> str:
    return subprocess.check_output(command, cwd=cwd, text=True).strip()


def dependencies(binaries: list[Path]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "debian").mkdir()
        Path(folder, "debian/control").touch()
        found = output_of("dpkg-shlibdeps", "-O", *binaries, cwd=folder).split("=", 1)[1]
    # The command calls nothing new of SQLite's, but its SQL needs 3.38.
    return re.sub(r"libsqlite3-0[^,]*", "libsqlite3-0 (>= 3.38)", found)


def add_manual(folder: Path) -> None:
    for name, file in read_manual().items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(file.content)
    # Whatever the umask is.
    output_of("chmod", "-R", "u=rwX,go=rX", folder.parent)


def write_deb(dist: Path, staged: Path) -> None:
    prefix = staged.resolve() / "usr"
    output_of("gzip", "-9n", prefix / f"share/man/man1/{NAME}.1")
    add_manual(prefix / "share/doc" / NAME)
    (staged / "DEBIAN").mkdir()
    (staged / "DEBIAN").chmod(0o755)
    fields = {
        "Package": NAME,
        "Version": VERSION,
        "Architecture": output_of("dpkg", "--print-architecture"),
        "Maintainer": f"The {NAME} project",
        "Section": "database",
        "Priority": "optional",
        "Depends": dependencies([prefix / f"bin/{NAME}", prefix / f"lib/{NAME}/versions.so"]),
        "Recommends": "sqlite3 (>= 3.38), git",
        "Description": f"{SUMMARY}\n {DETAILS}",
    }
    (staged / "DEBIAN/control").write_text("".join(f"{key}: {value}\n" for key, value in fields.items()))
    output_of("dpkg-deb", "--root-owner-group", "--build", staged, dist)
