"""The ecosystems' orders beside their own libraries, and advisories beside Python's packaging."""

import random
import time
from collections import defaultdict

from harness import heading, medians, ratio, show
from shapes import ECOSYSTEM_SHAPES, dataset

MILLION = 1_000_000
LIBRARIES = {"debian": "libapt", "rpm": "librpm", "pacman": "libalpm"}
PACKAGES = 10_000
ADVISORIES = 10_000

JOIN = (
    "SELECT count(*) FROM advisories AS a CROSS JOIN version_range(a.affected, true, a.ecosystem) AS r "
    "CROSS JOIN inventory AS i ON i.ecosystem = a.ecosystem AND i.package = a.package "
    "AND version_key(i.version, i.ecosystem) BETWEEN r.min_key AND r.max_key "
    "WHERE version_satisfies(i.version, a.affected, true, a.ecosystem)"
)


def sort(shell, name):
    orders = {"plain text": "v", "memcmp callback": "v COLLATE memcmp", name: f"v COLLATE {name}", "key": f"version_key(v, '{name}')"}
    library = LIBRARIES.get(name)
    setup = f".load '{shell.build}/peers' sqlite3_libraries_init\n"
    if library in shell.run(setup + "SELECT name FROM pragma_collation_list").split():
        orders[library] = f"v COLLATE {library}"
    if name == "debian":
        orders["version"] = "v COLLATE version"
    database = dataset(shell, name, MILLION)[1]
    times = medians({label: shell.timer(f"SELECT v FROM t ORDER BY {order}", database, setup) for label, order in orders.items()}, 3)

    heading(f"ORDER BY, {MILLION:,} {name} versions")
    for label, seconds in times.items():
        notes = [ratio(seconds / times["plain text"], "plain text", {"key": 1.5, "version": 2.5}.get(label))]
        if label == name and library in times:
            notes.append(ratio(seconds / times[library], library, 0.6))
        elif label == name:
            notes.append(ratio(seconds / times["memcmp callback"], "the floor", None if library else 2))
        show(label, seconds, ", ".join(notes))


def sorts(shell):
    for name in ECOSYSTEM_SHAPES:
        sort(shell, name)


def specifiers(rng):
    """Most advisories name the minor series that was fixed; some reach back to the start."""
    major, minor = int(rng.expovariate(1 / 3)), int(rng.expovariate(1 / 9))
    fixed = f"<{major}.{minor}.{1 + rng.randrange(9)}"
    return rng.choices([f">={major}.{minor},{fixed}", f">={major},{fixed}", fixed], [6, 3, 1])[0]


def packaging_timer(inventory, advisories, expected):
    try:
        from packaging.specifiers import SpecifierSet
        from packaging.version import Version
    except ImportError:
        return None
    by_package = defaultdict(list)
    for package, version in inventory:
        by_package[package].append(Version(version))

    def timer():
        start = time.perf_counter()
        found = 0
        for package, affected in advisories:
            wanted = SpecifierSet(affected, prereleases=True)
            found += sum(map(wanted.contains, by_package[package]))
        assert found == expected
        return time.perf_counter() - start
    return timer


def advisories(shell):
    rng = random.Random(1)
    tables = {
        "inventory": [(f"package-{rng.randrange(PACKAGES)}", ECOSYSTEM_SHAPES["pep440"](rng)) for _ in range(MILLION)],
        "advisories": [(f"package-{rng.randrange(PACKAGES)}", specifiers(rng)) for _ in range(ADVISORIES)],
    }
    for name, rows in tables.items():
        (shell.folder / name).write_text("".join(f"PyPI|{package}|{text}\n" for package, text in rows))
    shell.run(
        "CREATE TABLE inventory(ecosystem TEXT, package TEXT, version TEXT);"
        "CREATE TABLE advisories(ecosystem TEXT, package TEXT, affected TEXT);\n"
        ".import inventory inventory\n.import advisories advisories\n"
        "CREATE INDEX by_version ON inventory(ecosystem, package, version_key(version, ecosystem));",
        "advisories.db",
    )
    matches = int(shell.run(JOIN, "advisories.db"))
    ours = medians({"ours": shell.timer(JOIN, "advisories.db")}, 5)["ours"]
    heading(f"{ADVISORIES:,} advisories against {MILLION:,} rows of {PACKAGES:,} packages, {matches:,} matches")
    timer = packaging_timer(tables["inventory"], tables["advisories"], matches)
    theirs = timer() if timer else None
    if theirs:
        show("packaging, parsed and grouped", theirs)
    show("one index", ours, ratio(theirs / ours, "as fast", at_least=20) if theirs else "packaging is not installed")


PARTS = {"ecosystems": sorts, "advisories": advisories}
