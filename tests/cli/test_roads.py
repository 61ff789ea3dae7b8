"""Existing roads, spurs and haul, checked on the written geometry."""
import itertools
import math

import numpy as np
import pytest
from shapely.geometry import LineString, Point, box
from support import (
    EAST, FLAT_FELLING, NORTH, UNIT, YARDERS, assert_refused, hillside, plan, run, site, standing,
    total, union, write_raster, write_vector, yarded_stretch,
)

SOUTH_ROAD = LineString([(-280, -100), (480, -100)])
NO_CREDIT = ["--set", "roads.clearing=0 m"]


def flat(x, y):
    return 500 + 0 * x


def roads(*lines):
    return ["--roads", write_vector("roads.gpkg", *lines)]


def only(*rows):
    return ["--landings", write_vector("landings.gpkg", *rows), "--only-given"]


def landing(x, y, **fields):
    return Point(x, y), {"id": f"at{x}_{y}", "status": "required", **fields}


def profile_of(layers, road):
    """Distances, ground and grade line."""
    return np.array([(row["distance_m"], row["ground_m"], row["road_m"])
                     for row in layers["road_profiles"] if row["road_id"] == road["road_id"]]).T


def audit_spurs(layers, terrain, existing, up=0.15, down=0.10, radius=15):
    """Every landing is on a road, and every spur joins the network within the limits."""
    by_id = {row["road_id"]: row for row in layers["roads"]}
    for row in layers["landings"]:
        assert min(row["shape"].distance(line) for line in existing + [
            spur["shape"] for spur in layers["roads"]
        ]) < 1e-3
    for row in layers["roads"]:
        points = np.array(row["shape"].coords)
        lengths = np.hypot(*np.diff(points, axis=0).T)
        along, ground, level = profile_of(layers, row)
        places = np.array([row["shape"].interpolate(at).coords[0] for at in along])
        assert ground == pytest.approx(terrain(*places.T), abs=0.3)
        assert np.diff(along).max() <= 5 and abs(level - ground).max() <= 6
        grades = np.diff(level) / np.diff(along)
        assert -down - 1e-6 <= grades.min() and grades.max() <= up + 1e-6
        assert row["max_grade_pct"] == pytest.approx(100 * abs(grades).max(), abs=1e-6)
        assert row["length_m"] == pytest.approx(lengths.sum())
        if row["parent_id"] is None:
            assert min(Point(points[0]).distance(line) for line in existing) < 1e-3
        else:
            before = np.array(by_id[row["parent_id"]]["shape"].coords)
            assert before[-1] == pytest.approx(points[0])
            points = np.vstack([before[-2], points])
        for a, b, c in zip(points, points[1:], points[2:]):
            twice_area = abs((b - a)[0] * (c - a)[1] - (b - a)[1] * (c - a)[0])
            sides = math.dist(a, b) * math.dist(b, c) * math.dist(a, c)
            assert sides >= 1.999 * radius * twice_area
    assert total(layers["roads"], "road_cost") == pytest.approx(layers["units"][0]["road_cost"])


def test_a_level_spur_is_straight_and_priced_by_the_metre():
    layers = plan(*site(flat), *roads(SOUTH_ROAD), *only(landing(100, 100)), *NO_CREDIT)
    audit_spurs(layers, flat, [SOUTH_ROAD])
    spur, = layers["roads"]
    assert 200 <= spur["length_m"] < 204
    assert spur["road_cost"] == pytest.approx(45 * spur["length_m"])
    assert spur["volume_m3"] == pytest.approx(1600) and layers["landings"][0]["road_id"] == "R1"
    assert "access to every landing is assumed" not in layers["stdout"]


