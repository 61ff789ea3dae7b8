"""Forwarders, the shovel and the grapple yarder; turns, felling, and the budget."""
import math
import statistics
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from shapely.geometry import LineString, Point, box
from support import (
    ON_THE_GRID, ROOT, SAMPLE, assert_refused, assert_same_plan, edit, plan, run, site, standing,
    total, union, write_vector,
)

sys.path.insert(0, str(ROOT / "scripts"))
import productivity  # noqa: E402

ROW = box(0, 0, 100, 10)  # of ten parcels, 0 to 90 m from the landing at its first
AS_SEARCHED = [*ON_THE_GRID, "--set", "borders.felling_reach=0 m"]
EVALUATE = ["evaluate", "plan.gpkg", "-o", "again.gpkg"]


def plane(slope):
    return lambda x, y: 500 + slope * y + 0 * x


def alone(machine, *points):
    given = write_vector("landings.gpkg", *(Point(*at) for at in points))
    return ["--machines", machine, "--landings", given, "--only-given", "--harvest", "all"]


def minutes_m3(layers):
    return 60 * total(layers["cutting_units"], "machine_hours") / layers["units"][0]["volume_m3"]


def crane_minutes(load_m3, m3_m2):
    """For trees of 0.9 m3 in logs of 4 m, along trails 15 m apart."""
    log_m3 = 0.4 * (0.9 / 2.55) ** (1 / 1.29)
    return (0.288 * load_m3 ** 0.973 * log_m3 ** -0.596 + 0.08 * (load_m3 / 15 / m3_m2) ** 0.77
            + 0.584 * load_m3 ** 0.624 * log_m3 ** -0.486)


def test_the_presets_against_the_field_studies():
    cases = productivity.read_cases(SAMPLE / "productivity.csv")
    errors = [abs(productivity.predict(case) / float(case["m3_h"]) - 1) for case in cases]
    assert len(errors) == 10 and statistics.median(errors) <= 0.2 and max(errors) <= 0.5


@pytest.mark.parametrize("removal", [100, 25])
def test_a_forwarders_load_by_hand(removal):
    layers = plan(*site(plane(0), ROW), *alone("forwarder", (5, 5)), "--removal", removal)
    load_m3, driving = 0.8 * 12000 / 900, 1.15 * (0.0167 + 0.0222) * 45
    minutes = 1.25 * (1 + driving + crane_minutes(load_m3, 0.04 * removal / 100))
    assert minutes_m3(layers) == approx(minutes / load_m3, rel=1e-4)
    assert [(row["machine"], row["system"]) for row in layers["cutting_units"]] == [
        ("forwarder", "ground")]


def test_a_shovels_swings_by_hand():
    """It reaches 10 m, so it walks one parcel less. The first swing takes 45 m2 of timber."""
    layers = plan(*site(plane(0), ROW), *alone("shovel", (5, 5)))
    later = np.mean([0, *range(0, 90, 10)]) / 16 * 0.5 / (0.5 * 4500 / 900)
    walking = 60 / 700 / (16 * 0.04)
    assert minutes_m3(layers) == approx(1.2 * (0.5 / (45 * 0.04) + later + walking), rel=1e-4)


@pytest.mark.parametrize("machine, slope, works", [
    ("shovel", 0.38, True), ("shovel", 0.42, False), ("forwarder", 0.24, True),
    ("forwarder", 0.32, False), ("tethered-forwarder", 0.75, True),
    ("tethered-forwarder", 0.85, False),
])
def test_each_keeps_to_its_slopes(machine, slope, works):
    layers = plan(*site(plane(slope), box(0, 0, 10, 120)), *alone(machine, (5, 115)))
    assert (layers["units"][0]["harvested_ha"] > 0.1) == works
    assert works or "too steep" in layers["unharvested"][0]["message"]


@pytest.mark.parametrize("machine", ["shovel", "grapple-yarder"])
def test_what_needs_a_clearcut_does_not_thin(machine):
    layers = plan(*site(plane(0.3)), *alone(machine, (100, 205)), "--removal", 40)
    assert standing(layers) == {"unreachable": approx(4)}
    assert "min_removal" in layers["unharvested"][0]["message"]


