"""The later orders and notations against their own tools. Each difference must have one of the reasons of docs/ecosystems.md."""

import re
import unittest

import near_ties
from judges.more import DART_PACKAGES
from surveys import CASES, distinct, ours, survey, survey_all, theirs

ALL_TASKS = ("match", "compare", "valid")


def rewritten(rewrite):
    """A reason that holds where the judge answers as we do once the case is rewritten."""
    def explain(scheme, task, differences):
        changed = {case: new for case in differences if (new := tuple(rewrite(*case))) != case}
        answers = theirs(scheme, task, list(changed.values())) if changed else []
        return {case for case, answer in zip(changed, answers) if answer == differences[case].ours}
    explain.__name__ = rewrite.__name__
    return explain


def observed(holds):
    """A reason that is seen in the two answers and the case."""
    def explain(scheme, task, differences):
        return {case for case, both in differences.items() if holds(both, *case)}
    explain.__name__ = holds.__name__
    return explain


def with_small_numbers(texts, number):
    """Each large number becomes one of nine digits, and they keep their order."""
    large = sorted({int(found) for text in texts for found in re.findall(number, text) if int(found) >= 900_000_000})
    ranks = {value: str(900_000_000 + rank) for rank, value in enumerate(large)}
    return [re.sub(number, lambda found: ranks.get(int(found[0]), found[0]), text) for text in texts]


@rewritten
def large_numbers(*texts):
    return with_small_numbers(texts, r"\d+")


@rewritten
def large_composer_numbers(*texts):
    return with_small_numbers(texts, r"\d{19,}")


@observed
def branches(both, *texts):
    branch = r"(?:dev-|(?=(?:master|trunk|default)\b))(.*?)(?:@beta|@dev| +as +[^ ,]+)*"
    names = [re.fullmatch(branch, text.strip(), re.I) for text in texts]
    return len(names) == 2 and all(names) and both.ours == (names[0][1] > names[1][1]) - (names[0][1] < names[1][1])


@observed
def long_dates(both, *texts):
    """The dates that Composer has taken since 3.4."""
    date = r"\s*v?\d{4}([.:-]?\d{2}){1,6}([.:-]?\d{1,3}){2}(?![.:-]?\d)"
    return both.theirs == (0 if len(texts) == 1 else None) and any(re.match(date, text, re.I) for text in texts)


@observed
def spaces_in_branches(both, version, text=""):
    return both.ours is None and re.search(r"dev-\w+ - ", text)


def merged_alternatives(scheme, task, differences):
    """It takes the version for one alternative alone, and loses it when it joins that to an empty one."""
    parts = {case: [(case[0], part) for part in re.split(r"\|+", case[1])] for case in differences if task == "match"}
    return {case for case in parts if differences[case] == (1, 0) and 1 in theirs(scheme, task, parts[case])}


@rewritten
def signed_and_hexadecimal_identifiers(*texts):
    """Text after each word makes it a word to Dart too. Its order stays, since no identifier has a lower byte."""
    def mark(identifiers):
        return re.sub(r"[^.+]+", lambda found: found[0] if found[0].isdigit() else found[0] + "-", identifiers)
    parts = [re.fullmatch(r"([\d.]*[-+]?)(.*)", text) for text in texts]
    return with_small_numbers([part[1] + mark(part[2]) for part in parts], r"(?<![^-+.])(?<![-+a-zA-Z]-)\d+(?![^-+.])")


@rewritten
def any_and_none(version, text=None):
    return [version] if text is None else [version, text.replace("-any", ">=0").replace("-none", "<0")]


@observed
def tags_and_trailing_space(both, version, *rest):
    return both == (0, 1) and not rest and re.fullmatch(r"[\d.]+(-[a-z\d]+)* *", version) and re.search("[- ]", version)


@observed
def faults_that_it_does_not_reach(both, version, text=""):
    """It stops at the clause that settles the answer."""
    return both.ours is None and re.search(r"~=1(?![.\d])|x(,|$)", text)


@rewritten
def large_perl_numbers(*texts):
    """A fraction may have any length, and leading zeros count towards the limit of another number."""
    plain = [text.replace("_", "") for text in texts]
    dotted = [re.sub(r"(\d*)\.(\d*)$", lambda found: "v" + ".".join([found[1] or "0", *re.findall("...", found[2] + "00")]), text)
              if re.fullmatch(r" *\d*\.\d*", text) else text for text in plain]
    return with_small_numbers([re.sub(r"(?<!\d)0+(?=\d)", "", text) for text in dotted], r"\d+")


