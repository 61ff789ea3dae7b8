"""The locate command, against the papers' examples and shapes with a known answer."""
import csv
import itertools
import json
import math
from pathlib import Path

import numpy as np
import pytest
from shapely import affinity, wkt
from shapely.geometry import LineString, MultiPolygon, Point, box
from shapely.ops import unary_union
from support import (
    EAST, NORTH, SAMPLE, UNIT, assert_refused, read_plan, run, run_json, write_raster, write_vector,
)

# The mean distance from the centre of a unit square.
SQUARE_MEAN = (math.sqrt(2) + math.asinh(1)) / 6


class Frame:
    """Turns the examples clockwise and moves them."""

    def __init__(self, turn, east, north):
        self.turn, self.east, self.north = turn, east, north

    def move(self, shape):
        return affinity.translate(affinity.rotate(shape, -self.turn, (0, 0)), self.east, self.north)

    def copy(self, name):
        with open(SAMPLE / name) as source, open(name, "w") as target:
            rows = csv.DictReader(source)
            writer = csv.DictWriter(target, rows.fieldnames)
            writer.writeheader()
            for row in rows:
                if "WKT" in row:
                    row["WKT"] = self.move(wkt.loads(row["WKT"])).wkt
                else:
                    at = self.move(Point(float(row["x"]), float(row["y"])))
                    row.update(x=at.x, y=at.y)
                writer.writerow(row)
        return name

    def assert_at(self, result, x, y, tolerance):
        assert self.move(Point(x, y)).distance(Point(result["x"], result["y"])) < tolerance


@pytest.fixture(params=[(0, 0, 0), (0, 612345, 5432198), (37, 612345, 5432198)])
def frame(request):
    return Frame(*request.param)


def test_greulichs_polygon(frame):
    args = ["locate", "--units", frame.copy("greulich.csv")]
    (straight,) = run_json(*args)
    frame.assert_at(straight, 3.289618, 3.448963, 2e-6)
    assert straight["ayd_m"] == pytest.approx(2.155862, abs=1e-6)
    assert straight["turns"] == pytest.approx(18) and straight["iterations"] <= 6
    (rows,) = run_json(*args, "--model", "rectilinear", "--row-azimuth", frame.turn)
    frame.assert_at(rows, 3.282202, 3.351881, 2e-6)
    assert rows["ayd_m"] == pytest.approx(2.722190, abs=1e-6)


def test_greulichs_centroid(frame):
    """A cost that is only the squared distance is least at the centroid."""
    text = Path(frame.copy("greulich.csv")).read_text()
    Path("squared.csv").write_text(text.replace("id,", "b1,b2,").replace("example,", "0,1,"))
    frame.assert_at(*run_json("locate", "--units", "squared.csv"), 3.231, 3.370, 7e-4)


@pytest.mark.parametrize(
    "spur_cost, x, y, cost",
    [(None, 339.35, 167.97, 16652.95), (15, 288.08, 108.62, 22038.1), (60, 100, -150, 29553.25)],
)
def test_partitions_and_a_spur(frame, spur_cost, x, y, cost):
    args = ["locate", "--units", frame.copy("partitions.csv"), "--group-by", "setting"]
    if spur_cost:
        takeoff = "%r,%r" % frame.move(Point(100, -150)).coords[0]
        args += ["--takeoff", takeoff, "--spur-cost", spur_cost]
    (result,) = run_json(*args)
    frame.assert_at(result, x, y, 0.008)
    assert result["unit_id"] == "A" and result["cost"] == pytest.approx(cost, abs=0.006)
    spur_m = math.hypot(x - 100, y + 150) if spur_cost else 0
    assert result["spur_m"] == pytest.approx(spur_m, abs=0.01)


@pytest.mark.parametrize(
    "slope, x, y, cost, hodgsons_steps",
    [
        (0, 62.528, 65.884, 3557.152, 38),
        (5, 65.283, 55.642, 3513.916, 28),
        (10, 66.072, 43.349, 3257.133, 36),
        (15, 69, 34, 2747.967, 109),
        (20, 66.107, 26.633, 2092.196, 33),
        (25, 60.840, -12.245, 1033.513, 118),
    ],
)
def test_chens_logs(frame, slope, x, y, cost, hodgsons_steps):
    (result,) = run_json(
        "locate", "--points", frame.copy("logs.csv"), "--model", "inclined", "--slope", slope,
        "--aspect", 180 + frame.turn, "--friction", 0.5,
    )
    frame.assert_at(result, x, y, 8e-4)
    assert result["cost"] == pytest.approx(cost, abs=6e-4)
    assert result["iterations"] < hodgsons_steps and (result["iterations"] == 0) == (slope == 15)


