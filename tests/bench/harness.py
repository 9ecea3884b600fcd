"""Timing statements in the sqlite3 shell, and printing medians and ratios."""

import re
import statistics
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]


@dataclass
class Shell:
    """Each call starts a new sqlite3 process in `folder`."""

    build: Path
    folder: Path

    def run(self, script, database=":memory:"):
        loads = f".load '{self.build}/versions'\n.load '{self.build}/peers'\n"
        return subprocess.run(
            ["sqlite3", "-init", "/dev/null", "-bail", database],
            input=loads + script, cwd=self.folder, text=True, stdout=subprocess.PIPE, check=True,
        ).stdout

    def times(self, statements, database=":memory:", setup=""):
        """The seconds that each line of SQL takes, with its rows discarded."""
        lines = "".join(f"{statement};\n" for statement in statements)
        output = self.run(f"{setup}\n.mode off\n.timer on\n{lines}", database)
        return [float(seconds) for seconds in re.findall(r"Run Time: real (\S+)", output)]

    def timer(self, statement, database=":memory:", setup=""):
        return lambda: self.times([statement], database, setup)[0]


def medians(timers: dict[str, Callable[[], float]], runs):
    """The contenders take turns. A shared machine's speed drifts, so each round is scaled to the
    median round's pace before the medians are taken: a ratio then compares like with like."""
    # The shell's timer counts whole milliseconds.
    rounds = [{name: max(timer(), 0.001) for name, timer in timers.items()} for _ in range(runs)]
    paces = [statistics.geometric_mean(times.values()) for times in rounds]
    usual = statistics.median(paces)
    return {name: statistics.median(times[name] * usual / pace for times, pace in zip(rounds, paces)) for name in timers}


def heading(title):
    print(f"\n{title}", flush=True)


def show(label, seconds, note=""):
    print(f"  {label:<34}{seconds:9.3f} s  {note}", flush=True)


def ratio(value, of, at_most=None, at_least=None):
    text = f"{value:.2f} x {of}"
    if at_most is not None:
        text += f" (target at most {at_most}: {'met' if value <= at_most else 'MISSED'})"
    if at_least is not None:
        text += f" (target at least {at_least}: {'met' if value >= at_least else 'MISSED'})"
    return text


def show_growth(label, small, large, at_most):
    times = medians({"small": small, "large": large}, 7)
    growth = ratio(times["large"] / times["small"], f"a tenth of it, {times['small']:.3f} s", at_most)
    show(label, times["large"], growth)


def count_to(limit):
    return f"generate_series(1, {limit})"