@pytest.mark.parametrize("road_y, limit", [(40, 0.15), (160, 0.10)])
def test_a_spur_climbs_or_falls_within_its_limit_and_pays_for_its_bench(road_y, limit):
    road = LineString([(-280, road_y), (480, road_y)])
    layers = plan(*site(), *roads(road), *only(landing(100, 100)), *NO_CREDIT, "--effort", "quick")
    audit_spurs(layers, hillside, [road])
    spur, = layers["roads"]
    assert (18 - 3) / limit <= spur["length_m"] < 1.35 * 18 / limit
    dug_m3, needs_m3 = (spur["road_cost"] - 45 * spur["length_m"]) / 9, spur["fill_m3"] / 0.85
    assert max(spur["cut_m3"], needs_m3) <= dug_m3 <= spur["cut_m3"] + needs_m3
    assert spur["cut_m3"] > 1.5 * spur["length_m"]


def test_two_landings_pay_only_if_they_share_their_trunk():
    """Each hectare earns about 12,000 after its landing; the 280 m of trunk cost 16,800."""
    patches = box(-20, 180, 80, 280).union(box(130, 180, 230, 280))
    gate = box(-290, 100, 490, 170).difference(box(95, 90, 115, 180))
    rules = write_vector("rules.gpkg", (gate, {"rule": "no_road"}))
    args = [*site(flat, patches), *roads(SOUTH_ROAD), *NO_CREDIT, "--restrictions", rules]
    args += ["--set", "roads.cost=60 /m", "--set", "yarding.max_outside=20 m"]
    args += ["--set", "landings.cost=4000", "--machines", "skidder"]
    west, east = (landing(x, 200, status="candidate") for x in (70, 140))
    alone = plan(*args, "--landings", write_vector("west.gpkg", west), "--only-given")
    assert alone["units"][0]["status"] == "empty" and not alone["roads"]
    layers = plan(*args, *only(west, east))
    audit_spurs(layers, flat, [SOUTH_ROAD])
    trunk, *branches = layers["roads"]
    assert len(layers["landings"]) == 2 and [row["parent_id"] for row in branches] == ["R1", "R1"]
    assert trunk["volume_m3"] == pytest.approx(800) and trunk["length_m"] > 270
    assert layers["units"][0]["road_cost"] == pytest.approx(60 * union(layers["roads"]).length)
    assert layers["units"][0]["net_value"] > 0


def test_timber_on_the_right_of_way_is_credited_once():
    """Outside the unit it brings its margin. Inside it is a parcel, and saves its yarding."""
    args = [*site(flat), *roads(SOUTH_ROAD), *only(landing(100, 100)), "--machines", "skidder"]
    layers = plan(*args, "--set", "costs.haul=17 /m3", *FLAT_FELLING)
    spur, = layers["roads"]
    hooking_m3 = 1.2 * (3 + 0.8 * 2.96 / 0.9) / 60 * 150 / 2.96
    credit = 0.04 * 10 * (95 * (90 - 19 - 4 - 17) + 105 * hooking_m3)
    assert spur["timber_credit"] == pytest.approx(credit, rel=0.12)
    assert spur["road_cost"] + spur["timber_credit"] == pytest.approx(45 * spur["length_m"])
    assert layers["units"][0]["volume_m3"] == pytest.approx(1600)


def test_a_spur_goes_around_no_cut_ground_and_pays_to_cross_a_stream():
    reserve = box(0, -70, 200, -30)
    args = [*site(flat), *roads(SOUTH_ROAD), *only(landing(100, 100))]
    rules = write_vector("rules.gpkg", (reserve, {"rule": "no_cut"}))
    spur, = plan(*args, "--restrictions", rules)["roads"]
    assert spur["shape"].distance(reserve) > 4
    stream = LineString([(-900, -50), (900, -50)])
    args += ["--streams", write_vector("streams.gpkg", stream), *NO_CREDIT]
    spur, = plan(*args, "--set", "stream_classes.default.spur_crossing_cost=7000")["roads"]
    assert spur["road_cost"] == pytest.approx(7000 + 45 * spur["length_m"])
    closed = run(*args, "--set", "stream_classes.default.spur_crossing_cost=none", "--overwrite",
                 status=2)
    assert "at100_100 is required, but no spur can reach it" in closed.stderr
    assert "stopped by a stream" in closed.stderr


