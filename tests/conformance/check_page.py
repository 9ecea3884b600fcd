"""The HTML report and its timeline, as Chromium shows them. $SCREENSHOTS names a folder for pictures of them."""

import datetime
import os
import sqlite3
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from browser import Browser
from common import CHECKOUT, EXTENSION, Check

WIDTHS = (1200, 720, 360)
BOXES = "[...document.querySelectorAll(%r)].filter(e => e.checkVisibility()).map(e => [e.textContent, e.getBoundingClientRect().toJSON()])"


def day(number):
    return datetime.datetime(2015, 1, 1, 12, tzinfo=datetime.timezone.utc) + datetime.timedelta(days=number)


def make_repository(folder, commits, author="A. Uthor"):
    """Each commit is a day's number, a tag or None, and a subject."""
    script = ""
    for number, tag, subject in sorted(commits, key=lambda commit: commit[0]):
        script += f"commit refs/heads/main\nmark :1\ncommitter {author} <a@example.invalid> {day(number).timestamp():.0f} +0000\n"
        script += f"data {len(subject.encode())}\n{subject}\n" + (f"reset refs/tags/{tag}\nfrom :1\n" if tag else "")
    subprocess.run(["git", "init", "-q", folder], check=True)
    subprocess.run(["git", "symbolic-ref", "HEAD", "refs/heads/main"], cwd=folder, check=True)
    subprocess.run(["git", "fast-import", "--quiet"], input=script.encode(), cwd=folder, check=True)


def releases(dated_tags):
    """Each release with a commit some days before it."""
    return [commit for number, tag in dated_tags for commit in ((number - 1 - number % 9, None, "Work"), (number, tag, "Release"))]


def ten_years():
    """70 lines with 10 releases each, of which the last is a backport in all but the newest."""
    for line in range(70):
        name, start = f"v{line // 20 + 1}.{line % 20}", 52 * line
        yield from ((start + 4 * n, f"{name}.0-rc.{n + 1}") for n in range(2))
        yield from ((start + 10 + 5 * n, f"{name}.{n}") for n in range(7))
        yield start + 100, f"{name}.7"


def monorepo():
    yield from ((40 * n, f"v{n // 4}.{n % 4}.0") for n in range(12))
    for package in range(40):
        yield from ((7 * package + 30 * n, f"@acme/{'plugin-' * (package % 6)}{package}x@1.{n}.0") for n in range(8))


def make_database(path, names):
    """The n-th name has 1.0.0 up to 1.(n % 12).0, a month apart, and the first three are pinned at 1.0.0."""
    with sqlite3.connect(path) as db:
        db.execute("CREATE TABLE release_history(component, version, released_at)")
        db.execute("CREATE TABLE release_pins(consumer, component, version)")
        rows = ((name, f"1.{k}.0", day(n % 3000 + 30 * k).isoformat()) for n, name in enumerate(names) for k in range(n % 12 + 1))
        db.executemany("INSERT INTO release_history VALUES (?, ?, ?)", rows)
        db.executemany("INSERT INTO release_pins VALUES ('shop', ?, '1.0.0')", ([name] for name in names[:3]))


def overlap(a, b):
    return min(a["right"], b["right"]) - max(a["left"], b["left"]) > 1 and min(a["bottom"], b["bottom"]) - max(a["top"], b["top"]) > 1


