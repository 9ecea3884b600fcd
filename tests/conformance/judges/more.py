"""The judges of `make more-judges`, which answer the questions of __init__.py."""

import json
import os
import subprocess
import tempfile
from pathlib import Path

from judges import BUILT, HERE, program

CONDA_FORGE = Path(os.environ.get("CONDA_FORGE", "")).resolve()
# pub_semver is in no package that .ci/need can install.
DART_PACKAGES = os.environ.get("DART_PACKAGES")

composer = program("php", HERE / "composer.php")
pub = program(CONDA_FORGE / "dart-sdk/bin/dart", f"--packages={DART_PACKAGES}", HERE / "pub.dart")
cran = program("Rscript", HERE / "cran.R")
hackage = program(BUILT / "hackage")
conda = program(CONDA_FORGE / "conda/bin/python", "-P", HERE / "conda_versions.py")
perl = program("perl", HERE / "perl.pl")
hex = program("elixir", HERE / "hex.exs")
terraform = program(BUILT / "terraform")

HELM_TEMPLATE = """answers: "{{ range .Files.Get "questions.json" | fromJsonArray }}
{{- if semverCompare (index . 2) (index . 1) }}1{{ else }}0{{ end }}{{ end }}"
"""


def helm_answers(questions):
    """A malformed range ends the whole run, so it can be asked about only alone."""
    with tempfile.TemporaryDirectory() as folder:
        chart = Path(folder)
        (chart / "templates").mkdir()
        (chart / "Chart.yaml").write_text("apiVersion: v2\nname: judge\nversion: 1.0.0\n")
        (chart / "templates/answers.yaml").write_text(HELM_TEMPLATE)
        (chart / "questions.json").write_text(json.dumps(questions))
        result = subprocess.run([CONDA_FORGE / "kubernetes-helm/bin/helm", "template", chart], capture_output=True, text=True)
    if result.returncode == 0:
        return list(map(int, result.stdout.split('"')[1]))
    assert len(questions) == 1 and "error calling semverCompare" in result.stderr, result.stderr
    return [None]


def helm(questions):
    """A chart's files have a limit on their size."""
    return [answer for start in range(0, len(questions), 20_000) for answer in helm_answers(questions[start:start + 20_000])]
