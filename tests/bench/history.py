"""Listing tags and commits beside git itself, and how the reports and the audit grow."""

import subprocess
import time

from harness import CHECKOUT, Shell, count_to, heading, medians, ratio, show, show_growth
from registry import INTERNAL, insert

# The fields that version_tags asks git for.
FIELDS = [
    "refname", "objecttype", "objectname", "creatordate:unix", "*objecttype", "*objectname",
    "*committerdate:unix", "taggername", "contents:signature", "contents",
]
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
    make_repository(folder, ([f"pkg{n % 50}@{n // 5000}.{n // 500 % 10}.{n // 50 % 10}"] for n in range(50_000)))

    fields = "".join(f"%({field})%00" for field in FIELDS)
    times = medians({
        "git": lambda: time_git(folder, "for-each-ref", f"--format={fields}", "refs/tags/"),
        "ours": shell.timer("SELECT * FROM version_tags('tags')"),
        "judged": shell.timer("SELECT * FROM release_tags('tags')"),
    }, 21)
    heading("50,000 tags")
    show("git for-each-ref", times["git"])
    show("version_tags", times["ours"], ratio(times["ours"] / times["git"], "git", 1.2))
    show("release_tags", times["judged"], ratio(times["judged"] / times["git"], "git"))


def commits(shell):
    def project(count):
        own = Shell(shell.build, shell.folder / f"commits-{count}")
        make_repository(own.folder, ([f"v{n // 10_000}.{n // 100 % 100}.0"] if n % 100 == n // 100 % 2 else [] for n in range(count)))
        return own

    small, large = project(20_000), project(200_000)
    times = medians({
        "git": lambda: time_git(large.folder, "log", "--format=%H%x00%P%x00%at%x00%ct%x00%an%x00%s", "HEAD", "--tags"),
        "ours": large.timer("SELECT * FROM version_commits"),
    }, 7)
    heading("200,000 commits and 2,000 tags")
    show("git log", times["git"])
    show("version_commits", times["ours"], ratio(times["ours"] / times["git"], "git", 1.5))
    show_growth("release_lead_time", *(own.timer("SELECT * FROM release_lead_time", setup=READ_REPORTS) for own in (small, large)), 15)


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

    for title, hours in (("", in_order), (", dated against their order", against_order)):
        heading(f"Reports on 100,000 releases{title}")
        for view in VIEWS:
            show_growth(f"release_{view}", timer(view, hours, 10_000), timer(view, hours, 100_000), 15)


def audit(shell):
    def timer(count):
        project = Shell(shell.build, shell.folder / f"audit-{count}")
        project.folder.mkdir()
        rows = project.run(insert("semver-registry.yaml", "task_touch", count) + "; SELECT internal_tag, semver_tag FROM version_releases")
        make_repository(project.folder, (row.split("|") for row in rows.split()))
        setup = f".read '{CHECKOUT}/sql/audit.sql'"
        assert project.run(f"{setup}\nSELECT * FROM version_audit") == ""
        return project.timer("SELECT * FROM version_audit", setup=setup)

    heading("The audit")
    show_growth("10,000 releases and their tags", timer(1_000), timer(10_000), 15)


PARTS = {"tags": tags, "commits": commits, "reports": reports, "audit": audit}
