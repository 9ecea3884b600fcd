"""Seeded versions, spread out from the shapes of real tags."""

import random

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


def dataset(shell, shape, rows):
    """The path of a list of versions, and of a database that holds it as t(v)."""
    text = shell.folder / f"{shape}-{rows}.txt"
    database = text.with_suffix(".db")
    if not text.exists():
        rng = random.Random(1)
        with text.open("w") as file:
            file.writelines(SHAPES[shape](rng) + "\n" for _ in range(rows))
        shell.run(f"CREATE TABLE t(v TEXT);\n.import {text.name} t\n", database)
    return text, database
