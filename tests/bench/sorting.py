"""ORDER BY and CREATE INDEX, beside SQLite's own collations, PostgreSQL and npm."""

from harness import heading, medians, ratio, show
from peers import has_npm_semver, npm_semver, postgres
from shapes import SHAPES, dataset

MILLION = 1_000_000
ORDERS = {
    "plain text": "v",
    "memcmp callback": "v COLLATE memcmp",
    "uint": "v COLLATE uint",
    "version": "v COLLATE version",
    "semver": "v COLLATE semver",
    "version_key(v)": "version_key(v)",
}


def report(title, times, has_targets=False):
    heading(title)
    for name, seconds in times.items():
        notes = [ratio(seconds / times["uint"], "uint")]
        if name in ("version", "semver"):
            notes = [ratio(seconds / times["uint"], "uint", 0.85 if has_targets else None)]
            if "PostgreSQL semver" in times:
                notes.append(ratio(seconds / times["PostgreSQL semver"], "PostgreSQL", 1 if has_targets else None))
        if name == "version_key(v)":
            notes.append(ratio(seconds / times["plain text"], "plain text", 1.3 if has_targets else None))
        show(name, seconds, ", ".join(notes))


def timers(shell, database, statement):
    return {name: shell.timer(statement.format(order), database) for name, order in ORDERS.items()}


def sort_semvers(shell, rows, runs, index_runs):
    text, database = dataset(shell, "SemVer", rows)
    sorts = timers(shell, database, "SELECT v FROM t ORDER BY {}")
    indexes = timers(shell, database, "BEGIN; CREATE INDEX i ON t({}); ROLLBACK")
    with postgres(text) as timer:
        if timer:
            sorts["PostgreSQL semver"] = lambda: timer("EXPLAIN (ANALYZE, TIMING OFF) SELECT v FROM t ORDER BY v")
            indexes["PostgreSQL semver"] = lambda: timer("CREATE INDEX ON t(v)")
        if rows == MILLION and has_npm_semver():
            sorts["npm semver"] = lambda: npm_semver("sort", text)[0]
        report(f"ORDER BY, {rows:,} SemVers", medians(sorts, runs), has_targets=rows == MILLION)
        report(f"CREATE INDEX, {rows:,} SemVers", medians(indexes, index_runs))
        if not timer:
            print("  PostgreSQL with its semver extension is not installed.")


def million(shell):
    sort_semvers(shell, MILLION, runs=21, index_runs=7)
    for shape in list(SHAPES)[1:]:
        sorts = timers(shell, dataset(shell, shape, MILLION)[1], "SELECT v FROM t ORDER BY {}")
        report(f"ORDER BY, {MILLION:,} {shape} tags", medians(sorts, 7))


def ten_million(shell):
    sort_semvers(shell, 10 * MILLION, runs=3, index_runs=3)


PARTS = {"sort": million, "sort10": ten_million}