class Page(Check):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def report(self, folder, *options, form="html"):
        page = Path(f"report.{form}")
        page.write_bytes(subprocess.check_output([EXTENSION.with_name("sqlite-versions"), "report", folder, "--format", form, *options]))
        return page

    def boxes(self, selector):
        return self.browser.evaluate(BOXES % selector)

    def texts(self, selector):
        return [text.strip() for text, _ in self.boxes(selector)]

    def marks(self):
        """The middle of each release's mark, by what its tooltip says."""
        return {tip: (box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) for tip, box in self.boxes("#timeline .plot use")}

    def assert_legible(self, page):
        for width, scheme in zip(WIDTHS, ("light", "dark", "light")):
            with self.subTest(width=width):
                self.browser.open(page, width, scheme)
                if "SCREENSHOTS" in os.environ:
                    self.browser.screenshot(CHECKOUT / os.environ["SCREENSHOTS"] / f"{self._testMethodName}-{width}.png")
                self.assertEqual(self.browser.evaluate("document.documentElement.scrollWidth"), width)
                labels = self.boxes("svg text")
                for index, (text, box) in enumerate(labels):
                    self.assertGreaterEqual(box["height"], 11, text)
                    self.assertEqual([other for other, beside in labels[:index] if overlap(box, beside)], [], text)
                for text, box in labels + self.boxes("use"):
                    self.assertTrue(0 <= box["left"] < box["right"] <= width, (text, box))
                self.assertLess(self.boxes("#timeline, header")[-1][1]["height"], 1200)
                requests = [event["request"]["url"] for event in self.browser.seen("Network.requestWillBeSent")]
                self.assertEqual(requests, [page.resolve().as_uri()])
                self.assertEqual(self.browser.seen("Log.entryAdded"), [])
        self.browser.open(page)

    def test_one_release(self):
        make_repository("tiny", releases([(0, "v0.1.0")]))
        self.assert_legible(self.report("tiny"))
        self.assertEqual(list(self.marks()), ["0.1.0, 2015-01-01"])

    def test_three_releases_lie_where_their_dates_say(self):
        make_repository("small", releases([(31, "v0.1.0"), (59, "v0.1.1"), (151, "v0.2.0")]))
        self.assert_legible(self.report("small"))
        self.assertEqual(self.texts("h2"), ["Timeline", "Cadence", "Lead time", "Release lines", "Recent releases"])
        self.assertEqual(self.texts("dd b"), ["0.2.0", "60 days"])
        months = {text: box["x"] + box["width"] / 2 for text, box in self.boxes("#timeline .tick")}
        rows = {text: box["y"] + box["height"] / 2 for text, box in self.boxes(".label")}
        marks = self.marks()
        for tip, month in (("0.1.0, 2015-02-01", "Feb"), ("0.1.1, 2015-03-01", "Mar"), ("0.2.0, 2015-06-01", "Jun")):
            self.assertAlmostEqual(marks[tip][0], months[month], delta=5)
            self.assertAlmostEqual(marks[tip][1], rows[tip[:3]], delta=2)
        [(_, bar)] = self.boxes(".support")
        self.assertAlmostEqual(bar["x"] + bar["width"] / 2, (marks["0.1.0, 2015-02-01"][0] + marks["0.1.1, 2015-03-01"][0]) / 2, delta=1)
        self.assertEqual(self.texts(".period"), ["Week of 2015-01-26: 1", "Week of 2015-02-23: 1", "Week of 2015-06-01: 1"])

    def test_seven_hundred_releases_each_have_a_mark(self):
        make_repository("large", releases(ten_years()))
        self.assert_legible(self.report("large"))
        self.assertEqual(len(self.marks()), 700)
        self.assertEqual([len(self.boxes(f".plot use.{kind}")) for kind in ("release", "patch", "pre", "backport")], [70, 421, 140, 69])
        self.assertEqual(self.texts(".label")[:2] + self.texts(".label")[-4:], ["4.9", "4.8", "3.2", "3.0–3.1", "2.x", "1.x"])
        self.assertEqual(sum(int(tip.split(": ")[1]) for tip in self.texts(".period")), 700)
        self.assertEqual(len(self.boxes("#recent tbody tr")), 12)
        self.browser.evaluate("document.querySelector('#recent label').click()")
        self.assertEqual(len(self.boxes("#recent tbody tr")), 700)

    def test_a_monorepo_shows_the_project_and_then_its_components(self):
        make_repository("acme", releases(monorepo()))
        self.assert_legible(self.report("acme"))
        self.assertEqual((len(self.boxes(".label.line")), len(self.boxes(".label.component"))), (12, 12))
        self.assertEqual(self.texts(".label.component")[0], "@acme/plugin-plugin-plugin-39x")
        self.assertIn("less recently (28)", self.texts("#timeline p")[0])
        self.assertEqual(self.texts("#latest tbody td")[:2], ["acme", "2.3.0"])

    def test_every_span_of_time_has_a_legible_axis(self):
        for days in (1, 10, 11, 70, 71, 330, 331, 1000, 1001, 4400, 4401, 30000):
            make_repository(f"d{days}", releases([(20, "v1.0.0"), (20 + days, "v1.1.0")]))
            with self.subTest(days=days):
                self.assert_legible(self.report(f"d{days}"))
                self.assertGreaterEqual(len(self.boxes("#timeline .tick")), 2)

    def test_names_and_subjects_stay_text(self):
        name = "<img src=x onerror=alert(1)>'\"&amp;"
        component = "<script>alert('{x}')</script>\"&lt;"
        skipped = "</title></svg><svg/onload=alert(1)>"
        subjects = ["</table><script>document.title='taken'</script>", "<!-- <style>*{display:none}", "' onmouseover='x", "%s%n {name}"]
        tags = [(1, "v1.0.0"), (5, "v1.1.0"), (9, f"{component}@2.0.0"), (12, f"{component}@2.1.0"), (13, skipped)]
        unreleased = [(20 + n, None, subject) for n, subject in enumerate(subjects)]
        make_repository(name, releases(tags) + unreleased, author="A &lt;b&gt; 'B\" C")
        self.assert_legible(self.report(name))
        self.assertEqual(self.browser.evaluate("document.title"), f"{name} releases")
        self.assertIn(component, self.texts(".label"))
        self.assertIn(f"{component} 2.1.0, 2015-01-13", self.marks())
        self.assertIn(skipped, self.texts("#skipped td"))
        self.assertEqual(self.texts("#unreleased td:nth-child(2)")[:4], subjects[::-1])
        self.assertEqual(self.texts("#unreleased td:nth-child(3)")[0], "A &lt;b&gt; 'B\" C")
        self.assertEqual(self.browser.evaluate("document.querySelectorAll('script, img, a, main style, svg svg').length"), 0)
        self.assertEqual(self.browser.evaluate("[...document.all].flatMap(e => e.getAttributeNames()).filter(n => /^on|^src/.test(n))"), [])
        picture = ElementTree.parse(self.report(name, form="svg"))
        self.assertIn(component, [element.text for element in picture.iter()])

    def test_a_changelog_with_no_dates_has_tables_and_says_why_no_picture(self):
        Path("CHANGELOG.md").write_text("## 1.1.0\n## 1.0.0\n")
        self.browser.open(self.report(".", "--changelog"))
        self.assertEqual(self.texts(".note"), ["2 releases have no date."])
        self.assertEqual(self.texts("h2"), ["Release lines", "Recent releases"])

    def sorted_by(self, column):
        """The portfolio's rows in sight, after a click on that heading."""
        self.browser.evaluate(f"document.querySelector('#portfolio th:nth-child({column}) button').click()")
        return self.texts(f"#portfolio td:nth-child({column})")

    def test_a_portfolio_of_any_size_is_sorted_and_filtered(self):
        for count in (3, 100, 5000):
            with self.subTest(count=count):
                make_database(f"{count}.db", [f"pkg-{n}" for n in range(count)])
                self.assert_legible(self.report(f"{count}.db"))
                self.assertEqual(len(self.boxes("#portfolio tbody tr")), min(count, 100))
                self.assertEqual(self.sorted_by(1)[:3], ["pkg-0", "pkg-1", "pkg-2"])
                self.assertEqual(self.sorted_by(1)[0], f"pkg-{count - 1}")
                self.assertEqual([self.sorted_by(2)[0], self.sorted_by(2)[0]], ["1.0.0", f"1.{min(count - 1, 11)}.0"])
                self.assertEqual([self.sorted_by(7)[:3], self.sorted_by(7)[:3]], [["0.0", "0.08", "0.16"], ["0.16", "0.08", "0.0"]])
                self.browser.evaluate("document.querySelector('.filter input').focus()")
                self.browser.call("Input.insertText", text=f"PKG-{count - 1}")
                self.assertEqual(self.texts("#portfolio td:first-child"), [f"pkg-{count - 1}"])
                self.assertEqual(self.texts("#portfolio output"), [f"1 of {count}"])
                self.assertEqual(self.boxes("#portfolio label"), [])

    def test_a_portfolios_names_stay_text(self):
        names = ["<script>document.title='taken'</script>", "'><img src=x onerror=alert(1)>", "{name}&lt;" + "x" * 80]
        make_database("<b>.db", names)
        self.assert_legible(self.report("<b>.db"))
        self.assertEqual(self.browser.evaluate("document.title"), "<b>.db releases")
        self.assertCountEqual(self.sorted_by(1), names)
        self.assertCountEqual(self.texts("#lag td:nth-child(2)"), names)
        self.assertEqual(self.browser.evaluate("document.querySelectorAll('script, img').length"), 1)

    def test_the_readmes_timeline_fits_its_frame(self):
        self.browser.open(CHECKOUT / "docs/timeline.svg")
        [(_, frame)] = self.boxes(".paper")
        self.assertGreater(len(self.boxes("use")), 30)
        for text, box in self.boxes("text, use"):
            self.assertTrue(frame["left"] < box["left"] < box["right"] < frame["right"] and box["bottom"] < frame["bottom"], text)
