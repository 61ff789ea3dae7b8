#!/usr/bin/python3
"""Check that includes in src run one way: never to a later folder, and never in a circle."""
import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ROOT / "src"


def folders_in_order() -> list[str]:
    """The table of docs/code.md gives the order."""
    return re.findall(r"^\| `src/(\w+)` \|", (ROOT / "docs" / "code.md").read_text(), re.M)


def read_includes() -> dict[str, set[str]]:
    """What each module includes. A module is a source file together with its header."""
    includes: dict[str, set[str]] = {}
    for path in sorted(SOURCES.rglob("*.[ch]")):
        module = path.relative_to(SOURCES).with_suffix("").as_posix()
        named = re.findall(r'^#include "(\w+/[\w/]+)\.\w+"', path.read_text(), re.M)
        includes.setdefault(module, set()).update(set(named) - {module})
    return includes


def find_later_includes(includes: dict[str, set[str]]) -> list[str]:
    order = folders_in_order()
    faults = []
    for module, named in includes.items():
        folder = module.split("/")[0]
        if folder not in order:
            faults.append(f"src/{folder} is missing from the table of docs/code.md")
            continue
        if folder == "cli":  # the program sees the library through its public header alone
            named = named - {"base/os"}
        if module == "base/os":
            faults += [f"base/os includes {other}, but must stand alone" for other in sorted(named)]
        allowed = ["cli"] if folder == "cli" else order[:order.index(folder) + 1]
        faults += [f"{module} includes {other}, which it may not see"
                   for other in sorted(named) if other.split("/")[0] not in allowed]
    return faults


def find_circle(includes: dict[str, set[str]]) -> list[str]:
    try:
        TopologicalSorter(includes).prepare()
    except CycleError as circle:
        return ["a circle of includes: " + " > ".join(reversed(circle.args[1]))]
    return []


def main() -> int:
    includes = read_includes()
    faults = find_later_includes(includes) + find_circle(includes)
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
