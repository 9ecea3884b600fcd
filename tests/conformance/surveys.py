"""Puts the same questions to the extension and to an ecosystem's judge, and finds where they differ."""

import itertools
import multiprocessing
import re
import sqlite3
from collections import Counter, namedtuple
from contextlib import closing

import judges
import judges.more
import near_ties
from common import EXTENSION

CASES = 100_000

Difference = namedtuple("Difference", "ours theirs")
# How often the judge gave each answer, and a Difference for each case that has one.
Survey = namedtuple("Survey", "answers differences")


class Extension:
    """Answers as a judge does, and checks on the way that the keys say the same."""

    def __init__(self, scheme):
        self.scheme = scheme
        self.db = sqlite3.connect(":memory:")
        self.db.enable_load_extension(True)
        self.db.load_extension(str(EXTENSION))
        collation = "semver" if scheme == "cargo" else scheme
        order = f"(?1 > ?2 COLLATE {collation}) - (?1 < ?2 COLLATE {collation})"
        self.comparison = f"SELECT {order}, version_key(?1, ?3), version_key(?2, ?3)"

    def close(self):
        self.db.close()

    def valid(self, version):
        return self.db.execute("SELECT version_valid(?, ?)", (version, self.scheme)).fetchone()[0]

    def compare(self, a, b):
        order, a_key, b_key = self.db.execute(self.comparison, (a, b, self.scheme)).fetchone()
        assert judges.order(a_key, b_key) == order, (self.scheme, a, b)
        return order

    def match(self, version, range_text, include_prerelease=False):
        sql = (
            "SELECT version_satisfies(?1, ?2, ?3, ?4), (SELECT count(*) FROM version_range(?2, ?3, ?4) "
            "WHERE version_key(?1, ?4) BETWEEN min_key AND max_key)"
        )
        try:
            matches, intervals = self.db.execute(sql, (version, range_text, include_prerelease, self.scheme)).fetchone()
        except sqlite3.OperationalError as error:
            assert re.search(r"malformed range .* at character \d+", str(error)), error
            return None
        assert intervals == 1 or not matches, (self.scheme, version, range_text)
        return matches

    match_core = match

    def match_any(self, version, range_text):
        return self.match(version, range_text, True)


def ours(scheme, task, cases):
    with closing(Extension(scheme)) as extension:
        return list(itertools.starmap(getattr(extension, task), cases))


def theirs(scheme, task, cases):
    return (getattr(judges.more, scheme, None) or getattr(judges, scheme))([(task, *case) for case in cases])


def survey(scheme, task, cases):
    answers = theirs(scheme, task, cases)
    both = zip(cases, ours(scheme, task, cases), answers, strict=True)
    return Survey(Counter(answers), {case: Difference(our, their) for case, our, their in both if our != their})


def distinct(count, generate, is_wanted=lambda case: True):
    cases = {}
    while len(cases) < count:
        case = generate()
        if is_wanted(case):
            cases[case] = None
    return list(cases)


def generated_cases(scheme, task):
    near_ties.rng.seed(f"{scheme} {task}")
    if task == "valid":
        return [("",), *distinct(CASES, lambda: (near_ties.nearly_valid(scheme),), any)]
    if task == "compare":
        with closing(Extension(scheme)) as extension:
            return distinct(CASES, lambda: near_ties.pair(scheme), lambda pair: extension.valid(pair[1]) and extension.valid(pair[0]))
    if scheme == "helm":  # whose judge stops at a malformed range
        with closing(Extension(scheme)) as extension:
            return distinct(CASES, near_ties.MATCHES[scheme], lambda case: extension.match(*case) is not None)
    # Some of the ranges are malformed, and do not count.
    return distinct(13 * CASES // 10 if task == "match" else CASES // 4, near_ties.MATCHES[scheme])


def survey_generated(scheme, task):
    return survey(scheme, task, generated_cases(scheme, task))


def survey_all(jobs):
    """A Survey of generated cases for each (scheme, task), with one process on each processor."""
    with multiprocessing.Pool() as pool:
        return dict(zip(jobs, pool.starmap(survey_generated, jobs, chunksize=1)))
