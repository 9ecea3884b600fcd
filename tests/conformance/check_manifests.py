"""Independent parsers confirm that an update changes the project's version and nothing else."""

import ast
import json
import tomllib
from pathlib import Path
from xml.etree import ElementTree

import yaml
from common import CHECKOUT, Check

OLD, NEW = "1.2.3+45", "0.102.304"


def read_pom(text):
    def tree(element):
        return {child.tag.split("}")[1]: tree(child) for child in element} or "".join(element.itertext()).strip()
    return tree(ElementTree.fromstring(text))


def read_setup(text):
    *before, call = ast.parse(text).body
    arguments = {keyword.arg: getattr(keyword.value, "value", ast.dump(keyword.value)) for keyword in call.value.keywords}
    return {"before": [ast.dump(statement) for statement in before], **arguments}


MANIFESTS = {
    "package.json": (json.loads, [["version"]]),
    "package-lock.json": (json.loads, [["version"], ["packages", "", "version"]]),
    "pubspec.yaml": (yaml.safe_load, [["version"]]),
    "pyproject.toml": (tomllib.loads, [["project", "version"], ["tool", "poetry", "version"]]),
    "Cargo.toml": (tomllib.loads, [["package", "version"]]),
    "pom.xml": (read_pom, [["version"]]),
    "setup.py.in": (read_setup, [["version"]]),
}


def fixture(name):
    return (CHECKOUT / "tests/fixtures/misleading" / name).read_text(encoding="utf-8")


class Manifests(Check):
    def test_only_the_version_changes(self):
        for name, (parse, places) in MANIFESTS.items():
            for encoding, newline in (("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")):
                path = Path(name.removesuffix(".in"))
                path.write_text(fixture(name).replace("@VERSION@", OLD), encoding=encoding, newline=newline)
                expected = parse(path.read_text(encoding=encoding))
                for *parents, key in places:
                    table = expected
                    for parent in parents:
                        table = table[parent]
                    self.assertEqual(table[key], OLD, name)
                    table[key] = NEW
                self.rows("UPDATE version_files SET version = ?", NEW)
                self.assertEqual(parse(path.read_text(encoding=encoding)), expected, name)
                path.unlink()

    def test_python_reads_the_new_constants(self):
        source = fixture("lib/version.py.in")
        for part in ("RC", "EPIC", "STORY", "TASK", "BUILD"):
            source = source.replace(f"@{part}@", "1")
        Path("lib").mkdir()
        Path("lib/version.py").write_text(source, encoding="utf-8")
        self.rows("UPDATE version_files SET version = '2.30.4.50+6'")
        names = {"Final": list}
        exec(Path("lib/version.py").read_text(encoding="utf-8"), names)
        values = [value for name, value in names.items() if "VERSION" in name]
        self.assertEqual(values, [2, 30, 4, 50, 6, "2.30.4.50+6", 9])
