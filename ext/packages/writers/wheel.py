"""The Python package for one platform."""

import base64
import hashlib
from pathlib import Path

from .contents import NAME, ROOT, SUMMARY, VERSION, Binaries, File, read_folder, read_manual, read_programs, under, write_zip


def record_line(name: str, file: File) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(file.content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(file.content)}\n"


def write_wheel(folder: Path, binaries: Binaries, platform_tag: str) -> Path:
    stem = f"sqlite_versions-{VERSION}"
    tag = f"py3-none-{platform_tag}"
    metadata = (
        f"Metadata-Version: 2.1\nName: {NAME}\nVersion: {VERSION}\nSummary: {SUMMARY}\n"
        "Requires-Python: >=3.8\nDescription-Content-Type: text/markdown\n\n"
    )
    files = {
        **under("sqlite_versions", read_folder("ext/packages/sqlite_versions")),
        **under("sqlite_versions", read_folder("sql", "*.sql")),
        **under("sqlite_versions", read_manual()),
        **under("sqlite_versions", read_programs(binaries.extension)),
        # The program itself goes on the PATH, so no Python stands between it and its caller.
        **under(f"{stem}.data/scripts", read_programs(binaries.command)),
        **under(f"{stem}.dist-info", binaries.licences),
        f"{stem}.dist-info/METADATA": File(metadata.encode() + (ROOT / "README.md").read_bytes()),
        f"{stem}.dist-info/WHEEL": File(f"Wheel-Version: 1.0\nGenerator: {NAME}\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()),
    }
    record = "".join(record_line(name, file) for name, file in files.items()) + f"{stem}.dist-info/RECORD,,\n"
    files[f"{stem}.dist-info/RECORD"] = File(record.encode())
    path = folder / f"{stem}-{tag}.whl"
    write_zip(path, files)
    return path
