"""Skidders in a plan, alone and against yarders."""
import math

import numpy as np
import pytest
from shapely.geometry import LineString, Point, Polygon, box
from support import (
    EAST, NORTH, UNIT, assert_refused, plan, run, run_json, site, standing, total, union,
    write_raster, write_vector,
)


def flat(x, y):
    return 100 + 0 * x


def from_landing(x, y):
    given = write_vector(f"l{x}_{y}.gpkg", Point(x, y))
    return ["--landings", given, "--only-given", "--machines", "skidder", "--harvest", "all"]


def steps(layers):
    """Each trail in pieces of 5 m, as the loaded machine drives them."""
    for trail in layers["skid_trails"]:
        corners = trail["shape"].coords
        for near, far in zip(corners, corners[1:]):
            count = max(1, int(math.dist(near, far) / 5))
            points = np.linspace(far, near, count + 1)
            yield from zip(points, points[1:])


def assert_within_limits(layers, terrain):
    assert layers["skid_trails"]
    for start, end in steps(layers):
        run = math.dist(start, end)
        grade = (terrain(*end) - terrain(*start)) / run
        middle, side = (start + end) / 2, np.array([[0, 1], [-1, 0]]) @ (end - start) / run
        assert -0.301 < grade < 0.201
        assert abs(terrain(*(middle + 2.5 * side)) - terrain(*(middle - 2.5 * side))) / 5 < 0.251


@pytest.mark.parametrize(
    "shape", [Polygon([(3, -40), (330, 10), (290, 160), (60, 310), (-50, 120)]), box(0, 0, 170, 90)]
)
def test_one_landing_on_the_flat_is_where_locate_puts_it(shape):
    args = site(flat, shape)
    layers = plan(*args, "--set", "limits.landings=1")
    (best,) = run_json("locate", *args[2:])
    (landing,), (cut,) = layers["landings"], layers["cutting_units"]
    assert landing["shape"].distance(Point(best["x"] - EAST, best["y"] - NORTH)) < 20
    assert cut["system"] == "ground" and cut["area_ha"] == pytest.approx(shape.area / 1e4)
    assert best["ayd_m"] * 0.995 < cut["ayd_m"] < best["ayd_m"] * 1.03


@pytest.mark.parametrize("degrees", [0, 13.3, 36, 45])
def test_paths_are_nearly_straight_in_every_direction(degrees):
    angle = math.radians(degrees)
    far = Point(5 + 280 * math.cos(angle), 5 + 280 * math.sin(angle))
    args = [*site(flat, far.buffer(15)), *from_landing(5, 5), "--set", "yarding.max_outside=300 m"]
    (cut,) = plan(*args)["cutting_units"]
    assert 280 <= cut["ayd_m"] < 280 * 1.02


@pytest.mark.parametrize("slope", [0, 0.1, -0.1])
def test_a_turn_by_hand(slope):
    """One row of parcels runs straight from the landing, 0 to 190 m out."""
    args = [*site(lambda x, y: 500 + slope * x, box(0, 0, 200, 10)), *from_landing(5, 5)]
    args += ["--set", "machines.skidder.cycle.per_distance_squared=1e-5 min/m2"]
    (cut,) = plan(*args)["cutting_units"]
    run = np.arange(20) * 10
    way, climb = run * math.hypot(1, slope), run * max(0, -slope)
    driving = 1.15 * (0.008 * way + 0.012 * (way + climb / 0.6)) + 1e-5 * (1.15 * way) ** 2
    turn_m3 = 74 * 0.04  # what is cut within the crew's reach
    minutes = 1.2 * (3 + 0.8 * turn_m3 / 0.9 + driving)
    assert cut["ayd_m"] == pytest.approx(way.mean(), rel=1e-5)
    assert cut["yarding_cost"] == pytest.approx(150 * (4 / turn_m3 * minutes / 60).sum(), rel=1e-5)


def test_the_flat_goes_to_the_skidder_and_the_slope_to_a_yarder():
    def half(x, y):
        return 100 + 0.45 * np.maximum(0, y - 100) + 0 * x

    layers = plan(*site(half, box(0, -100, 250, 300)))
    skidded = union([row for row in layers["cutting_units"] if row["system"] == "ground"])
    cabled = union([row for row in layers["cutting_units"] if row["system"] != "ground"])
    assert skidded.intersection(box(0, -100, 250, 100)).area > 0.97 * 250 * 200
    assert cabled.intersection(box(0, 130, 250, 300)).area > 0.95 * 250 * 170
    assert skidded.bounds[3] <= 130
    assert_within_limits(layers, half)


