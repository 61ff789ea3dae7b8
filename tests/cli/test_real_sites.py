"""Other people's sites and benchmarks, read from ../shared and skipped where that is absent."""
import statistics
import subprocess
import sys

import numpy as np
import pytest
from osgeo import gdal, ogr
from shapely import wkb
from shapely.geometry import Point
from shapely.ops import unary_union
from support import ROOT, read_plan, run, run_json

SHARED = ROOT.parent / "shared"
COWEETA = SHARED / "data" / "coweeta_nc"
pytestmark = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")


def audit(dem, *flags):
    tool = [sys.executable, SHARED / "tools" / "check-plan", "plan.gpkg", "--dem", dem]
    tool += ["--buildable", *flags]
    for command in (tool, [sys.executable, ROOT / "tests" / "cli" / "check_rope.py", "plan.gpkg"]):
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize(
    "dem, preset",
    [("dem.tif", "default"), ("dem.tif", "harvey-creek"), ("dem_degrees.tif", "default")],
)
def test_small_coweeta_watersheds(dem, preset):
    units = run_json(
        "--dem", COWEETA / dem, "--units", COWEETA / "watersheds.shp", "--id-field", "WS",
        "--where", "Area_ha < 13", "--preset", preset, "--harvest", "all", "--effort", "quick",
    )["units"]
    assert [unit["unit_id"] for unit in units] == ["17", "18", "49", "6", "3", "2"]
    assert statistics.median(unit["harvested_ha"] / unit["area_ha"] for unit in units) > 0.9
    audit(COWEETA / dem)


@pytest.mark.parametrize("effort", ["quick", "normal"])
def test_the_price_of_leaving_does_not_swamp_the_bound(effort):
    """Three hectares are planned to within the default --gap, also when all must be cut."""
    unit, = run_json("--dem", COWEETA / "dem.tif", "--units", COWEETA / "watersheds.shp",
                     "--where", "WS = 49", "--harvest", "all", "--effort", effort)["units"]
    assert unit["gap_pct"] <= 1


def test_an_alpine_grid_without_a_system():
    site = SHARED / "data" / "tyrol_kot"
    run("--dem", site / "dem.asc", "--units", site / "resistance.shp")
    assert read_plan()["cableways"]
    audit(site / "dem.asc", "--min-harvested", "0")


@pytest.mark.parametrize(
    "name, optimum",
    [
        ("cases/slope-13ha", 301638.23),
        ("data/facility-location/cap71", -932615.750),
        ("data/facility-location/cap101", -796648.437),
        ("data/facility-location/cap131", -793439.562),
        ("data/facility-location/capa", -17156454.478),
        ("data/facility-location/kcapmo1", -1156.909),
        ("data/facility-location/kcapmp1", -2460.101),
    ],
)
def test_known_optima(name, optimum):
    path = SHARED / f"{name}.problem.gz"
    value = run_json("solve", path, "--solver", "cascade")["value"]
    assert optimum - 0.02 * abs(optimum) < value < optimum + 0.01
    result = run_json("solve", path, "--gap", 0)
    assert result["status"] == "optimal"
    assert [result["value"], result["bound"]] == pytest.approx([optimum, optimum], abs=0.01)


def test_the_28_ha_problem_lies_between_the_best_known_and_the_bound_of_highs():
    result = run_json("solve", SHARED / "cases" / "slope-28ha.problem.gz", "--gap", 0.01)
    assert 702371 <= result["value"] <= result["bound"] <= 702736


def test_canyon_creek_blocks_on_and_off_the_dem():
    site = SHARED / "data" / "canyon_creek_bc"
    files = ["--dem", site / "dem.tif", "--units", site / "cutblocks.gpkg"]
    run(*files, "--machines", "skidder", "--effort", "quick", status=3)
    failed = [unit for unit in read_plan()["units"] if unit["status"] == "failed"]
    assert len(failed) == 11 and all("off the DEM" in unit["message"] for unit in failed)
    run(*files, "--where", "fid IN (1, 3, 5, 14)", "--overwrite", status=3)
    audit(site / "dem.tif", "--max-failed", "1", "--min-harvested", "0.3")


def shapes_of(path):
    file = ogr.Open(str(path))
    return [wkb.loads(bytes(row.GetGeometryRef().ExportToWkb())) for row in file.GetLayer()]


def audit_access(dem, roads, water, buffer_m):
    """In the plan's own coordinates, which are those of the inputs."""
    file = ogr.Open("plan.gpkg")
    landings, spurs, cut = (
        [wkb.loads(bytes(row.GetGeometryRef().ExportToWkb())) for row in file.GetLayerByName(name)]
        for name in ("landings", "roads", "cutting_units")
    )
    existing = shapes_of(roads)
    assert spurs and unary_union(cut).distance(unary_union(shapes_of(water))) >= buffer_m
    assert all(min(at.distance(line) for line in existing + spurs) < 0.01 for at in landings)
    raster = gdal.Open(str(dem))
    heights, to_cells = raster.ReadAsArray(), gdal.InvGeoTransform(raster.GetGeoTransform())

    def height(x, y):
        column, row = np.array(gdal.ApplyGeoTransform(to_cells, x, y)) - 0.5
        cells = heights[int(row):int(row) + 2, int(column):int(column) + 2]
        return np.array([1 - row % 1, row % 1]) @ cells @ [1 - column % 1, column % 1]

    for spur, road in zip(spurs, [row["road_id"] for row in file.GetLayerByName("roads")]):
        others = existing + [other for other in spurs if other is not spur]
        assert min(Point(spur.coords[0]).distance(line) for line in others) < 0.01
        along, level = np.array([(row["distance_m"], row["road_m"])
                                 for row in file.GetLayerByName("road_profiles")
                                 if row["road_id"] == road]).T
        ground = [height(*spur.interpolate(at).coords[0]) for at in along]
        assert abs(np.diff(level) / np.diff(along) - 0.025).max() <= 0.1251
        assert not (abs(level - ground) > 6.05).any()


def test_canyon_creek_with_its_roads_and_lakes():
    site = SHARED / "data" / "canyon_creek_bc"
    roads, water = site / "road_network.gpkg", site / "water.gpkg"
    run("--dem", site / "dem.tif", "--units", site / "cutblocks.gpkg", "--roads", roads,
        "--streams", water, "--where", "fid IN (12, 14, 17, 20, 24)", "--effort", "quick")
    audit(site / "dem.tif")
    audit_access(site / "dem.tif", roads, water, 10)


def test_coweeta_with_derived_roads_and_streams():
    subprocess.run([ROOT / "scripts" / "derive_lines.py", COWEETA / "dem.tif", "."], check=True)
    run("--dem", COWEETA / "dem.tif", "--units", COWEETA / "watersheds.shp", "--roads",
        "roads.gpkg", "--streams", "streams.gpkg", "--where", "WS = 6", "--effort", "quick",
        "--harvest", "all")
    audit(COWEETA / "dem.tif")
    audit_access(COWEETA / "dem.tif", "roads.gpkg", "streams.gpkg", 10)


@pytest.mark.parametrize("model", ["euclidean", "rectilinear"])
def test_every_polish_stand_is_located(model):
    stands = SHARED / "data" / "stands_no_dem" / "poland_gorlice_stands.shp"
    results = run_json("locate", "--units", stands, "--model", model)
    assert len(results) == 2993
    # No shape of a given area has a shorter mean distance than the disc.
    assert all(row["ayd_m"] >= 2 / 3 * (row["turns"] / 3.1416) ** 0.5 for row in results)
