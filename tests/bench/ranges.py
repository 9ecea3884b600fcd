"""Matching ranges: beside npm, and through an index beside a scan."""

from harness import count_to, heading, medians, ratio, show, show_growth
from peers import has_npm_semver, npm_semver
from shapes import dataset

WIDE = "^1.2.3 || >=4.1.0-beta.2 <7"
NARROW = ">=12.20.3 <12.21.0"


def scan(range_text):
    return f"SELECT count(*) FROM t WHERE version_satisfies(v, '{range_text}')"


def against_npm(shell):
    text, database = dataset(shell, "SemVer", 1_000_000)
    timers = {"ours": shell.timer(scan(WIDE), database)}
    if has_npm_semver():
        assert npm_semver("satisfies", text, WIDE)[1] == int(shell.run(scan(WIDE), database))
        timers["npm"] = lambda: npm_semver("satisfies", text, WIDE)[0]
    times = medians(timers, 7)
    heading(f"1,000,000 rows against {WIDE}")
    if "npm" in times:
        show("npm semver, range precompiled", times["npm"])
    note = ratio(times["npm"] / times["ours"], "as fast", at_least=4) if "npm" in times else "npm is not installed"
    show("version_satisfies", times["ours"], note)


def through_an_index(shell):
    database = dataset(shell, "SemVer", 10_000_000)[1]
    join = (
        f"SELECT count(*) FROM version_range('{NARROW}') JOIN t "
        "ON version_key(v, 'semver') BETWEEN min_key AND max_key WHERE version_satisfies(v, range)"
    )
    matches = shell.run(scan(NARROW), database)
    shell.run("CREATE INDEX by_key ON t(version_key(v, 'semver'));", database)
    assert shell.run(join, database) == matches
    times = medians({"scan": shell.timer(scan(NARROW), database), "index": shell.timer(join, database)}, 5)
    shell.run("DROP INDEX by_key;", database)
    heading(f"10,000,000 rows against {NARROW}, {int(matches):,} matches")
    show("scan", times["scan"])
    show("version_range and an index", times["index"], ratio(times["scan"] / times["index"], "as fast", at_least=100))


def long_input(shell):
    heading("Long input")

    def compile_ranges(count):
        setup = f"CREATE TABLE r AS SELECT group_concat('1.0.' || (value * 7919 % 10007), '||') AS r FROM {count_to(count)};"
        return shell.timer(f"SELECT version_satisfies('1', r || '||' || value) FROM r, {count_to(100)}", setup=setup)

    def compare(size):
        setup = f"CREATE TABLE t AS SELECT '1.0-' || replace(hex(zeroblob({size // 4})), '00', 'a.1_') AS v;"
        return shell.timer(f"SELECT version_compare(v, v || value), version_key(v || value) FROM t, {count_to(50)}", setup=setup)

    show_growth("100 ranges of 63 KiB", compile_ranges(650), compile_ranges(6500), None)
    show_growth("50 versions of 1 MB", compare(100_000), compare(1_000_000), None)


def run(shell):
    against_npm(shell)
    through_an_index(shell)
    long_input(shell)


PARTS = {"ranges": run}