@observed
def unfinished_versions(both, version, *rest):
    """version.pm's own grammar, $version::LAX, refuses these too."""
    return both == (0, 1) and not rest and version.endswith((".", "_"))


@rewritten
def builds(*texts):
    return [re.sub(r"\+\w+", "", text) for text in texts]


@observed
def version_zero(both, version, text):
    return both == (1, 0) and re.fullmatch(r"0\.0\.0(\+1)?", version)


@observed
def contradicted_prereleases(both, version, text):
    """It takes a pre-release that one clause names, though it has that another refuses it."""
    clauses = [(version, clause) for clause in text.split(",")]
    return both == (0, 1) and "-" in version and set(ours("terraform", "match_any", clauses)) == {0, 1}


@observed
def prereleases(both, version, text):
    return None not in both and "-" in version + text


@observed
def lone_major(both, version, text):
    return both == (0, 1) and re.search(r"~> ?\d(,|$)", text)


@observed
def four_numbers(both, version, text):
    return both.ours is None and re.search(r"\d(\.\d){3}", text)


REASONS = {
    ("composer", ALL_TASKS): [branches, long_dates, large_composer_numbers, spaces_in_branches, merged_alternatives],
    ("pub", ALL_TASKS): [large_numbers, signed_and_hexadecimal_identifiers],
    ("cran", ALL_TASKS): [large_numbers],
    ("hackage", ALL_TASKS): [large_numbers, any_and_none, tags_and_trailing_space],
    ("conda", ALL_TASKS): [faults_that_it_does_not_reach],
    ("perl", ALL_TASKS): [unfinished_versions, faults_that_it_does_not_reach, large_perl_numbers],
    ("hex", ("match", "match_any")): [],
    ("terraform", ("match",)): [version_zero, builds, contradicted_prereleases],
    ("terraform", ("match_core",)): [four_numbers, lone_major, prereleases],
    ("helm", ("match",)): [],
}


class Generated(unittest.TestCase):
    def check(self, scheme):
        groups = {tasks: reasons for (name, tasks), reasons in REASONS.items() if name == scheme}
        surveys = survey_all([(scheme, task) for tasks in groups for task in tasks])
        for tasks, reasons in groups.items():
            needed = set()
            for task in tasks:
                with self.subTest(task):
                    needed |= self.explain(scheme, task, surveys[scheme, task], reasons)
            self.assertEqual(needed, set(reasons), "the generators no longer reach a reason")

    def explain(self, scheme, task, result, reasons):
        answers, left = result.answers, dict(result.differences)
        print(f"\n  {task}: {len(left)} of {answers.total()} differ", end="")
        self.assertGreater(min(answers[each] for each in ((-1, 0, 1) if task == "compare" else (0, 1))), answers.total() // 20)
        needed = set()
        for reason in reasons:
            if explained := reason(scheme, task, left):
                needed.add(reason)
                print(f", {len(explained)} for {reason.__name__}", end="")
                left = {case: both for case, both in left.items() if case not in explained}
        self.assertEqual(sorted(left.items(), key=lambda item: len(str(item)))[:8], [])
        return needed

    def test_composer(self):
        self.check("composer")

    @unittest.skipUnless(DART_PACKAGES, "DART_PACKAGES does not name a package_config.json that has pub_semver")
    def test_pub(self):
        self.check("pub")

    def test_cran(self):
        self.check("cran")

    def test_hackage(self):
        self.check("hackage")

    def test_conda(self):
        self.check("conda")

    def test_perl(self):
        self.check("perl")

    def test_hex(self):
        self.check("hex")

    def test_terraform(self):
        self.check("terraform")

    def test_helm(self):
        self.check("helm")

    def test_helm_refuses_the_ranges_that_we_refuse(self):
        near_ties.rng.seed("helm")
        cases = distinct(CASES // 500, lambda: ("1.0.0", near_ties.changed(near_ties.helm_range(), " ,.-=<~")),
                         lambda case: ours("helm", "match", [case]) == [None])
        taken = [text for version, text in cases if survey("helm", "match", [(version, text)]).differences]
        # Its pattern for a number takes `|` too, and does not look at what follows a wildcard.
        self.assertEqual([text for text in taken if not re.search(r"!=v?\d\.\d(\.[x*])?-|(?<!\|)\|(?!\|)|[x*][\dx*]|\d[x*]", text)], [])
