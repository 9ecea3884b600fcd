"""Answers the questions of __init__.py with conda's own classes. conda's Python runs it."""

import json
import logging
import sys

from conda.exceptions import InvalidVersionSpec
from conda.models.version import VersionOrder, VersionSpec


def answer(task, text, other=None):
    try:
        version = VersionOrder(text)
        if task == "compare":
            return (version > VersionOrder(other)) - (version < VersionOrder(other))
        return 1 if task == "valid" else int(VersionSpec(other).match(text))
    except InvalidVersionSpec:
        return 0 if task == "valid" else None


logging.disable()
print("\n".join(json.dumps(answer(*line.rstrip("\n").split("\t"))) for line in sys.stdin))