def locate(*args, units=(UNIT,), crs="EPSG:32610"):
    """Results with 'at' in the made-up metres."""
    Path("units.gpkg").unlink(missing_ok=True)
    results = run_json("locate", "--units", write_vector("units.gpkg", *units, crs=crs), *args)
    return [dict(row, at=(row["x"] - EAST, row["y"] - NORTH)) for row in results]


def test_the_middle_of_a_gap_between_equal_halves():
    shape = MultiPolygon([box(0, 0, 100, 50), box(300, 0, 350, 100)])
    (result,) = locate("--model", "rectilinear", units=[shape])
    assert result["at"] == pytest.approx((200, 100 / 3))


def test_a_plane_fitted_to_a_dem_is_the_plane_given():
    dem = write_raster("dem.tif", lambda x, y: 900 + 0.15 * x - 0.2 * y, crs="EPSG:4326")
    slope, aspect = math.degrees(math.atan(0.25)), 360 - math.degrees(math.atan2(0.15, 0.2))
    (fitted,) = locate("--model", "inclined", "--dem", dem)
    (given,) = locate("--model", "inclined", "--slope", slope, "--aspect", aspect)
    assert (fitted["slope_deg"], fitted["aspect_deg"]) == pytest.approx((slope, aspect), abs=1e-3)
    assert fitted["at"] == pytest.approx(given["at"], abs=0.01)
    assert given["at"][0] < 100 < given["at"][1]


def test_the_takeoff_is_the_best_point_of_the_roads():
    """The nearer road is a stub; by symmetry the spur from the other runs along x = 100."""
    roads = write_vector(
        "roads.shp", LineString([(-500, -30), (40, -30), (700, -30)]),
        LineString([(240, 100), (900, 100)]), crs="EPSG:4326",
    )
    (by_road,) = locate("--roads", roads, "--spur-cost", 15000)
    (by_point,) = locate("--takeoff", f"{EAST + 100},{NORTH - 30}", "--spur-cost", 15000)
    assert by_road["at"] == pytest.approx(by_point["at"], abs=0.01)
    assert by_road["cost"] == pytest.approx(by_point["cost"], rel=1e-6)
    (on_road,) = locate("--roads", roads, "--spur-cost", 1e5)
    assert on_road["spur_m"] < 1e-6 and on_road["at"] == pytest.approx((100, -30), abs=0.01)


def test_within_allowed_polygons():
    allowed = write_vector("w.gpkg", box(-50, 0, 30, 200), box(150, -99, 160, 300))
    assert locate("--within", allowed)[0]["at"] == pytest.approx((150, 100))
    sliding = ["--model", "inclined", "--slope", 40, "--aspect", 180, "--friction", 0.3]
    assert locate("--within", allowed, *sliding)[0]["at"] == pytest.approx((150, -99))


@pytest.mark.parametrize("model", ["euclidean", "rectilinear"])
def test_three_landings_take_a_square_each(model):
    results = locate("--count", 3, "--model", model, "-o", "l.gpkg", units=[box(0, 0, 300, 100)])
    places = sorted(row["at"] for row in results)
    assert sum(places, ()) == pytest.approx((50, 50, 150, 50, 250, 50), abs=0.1)
    mean = 100 * (SQUARE_MEAN if model == "euclidean" else 0.5)
    assert sum(row["cost"] for row in results) == pytest.approx(30000 * mean, rel=1e-5)
    layers = read_plan("l.gpkg")
    for landing, area in zip(layers["landings"], layers["areas"], strict=True):
        assert area["shape"].contains(landing["shape"])
        assert area["area_ha"] == pytest.approx(1, abs=0.002)


@pytest.mark.parametrize("count", [2, 4])
@pytest.mark.parametrize("seed", range(12))
def test_several_landings_take_the_best_pads(seed, count):
    """No worse than the best choice among the pads' centres, by sums over squares of 4 m."""
    pads = np.random.default_rng(seed).uniform((-150, -150), (750, 450), (9, 2))
    allowed = write_vector("w.gpkg", *[box(x - 2, y - 2, x + 2, y + 2) for x, y in pads])
    x, y = np.meshgrid(np.arange(2, 600, 4), np.arange(2, 300, 4))
    ways = np.array([np.hypot(x - east, y - north) for east, north in pads])
    choices = itertools.combinations(range(len(pads)), count)
    least = min(16 * ways[list(choice)].min(axis=0).sum() for choice in choices)
    results = locate("--within", allowed, "--count", count, units=[box(0, 0, 600, 300)])
    assert least * 0.97 < sum(row["cost"] for row in results) < least * 1.001


def test_the_areas_of_several_landings_tile_the_unit_on_a_slope():
    shape = UNIT.difference(Point(70, 90).buffer(30))
    results = locate(
        "--count", 4, "--model", "inclined", "--slope", 12, "--aspect", 70, "-o", "l.gpkg",
        "--takeoff", f"{EAST},{NORTH}", "--spur-cost", 500, units=[shape],
    )
    layers = read_plan("l.gpkg")
    areas = [row["shape"] for row in layers["areas"]]
    assert unary_union(areas).symmetric_difference(shape).area < 1e-3
    assert sum(row["turns"] for row in results) == pytest.approx(shape.area)
    assert [row["shape"].length for row in layers["spurs"]] == pytest.approx(
        [row["spur_m"] for row in results]
    )


