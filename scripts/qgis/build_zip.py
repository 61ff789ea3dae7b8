#!/usr/bin/env python3
"""Packs the plugin for QGIS's "Install from ZIP"."""
import argparse
import zipfile
from pathlib import Path

PLUGIN = Path(__file__).resolve().parent / "harvestgis"
ROOT = PLUGIN.parents[2]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("zip", nargs="?", type=Path, default=ROOT / "build" / "harvestgis.zip")
    target = parser.parse_args().zip
    target.parent.mkdir(parents=True, exist_ok=True)
    files = [*PLUGIN.glob("*.py"), PLUGIN / "metadata.txt", PLUGIN / "icon.svg", ROOT / "LICENSE"]
    with zipfile.ZipFile(target, "w") as archive:
        for path in sorted(files):
            entry = zipfile.ZipInfo(f"{PLUGIN.name}/{path.name}")  # undated, so builds are equal
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    print(target)


if __name__ == "__main__":
    main()
