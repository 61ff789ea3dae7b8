#!/usr/bin/python3
"""Build a released commit, and run it by turns with today's program on the same inputs.

Needs git, the build, GNU time and the sites of docs/performance.md.
"""
import argparse
import os
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from derive_lines import derive
from large_inputs import write_blocks, write_inventory
from measuring import DATA, ROOT, Run, coweeta, measure, median_run

RELEASE = "19d6e70"


def watershed(data: Path, folder: Path) -> list[object]:
    return coweeta(data, "WS = 36")


def with_roads(data: Path, folder: Path) -> list[object]:
    derive(data / "coweeta_nc" / "dem.tif", folder)
    lines = ["--roads", folder / "roads.gpkg", "--streams", folder / "streams.gpkg"]
    return [*coweeta(data, "WS = 14"), *lines]


def largest(data: Path, folder: Path) -> list[object]:
    return coweeta(data, "Area_ha > 700")


def inventory(data: Path, folder: Path) -> list[object]:
    site = data / "canyon_creek_bc"
    stands, timber = write_inventory(site, folder)
    return ["--dem", site / "dem.tif", "--units", stands, "--id-field", "stand",
            "--vegetation-field", "species", "--timber", timber, "--volume-field", "m3_ha",
            "--streams", site / "water.gpkg", "--roads", site / "road_network.gpkg",
            "--effort", "quick", "--threads", 2]


def district(data: Path, folder: Path) -> list[object]:
    dem = data / "mashel_wa" / "dem.asc"
    units = write_blocks(dem, folder / "units.gpkg", 37, 1000)
    return ["--dem", dem, "--units", units, "--effort", "quick", "--threads", 2]


@dataclass
class Case:
    inputs: Callable[[Path, Path], list[object]]
    turns: int
    # The release plans each unit alone, which today's program does with --apart.
    flags: tuple[str, ...] = ("",)
    may_fail: int = 0


CASES = {
    "watershed": Case(watershed, 9),
    "roads": Case(with_roads, 5),
    "largest": Case(largest, 1),
    "inventory": Case(inventory, 1, ("", "--apart"), may_fail=1),  # a stand is off the DEM
    "district": Case(district, 1, ("--apart",)),
}


def build(commit: str) -> Path:
    """In a folder of its own beside `build`, where it stays for the next run."""
    source = ROOT / f"build-{commit}"
    if not source.is_dir():
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, stdout=subprocess.PIPE,
                                 check=True).stdout
        source.mkdir()
        subprocess.run(["tar", "-x"], cwd=source, input=archive, check=True)
    for step in (["-S", ".", "-B", "build", "-DBUILD_TESTING=OFF"],
                 ["--build", "build", "--target", "harvest-gis", "-j", str(os.cpu_count())]):
        subprocess.run(["cmake", *step], cwd=source, stdout=subprocess.DEVNULL, check=True)
    return source / "build" / "harvest-gis"


def describe(runs: list[Run]) -> str:
    total = runs[0].result["total"]
    return (f"{median_run(runs)}, {total['lines_tried']:,} lines tried, "
            f"worth {total['net_value']:,.0f}")


def compare(name: str, args: list[object], case: Case, release: Path) -> None:
    """The ratio is the median of those of each turn, since a shared machine's speed drifts."""
    before: list[Run] = []
    now: dict[str, list[Run]] = {flags: [] for flags in case.flags}
    for _ in range(case.turns):
        before.append(measure(*args, program=release, may_fail=case.may_fail))
        for flags, runs in now.items():
            runs.append(measure(*args, *flags.split(), may_fail=case.may_fail))
    print(f"{name}\n  release: {describe(before)}")
    for flags, runs in now.items():
        label = f"today {flags}".strip()
        ratio = statistics.median(old.seconds / new.seconds for old, new in zip(before, runs))
        print(f"  {label}: {describe(runs)}; {ratio:.2f} times as fast", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"some of {', '.join(CASES)} (default: all)")
    parser.add_argument("--data", type=Path, default=DATA)
    parser.add_argument("--commit", default=RELEASE)
    args = parser.parse_args()
    if not args.data.is_dir():
        parser.error(f"{args.data} is absent; name the folder with the sites by --data")
    if not set(args.names) <= set(CASES):
        parser.error(f"the cases are {', '.join(CASES)}")
    release = build(args.commit)
    for name in args.names or CASES:
        with tempfile.TemporaryDirectory() as folder:
            inputs = CASES[name].inputs(args.data.resolve(), Path(folder))
            compare(name, inputs, CASES[name], release)


if __name__ == "__main__":
    main()
