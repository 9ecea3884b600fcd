"""Reading, writing and joining a large registry."""

import re

from harness import count_to, heading, medians, ratio, show, show_growth

INTERNAL = "format('0.%d.%d.%d+%d', value * 7 % 40, value * 11 % 23, value / 9, value % 9)"


def insert(file, mode, count):
    return f"INSERT INTO version_releases(file, mode, internal) SELECT '{file}', '{mode}', {INTERNAL} FROM {count_to(count)}"


def peak_memory(shell, statement):
    """How far the statement raises the process's peak resident size, in bytes. Linux only."""
    report = ".shell grep VmHWM /proc/$PPID/status\n"
    before, after = map(int, re.findall(r"(\d+) kB", shell.run(f"{report}.mode off\n{statement};\n{report}")))
    return (after - before) * 1024


def reading(shell, mode):
    file = f"{mode}.yaml"
    shell.run(insert(file, mode, 100_000))
    size = (shell.folder / file).stat().st_size
    read = f"SELECT count(*), count(problem) FROM version_releases('{file}')"
    statements = {"bare": f"SELECT yaml_events('{file}')", "ours": read, "all": f"SELECT * FROM version_releases('{file}')"}
    times = medians({name: shell.timer(statement) for name, statement in statements.items()}, 21)
    heading(f"A registry of 100,000 releases in {mode}, {size / 1e6:.1f} MB")
    show("bare libyaml events", times["bare"])
    show("reading, and counting problems", times["ours"], ratio(times["ours"] / times["bare"], "libyaml", 1.5))
    show("reading, and giving all columns", times["all"], ratio(times["all"] / times["bare"], "libyaml"))
    print(f"  {'peak memory':<47}{ratio(peak_memory(shell, read) / size, 'the file', 3)}")
    look_up = f"SELECT semver FROM version_releases('{file}') WHERE internal = '0.7.11.0+1'"
    again = shell.times([look_up, "; ".join([look_up] * 1000)])[1]
    show("1,000 more statements", again, ratio(again / times["ours"], "one reading"))
    subquery = f"SELECT sum((SELECT seq FROM version_releases('{file}') WHERE seq = value)) FROM {count_to(100_000)}"
    correlated = shell.times([look_up, subquery])[1]
    show("100,000 correlated subqueries", correlated, ratio(correlated / times["ours"], "one reading"))


def growth(shell, mode):
    def inserting(count):
        def timer():
            (shell.folder / f"{count}.yaml").unlink(missing_ok=True)
            return shell.times([insert(f"{count}.yaml", mode, count)])[0]
        return timer

    def joining(column, count):
        table = f"version_releases('{count}.yaml')"
        setup = f"CREATE TABLE wanted AS SELECT DISTINCT {column} FROM {table};"
        return shell.timer(f"SELECT count(*) FROM wanted CROSS JOIN {table} AS r ON r.{column} = wanted.{column}", setup=setup)

    show_growth("inserting them in one transaction", inserting(10_000), inserting(100_000), 13)
    for column in ("internal", "semver"):
        show_growth(f"a join on {column}", joining(column, 10_000), joining(column, 100_000), None)


def run(shell):
    for mode in ("task_touch", "registry_epic_story"):
        reading(shell, mode)
        growth(shell, mode)


PARTS = {"registry": run}
