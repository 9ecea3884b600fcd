"""Each ecosystem's own tool. A judge takes a list of questions and gives a list of answers:

    ("valid", version)            0 or 1
    ("compare", a, b)             -1, 0 or 1
    ("match", version, range)     0 or 1, or None where the tool refuses the range
"""

import ctypes
import ctypes.util
import functools
import json
import subprocess
import tempfile
from pathlib import Path

import apt_pkg
import rpm as librpm
from packaging.specifiers import InvalidSpecifier, SpecifierSet
from packaging.version import InvalidVersion, Version

HERE = Path(__file__).resolve().parent
BUILD = tempfile.TemporaryDirectory()
apt_pkg.init_config()
apt_pkg.init_system()
libalpm = ctypes.CDLL(ctypes.util.find_library("alpm"))


def order(a, b):
    return (a > b) - (a < b)


def takes(parse, refusal):
    def is_valid(text):
        try:
            parse(text)
        except refusal:
            return 0
        return 1
    return is_valid


def in_python(**tasks):
    return lambda questions: [tasks[task](*arguments) for task, *arguments in questions]


def ask(command, questions):
    lines = "".join("\t".join(question) + "\n" for question in questions)
    return [json.loads(line) for line in subprocess.check_output(command, input=lines, text=True).splitlines()]


def specifiers_contain(version, specifiers, prereleases=None):
    try:
        return int(SpecifierSet(specifiers).contains(version, prereleases))
    except InvalidSpecifier:
        return None


def dpkg_takes(version):
    return int(subprocess.run(["dpkg", "--validate-version", "--", version], capture_output=True).returncode == 0)


pep440 = in_python(valid=takes(Version, InvalidVersion), compare=lambda a, b: order(Version(a), Version(b)), match=specifiers_contain)
debian = in_python(valid=dpkg_takes, compare=lambda a, b: order(apt_pkg.version_compare(a, b), 0))
rpm = in_python(valid=takes(librpm.ver, ValueError), compare=lambda a, b: order(librpm.ver(a), librpm.ver(b)))
pacman = in_python(compare=lambda a, b: order(libalpm.alpm_pkg_vercmp(a.encode(), b.encode()), 0))


def gem(questions):
    return ask(["ruby", HERE / "gem.rb"], questions)


def maven(questions):
    jars = "/usr/share/java/maven3-artifact.jar:/usr/share/java/commons-lang3.jar"
    return ask(["java", "-cp", jars, HERE / "Maven.java"], questions)


@functools.cache
def cargo_program():
    crate = max(Path("/usr/share/cargo/registry").glob("semver-1.*"))
    rustc = ["/usr/bin/rustc", "--edition=2018", "--cap-lints=allow", "--out-dir", BUILD.name]
    subprocess.run([*rustc, "--crate-name=semver", "--crate-type=rlib", '--cfg=feature="std"', crate / "src/lib.rs"], check=True)
    subprocess.run([*rustc, "--extern", f"semver={BUILD.name}/libsemver.rlib", HERE / "cargo.rs"], check=True)
    return Path(BUILD.name, "cargo")


def cargo(questions):
    return ask([cargo_program()], questions)