def test_a_tethered_trail_by_hand():
    """Straight up 60 %. Each load hooks on and off, and the trail's timber pays for its anchor."""
    args = [*site(plane(0.6), box(0, 0, 10, 100)), *alone("tethered-forwarder", (5, 5))]
    layers = plan(*args, *AS_SEARCHED)
    load_m3, way = 0.8 * 12000 / 900, 45 * math.hypot(1, 0.6)
    driving = 1.15 * (0.0167 + 0.0222) * way * (1 + 0.7 * 0.6)
    minutes = 1.25 * (1 + driving + 0.9 * 2.4 + crane_minutes(load_m3, 0.04))
    assert minutes_m3(layers) == approx(minutes / load_m3 + 23 / (100 * 15 * 0.04), rel=2e-3)


def test_a_tethered_forwarder_keeps_to_the_fall_line_and_its_rope():
    args = [*site(plane(0.6), box(0, 0, 200, 300)), *alone("tethered-forwarder", (105, 295))]
    layers = plan(*args, *AS_SEARCHED, "--set", "machines.tethered-forwarder.tether.length=200 m")
    left, bottom, right, _ = union(layers["cutting_units"]).bounds
    run_m = 200 / math.hypot(1, 0.6)
    assert 295 - bottom == approx(run_m, abs=12)
    assert right - left <= 2 * (run_m * math.tan(math.asin(0.15 / 0.6)) + 12.5)


def test_a_forwarder_follows_a_road_across_a_slope():
    road = write_vector("roads.gpkg", LineString([(-280, 203), (480, 203)]))
    layers = plan(*site(plane(0.6)), *alone("tethered-forwarder", (100, 203)), "--roads", road)
    assert layers["units"][0]["harvested_ha"] == approx(4, abs=0.01)
    assert {row["machine"] for row in layers["skid_trails"]} == {"tethered-forwarder"}


def test_a_tether_needs_an_anchor():
    args = [*site(plane(0.6), box(0, 0, 10, 120)), *alone("tethered-forwarder", (5, 115))]
    zone = write_vector("zones.gpkg", (box(-300, -300, 500, 500), {"rule": "no_anchor"}))
    assert plan(*args, "--restrictions", zone)["units"][0]["harvested_ha"] < 0.02
    assert plan(*args, "--set", "timber.types.1.dbh=15 cm")["units"][0]["harvested_ha"] < 0.02


def bowl(x, y):
    """Falls from the north by 50 % to a flat, on which a backspar can stand."""
    return 500 + 0.5 * np.maximum(y - 50, 0) + 0 * x


def test_a_grapple_takes_only_what_lies_under_its_lines():
    layers = plan(*site(bowl), *alone("grapple-yarder", (100, 200)), *AS_SEARCHED)
    lines = {line["cableway_id"]: line["shape"] for line in layers["cableways"]}
    centres = [Point(x, y) for x in range(5, 200, 10) for y in range(5, 200, 10)]
    offsets = [lines[row["cableway_id"]].distance(at) for row in layers["corridors"]
               for at in centres if row["shape"].contains(at)]
    assert len(offsets) > 200 and max(offsets) <= 7.5 * math.sqrt(2)
    cut, = layers["cutting_units"]
    assert minutes_m3(layers) >= 1.25 * (0.78 + 0.009 * cut["ayd_m"]) / (45 * 0.04) - 1e-6


def test_a_backspar_does_not_stand_in_timber_that_is_left():
    strip = write_vector("zones.gpkg", (box(-50, 45, 250, 55), {"rule": "no_cut"}))
    layers = plan(*site(bowl), *alone("grapple-yarder", (100, 200)), "--restrictions", strip)
    assert layers["cableways"] and union(layers["cutting_units"]).bounds[1] > 50
    assert all(row["shape"].y > 45 for row in layers["anchors"] if row["basis"] == "backspar")


