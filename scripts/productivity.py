#!/usr/bin/python3
"""Plan each field study of a table on made-up ground, and print the rates beside the observed ones.

Usage: scripts/productivity.py [TABLE.csv], by default testdata/productivity.csv.
"""
import csv
import json
import os
import sqlite3
import statistics
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, osr

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = os.environ.get("HARVEST_GIS", str(ROOT / "build" / "harvest-gis"))
EAST, NORTH, EPSG = 500000, 5000000, 32610

# The preset's machine that stands for each class.
YARDERS = {"tower": "tower-yarder", "swing": "swing-yarder", "highlead": "highlead-tower",
           "slackline": "slackline-tower", "alpine": "tower-medium",
           "grapple-yarder": "grapple-yarder"}

# For what a study does not say. The timber is then the preset's.
USUAL = {"distance_m": "150", "lateral_m": "10", "removal_pct": "100", "slope_pct": "0",
         "line_changes_pct": "0"}

# What a source says outside the table's columns.
NOTED = {"micro-master": {"line_changes_pct": "17.8"}, "prosilva-thinning": {"removal_pct": "30"},
         "tigercat-ls855c": {"slope_pct": "37.5"}}


def write_dem(path: Path, heights: Any) -> None:
    """A strip of 2 m cells, from 100 m south of the landing."""
    gdal.UseExceptions()
    raster = gdal.GetDriverByName("GTiff").Create(str(path), 100, len(heights), 1, gdal.GDT_Float32)
    raster.SetGeoTransform((EAST - 100, 2, 0, NORTH - 100 + 2 * len(heights), 0, -2))
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(EPSG)
    raster.SetSpatialRef(crs)
    raster.GetRasterBand(1).WriteArray(np.tile(heights[::-1, None], 100))


def write_feature(path: Path, kind: str, points: Any) -> Path:
    shape = {"type": kind, "coordinates": (np.array(points) + (EAST, NORTH)).tolist()}
    path.write_text(json.dumps({
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": f"EPSG:{EPSG}"}},
        "features": [{"type": "Feature", "properties": {}, "geometry": shape}]}))
    return path


def lay_out(case: dict[str, str], folder: Path) -> list[object]:
    """Timber at the study's distance. A line has a valley under it, so that its payload is
    the machine's own."""
    machine = YARDERS.get(case["machine_class"])
    grade = float(case["slope_pct"]) / 100
    if machine:
        grade = 0.3 if case["direction"] == "downhill" else -0.4
    middle = float(case["distance_m"]) / float(np.hypot(1, grade))
    north = np.arange(-99, middle + 200, 2)
    heights = 1000 + grade * north
    half = 7.0 if machine in (None, "grapple-yarder") else 2 * float(case["lateral_m"])
    corners = [(-half, middle - 20), (half, middle - 20), (half, middle + 20), (-half, middle + 20)]
    args: list[object] = [
        "--dem", folder / "dem.tif", "--only-given", "--cell-size", 2,
        "--units", write_feature(folder / "unit.json", "Polygon", [corners + corners[:1]]),
        "--landings", write_feature(folder / "landing.json", "Point", (0, 0))]
    if machine:
        bank = (0.2 - 0.3 * grade) * middle
        heights += np.clip((north - middle - 20) / 30, 0, 1) * bank
        args += ["--cableways", write_feature(folder / "line.json", "LineString",
                                              [(0, 0), (0, middle + 50)])]
    write_dem(folder / "dem.tif", heights)
    return args


def predict(case: dict[str, str]) -> float:
    """Cubic metres an hour, in the kind of hour that the study counts."""
    case = case | {key: value for key, value in USUAL.items() if not case.get(key)}
    machine = YARDERS.get(case["machine_class"], case["machine_class"])
    own = f"machines.{machine}."
    keys = {"yarding.max_outside": "2000 m", "timber.types.1.price": "1e4 /m3",
            "borders.least_patch": "0 ha"}
    if case["piece_m3"]:
        keys["timber.types.1.log"] = case["piece_m3"] + " m3"
    if case["volume_m3_ha"]:
        keys["timber.types.1.volume"] = case["volume_m3_ha"] + " m3/ha"
    if case["hour"].startswith("delay-free"):
        keys[own + "cycle.delay_factor"] = "1"
    if case["machine_class"] in YARDERS:
        keys |= {own + "reach": "1000 m", own + "downhill.max_distance": "1000 m"}
    with tempfile.TemporaryDirectory() as folder:
        args = [*lay_out(case, Path(folder)), "--machines", machine,
                "--removal", case["removal_pct"],
                "--preset", "alpine" if case["machine_class"] == "alpine" else "default",
                *(word for key, value in keys.items() for word in ("--set", f"{key}={value}"))]
        subprocess.run([PROGRAM, *map(str, args)], cwd=folder, check=True,
                       stdout=subprocess.DEVNULL)
        with closing(sqlite3.connect(Path(folder, "plan.gpkg"))) as plan:
            query = "SELECT SUM(volume_m3) / SUM(machine_hours) FROM cutting_units"
            return float(plan.execute(query).fetchone()[0]) * (
                1 - float(case["line_changes_pct"]) / 100)


def read_cases(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return [case | NOTED.get(case["case"], {}) for case in csv.DictReader(file)]


def main() -> None:
    errors = []
    table = Path(sys.argv[1]) if sys.argv[1:] else ROOT / "testdata/productivity.csv"
    for case in read_cases(table):
        rate = predict(case)
        errors.append(100 * (rate / float(case["m3_h"]) - 1))
        print(f"{case['case']:24} {case['m3_h']:>6} observed "
              f"{rate:6.1f} planned {errors[-1]:+4.0f} %")
    sizes = [abs(error) for error in errors]
    print(f"median error {statistics.median(sizes):.0f} %, greatest {max(sizes):.0f} %")


if __name__ == "__main__":
    main()
