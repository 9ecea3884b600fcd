"""Seeded versions, spread out from the shapes of real tags."""

import functools
import random
import re
import shutil
import subprocess

LABELS = [
    "@changesets/cli@", "@changesets/config@", "tokio-", "tokio-util-", "plugin-vue@",
    "create-vite@", "sdk/metric/v", "go",
]


def number(rng, mean):
    """Small numbers are common, and large ones occur."""
    return int(rng.expovariate(1 / mean))


def semver(rng):
    version = f"{number(rng, 6)}.{number(rng, 12)}.{number(rng, 15)}"
    if rng.random() < 0.15:
        version += f"-{rng.choice(['alpha', 'beta', 'rc', 'next'])}.{number(rng, 6)}"
    return version


def prerelease(rng):
    channel = rng.choice(["alpha.", "beta.", "rc.", "canary.", "rc"])
    return f"{rng.randrange(3)}.{rng.randrange(4)}.0-{channel}{rng.randrange(3000)}"


SHAPES = {
    "SemVer": semver,
    "v-prefixed": lambda rng: "v" + semver(rng),
    "labelled": lambda rng: rng.choice(LABELS) + semver(rng),
    "pre-release": prerelease,
}


def sometimes(rng, chance, text):
    return text if rng.random() < chance else ""


def upstream(rng):
    """Mostly three numbers, often two, and now and then a date or four."""
    if rng.random() < 0.04:
        return f"20{rng.randrange(10, 25)}{rng.randrange(1, 13):02}{rng.randrange(1, 29):02}"
    count = rng.choices([1, 2, 3, 4], [2, 27, 64, 7])[0]
    return ".".join(str(number(rng, mean)) for mean in (3, 9, 6, 6)[:count])


@functools.cache
def versions_in_apt():
    listing = subprocess.check_output(["apt-cache", "dumpavail"], text=True) if shutil.which("apt-cache") else ""
    return re.findall(r"^Version: (.*)", listing, re.MULTILINE)


def debian(rng):
    """One of the archive's own where apt lists it, or else a shape in about its proportions."""
    if len(versions_in_apt()) > 10_000:
        return rng.choice(versions_in_apt())
    snapshot = f"{rng.choice('+~')}git20{rng.randrange(150101, 230101)}.{rng.getrandbits(28):07x}"
    return (
        sometimes(rng, 0.06, f"{1 + number(rng, 1.5)}:") + upstream(rng) + sometimes(rng, 0.07, snapshot)
        + sometimes(rng, 0.02, f"~rc{number(rng, 3)}") + sometimes(rng, 0.1, rng.choice(["+dfsg", "+ds", "+dfsg1"]))
        + sometimes(rng, 0.97, f"-{1 + number(rng, 3)}" + sometimes(rng, 0.1, ".1"))
        + sometimes(rng, 0.2, rng.choice(["+b1", "+b2", "+deb12u1"]))
    )


def suffixed(chance, *suffixes):
    return lambda rng: upstream(rng) + sometimes(rng, chance, rng.choice(suffixes).format(1 + number(rng, 3)))


def packaged(chance, suffixes, *releases):
    return lambda rng: suffixed(chance, *suffixes)(rng) + rng.choice(releases).format(1 + number(rng, 4))


def free_text(rng):
    """A column of an inventory: mostly bare versions, and some tags, builds and names."""
    version = suffixed(0.3, "-alpine", "-alpine3.1{}", "-rc{}", " Beta {}", "p{}", "-{}", " ({}07)", "esr")(rng)
    return sometimes(rng, 0.25, rng.choice(["v", "v", "nginx/", "OpenSSH_", "git version "])) + version


def perl(rng):
    """Mostly decimals, of which some are trials."""
    if rng.random() < 0.15:
        return f"v{number(rng, 3)}.{number(rng, 9)}.{number(rng, 6)}"
    return f"{number(rng, 2)}.{number(rng, 25):0{rng.choice([2, 2, 3, 6])}}" + sometimes(rng, 0.08, f"_{number(rng, 3):02}")


ECOSYSTEM_SHAPES = {
    "debian": debian,
    "rpm": lambda rng: sometimes(rng, 0.1, "1:") + packaged(0.05, ["~rc{}", "^git{}"], "-{}.el9", "-{}.el8_6", "-{}.fc40")(rng),
    "pacman": lambda rng: sometimes(rng, 0.05, "1:") + packaged(0.08, ["rc{}", ".r{}.g1f3a9c2"], "-{}")(rng),
    "apk": packaged(0.1, ["_p{}", "_rc{}", "_git2023010{}", "b"], "-r{}"),
    "pep440": suffixed(0.15, "rc{}", "a{}", "b{}", ".post{}", ".dev{}"),
    "maven": suffixed(0.3, ".Final", ".RELEASE", "-RC{}", "-M{}", "-beta-{}", "-SNAPSHOT", "-jre"),
    "gem": suffixed(0.12, ".rc{}", ".beta.{}", ".pre", ".pre.alpha.{}"),
    "nuget": suffixed(0.3, "-preview.{}", "-beta{}", "-rc.{}", "-alpha.{}.23419.4"),
    "loose": free_text,
    "composer": lambda rng: sometimes(rng, 0.5, "v") + re.sub(r"-next\.", "-p", semver(rng)),
    "pub": lambda rng: semver(rng) + sometimes(rng, 0.15, f"+{1 + number(rng, 3)}"),
    "cran": lambda rng: f"{number(rng, 2)}.{number(rng, 6)}" + sometimes(rng, 0.85, f"{rng.choice('..-')}{number(rng, 6)}"),
    "hackage": upstream,
    "conda": suffixed(0.12, "rc{}", "a{}", ".post{}", ".dev{}", "_{}", "w"),
    "perl": perl,
}


def dataset(shell, shape, rows):
    """The path of a list of versions, and of a database that holds it as t(v)."""
    text = shell.folder / f"{shape}-{rows}.txt"
    database = text.with_suffix(".db")
    if not text.exists():
        rng = random.Random(1)
        with text.open("w") as file:
            file.writelines((SHAPES | ECOSYSTEM_SHAPES)[shape](rng) + "\n" for _ in range(rows))
        shell.run(f"CREATE TABLE t(v TEXT);\n.import {text.name} t\n", database)
    return text, database


def repeated_dataset(shell, shape, rows, copies):
    """The path of a database that holds that list several times over, which is much quicker than drawing more."""
    database = shell.folder / f"{shape}-{rows}x{copies}.db"
    if not database.exists():
        source = dataset(shell, shape, rows)[1]
        copy = "INSERT INTO t SELECT v FROM source.t;"
        shell.run(f"ATTACH '{source.name}' AS source; CREATE TABLE t(v TEXT); {copy * copies}", database)
    return database
