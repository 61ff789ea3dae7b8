#!/usr/bin/python3
"""Measure the figures of docs/performance.md. Needs build/harvest-gis and the sites named there."""
import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

PROGRAM = Path(__file__).resolve().parents[1] / "build" / "harvest-gis"
LOGGING_COSTS = ["yarding_cost", "rigging_cost", "setup_cost", "landing_cost", "road_cost"]
PRESETS = ["default", "harvey-creek"]


@dataclass
class Run:
    result: Any
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def measure(*args: object) -> Run:
    """Run the program as a whole process, in a folder of its own."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        command = [str(PROGRAM), *map(str, args), "--json"]
        process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            raise SystemExit(f"failed: {' '.join(command)}")
        output.seek(0)
        return Run(json.load(output), seconds, usage.ru_maxrss / 1024)


def median_of_three(*args: object) -> Run:
    return sorted((measure(*args) for _ in range(3)), key=lambda run: run.seconds)[1]


def coweeta(data: Path, where: str, dem: str = "dem.tif") -> list[object]:
    site = data / "coweeta_nc"
    units = ["--units", site / "watersheds.shp", "--id-field", "WS", "--where", where]
    return ["--dem", site / dem, *units, "--threads", 2]


def one_unit(data: Path) -> None:
    for preset in PRESETS:
        run = median_of_three(*coweeta(data, "WS = 36"), "--preset", preset)
        total = run.result["total"]
        tried = f"{total['landings_tried']} landings, {total['lines_tried']} lines"
        met = run.seconds <= 10 and run.megabytes <= 1024 and total["landings_tried"] >= 60
        print(f"WS 36, {preset}: {run}, {tried}; 10 s and 1 GB {'met' if met else 'MISSED'}")


def watersheds(data: Path) -> None:
    for preset in PRESETS:
        run = measure(*coweeta(data, "Name IS NOT NULL"), "--preset", preset, "--harvest", "all")
        shares = [100 * unit["harvested_ha"] / unit["area_ha"] for unit in run.result["units"]]
        cut = f"median {statistics.median(shares):.1f} % cut, least {min(shares):.1f} %"
        print(f"{len(shares)} watersheds, {preset}, --harvest all: {run}, {cut}")


def degrees(data: Path) -> None:
    dems = ("dem.tif", "dem_degrees.tif")
    metric, angular = (measure(*coweeta(data, "Name IS NOT NULL", dem)) for dem in dems)
    gaps = [
        100 * abs(a["net_value"] - b["net_value"]) / sum(a[cost] for cost in LOGGING_COSTS)
        for a, b in zip(metric.result["units"], angular.result["units"])
    ]
    print(f"{len(gaps)} watersheds, default: {metric}")
    print(f"degrees against metres: median {statistics.median(gaps):.1f} %, most {max(gaps):.1f} %")


def ground(data: Path) -> None:
    site = data / "canyon_creek_bc"
    files = ["--dem", site / "dem.tif", "--units", site / "cutblocks.gpkg", "--threads", 2]
    for block in (19, 21, 25):
        run = median_of_three(*files, "--where", f"fid = {block}")
        total = run.result["total"]
        size = f"{total['area_ha']:.0f} ha, {total['cableways']} cableways"
        print(f"Canyon Creek block {block} ({size}): {run}, {total['lines_tried']} lines tried")


def locate(data: Path) -> None:
    stands = data / "stands_no_dem" / "poland_gorlice_stands.shp"
    for model in ("euclidean", "rectilinear"):
        run = median_of_three("locate", "--units", stands, "--model", model)
        print(f"{len(run.result)} stands, {model}: {run}")


def optima(data: Path) -> None:
    known = {"cap71": -932615.750, "cap101": -796648.437, "cap131": -793439.562,
             "capa": -17156454.478, "kcapmo1": -1156.909, "kcapmp1": -2460.101}
    for name, optimum in known.items():
        run = measure("solve", data / "facility-location" / f"{name}.problem.gz")
        print(f"{name}: {run}, {100 * abs(run.result['value'] / optimum - 1):.2f} % short")


BENCHMARKS: dict[str, Callable[[Path], None]] = {
    "one-unit": one_unit,
    "watersheds": watersheds,
    "degrees": degrees,
    "ground": ground,
    "locate": locate,
    "optima": optima,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"some of {', '.join(BENCHMARKS)} (default: all)")
    parser.add_argument("--data", type=Path, default=PROGRAM.parents[2] / "shared" / "data")
    args = parser.parse_args()
    if not args.data.is_dir():
        parser.error(f"{args.data} is absent; name the folder with the sites by --data")
    if not set(args.names) <= set(BENCHMARKS):
        parser.error(f"the benchmarks are {', '.join(BENCHMARKS)}")
    for name in args.names or BENCHMARKS:
        BENCHMARKS[name](args.data.resolve())


if __name__ == "__main__":
    main()
