"""Listing tags and commits beside git itself, and how the reports and the audit grow."""

import subprocess
import time

from harness import CHECKOUT, FEW_ROUNDS, SOME_ROUNDS, Shell, cost, count_to, growth, medians, scaled
from registry import INTERNAL, RELEASES, insert

# The fields that version_tags asks git for.
FIELDS = [
    "refname", "objecttype", "objectname", "creatordate:unix", "*objecttype", "*objectname",
    "*committerdate:unix", "taggername", "contents:signature", "contents",
]
TAGS = scaled(50_000)
COMMITS = scaled(200_000)
PROJECTS = scaled(100)
AUDITED = scaled(10_000)
VIEWS = ["latest", "lines", "timeline", "cadence", "prereleases", "epics"]
READ_REPORTS = f".read '{CHECKOUT}/sql/reports.sql'"


def make_repository(folder, tags_by_commit):
    """Every second tag is annotated."""
    stream = []
    for mark, tags in enumerate(tags_by_commit, 1):
        who = f"Bench <bench@example.invalid> {1_500_000_000 + mark * 3600} +0000"
        stream.append(f"commit refs/heads/main\nmark :{mark}\ncommitter {who}\ndata 6\nChange\n")
        for index, tag in enumerate(tags, mark):
            annotated = f"tag {tag}\nfrom :{mark}\ntagger {who}\ndata 7\nRelease\n"
            stream.append(annotated if index % 2 else f"reset refs/tags/{tag}\nfrom :{mark}\n")
    subprocess.run(["git", "init", "-q", folder], check=True)
    subprocess.run(["git", "fast-import", "--quiet"], cwd=folder, input="".join(stream), text=True, check=True)
    subprocess.run(["git", "symbolic-ref", "HEAD", "refs/heads/main"], cwd=folder, check=True)
    subprocess.run(["git", "pack-refs", "--all"], cwd=folder, check=True)