@pytest.mark.parametrize("streams, crossings", [([-108], 0), ([-55, -45], 2), ([-60, -45], 2)])
def test_a_spur_pays_for_each_channel_that_it_crosses_and_no_other(streams, crossings):
    lines = write_vector("streams.gpkg", *(LineString([(-900, y), (900, y)]) for y in streams))
    args = [*site(flat), *roads(SOUTH_ROAD), *only(landing(100, 100)), *NO_CREDIT]
    spur, = plan(*args, "--streams", lines)["roads"]
    assert spur["road_cost"] == pytest.approx(8000 * crossings + 45 * spur["length_m"])
    assert spur["crossings"] == crossings


@pytest.mark.parametrize("name, buffer_m", [("default", 10), ("small", 0.5)])
def test_the_clearing_keeps_out_of_the_buffer_of_a_stream_that_is_not_crossed(name, buffer_m):
    stream = LineString([(101 + buffer_m, -70), (101 + buffer_m, 50)])
    args = [*site(flat), *roads(SOUTH_ROAD), *only(landing(100, 100)),
            "--set", "roads.clearing=12 m", "--set", f"streams.default_class={name}"]
    spur, = plan(*args, "--streams", write_vector("streams.gpkg", stream))["roads"]
    assert spur["shape"].distance(stream) > buffer_m + 5.5 and spur["length_m"] < 210


def test_a_thinning_sells_the_rest_of_the_right_of_way_at_the_real_cost_of_haul():
    road = LineString([(-280, 0), (480, 0)])
    args = [*site(flat), *roads(road), *only(landing(100, 150)), "--machines", "skidder"]
    spur, = plan(*args, *FLAT_FELLING, "--removal", 25, "--mill", f"{EAST + 100},{NORTH}")["roads"]
    worth_m3 = 0.25 * 1.2 * 3.8 / 60 * 150 / 0.9 + 0.75 * (90 - 19 - 4 - day_cost_m3(0.6))
    assert spur["timber_credit"] == pytest.approx(0.4 * spur["length_m"] * worth_m3, rel=0.005)


def test_a_spur_pays_to_fill_a_narrow_gully():
    def gully(x, y):
        return 500 - 4.0 * ((abs(y + 52) < 2) & (abs(x - 100) < 80))

    args = [*site(flat), *roads(SOUTH_ROAD), *only(landing(100, 100)), "--machines", "skidder"]
    write_raster("dem.tif", gully, cell=2)
    spur, = plan(*args)["roads"]
    assert spur["max_fill_m"] > 2.5 and spur["fill_m3"] > 6 * 4 * 4 * 0.8


def test_a_useless_near_road_does_not_hide_a_far_one():
    far = LineString([(-280, 480), (480, 480)])
    wall = write_vector("rules.gpkg", (box(-900, -80, 900, -65), {"rule": "no_road"}))
    args = [*site(flat, box(0, 0, 200, 100)), *roads(SOUTH_ROAD, far), "--restrictions", wall]
    layers = plan(*args, "--set", "roads.detour=50 m", "--machines", "skidder")
    audit_spurs(layers, flat, [far])
    assert layers["roads"] and layers["units"][0]["status"] == "planned"


@pytest.mark.parametrize("slope", [0.17, 0.3])
def test_the_spurs_of_required_landings_share_a_trunk_or_their_crossing_is_named(slope):
    def terrain(x, y):
        return 500 + slope * y + 0 * x

    spots = [(20, 10), (180, 20), (100, 50), (30, 80), (170, 90), (105, 95)]
    given = only(*(landing(*spot) for spot in spots))
    layers = plan(*site(terrain), *roads(SOUTH_ROAD), *given, *YARDERS, "--effort", "quick")
    audit_spurs(layers, terrain, [SOUTH_ROAD])
    crossings = [
        f"spurs {a['road_id']} and {b['road_id']} cross"
        for a, b in itertools.combinations(layers["roads"], 2) if a["shape"].crosses(b["shape"])
    ]
    assert all(words in layers["stderr"] for words in crossings)
    assert slope > 0.2 or (not crossings and total(layers["roads"], "length_m") < 800)


