#!/usr/bin/env python3
"""Brings the catalogues in po/ up to date with the source, and keeps their translations."""
import argparse
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TEMPLATE = ROOT / "po" / "harvest-gis.pot"

# The sentences of these files end up in plans. The program knows them again by their formats.
STORED = """evaluate/[!p]*.c input/anchor_map.c input/assumptions.c input/canopy.c input/given.c
    input/proposed_roads.c input/road_map.c input/sales.c input/stream_map.c input/timber_map.c
    input/trees.c gis/raster/dem.c gis/raster/dem_read.c
    gis/raster/dem_terraces.c machine/cable/drawn.c machine/cable/explain.c
    machine/cable/guylines.c pipeline/**/*.c road/*.c site/landings.c""".split()

STRING = r'"(?:[^"\\\n]|\\.)*"'
STRINGS = rf"{STRING}(?:\s*{STRING})*"
TOKEN = re.compile(rf"/\*.*?\*/|#include[^\n]*|'(?:[^'\\]|\\.)'|{STRINGS}|\w+\(|[();]", re.S)
MARKS = {"N_(", "hg_tr(", "hg_page_say("}
ERRORS = {"HG_REFUSE(", "HG_REFUSE_FEATURE(", "HG_FAIL(", "HG_BLAME(", "hg_error_prefix(",
          "_Static_assert(", "hg_gis_is_among("}
DIRECTIVE = re.compile(r"%[-+.\d]*(?:ll|z)?[a-z%]")
ENTRY = re.compile(rf"^(msgctxt \"stored\"\n)?msgid ({STRINGS})\nmsgstr ({STRINGS})", re.M)

Key = tuple[bool, str]  # whether it is stored in plans, and the English


def joined(strings: str) -> str:
    return "".join(part[1:-1] for part in re.findall(STRING, strings))


def is_sentence(text: str) -> bool:
    words = re.findall(r"[A-Za-z]{2,}", DIRECTIVE.sub("", text))
    return " " in text and len("".join(words)) >= 5


def keys_of(path: Path, is_stored: bool) -> list[Key]:
    keys: list[Key] = []
    calls: list[str] = []
    for token in TOKEN.findall(path.read_text(encoding="utf-8")):
        if token.startswith('"'):
            text = joined(token)
            if not text:
                continue
            if calls and calls[-1] in MARKS:
                keys.append((False, text))
            elif calls and calls[-1] == "HG_STORED(":
                keys.append((True, text))
            elif is_stored and is_sentence(text) and not ERRORS.intersection(calls):
                keys.append((True, text))
        elif token.endswith("(") and not token.startswith("#"):
            calls.append(token)
        elif token == ")" and calls:
            calls.pop()
    return keys


def extract() -> dict[Key, str]:
    """Each with the first file that has it."""
    source = ROOT / "src"
    stored = {path for pattern in STORED for path in source.glob(pattern)}
    found: dict[Key, str] = {}
    for path in sorted([*source.rglob("*.[ch]"), *source.rglob("*.def")]):
        for key in keys_of(path, path in stored):
            found.setdefault(key, path.relative_to(ROOT).as_posix())
    return dict(sorted(found.items(), key=lambda item: item[0][0]))


def revise(text: str, found: dict[Key, str]) -> tuple[str, int]:
    """The catalogue with today's entries under its own header, and how many lack a translation."""
    known = {(bool(context), joined(english)): joined(other)
             for context, english, other in ENTRY.findall(text)}
    entries = [text.split("\n\n")[0].rstrip()]
    for key, file in found.items():
        is_stored, english = key
        lines = [f"#: {file}"]
        lines += ["#, c-format"] if DIRECTIVE.search(english) else []
        lines += ['msgctxt "stored"'] if is_stored else []
        entries.append("\n".join([*lines, f'msgid "{english}"', f'msgstr "{known.get(key, "")}"']))
    unfit = [key for key in found if not known.get(key)
             or DIRECTIVE.findall(known[key]) != DIRECTIVE.findall(key[1])]
    return "\n\n".join(entries) + "\n", len(unfit)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="fail if one is out of date or unfit")
    checks = parser.parse_args().check
    found, faults = extract(), 0
    for path in [TEMPLATE, *sorted(TEMPLATE.parent.glob("*.po"))]:
        text = path.read_text(encoding="utf-8")
        revised, unfit = revise(text, found)
        if not checks:
            path.write_text(revised, encoding="utf-8")
        elif revised != text:
            print(f"{path.name} is out of date; run scripts/catalogues.py")
            faults += 1
        if unfit and path != TEMPLATE:
            print(f"{path.name}: {unfit} entries lack a translation with the same % directives")
            faults += checks
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