def time_git(folder, *arguments):
    start = time.perf_counter()
    subprocess.run(["git", *arguments], cwd=folder, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def tags(shell):
    folder = shell.folder / "tags"
    make_repository(folder, ([f"pkg{n % 50}@{n // 5000}.{n // 500 % 10}.{n // 50 % 10}"] for n in range(TAGS)))

    fields = "".join(f"%({field})%00" for field in FIELDS)
    times = medians({
        "git": lambda: time_git(folder, "for-each-ref", f"--format={fields}", "refs/tags/"),
        "ours": shell.timer("SELECT * FROM version_tags('tags')"),
        "judged": shell.timer("SELECT * FROM release_tags('tags')"),
    }, SOME_ROUNDS)
    for table, name in (("version_tags", "ours"), ("release_tags", "judged")):
        yield cost(f"`{table}` for {TAGS:,} tags", times[name], "`git for-each-ref` with the same fields", times["git"])


def commits(shell):
    def project(count):
        own = Shell(shell.build, shell.folder / f"commits-{count}")
        make_repository(own.folder, ([f"v{n // 10_000}.{n // 100 % 100}.0"] if n % 100 == n // 100 % 2 else [] for n in range(count)))
        return own

    small, large = project(COMMITS // 10), project(COMMITS)
    times = medians({
        "git": lambda: time_git(large.folder, "log", "--format=%H%x00%P%x00%at%x00%ct%x00%an%x00%s", "HEAD", "--tags"),
        "ours": large.timer("SELECT * FROM version_commits"),
    }, FEW_ROUNDS)
    yield cost(f"`version_commits` for {COMMITS:,} commits and {COMMITS // 100:,} tags", times["ours"], "`git log`", times["git"])
    lead_times = (own.timer("SELECT * FROM release_lead_time", setup=READ_REPORTS) for own in (small, large))
    yield growth(f"`release_lead_time` for {COMMITS:,} commits", *lead_times)


def collect(shell):
    folder = shell.folder / "many"
    for project in range(PROJECTS):
        make_repository(folder / f"p{project}", ([f"v{n // 20}.{n // 4 % 5}.{n % 4}"] for n in range(60)))

    def timed(script):
        start = time.perf_counter()
        subprocess.run(["sh", "-ec", script, shell.build / "sqlite-versions"], cwd=shell.folder, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - start

    fields = "%(refname) %(creatordate:iso) %(objectname) %(*objectname)"
    timed('"$0" collect kept.db many')
    times = medians({
        "git": lambda: timed(f'for each in many/*; do git -C "$each" for-each-ref --format="{fields}" refs/tags; done'),
        "new": lambda: timed('rm -f new.db; "$0" collect new.db many'),
        "again": lambda: timed('"$0" collect kept.db many'),
    }, FEW_ROUNDS)
    yield cost(f"`collect` for {PROJECTS} repositories of 60 tags", times["new"], "A shell loop of `git for-each-ref`", times["git"])
    yield cost("The same again, with nothing new", times["again"], "A shell loop of `git for-each-ref`", times["git"])


def reports(shell):
    """Ten components, each with backports and pre-releases; or internal versions for the epics."""
    public = (
        "format('%d.%d.%d%s', value / 2000, value / 200 % 10, value / 20 % 10, iif(value / 10 % 2, '', '-rc.1'))"
    )
    in_order = "value + iif(value / 20 % 10 > 7, 3000, 0)"
    # Each component's lowest version came first, and the rest from the top down.
    against_order = "iif(value <= 10, 0, 200000 - value)"

    def timer(view, hours, count):
        setup = (
            f"CREATE TABLE release_history AS SELECT 'pkg' || (value % 10) AS component, "
            f"{INTERNAL if view == 'epics' else public} AS version, "
            f"datetime(1500000000 + ({hours}) * 3600, 'unixepoch') AS released_at FROM {count_to(count)};\n{READ_REPORTS}"
        )
        return shell.timer(f"SELECT * FROM release_{view}", setup=setup)

    def steepest(work, hours):
        rows = [growth(work.format(view), timer(view, hours, RELEASES // 10), timer(view, hours, RELEASES)) for view in VIEWS]
        return max(rows, key=lambda row: float(row[1][-1]))

    yield steepest(f"The steepest of the six reports, for {RELEASES:,} releases: `release_{{}}`", in_order)
    yield steepest("The same, dated against their order: `release_{}`", against_order)

    setup = (
        f"CREATE TABLE release_history AS SELECT 'pkg' || (value % {max(RELEASES // 20, 1)}) AS component, {public} AS version, "
        f"datetime(1500000000 + value * 3600, 'unixepoch') AS released_at FROM {count_to(2 * RELEASES)};\n{READ_REPORTS}"
    )
    times = medians({
        "ours": shell.timer("SELECT * FROM release_latest", setup=setup),
        "plain": shell.timer("SELECT max(version), count(DISTINCT version) FROM release_history GROUP BY component", setup=setup),
    }, FEW_ROUNDS)
    yield cost(f"`release_latest` for {2 * RELEASES:,} stored releases", times["ours"], "`GROUP BY` on plain text", times["plain"])


def audit(shell):
    def timer(count):
        project = Shell(shell.build, shell.folder / f"audit-{count}")
        project.folder.mkdir()
        rows = project.run(insert("semver-registry.yaml", "task_touch", count) + "; SELECT internal_tag, semver_tag FROM version_releases")
        make_repository(project.folder, (row.split("|") for row in rows.split()))
        setup = f".read '{CHECKOUT}/sql/audit.sql'"
        assert project.run(f"{setup}\nSELECT * FROM version_audit") == ""
        return project.timer("SELECT * FROM version_audit", setup=setup)

    yield growth(f"The audit of {AUDITED:,} releases and their tags", timer(AUDITED // 10), timer(AUDITED))


PARTS = {"tags": tags, "commits": commits, "collect": collect, "reports": reports, "audit": audit}
