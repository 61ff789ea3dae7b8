"""Grade lines, switchbacks and earthwork, proposed roads, and what stops a road."""
import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from shapely.geometry import LineString, MultiLineString, Point, box
from support import assert_refused, edit, plan, run, site, total, write_vector
from test_roads import NO_CREDIT, SOUTH_ROAD, audit_spurs, flat, landing, only, profile_of, roads

SKIDDER = ["--machines", "skidder", "--effort", "quick"]
WEST_ROAD = LineString([(-200, -250), (-200, 450)])


def plane(slope):
    return lambda x, y: 500 + slope * y + 0 * x


def proposed(*rows):
    Path("proposed.gpkg").unlink(missing_ok=True)
    return ["--proposed-roads", write_vector("proposed.gpkg", *rows)]


def evaluate():
    return plan("evaluate", "--plan", "plan.gpkg", "-o", "again.gpkg", path="again.gpkg")


def audit_layout():
    command = [sys.executable, Path(__file__).with_name("check_layout.py"), "plan.gpkg"]
    done = subprocess.run([*command, "--only", "spurs,earthwork"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_road_climbs_a_narrow_strip_by_switchbacks():
    """90 m of height need 600 m at 15 %, less what the last cut saves."""
    terrain, road = plane(0.45), LineString([(-280, 0), (480, 0)])
    strip = write_vector("strip.gpkg", box(-10, -20, 210, 230))
    layers = plan(*site(terrain), *roads(road), *only(landing(100, 200)), "--ownership", strip,
                  "--effort", "quick", "--report", "plan.html")
    audit_spurs(layers, terrain, [road])
    audit_layout()
    spur, = layers["roads"]
    assert 580 <= spur["length_m"] <= 800 and spur["switchbacks"] >= 2
    points = np.array(spur["shape"].coords)
    way = np.diff(points, axis=0)
    along, _, level = profile_of(layers, spur)
    grades = np.diff(level[::4]) / np.diff(along[::4])
    up_the_fall_line = abs(way[:, 1]) > 0.9 * np.hypot(*way.T)
    assert abs(grades[up_the_fall_line][1:-1]).max() <= 0.08 + 1e-6
    page = Path("plan.html").read_text()
    assert "Quantities of the spurs" in page and "Spur R1:" in page


@pytest.mark.parametrize("slope, cut_m3, price", [
    (0.2, 1.3, 9), (0.3, 2.3, 9), (0.5, 18, 9), (0.6, 27, 18), (0.69, 40.1, 18),
])
def test_a_contour_road_moves_the_earth_of_its_section(slope, cut_m3, price):
    """Balanced: b = W / (1 + sqrt(0.85 (1 - s/f) / (1 - s/c))); full bench: b = W; and the cut is
    b^2 s / (2 (1 - s/c)). The second road starts where the first has found its level."""
    first, second = LineString([(-200, 100), (-80, 100)]), LineString([(-80, 100), (100, 100)])
    lines = proposed((first, {"status": "required"}), (second, {"status": "required"}))
    layers = plan(*site(plane(slope)), *roads(WEST_ROAD), *lines, *NO_CREDIT, *SKIDDER,
                  *only(landing(-200, 100, status="candidate")))
    spur = layers["roads"][1]
    assert spur["length_m"] == pytest.approx(180)
    assert spur["cut_m3"] / 180 == pytest.approx(cut_m3, rel=0.05)
    assert spur["fill_m3"] / 180 == pytest.approx(0.85 * cut_m3 * (slope < 0.4), abs=0.05 * cut_m3)
    assert spur["full_bench_m"] == pytest.approx(180 * (slope > 0.4))
    assert spur["road_cost"] / 180 == pytest.approx(45 + price * cut_m3, rel=0.05)


def test_a_grade_line_cuts_through_a_bank_that_the_ground_would_not_allow():
    def bank(x, y):
        return 500 + np.clip(y + 20, 0, 10) * 0.4 + 0 * x

    layers = plan(*site(bank), *roads(SOUTH_ROAD), *only(landing(100, 100)), *SKIDDER)
    spur, = layers["roads"]
    assert spur["length_m"] < 215 and spur["max_grade_pct"] <= 15 + 1e-6
    assert spur["max_cut_m"] + spur["max_fill_m"] > 1


@pytest.mark.parametrize("status", ["required", "candidate"])
@pytest.mark.parametrize("cost, is_used", [(500.0, True), (90000.0, False)])
def test_a_proposed_road_is_taken_if_it_is_cheaper(cost, is_used, status):
    """It is drawn towards the existing road, and is 100 m longer than a new spur."""
    old = LineString([(100, 100), (100, 50), (0, 50), (0, -100)])
    layers = plan(*site(flat), *roads(SOUTH_ROAD), *proposed((old, {"id": "old", "cost": cost})),
                  *only(landing(100, 100, status=status)), *NO_CREDIT, *SKIDDER)
    given = [row for row in layers["roads"] if row["source"] == "given"]
    assert bool(given) == is_used and len(layers["landings"]) == 1
    assert evaluate()["units"][0]["net_value"] == pytest.approx(layers["units"][0]["net_value"])
    if is_used:
        assert 450 <= total(given, "road_cost") <= 500 + 1e-6


def test_landings_stand_beside_a_proposed_road_and_evaluate_keeps_them():
    old = MultiLineString([[(100, -100), (100, 20)], [(100, 20), (100, 190)]])
    layers = plan(*site(flat), *roads(SOUTH_ROAD), *proposed((old, {"cost": 290.0})), *SKIDDER)
    assert {row["kind"] for row in layers["landings"]} == {"roadside"}
    assert total(layers["roads"], "road_cost") == pytest.approx(total(layers["roads"], "length_m"))
    again = evaluate()
    assert again["units"][0]["net_value"] == pytest.approx(layers["units"][0]["net_value"])


def test_a_required_road_is_built_and_paid_though_no_timber_passes():
    aside = LineString([(300, -100), (300, 20)])
    args = [*site(flat), *roads(SOUTH_ROAD), *only(landing(100, 100)), *NO_CREDIT, *SKIDDER]
    without = plan(*args)["units"][0]
    layers = plan(*args, *proposed((aside, {"status": "Required"})))
    given, = (row for row in layers["roads"] if row["source"] == "given")
    assert given["volume_m3"] == 0 and given["road_cost"] == pytest.approx(45 * 120)
    assert layers["units"][0]["net_value"] == pytest.approx(without["net_value"] - 45 * 120)
    assert layers["units"][0]["gap_pct"] < 1


def test_a_proposed_road_leaves_another_at_a_right_angle():
    trunk, branch = LineString([(100, -100), (100, 250)]), LineString([(400, 100), (103, 103)])
    layers = plan(*site(flat), *roads(SOUTH_ROAD), *SKIDDER,
                  *proposed((branch, {"status": "required"}), (trunk, {"status": "required"})))
    given = [row for row in layers["roads"] if row["source"] == "given"]
    assert total(given, "length_m") == pytest.approx(350 + 300, abs=1)
    assert "proposed.gpkg" not in layers["stderr"]
    assert evaluate()["units"][0]["net_value"] == pytest.approx(layers["units"][0]["net_value"])


def test_a_chain_of_proposed_roads_is_joined_in_whatever_order_it_is_given():
    links = [LineString([(300, -100 + 30 * i), (300, -70 + 30 * i)][::(-1) ** i])
             for i in (7, 2, 9, 0, 4, 1, 8, 3, 6, 5)]
    layers = plan(*site(flat), *roads(SOUTH_ROAD), *only(landing(100, -100)), *SKIDDER,
                  *proposed(*((link, {"status": "required"}) for link in links)))
    assert total(layers["roads"], "length_m") == pytest.approx(300, abs=1)


def test_among_many_proposed_roads_a_branch_leaves_the_nearest():
    """Each branch starts 0.1 m beside the end of one trunk, and 0.6 m from that of the next."""
    xs = [-250 + 0.7 * i for i in range(300)]
    trunks = [LineString([(x, -100), (x, -40)]) for x in xs]
    branches = [(LineString([(x + 0.1, -40), (x + 0.1, -10)]), {"status": "required"})
                for x in xs[7::71]]
    layers = plan(*site(flat), *roads(SOUTH_ROAD), *only(landing(100, -100)), *SKIDDER,
                  *proposed(*trunks, *branches))
    starts = {row["shape"].coords[0] for row in layers["roads"] if row["source"] == "given"}
    assert sorted(x for x, y in starts if y < -99) == pytest.approx(xs[7::71], abs=0.01)


@pytest.mark.parametrize("step", [1, -1])
def test_a_road_between_two_others_is_used_from_the_nearer_end(step):
    link = LineString([(-200, 100), (220, 100)][::step])
    east = LineString([(220, -250), (220, 450)])
    layers = plan(*site(flat), *roads(WEST_ROAD, east), *proposed((link, {"cost": 4200.0})),
                  *only(landing(160, 100)), *SKIDDER)
    assert total(layers["roads"], "road_cost") == pytest.approx(600, abs=60)


@pytest.mark.parametrize("status", ["required", "candidate"])
def test_a_moved_proposed_road_is_paid_once_at_its_price(status):
    old = LineString([(100, -100), (100, 100)])
    spur, = plan(*site(flat), *roads(SOUTH_ROAD), *only(landing(100, 100)), *SKIDDER,
                 *proposed((old, {"cost": 500.0, "status": status})))["roads"]
    points = list(spur["shape"].coords)
    points[5] = points[5][0] + 0.5, points[5][1]
    edit("roads", "1 = 1", shape=LineString(points))
    layers = evaluate()
    assert total(layers["roads"], "road_cost") == pytest.approx(500, abs=1)
    assert "spur R1 no longer follows road 1 of" in layers["stderr"]


def test_a_landing_is_not_served_by_a_road_deep_under_it():
    """At 15 % the road ends 4 m under a plane of 17 %."""
    straight = LineString([(100, -100), (100, 100)])
    layers = plan(*site(plane(0.17)), *roads(SOUTH_ROAD), *only(landing(100, 100)), *SKIDDER,
                  *proposed((straight, {"cost": 10.0})))
    last, = (row for row in layers["roads"] if row["road_id"] == layers["landings"][0]["road_id"])
    _, ground, level = profile_of(layers, last)
    assert ground[-1] - level[-1] <= 3.01


def test_a_proposed_road_says_where_it_breaks_a_limit():
    steep = LineString([(100, -100), (100, 100)])
    args = [*site(), *roads(SOUTH_ROAD), *SKIDDER]
    warned = plan(*args, *proposed((steep, {"id": "up"})))["stderr"]
    assert "road up cannot keep to the limits on grade" in warned and "past there" in warned
    failed = run(*args, *proposed((steep, {"id": "up", "status": "required"})), "--overwrite",
                 status=2)
    assert "the required road up of proposed.gpkg cannot keep to the limits" in failed.stderr


def test_bad_proposed_roads_are_refused():
    args, lone = [*site(flat), *roads(SOUTH_ROAD)], LineString([(0, 0), (0, 100)])
    assert_refused([*args[:-2], *proposed(lone)], "--proposed-roads", "--roads")
    assert_refused([*args, *proposed((lone, {"status": "required"}))], "proposed.gpkg", "no road")
    assert_refused([*args, *proposed((lone, {"status": "forbidden"}))], "proposed.gpkg", "no_road")
    assert_refused([*args, *proposed((lone, {"cost": -1.0}))], "proposed.gpkg", "cost")
    assert "ends on no road" in plan(*args, *proposed(lone), *SKIDDER)["stderr"]


def test_evaluate_keeps_a_grade_line_and_designs_an_edited_one():
    layers = plan(*site(), *roads(LineString([(-280, 40), (480, 40)])), *only(landing(100, 100)),
                  *SKIDDER)
    same = evaluate()
    written = profile_of(layers, layers["roads"][0])
    assert profile_of(same, same["roads"][0]) == pytest.approx(written)
    assert same["roads"][0]["road_cost"] == pytest.approx(layers["roads"][0]["road_cost"])

    edit("roads", "road_id = 'R1'", shape=LineString([(-50, 40), (100, 100)]))
    spur, = evaluate()["roads"]
    assert spur["length_m"] == pytest.approx(math.hypot(150, 60))
    assert spur["max_grade_pct"] < 15 and spur["cut_m3"] > 150

    edit("roads", "road_id = 'R1'", shape=LineString([(100, 40), (100, 100)]))
    assert "spur R1 cannot keep to the limits on grade" in evaluate()["stderr"]


def ridge_of_rock(x, y):
    return 500 + np.clip(y + 60, 0, 30) * 1.2 + 0 * x


def gap_in_the_dem(x, y):
    return np.where(abs(y + 50) < 20, np.nan, 500 + 0 * x)


@pytest.mark.parametrize("terrain, option, shape, fields, words", [
    (ridge_of_rock, None, None, {}, "the side slope"),
    (gap_in_the_dem, None, None, {}, "the edge of the DEM"),
    (flat, "--ownership", box(-900, -30, 900, 900).union(box(-900, -900, 900, -70)), {},
     "the edge of the ownership"),
    (flat, "--restrictions", box(-900, -70, 900, -30), {"rule": "no_road"}, "a zone"),
    (plane(0.6), "--ownership", box(0, -150, 200, 200), {}, "the grade"),
])
def test_a_landing_that_no_road_reaches_names_the_obstacle(terrain, option, shape, fields, words):
    more = [option, write_vector("more.gpkg", (shape, fields))] if option else []
    failed = run(*site(terrain), *roads(SOUTH_ROAD), *only(landing(100, 100)), *more, status=2)
    assert f"the road is stopped by {words}" in failed.stderr


def test_a_trunk_moves_between_the_landings_that_it_serves():
    """Two landings 160 m apart and 280 m from the road: a Y takes 280 + 80 sqrt(3) = 419 m, and
    a spur to one with a branch to the other 440 m."""
    layers = plan(*site(flat), *roads(SOUTH_ROAD), *only(landing(20, 180), landing(180, 180)),
                  *NO_CREDIT, *SKIDDER)
    assert 418 <= total(layers["roads"], "length_m") <= 460
    assert Point(layers["roads"][0]["shape"].coords[0]).distance(SOUTH_ROAD) < 1e-3
