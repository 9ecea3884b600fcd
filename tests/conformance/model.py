"""The rules of docs/ordering.md written a second time, with regular expressions, to check the C."""

import re
from dataclasses import dataclass

PRE, NONE, POST = -1, 0, 1


@dataclass
class Tag:
    label: str | None
    numbers: list[int]
    markers: list[tuple[int, str]]
    build: str | None

    def key(self):
        """The order of version_build."""
        numbers = list(self.numbers)
        while numbers and numbers[-1] == 0:
            numbers.pop()
        markers = [(kind, fields(text)) for kind, text in self.markers]
        markers += [(NONE, [])] * (2 - len(markers))
        label = (1, "") if self.label is None else (0, self.label)
        return label, bool(self.numbers), numbers, markers, [] if self.build is None else fields(self.build)

    def is_prerelease(self):
        return any(kind == PRE for kind, _ in self.markers)


def fields(text):
    return [
        [(0, int(run)) if run.isdigit() else (1, run) for run in re.findall(r"\d+|\D+", field)]
        for field in text.split(".")
    ]


def first_marker(text, separator):
    if text[:1] in ("-", "~"):
        return PRE, text[1:]
    if text[:1] == "_" and separator == ".":
        return POST, text[1:]
    word = text[1:] if text[:1] in (".", separator) else text
    if word.lower() in ("", "final", "release", "ga"):
        return NONE, ""
    is_post = re.match(r"(?i)(post|patch|pl|p|sp)(?![a-z])", word) or re.fullmatch(r"(?i)z?[a-z]", text)
    return POST if is_post else PRE, word


def read(text):
    plain = re.match(r"=? *[vV]? *(?=(\d+)([A-Za-z])?)", text)
    found = re.search(r"\d+\.\d", text) or re.search(r"\d", text)
    if not found:
        return Tag(text, [], [], None)
    start = plain.end() if plain else found.start()
    label = text[:start] if not plain else "" if plain[2] else None
    separator = "_" if re.match(r"\d+_", text[start:]) else "."
    numbers, between, build = re.fullmatch(rf"(\d+(?:[{separator}]\d+)*)([^+]*)(?:\+(.*))?", text[start:]).groups()
    kind, marker = first_marker(between, separator)
    pieces = marker.split("_" if kind == PRE else "-", 1)
    markers = list(zip((kind, -kind), pieces)) if kind != NONE else []
    return Tag(label, [int(number) for number in numbers.split(separator)], markers, build)
