"""Checks that dependencies run one way: layers.py BUILD, in the checkout, with the objects in BUILD."""

import graphlib
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

# From the lowest. Each may include those before it.
LAYERS = [f"core/{name}" for name in ("base", "system", "version", "files", "advisory", "history", "dual", "manifest", "release")]
LAYERS += ["ext"]
ONLY = {"core/version": ["core/base", "core/version"]}
OTHER_PLATFORMS = ("core/system/windows/", "core/system/wasm/")

STANDARD_HEADERS = set("float.h inttypes.h limits.h math.h stdarg.h stdbool.h stddef.h stdint.h stdio.h stdlib.h string.h".split())
LIBRARY_HEADERS = {
    "core/base": {"arm_neon.h", "emmintrin.h"},
    "core/files": {"yaml.h"},
    "ext": {"sqlite3.h", "sqlite3ext.h"},
}
# What the C library and the compiler give without asking the operating system.
PURE = re.compile(r"(mem|str|yaml_|__|_GLOBAL_).*|malloc|calloc|realloc|free|qsort|bsearch|v?snprintf|bcmp|l?round|floor|ceil")
# The command also prints, and links SQLite and the files that make embeds.
OF_THE_COMMAND = re.compile(r"sqlite3_.*|embedded_files|std(out|err)|v?f?printf|f?put[cs]|putchar|fwrite|fflush|ferror")


def layer_of(path: str) -> str:
    return next((layer for layer in LAYERS if path.startswith(layer + "/")), path)


def is_platform_code(path: str) -> bool:
    return path.startswith("core/system/") and path.count("/") > 2


def may_include(source: str, header: str) -> bool:
    layer = layer_of(source)
    if is_platform_code(header) and Path(header).parts[:3] != Path(source).parts[:3]:
        return False
    return layer_of(header) in ONLY.get(layer, LAYERS[:LAYERS.index(layer) + 1])


def circle_in(graph: dict[str, set[str]], what: str) -> Iterator[str]:
    try:
        graphlib.TopologicalSorter({node: needs - {node} for node, needs in graph.items()}).prepare()
    except graphlib.CycleError as error:
        yield f"a circle of {what}: {' <- '.join(error.args[1])}"


def include_faults(sources: list[str]) -> Iterator[str]:
    includes: dict[str, set[str]] = {}
    for source in sources:
        if layer_of(source) not in LAYERS:
            yield f"{source} is in no layer"
            continue
        allowed = STANDARD_HEADERS | LIBRARY_HEADERS.get(layer_of(source), set())
        for opener, header in re.findall(r'^# *include *([<"])(.*?)[>"]', Path(source).read_text(), re.M):
            if opener == '"':
                includes.setdefault(source, set()).add(header)
            if not (may_include(source, header) if opener == '"' else header in allowed or is_platform_code(source)):
                yield f"{source} may not include {header}"
    yield from circle_in(includes, "includes")


def call_faults(sources: list[str], build: Path) -> Iterator[str]:
    homes: dict[str, str] = {}
    uses: dict[str, set[str]] = {source: set() for source in sources}
    objects = [Path(source).with_suffix(".o") for source in sources]
    symbols = subprocess.check_output(["nm", "-gPA", *objects], cwd=build, text=True)
    for place, name, kind, *_ in map(str.split, symbols.splitlines()):
        source = place.removesuffix(".o:") + ".c"
        if kind == "U":
            uses[source].add(name)
        else:
            homes[name] = source
    for source, names in uses.items():
        for name in sorted(names - homes.keys()):
            is_allowed = PURE.fullmatch(name) or source.startswith("ext/command/") and OF_THE_COMMAND.fullmatch(name)
            if not is_allowed and not is_platform_code(source):
                yield f"{source} uses {name}, but only core/system calls the operating system"
    yield from circle_in({source: {homes[name] for name in names & homes.keys()} for source, names in uses.items()}, "calls")


def main(build: str) -> None:
    sources = sorted(str(path) for top in ("core", "ext") for path in Path(top).rglob("*.[ch]"))
    built = [source for source in sources if source.endswith(".c") and not source.startswith(OTHER_PLATFORMS)]
    faults = [*include_faults(sources), *call_faults(built, Path(build))]
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main(*sys.argv[1:])
