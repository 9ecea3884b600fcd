"""What the packages carry, and the writing of it to tar and zip files."""

from __future__ import annotations

import io
import re
import tarfile
import time
import zipfile
from pathlib import Path
from typing import Dict, NamedTuple

ROOT = Path(__file__).resolve().parents[3]
NAME = "sqlite-versions"
VERSION = re.findall(r'SQLITE_VERSIONS_VERSION "(.*)"', (ROOT / "ext/versions.h").read_text())[0]
SUMMARY = "Software versions as first-class values in SQLite"


class File(NamedTuple):
    content: bytes
    mode: int = 0o644


Files = Dict[str, File]


class Binaries(NamedTuple):
    extension: Path
    command: Path
    licences: Files  # of what is linked into them


def read(*paths: Path, mode: int = 0o644) -> Files:
    return {path.name: File(path.read_bytes(), mode) for path in paths}


def read_folder(folder: str, pattern: str = "*") -> Files:
    return read(*sorted(path for path in (ROOT / folder).glob(pattern) if path.is_file()))


def read_programs(*paths: Path) -> Files:
    return read(*paths, mode=0o755)


def under(folder: str, files: Files) -> Files:
    return {f"{folder}/{name}": file for name, file in files.items()}


def read_manual() -> Files:
    # pip may run this in Python 3.8, which has no `|` for dictionaries.
    return {**read(ROOT / "README.md"), **under("docs", read_folder("docs"))}


def write_tar(path: Path, files: Files) -> None:
    with tarfile.open(path, "w:gz") as archive:
        for name, file in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(file.content)
            member.mode = file.mode
            member.mtime = int(time.time())
            archive.addfile(member, io.BytesIO(file.content))


def write_zip(path: Path, files: Files) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, file in files.items():
            member = zipfile.ZipInfo(name, time.localtime()[:6])
            member.external_attr = (0o100000 | file.mode) << 16
            archive.writestr(member, file.content, zipfile.ZIP_DEFLATED)