def test_several_landings_among_points():
    clusters = [(Point(x + dx, 0), {"mass": 3 - abs(dx)}) for x in (0, 500) for dx in (-1, 0, 2)]
    args = ["locate", "--points", write_vector("p.gpkg", *clusters)]
    results = run_json(*args, "--count", 2)
    assert sorted((row["x"] - EAST, row["cost"]) for row in results) == [(0, 4), (500, 4)]
    assert "only 6 of the 7 landings" in run(*args, "--count", 7).stderr


def test_a_chosen_spot_is_priced_against_the_best():
    (corner,) = locate("--at", f"{EAST},{NORTH}")
    assert corner["at"] == (0, 0) and corner["ayd_m"] == pytest.approx(400 * SQUARE_MEAN)
    assert (corner["best_x"], corner["best_y"]) == pytest.approx((EAST + 100, NORTH + 100))
    assert corner["extra_pct"] == pytest.approx(100)


@pytest.mark.parametrize("crs", ["EPSG:3857", "EPSG:4326", "EPSG:2913"])
def test_distances_are_true_metres_in_any_system(crs):
    (result,) = locate("-o", "l.gpkg", crs=crs)
    assert result["ayd_m"] == pytest.approx(200 * SQUARE_MEAN, rel=1e-3)
    assert read_plan("l.gpkg")["landings"][0]["shape"].distance(Point(100, 100)) < 0.02
    (again,) = locate("--at", f"{result['x']},{result['y']}", crs=crs)
    assert again["extra_pct"] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    "fields, flags, words",
    [
        ({"b1": -1}, [], ["feature 1", "b1 is -1"]),
        ({"b2": -0.1}, [], ["b2 is -0.1"]),
        ({"turns": -5}, [], ["turns is -5"]),
        ({"wander": 0.2}, [], ["wander is 0.2"]),
        ({"turns": 0}, [], ["unit 1", "zero turns"]),
        ({"b1": 0}, [], ["does not grow with distance"]),
        ({}, ["--model", "inclined", "--slope", 35, "--aspect", 0], ["friction of 0.6 is too low"]),
        ({}, ["--model", "inclined", "--slope", 5], ["--aspect"]),
        ({}, ["--within", "empty.gpkg"], ["empty.gpkg: the allowed area is empty"]),
        ({}, ["--takeoff", "1,2", "--spur-cost", 1], ["--takeoff lies over 50 km"]),
        ({}, ["--takeoff", "1,2", "--spur-cost", -1], ["--spur-cost takes a number from 0"]),
        ({}, ["--takeoff", "1,2"], ["without --spur-cost"]),
        ({}, ["--row-azimuth", 5], ["without --model rectilinear"]),
        ({}, ["--roads", "units.gpkg", "--spur-cost", 1], ["not a line"]),
    ],
)
def test_a_message_and_not_a_number(fields, flags, words):
    write_vector("empty.gpkg")
    units = write_vector("units.gpkg", (UNIT, fields))
    assert_refused(["locate", "--units", units, "-o", "l.gpkg", *flags], *words)


def test_one_bad_unit_does_not_stop_the_others():
    units = write_vector("units.gpkg", (UNIT, {"turns": 0}), None, (UNIT, {"turns": 9}))
    results = json.loads(run("locate", "--units", units, "--json", status=3).stdout)
    assert [row["x"] for row in results] == [None, None, pytest.approx(EAST + 100)]
    assert "no geometry" in results[1]["message"]


def test_a_missing_mass_is_named():
    Path("p.csv").write_text("x,y,tag\n0,0,9\n10,0,1\n")
    assert "no field 'mass', so each point counts as 1" in run("locate", "--points", "p.csv").stdout


@pytest.mark.parametrize("term", ["b0", "b1", "b2", "wander"])
def test_an_empty_cost_term_is_refused(term):
    units = write_vector("u.gpkg", (UNIT, {term: 1.5}), (box(200, 0, 400, 200), {term: None}))
    words = [f"{term} is empty", "give a number"]
    assert_refused(["locate", "--units", units], "u.gpkg", "feature 2", *words)
    Path("p.csv").write_text(f"x,y,{term}\n0,0,1.5\n10,0,\n")
    assert_refused(["locate", "--points", "p.csv"], "p.csv, line 3", *words)


def test_empty_turns_are_named_once():
    units = write_vector("u.gpkg", (UNIT, {"turns": 5}), UNIT, UNIT)
    (warning,) = run("locate", "--units", units).stderr.splitlines()
    assert "u.gpkg" in warning and "turns is empty, first in feature 2" in warning