@pytest.mark.parametrize("name", ["forwarder", "shovel"])
def test_a_machine_of_ones_own_may_have_the_name_of_one_of_the_presets(name):
    own = """machines:
  NAME:
    {system: ground, max_load: 14 t, max_landing_slope: 30 %, max_logs: 40, hourly_cost: 20 /h,
     setup_cost: 100,
     cycle: {fixed: 5 min, per_distance_empty: 0.015 min/m, per_distance_loaded: 0.02 min/m}}
"""
    args = [*site(lambda x, y: 500 + 0 * x), "--effort", "quick", "--config", "own.yaml"]
    values = []
    for called in (name, "mine"):
        Path("own.yaml").write_text(own.replace("NAME", called))
        layers = plan(*args)
        assert {row["machine"] for row in layers["cutting_units"]} == {called}
        values.append(layers["units"][0]["net_value"])
    assert values[0] == approx(values[1], rel=0.002)


def test_a_backspar_moves_in_minutes_and_stands_only_where_it_can_drive():
    args = [*site(bowl), *alone("grapple-yarder", (100, 200))]
    layers = plan(*args)
    spars = {row["cableway_id"]: row for row in layers["anchors"] if row["basis"] == "backspar"}
    assert len(spars) > 5 and all(row["shape"].y <= 55 for row in spars.values())
    assert all(row["type"] == "artificial" and row["cost"] == 0 for row in spars.values())
    costs = [row["rigging_cost"] for row in layers["cableways"] if row["cableway_id"] in spars]
    assert costs == approx([540 * 8 / 60] * len(spars))
    wet = write_vector("zones.gpkg", (box(-50, -50, 250, 60), {"rule": "no_ground"}))
    assert all(row["basis"] != "backspar" for row in plan(*args, "--restrictions", wet)["anchors"])


@pytest.mark.parametrize("machine", ["grapple-yarder", "shovel", "forwarder", "tethered-forwarder"])
def test_evaluate_gives_back_each_machines_plan(machine):
    first = plan(*site(bowl), "--machines", machine, "--effort", "quick")
    assert first["units"][0]["harvested_ha"] > 0.5
    assert_same_plan(first, plan(*EVALUATE, path="again.gpkg"))


def test_evaluate_checks_another_ground_machine():
    args = [*site(plane(0.35), box(0, 0, 40, 120)), *alone("shovel,forwarder", (20, 115))]
    assert plan(*args)["units"][0]["harvested_ha"] == approx(0.48)
    edit("landings", "1 = 1", machines="forwarder")
    again = plan(*EVALUATE, path="again.gpkg")
    assert again["units"][0]["harvested_ha"] < 0.1 and "out of reach" in again["stdout"]


@pytest.mark.parametrize("m3_ha, log_m3, turn_m3", [
    (100, 0.2, 0.6), (100, 0.5, 0.74), (100, 1.5, 1.5), (400, 0.9, 2.7),
    (900, 2, 0.7 * 5000 / 900)])
def test_a_turn_is_limited_by_chokers_timber_and_payload(m3_ha, log_m3, turn_m3):
    """Three chokers, the timber on 74 m2 but one log at least, and 70 % of 5,000 kg."""
    keys = [f"timber.types.1.volume={m3_ha} m3/ha", f"timber.types.1.log={log_m3} m3"]
    keys += [f"machines.highlead-tower.cycle.per_{term}=0 min/{unit}"
             for term, unit in (("distance", "m"), ("lateral", "m"), ("log", "log"))]
    layers = plan(*site(plane(0), ROW), *alone("highlead-tower", (5, 5)),
                  *(word for key in keys for word in ("--set", key)))
    assert minutes_m3(layers) == approx(1.2 * 2.9 / turn_m3)