def test_a_skidder_and_a_yarder_share_a_landing():
    def plateau(x, y):
        return 500 + 0.6 * np.minimum(0, y - 100) + 0 * x

    given = write_vector("l.gpkg", Point(105, 105))
    layers = plan(*site(plateau, box(0, -50, 200, 350)), "--landings", given, "--only-given")
    (landing,) = layers["landings"]
    machines = {row["machine"] for row in layers["cutting_units"]}
    assert len(machines) == 2 and set(landing["machines"].split(",")) == machines
    assert "skidder" in machines and landing["setup_cost"] - 1800 in (2400, 3000, 3600)


@pytest.mark.parametrize(
    "rule", ["no_cut", "no_ground", "no_yarding", "partial_suspension", "full_suspension"]
)
def test_paths_go_around_the_narrowest_wall(rule):
    wall = box(-300, 101, 150, 101.5)
    zones = write_vector("z.gpkg", (wall, {"rule": rule}))
    args = [*site(flat, box(0, 0, 200, 260)), *from_landing(25, 55), "--restrictions", zones]
    layers = plan(*args)
    assert not union(layers["skid_trails"]).intersects(wall)
    assert union(layers["skid_trails"]).intersects(LineString([(150, 101), (260, 101)]))
    assert layers["units"][0]["harvested_ha"] > 5.19
    trunks = [row for row in layers["skid_trails"] if Point(25, 55).distance(row["shape"]) < 1e-6]
    assert 0.7 < total(trunks, "volume_m3") / layers["units"][0]["volume_m3"] <= 1 + 1e-9


def test_the_winch_reaches_into_ground_that_may_not_be_driven():
    zones = write_vector("z.gpkg", (box(-300, 100, 500, 500), {"rule": "no_ground"}))
    layers = plan(*site(flat), *from_landing(105, 55), "--restrictions", zones)
    assert union(layers["cutting_units"]).bounds[3] == 120  # 25 m from the last node, at y = 95
    assert standing(layers) == {"unreachable": pytest.approx(1.6)}


def test_a_skidder_may_drive_where_no_rope_may_hang():
    zones = write_vector("z.gpkg", (box(-300, 100, 500, 500), {"rule": "no_cableway"}))
    assert not standing(plan(*site(flat), *from_landing(105, 55), "--restrictions", zones))


def test_loaded_climbs_are_gentler_than_descents():
    def slope(x, y):
        return 500 + 0.24 * y + 0 * x

    args = site(slope)
    (down,) = plan(*args, *from_landing(105, 5))["cutting_units"]
    layers = plan(*args, *from_landing(105, 195))
    assert layers["cutting_units"][0]["ayd_m"] > 1.15 * down["ayd_m"]
    assert_within_limits(layers, slope)


def test_yarders_that_cannot_win_are_not_worked_out():
    """With a skidder too dear to be sure of, the yarders are tried, and lose all the same."""
    args = [*site(flat, UNIT), "--machines", "skidder,swing-yarder,highlead-tower"]
    args += ["--set", "machines.skidder.hourly_cost=75 /h"]
    (quick,) = plan(*args)["units"]
    (full,) = plan(*args, "--set", "machines.skidder.setup_cost=3700")["units"]
    assert quick["lines_tried"] == 0 < full["lines_tried"]
    assert quick["net_value"] == pytest.approx(full["net_value"] + 1900)


def test_a_spar_taller_than_the_reach_is_no_rival_to_a_skidder():
    args = site(flat, UNIT)
    (alone,) = plan(*args, "--machines", "skidder")["units"]
    for setting in "reach=40 m", "spar_height=45 m", "lateral_reach=10 m":
        args += ["--set", f"machines.swing-yarder.{setting}"]
    (both,) = plan(*args, "--machines", "skidder,swing-yarder")["units"]
    assert both["net_value"] == pytest.approx(alone["net_value"], rel=0.01)


def test_a_skidder_has_no_line():
    args = ["line", "--dem", "x", "--from", "0,0", "--to", "1,1", "--machine", "skidder"]
    assert_refused(args, "ground machine")


def test_the_summary_of_a_system_without_a_name():
    crs = "+proj=tmerc +lon_0=-123.1 +x_0=300000 +datum=WGS84"
    dem, units = write_raster("dem.tif", flat, crs=crs), write_vector("u.gpkg", UNIT, crs=crs)
    assert "in an unnamed coordinate system." in run("--dem", dem, "--units", units).stdout