def test_an_existing_road_has_landings_and_no_timber_and_ends_yarding():
    top, middle = (LineString([(-280, y), (480, y)]) for y in (200, 100))
    layers = plan(*site(), *YARDERS, *roads(top, middle), "--set", "roads.max_length=0 m")
    audit_spurs(layers, hillside, [top, middle])
    assert standing(layers)["no_timber"] == pytest.approx(200 * (6 + 3) / 1e4, rel=0.004)
    assert layers["units"][0]["landings_tried"] >= 2 * 200 / 30 and layers["cableways"]
    for line in layers["cableways"]:
        beyond = yarded_stretch(line).difference(Point(line["shape"].coords[0]).buffer(30.1))
        assert not beyond.intersects(top.union(middle).buffer(2.9))


def day_cost_m3(driving_min):
    """The default truck: 28 m3, 70 min of waiting, 8 h and 2 h of overtime."""
    hourly = (0.8 * 135 + 0.2 * 155) * driving_min + (0.8 * 85 + 0.2 * 105) * 70
    return hourly / 60 / 28


@pytest.mark.parametrize("junction_y", [-100, -94, -106])
def test_haul_runs_over_junctions_that_meet_fall_short_or_overshoot(junction_y):
    branch = LineString([(100, junction_y), (100, 60)])
    mill = ["--mill", f"{EAST - 280},{NORTH - 100}"]
    layers = plan(*site(flat), *roads(SOUTH_ROAD, branch), *only(landing(100, 160)), *mill)
    minutes = 2 * 60 * (0.54 / 35 + 0.1 / 15)
    assert layers["landings"][0]["haul_rate"] == pytest.approx(day_cost_m3(minutes), abs=0.005)
    unit, = layers["units"]
    assert unit["haul_cost"] == pytest.approx(unit["volume_m3"] * day_cost_m3(minutes), rel=2e-3)
    assert "do not lead to the mill" not in layers["stderr"]


def test_haul_without_a_mill_adds_the_spur_unless_the_landing_has_a_figure():
    given = only(landing(50, 100), landing(150, 100, haul_cost=9.0))
    layers = plan(*site(flat), *roads(SOUTH_ROAD), *given)
    own, fixed = (row["haul_rate"] for row in layers["landings"])
    assert day_cost_m3(120 + 1.6) <= own < day_cost_m3(120 + 2.4) and fixed == 9


def test_a_road_that_does_not_lead_to_the_mill_is_not_used():
    island = LineString([(100, -60), (100, 100)])
    mill = ["--mill", f"{EAST},{NORTH - 100}"]
    layers = plan(*site(flat), *roads(SOUTH_ROAD, island), *mill, "--machines", "skidder")
    assert "0.16 km of road around the units do not lead to the mill" in layers["stderr"]
    audit_spurs(layers, flat, [SOUTH_ROAD])


def test_a_unit_that_no_spur_reaches_says_why():
    def cliff(x, y):
        return 500 + np.clip(y + 60, 0, 10) * 4

    args = [*site(cliff), *roads(SOUTH_ROAD), "--set", "yarding.max_outside=20 m"]
    unit, = plan(*args)["units"]
    assert unit["status"] == "empty"
    assert "no spur can reach it: the road is stopped by the side slope" in unit["message"]
    unit, = plan(*args, "--set", "roads.max_length=50 m")["units"]
    assert "no road lies within roads.max_length" in unit["message"]


def test_the_search_with_spurs_is_bounded_and_buildable():
    def ridge(x, y):
        return 500 - 0.45 * np.hypot(x - 100, 15) + 0.06 * y

    layers = plan(*site(ridge, box(-100, 0, 300, 380)), *roads(SOUTH_ROAD), *YARDERS)
    audit_spurs(layers, ridge, [SOUTH_ROAD])
    assert layers["roads"] and layers["units"][0]["gap_pct"] < 5


def test_bad_roads_and_mills_are_refused():
    args = site(flat)
    assert_refused([*args, "--mill", "1,2"], "--mill", "--roads")
    assert_refused([*args, "--roads", write_vector("areas.gpkg", UNIT)], "areas.gpkg", "not a line")
    assert_refused([*args, *roads(SOUTH_ROAD), "--mill", "1,2"], "--mill 1,2", "roads.gpkg")