@pytest.mark.parametrize("slope, flags, way, tree_s, cost_h", [
    (0.2, [], "machine", 28 + 40 * 0.9, 193 / 0.77),
    (0.35, [], "machine", (28 + 40 * 0.9) * (1 + 1.15 * 0.05), 193 / 0.77),
    (0.6, [], "tether", (28 + 43 * 0.9) * 1.15, 297 / 0.77),
    (0.8, [], "hand", (65 + 105 * 0.9) * (1 + 1.25 * 0.3), 150 / 0.5),
    (0.2, ["--set", "felling.machine.max_dbh=40 cm", "--set", "felling.tethered.max_slope=0 %"],
     "hand", 65 + 105 * 0.9, 150 / 0.5),
])
def test_felling_by_hand_calculation(slope, flags, way, tree_s, cost_h):
    args = [*site(plane(slope), box(0, 0, 10, 120)), *alone("highlead-tower", (5, 115)), *flags]
    cut, = plan(*args)["cutting_units"]
    assert cut["felling_cost"] / cut["volume_m3"] == approx(4 + tree_s / 3600 * cost_h / 0.9)
    assert cut[way + "_felled_ha"] == approx(cut["area_ha"])


def test_no_machine_fells_where_none_may_drive_and_a_flat_price_stays_flat():
    zone = write_vector("zones.gpkg", (box(-50, -50, 60, 50), {"rule": "no_ground"}))
    args = [*site(plane(0), ROW), *alone("highlead-tower", (5, 5)), "--restrictions", zone]
    cut, = plan(*args)["cutting_units"]
    assert (cut["hand_felled_ha"], cut["machine_felled_ha"]) == approx((0.06, 0.04))
    cut, = plan(*args, "--set", "costs.felling=22 /m3")["cutting_units"]
    assert cut["felling_cost"] == approx(22 * 40) and cut["hand_felled_ha"] is None


def test_the_budget_and_the_order_of_work():
    road = write_vector("roads.gpkg", LineString([(-280, -5), (480, -5)]))
    halves = site(plane(0), box(0, 0, 100, 200), box(100, 0, 200, 200))
    layers = plan(*halves, *alone("highlead-tower", (100, 170), (100, -5)), "--roads", road,
                  "--set", "machines.highlead-tower.reach=150 m", "--measure", "imperial",
                  "--set", "anchors.artificial_cost=0")
    sale, = layers["sales"]
    hours = (sale["yarding_cost"] + sale["rigging_cost"]) / 390 + 2 * 5
    assert sale["machine_days"] == approx(hours / 8)
    assert total(layers["cutting_units"], "machine_days") == approx(hours / 8)
    for row in [sale, *layers["units"]]:
        assert row["cost_m3"] == approx((row["revenue"] - row["net_value"]) / row["volume_m3"])
        assert row["cost_mbf"] == approx(4.53 * row["cost_m3"])
        assert row["truck_loads"] == approx(row["volume_m3"] / 28)
    spurs = {row["landing_id"]: row["road_id"] is not None for row in layers["landings"]}
    order = sorted((row["sequence"], spurs[row["landing_id"]]) for row in layers["cutting_units"])
    assert order == [(1, False), (2, False), (3, True), (4, True)]
    assert layers["roads"][0]["cut_yd3"] == approx(layers["roads"][0]["cut_m3"] / 0.9144 ** 3)


def test_the_fleets():
    args = site(plane(0), ROW)

    def fleet(*flags):
        return {row["machine"] for row in plan(*args, *flags)["machines"]}

    usual = fleet()
    assert {"grapple-yarder", "shovel"} < usual and "forwarder" not in usual
    assert fleet("--machines", "all") - usual == {"forwarder", "tethered-forwarder"}
    assert {"skidder", "forwarder", "tethered-forwarder"} < fleet("--preset", "alpine")
    own = ("machines:\n  mine: {system: ground, kind: shovel, max_load: 3 t, boom_reach: 9 m,\n"
           "         hourly_cost: 99 /h, setup_cost: 0, cycle: {fixed: 0 s}}\n")
    Path("own.yaml").write_text(own)
    assert fleet("--config", "own.yaml") - usual == {"mine"}
    assert "Not in the fleet: forwarder" in run(*args, "--overwrite").stdout
    assert_refused(["config", "--set", "machines.shovel.winch.uphill=9 m"],
                   "no meaning for a shovel")
