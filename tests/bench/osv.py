"""sql/advisories.sql beside osv-scanner, on the advisories in the folder $OSV: the answers, and the times."""

import json
import os
import random
import re
import resource
import subprocess
import sys
import zipfile
from collections import Counter, defaultdict
from pathlib import Path

from harness import CHECKOUT, FEW_ROUNDS, MILLION, growth, medians, note, scaled, speed_up


def pack(source, cache):
    """Writes the scanner's offline database. Gives the versions that the advisories name, by package."""
    archives, named = {}, defaultdict(set)
    for number, path in enumerate(sorted(source.rglob("*.json"))):
        text = path.read_text()
        entries = [entry for entry in json.loads(text).get("affected") or [] if "package" in entry]
        for ecosystem in {entry["package"]["ecosystem"].split(":")[0] for entry in entries}:
            if ecosystem not in archives:
                (cache / "osv-scanner" / ecosystem).mkdir(parents=True)
                archives[ecosystem] = zipfile.ZipFile(cache / "osv-scanner" / ecosystem / "all.zip", "w")
            archives[ecosystem].writestr(f"{number}.json", text)
        for entry in entries:
            events = [event for each in entry.get("ranges") or [] if each["type"] != "GIT" for event in each["events"]]
            versions = {version for event in events for version in event.values()} | set(entry.get("versions") or [])
            named[entry["package"]["ecosystem"], entry["package"]["name"]] |= versions - {"0"}
    for archive in archives.values():
        archive.close()
    return {package: sorted(versions or {"1.0.0"}) for package, versions in named.items()}


def write_inventory(file, named, count):
    """Every package that has an advisory, at a version that one names or with a number of it moved by one."""
    rng = random.Random(1)
    packages, rows = sorted(named), set()
    while len(rows) < count:
        ecosystem, name = rng.choice(packages)
        parts = re.split(r"(\d+)", rng.choice(named[ecosystem, name]))
        if len(parts) > 1:
            at = rng.randrange(1, len(parts), 2)
            step = rng.choice((-1, 0, 0, 1))
            parts[at] = str(abs(int(parts[at]) + step)) if step else parts[at]
        # Most packages of a real inventory have no advisory.
        rows.add((ecosystem, name if rng.random() < 0.2 else f"{name}{rng.randrange(1000)}", "".join(parts)))
    listed = [{"package": dict(zip(("ecosystem", "name", "version"), row))} for row in sorted(rows)]
    rng.shuffle(listed)
    file.write_text(json.dumps({"results": [{"packages": listed}]}))


def script(source, inventory, query):
    folder = str(source).replace("'", "''")
    return f"""
CREATE TABLE osv AS SELECT data AS advisory FROM fsdir('{folder}') WHERE name GLOB '*.json';
CREATE TABLE inventory AS
SELECT value ->> '$.package.ecosystem' AS ecosystem, value ->> '$.package.name' AS package, value ->> '$.package.version' AS version
FROM json_each(readfile('{inventory}'), '$.results[0].packages');
.read '{CHECKOUT}/sql/advisories.sql'
{query}"""


def scan(folder, inventory, answer):
    command = ["osv-scanner", "scan", "source", "--offline", "--all-vulns", "--verbosity", "error", "--format", "json"]
    done = subprocess.run([*command, "--lockfile", f"osv-scanner:{inventory}", "--output", answer], cwd=folder,
                          env=os.environ | {"OSV_SCANNER_LOCAL_DB_CACHE_DIRECTORY": str(folder)})
    assert done.returncode == 1, "osv-scanner failed, or found nothing"


def processor_timer(work):
    """The processor time of the programs that `work` runs, from their start."""
    def timer():
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        work()
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return timer


def compare(shell, source, answer):
    def rows(query):
        return {tuple(line.split("|")) for line in shell.run(script(source, "large.json", query)).splitlines()}

    ours = rows("SELECT id, ecosystem, package, version FROM advisory_matches")
    unchecked = rows("SELECT id, ecosystem, package, version FROM advisory_unchecked")
    theirs = {
        (found, *(each["package"][key] for key in ("ecosystem", "name", "version")))
        for result in json.loads(answer.read_text())["results"]
        for each in result["packages"] for group in each["groups"] for found in group["ids"]
    }
    note(f"Both find {dict(Counter(row[1].split(':')[0] for row in ours & theirs))}")
    for row in sorted(ours ^ theirs):
        is_listed = ("", *row[1:]) in unchecked or (*row[:3], "") in unchecked
        note(f"Only {'we find' if row in ours else 'osv-scanner finds'}{', unchecked' * is_listed}: {'|'.join(row)}")


def run(shell):
    source = Path(os.environ.get("OSV") or sys.exit("Name a folder of advisories: make bench ONLY=osv OSV=...")).resolve()
    named = pack(source, shell.folder)
    count = scaled(MILLION // 10)
    for name, size in ("large.json", count), ("huge.json", 10 * count):
        write_inventory(shell.folder / name, named, size)
    # Only once, since it takes minutes.
    theirs = processor_timer(lambda: scan(shell.folder, "large.json", "answer.json"))()
    compare(shell, source, shell.folder / "answer.json")

    def ours(inventory):
        query = "SELECT * FROM advisory_matches; SELECT * FROM advisory_unchecked"
        return processor_timer(lambda: shell.run(script(source, inventory, query)))

    time = medians({"ours": ours("large.json")}, FEW_ROUNDS)["ours"]
    yield speed_up(f"Both views of advisories.sql for {count:,} packages, with loading", time, "osv-scanner, offline", theirs)
    yield growth(f"Both views of advisories.sql for {10 * count:,} packages", ours("large.json"), ours("huge.json"))


PARTS = {"osv": run}
