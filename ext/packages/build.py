"""Writes the packages to BUILD/dist: build.py VERSION BUILD, from the checkout, by `make dist`."""

import base64
import hashlib
import io
import json
import platform
import re
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

NAME = "sqlite-versions"
SUMMARY = "Software versions as first-class values in SQLite"
PACKAGES = Path("ext/packages")
SOURCES = ["Makefile", "README.md", "core", "docs", "ext", "sql", "tests", ".ci", ".clang-format", ".clang-tidy"]
NODE_PROCESSORS = {"x86_64": "x64", "aarch64": "arm64", "ppc64le": "ppc64", "armv7l": "arm", "i686": "ia32"}

Files = dict[str, bytes]


def output_of(*command: str | Path, cwd: str | None = None) -> str:
    return subprocess.check_output(command, cwd=cwd, text=True).strip()


def read_folder(folder: Path, pattern: str = "*") -> Files:
    return {path.name: path.read_bytes() for path in sorted(folder.glob(pattern)) if path.is_file()}


def oldest_glibc(library: Path) -> tuple[int, int]:
    """The newest version among its symbols. The library must need nothing but glibc."""
    headers = output_of("objdump", "-p", library)
    needed = set(re.findall(r"NEEDED\s+(?!ld-linux)(\S+)", headers))
    if needed != {"libc.so.6"}:
        sys.exit(f"The bundled extension must need glibc alone, but needs {', '.join(needed)}")
    return max((int(major), int(minor)) for major, minor in re.findall(r"GLIBC_(\d+)\.(\d+)", headers))


def payload(library: Path) -> Files:
    """What the wheel and the npm package both carry. libyaml is linked in, so its licence comes too."""
    return {
        "versions.so": library.read_bytes(),
        "libyaml-copyright": Path("/usr/share/doc/libyaml-dev/copyright").read_bytes(),
        **read_folder(Path("sql"), "*.sql"),
    }


def write_source(dist: Path, version: str) -> None:
    def without_caches(member: tarfile.TarInfo) -> tarfile.TarInfo | None:
        member.uid = member.gid = 0
        member.uname = member.gname = ""
        return None if "__pycache__" in member.name else member

    with tarfile.open(dist / f"{NAME}-{version}.tar.gz", "w:gz") as archive:
        for source in SOURCES:
            archive.add(source, f"{NAME}-{version}/{source}", filter=without_caches)


def write_deb(dist: Path, version: str, staged: Path) -> None:
    (staged / "DEBIAN").mkdir()
    (staged / "DEBIAN").chmod(0o755)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "debian").mkdir()
        Path(folder, "debian/control").touch()
        binaries = [(staged / "usr" / path).resolve() for path in (f"bin/{NAME}", f"lib/{NAME}/versions.so")]
        depends = output_of("dpkg-shlibdeps", "-O", *binaries, cwd=folder).split("=", 1)[1]
    fields = {
        "Package": NAME,
        "Version": version,
        "Architecture": output_of("dpkg", "--print-architecture"),
        "Maintainer": f"The {NAME} project",
        "Section": "database",
        "Priority": "optional",
        # The command calls nothing new of SQLite's, but its SQL needs 3.38.
        "Depends": re.sub(r"libsqlite3-0[^,]*", "libsqlite3-0 (>= 3.38)", depends),
        "Recommends": "sqlite3 (>= 3.38), git",
        "Description": SUMMARY,
    }
    (staged / "DEBIAN/control").write_text("".join(f"{key}: {value}\n" for key, value in fields.items()))
    output_of("dpkg-deb", "--root-owner-group", "--build", staged, dist)


def write_wheel(dist: Path, version: str, library: Path) -> None:
    major, minor = oldest_glibc(library)
    tag = f"py3-none-manylinux_{major}_{minor}_{platform.machine()}"
    info = f"sqlite_versions-{version}.dist-info"
    package = read_folder(PACKAGES / "python/sqlite_versions") | payload(library)
    files = {f"sqlite_versions/{name}": content for name, content in package.items()}
    files[f"{info}/METADATA"] = (
        f"Metadata-Version: 2.1\nName: {NAME}\nVersion: {version}\nSummary: {SUMMARY}\n"
        "Requires-Python: >=3.8\nDescription-Content-Type: text/markdown\n\n"
    ).encode() + Path("README.md").read_bytes()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: {NAME}\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()

    def record(name: str) -> str:
        digest = base64.urlsafe_b64encode(hashlib.sha256(files[name]).digest()).rstrip(b"=").decode()
        return f"{name},sha256={digest},{len(files[name])}\n"

    files[f"{info}/RECORD"] = ("".join(map(record, files)) + f"{info}/RECORD,,\n").encode()
    with zipfile.ZipFile(dist / f"sqlite_versions-{version}-{tag}.whl", "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o100644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)


def write_npm(dist: Path, version: str, library: Path) -> None:
    major, minor = oldest_glibc(library)
    manifest = {
        "name": NAME,
        "version": version,
        "description": f"{SUMMARY} (needs glibc {major}.{minor} or later)",
        "main": "index.js",
        "types": "index.d.ts",
        "os": ["linux"],
        "cpu": [NODE_PROCESSORS.get(platform.machine(), platform.machine())],
        "libc": ["glibc"],
    }
    files = read_folder(PACKAGES / "npm") | payload(library)
    files["package.json"] = json.dumps(manifest, indent=2).encode()
    files["README.md"] = Path("README.md").read_bytes()
    with tarfile.open(dist / f"{NAME}-{version}.tgz", "w:gz") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(f"package/{name}")
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))


def main(version: str, build: Path) -> None:
    dist = build / "dist"
    dist.mkdir()
    write_source(dist, version)
    write_deb(dist, version, build / "staged")
    write_wheel(dist, version, build / "bundled/versions.so")
    write_npm(dist, version, build / "bundled/versions.so")
    print(*sorted(dist.iterdir()), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
