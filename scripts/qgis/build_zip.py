#!/usr/bin/env python3
"""Packs the plugin for QGIS's "Install from ZIP"."""
import argparse
import re
import sys
import zipfile
from pathlib import Path

PLUGIN = Path(__file__).resolve().parent / "harvestgis"
ROOT = PLUGIN.parents[2]
# The plugin repository demands these too, and visits the addresses, so no placeholder will do.
URL = r"https?://[^\s/]+\S*"
CONTACTS = {
    "email": r"[^\s@]+@[^\s@]+\.[^\s@]+", "repository": URL, "tracker": URL, "homepage": URL,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("zip", nargs="?", type=Path, default=ROOT / "build" / "harvestgis.zip")
    for key in CONTACTS:
        parser.add_argument(f"--{key}", help="for a release to the plugin repository")
    arguments = parser.parse_args()
    contacts = {key: getattr(arguments, key) for key in CONTACTS if getattr(arguments, key)}
    for key, form in CONTACTS.items():
        if contacts and not re.fullmatch(form, contacts.get(key, "")):
            parser.error(f"a release needs an address for --{key}")
    if not contacts:
        flags = ", ".join(f"--{key}" for key in CONTACTS)
        print(f"This zip installs, but the plugin repository needs {flags}.", file=sys.stderr)
    added = "".join(f"{key}={value.replace('%', '%%')}\n" for key, value in contacts.items())
    target = arguments.zip
    target.parent.mkdir(parents=True, exist_ok=True)
    files = [*PLUGIN.glob("*.py"), PLUGIN / "metadata.txt", *PLUGIN.glob("icon.*")]
    files.append(ROOT / "LICENSE")
    with zipfile.ZipFile(target, "w") as archive:
        for path in sorted(files):
            entry = zipfile.ZipInfo(f"{PLUGIN.name}/{path.name}")  # undated, so builds are equal
            entry.external_attr = 0o644 << 16
            more = added.encode() if path.name == "metadata.txt" else b""
            archive.writestr(entry, path.read_bytes() + more, zipfile.ZIP_DEFLATED)
    print(target)


if __name__ == "__main__":
    main()
