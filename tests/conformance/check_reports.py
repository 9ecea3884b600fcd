"""Every report over every repository, against the same figures worked out by brute force."""

import re
import statistics
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime

import model
from common import CHECKOUT, Check, tags_by_repository


@dataclass
class Release:
    component: str | None
    version: str
    at: str

    def __post_init__(self):
        self.tag = model.read(self.version)
        self.key = self.tag.key()
        self.numbers = tuple((self.tag.numbers + [0] * 4)[:4])
        self.is_stable = not self.tag.is_prerelease()


def split_tag(tag):
    found = re.fullmatch(r"(?:(\D*?)[-_@])?v?(\d+(?:_\d+)+|\d+)(.*)", tag)
    return found and (found[1], found[2].replace("_", ".") + found[3])


def days(start, end):
    return (datetime.fromisoformat(end) - datetime.fromisoformat(start)).total_seconds() / 86400


def grouped(items, key):
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def releases_of(tags):
    """In version order, each version once."""
    releases = {}
    for tag, at in sorted(tags, key=lambda row: row[1]):
        if split_tag(tag):
            release = Release(*split_tag(tag), at)
            releases.setdefault((release.component, repr(release.key)), release)
    return sorted(releases.values(), key=lambda release: release.key)


class Reports(Check):
    def histories(self):
        self.db.executescript(
            "CREATE TABLE t(tag, at); CREATE VIEW release_history AS SELECT version_component(tag) AS component,"
            "version_extract(tag) AS version, at AS released_at FROM t;" + (CHECKOUT / "sql/reports.sql").read_text()
        )
        for tags in tags_by_repository().values():
            self.rows("DELETE FROM t")
            self.db.executemany("INSERT INTO t VALUES (?, ?)", tags)
            yield releases_of(tags)

    def assert_rows(self, sql, expected):
        """The last column is a count of days, which the views round to tenths."""
        actual = {row[:-1]: row[-1] for row in self.rows(sql)}
        self.assertEqual(set(actual), {row[:-1] for row in expected})
        self.assertEqual(len(self.rows(sql)), len(expected))
        for row in expected:
            self.assertAlmostEqual(actual[row[:-1]], row[-1], delta=0.051, msg=row)

    def test_latest(self):
        for releases in self.histories():
            expected = [
                (component, own[-1].version, next((r.version for r in reversed(own) if r.is_stable), None), len(own))
                for component, own in grouped(releases, lambda r: r.component).items()
            ]
            self.assertCountEqual(self.rows("SELECT component, latest, latest_stable, releases FROM release_latest"), expected)

    def test_lines(self):
        for releases in self.histories():
            expected = [
                (component, f"{major}.{minor}", own[0].version, own[-1].version, len(own),
                 int(days(min(r.at for r in own), max(r.at for r in own))))
                for (component, major, minor), own in grouped(releases, lambda r: (r.component, *r.numbers[:2])).items()
            ]
            self.assertCountEqual(self.rows("SELECT component, line, first, last, releases, maintained_days FROM release_lines"), expected)

    def test_timeline(self):
        backports = 0
        for releases in self.histories():
            expected = []
            for own in grouped(releases, lambda r: r.component).values():
                for index, this in enumerate(own):
                    before = next((r for r in reversed(own[:index]) if r.at <= this.at), None)
                    is_backport = any(r.is_stable and r.at < this.at for r in own[index + 1:])
                    backports += is_backport
                    expected.append((this.component, this.version, before and before.version, before and step(before, this),
                                     is_backport, before and days(before.at, this.at)))
            self.assert_rows("SELECT component, version, predecessor, step, backport, days FROM release_timeline", expected)
        self.assertGreater(backports, 100)

    def test_cadence(self):
        for releases in self.histories():
            gaps = defaultdict(list)
            for own in grouped(releases, lambda r: r.component).values():
                times = sorted(r.at for r in own)
                for earlier, later in zip(times, times[1:]):
                    gaps[later[:7]].append(days(earlier, later))
            counts = Counter(r.at[:7] for r in releases)
            months = [f"{year}-{month:02}" for year in range(1990, 2100) for month in range(1, 13)]
            expected = [
                (month, counts[month], statistics.median(gaps[month]) if gaps[month] else None)
                for month in months if min(counts) <= month <= max(counts)
            ]
            self.assert_rows("SELECT month, releases, median_gap_days FROM release_cadence", expected)

    def test_prereleases(self):
        for releases in self.histories():
            expected = []
            for own in grouped(releases, lambda r: (r.component, r.numbers)).values():
                early = [r for r in own if not r.is_stable]
                final = next((r for r in own if not r.tag.markers), None)
                if early:
                    expected.append((own[0].component, early[0].version, len(early), final and final.at,
                                     final and days(min(r.at for r in early), final.at)))
            self.assert_rows("SELECT component, first, prereleases, released_at, days FROM release_prereleases WHERE prereleases", expected)

    def test_epics(self):
        epics = 0
        for releases in self.histories():
            expected = [
                (*epic, len({r.numbers[2] for r in own}), len({r.numbers for r in own}), len(own),
                 min(r.at for r in own), max(r.at for r in own))
                for epic, own in grouped(filter(is_internal, releases), lambda r: r.numbers[:2]).items()
            ]
            epics += len(expected)
            self.assertEqual(self.rows("SELECT rc, epic, stories, tasks, builds, first_at, last_at FROM release_epics"), expected)
        self.assertEqual(epics, 10)


def is_internal(release):
    return re.fullmatch(r"\d+\.\d+\.\d+\.\d+\+\d+", release.version)


def step(before, after):
    names = ["rc", "epic", "story", "task"] if is_internal(after) else ["major", "minor", "patch", "update"]
    for name, old, new in zip(names, before.numbers, after.numbers):
        if old != new:
            return name
    old, new = (dict(release.tag.markers) for release in (before, after))
    if old.get(model.PRE) != new.get(model.PRE):
        return "prerelease"
    return "post" if old != new else "build"
