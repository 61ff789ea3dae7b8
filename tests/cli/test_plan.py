"""Layouts and accounts on terrain with a known answer."""
import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from shapely.geometry import MultiPolygon, Point, Polygon, box
from support import (
    FLAT_FELLING, ON_THE_GRID, SAMPLE, UNIT, YARDERS, dragging, hillside, plan, read_plan, run,
    run_json, site, standing, total, union, valley, write_vector, yarded_stretch,
)

SAMPLE_SITE = ["--dem", SAMPLE / "dem.tif", "--units", SAMPLE / "units.shp"]


def test_two_inputs_give_a_valid_plan_and_name_the_defaults():
    layers = plan(*SAMPLE_SITE)
    assert [unit["status"] for unit in layers["units"]] == ["planned"] * 3
    assert total(layers["units"], "harvested_ha") > 0.9 * total(layers["units"], "area_ha")
    assert all("planned apart" in line for line in layers["stderr"].splitlines())
    for words in ("illustrative", "assumed and unpriced", "400 m3/ha"):
        assert words in layers["stdout"]
        assert any(words in row["message"] for row in layers["warnings"])
    facts = {row["key"]: row["value"] for row in layers["run"]}
    assert facts["format_version"] == "2" and facts["configuration"] == run("config").stdout
    validator = [sys.executable, "-m", "osgeo_utils.samples.validate_gpkg", "plan.gpkg"]
    subprocess.run(validator, check=True)
    assert [path.name for path in Path().iterdir()] == ["plan.gpkg"]


def test_the_samples_timber_covers_its_units():
    timber = ["--vegetation", SAMPLE / "vegetation.shp", "--timber", SAMPLE / "timber.csv"]
    layers = plan(*SAMPLE_SITE, *timber, "--restrictions", SAMPLE / "restrictions.shp")
    assert standing(layers)["no_timber"] == pytest.approx(3 * 35**2 / 1e4, rel=0.01)  # a rock
    assert standing(layers)["no_cut"] > 0.2


def test_features_do_not_depend_on_the_threads():
    plans = []
    for threads in (1, 3):
        layers = plan(*SAMPLE_SITE, "--threads", threads, "--set", "candidates.azimuth_step=15 deg")
        del layers["run"]
        plans.append(layers)
    assert plans[0] == plans[1]


def test_accounts_of_one_highlead_on_level_ground():
    """A disc of radius R around the spar has a mean distance of 2R/3, and less along the lines."""
    disc = Point(105, 105).buffer(90, 64)
    given = write_vector("l.gpkg", (Point(105, 105), {"id": "A", "cost": 700, "haul_cost": 10}))
    layers = plan(
        *site(lambda x, y: 0 * x + 100, disc), "--landings", given, "--only-given", "--harvest",
        "all", "--machines", "highlead-tower", "--set",
        "machines.highlead-tower.cycle.per_lateral=0 min/m", *ON_THE_GRID,
        "--set", "borders.felling_reach=0 m", *FLAT_FELLING,
        "--set", "machines.highlead-tower.hook_area=none",
    )
    unit, (cut,) = layers["units"][0], layers["cutting_units"]
    volume = 400 * disc.area / 1e4
    assert unit["volume_m3"] == pytest.approx(volume, rel=1e-5)
    along = [
        line["shape"].project(corridor["shape"].centroid) * corridor["shape"].area
        for line, corridor in zip(layers["cableways"], layers["corridors"])
    ]
    assert cut["ayd_m"] == pytest.approx(sum(along) / disc.area, rel=1e-3)
    assert 57 < cut["ayd_m"] < 60
    minutes = 1.2 * (2.9 + 0.0065 * cut["ayd_m"] + 0.35 * 3)
    assert cut["machine_hours"] == pytest.approx(volume / (3 * 0.9) * minutes / 60, rel=1e-5)
    assert unit["yarding_cost"] == pytest.approx(390 * cut["machine_hours"])
    rates = {"revenue": 90, "felling_cost": 19, "haul_cost": 10, "other_cost": 4}
    for field, rate in rates.items():
        assert unit[field] == pytest.approx(rate * volume, rel=1e-5)
    assert (unit["landing_cost"], unit["setup_cost"], unit["road_cost"]) == (700, 2400, 0)
    for line in layers["cableways"]:
        outside = not disc.contains(Point(line["shape"].coords[1]))
        minutes = 20 + 0.08 * math.hypot(line["span_m"], 15) + 15 * outside
        assert line["tail_outside"] == outside or line["span_m"] == 90
        assert line["rigging_cost"] == pytest.approx(390 * minutes / 60) or line["span_m"] == 90
        dx, dy = np.subtract(*line["shape"].coords[::-1])
        assert math.remainder(line["azimuth_deg"] - math.degrees(math.atan2(dx, dy)), 360) == (
            pytest.approx(0, abs=1e-5)
        )


def test_gravity_yards_uphill_from_the_top():
    layers = plan(*site(), "--machines", "shotgun-tower", *dragging("shotgun-tower"))
    assert layers["units"][0]["harvested_ha"] > 0.9 * 4
    assert all(row["shape"].y > 160 for row in layers["landings"])
    long_lines = [line for line in layers["cableways"] if line["yarding_m"] > 100]
    assert long_lines and all(line["direction"] == "uphill" for line in long_lines)


def test_landings_find_the_only_bench_and_pay_for_their_slope():
    def bench(x, y):
        return 500 + 0.8 * (np.minimum(y, 180) + np.maximum(y, 220)) + 0.1 * x + 0.002 * y

    layers = plan(*site(bench))
    assert layers["landings"]
    for landing in layers["landings"]:
        assert 180 < landing["shape"].y < 220
        slope = landing["slope_pct"] / 100
        if 192.5 <= landing["shape"].y <= 207.5:
            assert slope == pytest.approx(0.1, abs=1e-4)
        assert landing["landing_cost"] == pytest.approx(5000 + 9000 * slope / (1 - slope / 1.5))


def test_a_cliff_is_a_result_with_a_reason():
    layers = plan(*site(lambda x, y: 500 + 0.9 * y))
    assert layers["units"][0]["status"] == "empty"
    assert "flat enough" in layers["units"][0]["message"]
    assert standing(layers) == {"unreachable": pytest.approx(4)}


def test_timber_that_does_not_pay_stands_unless_all_is_wanted():
    cheap = [*site(valley), "--set", "timber.types.1.price=30 /m3"]
    layers = plan(*cheap)
    assert layers["units"][0]["net_value"] == 0
    assert standing(layers) == {"uneconomic": pytest.approx(4)}
    (unit,) = plan(*cheap, "--harvest", "all")["units"]
    assert unit["harvested_ha"] == pytest.approx(4) and unit["net_value"] < 0


@pytest.mark.parametrize("cell", [7.3, 10, 25])
def test_holes_and_parts_keep_their_true_area_on_any_grid(cell):
    holed = Polygon([(3, 1), (131, 17), (118, 190), (-9, 160)]).difference(Point(60, 90).buffer(21))
    shape = MultiPolygon([holed, box(160.5, 40, 233.3, 120)])
    layers = plan(*site(valley, shape), "--cell-size", cell, "--harvest", "all")
    assert layers["units"][0]["volume_m3"] == pytest.approx(400 * shape.area / 1e4, rel=1e-5)
    assert union(layers["cutting_units"]).symmetric_difference(shape).area < 0.1


def test_logs_travel_only_so_far_outside_the_unit():
    shape = MultiPolygon([box(0, 150, 100, 200), box(0, 0, 100, 70)])
    args = [*site(hillside, shape), "--only-given", "--harvest", "all"]
    args += ["--landings", write_vector("l.gpkg", Point(50, 195))]
    assert standing(plan(*args)) == {"unreachable": pytest.approx(0.7)}
    layers = plan(*args, "--set", "yarding.max_outside=100 m")
    assert not standing(layers)
    assert all(yarded_stretch(r).difference(shape).length <= 105 for r in layers["cableways"])


def test_limit_on_landings():
    args = [*site(valley, box(-150, 0, 350, 200)), "--machines", "highlead-tower"]
    assert len(plan(*args)["landings"]) > 1
    assert len(plan(*args, "--set", "limits.landings=1")["landings"]) == 1


def test_crossing_lines_are_named():
    given = write_vector("l.gpkg", *[(Point(x, 205), {"status": "required"}) for x in (60, 140)])
    layers = plan(*site(), "--landings", given, "--only-given", "--set", "fleet=highlead-tower")
    for line in layers["cableways"]:
        crossed = [
            other["cableway_id"] for other in layers["cableways"]
            if other["landing_id"] != line["landing_id"]
            and yarded_stretch(line).crosses(yarded_stretch(other))
        ]
        assert line["message"] == ("crosses " + ", ".join(crossed) if crossed else None)


def test_the_planners_landings():
    args = site()
    (free,) = plan(*args)["landings"]
    given = write_vector(
        "l.gpkg",
        (free["shape"], {"id": "swamp", "status": "forbidden"}),
        (Point(12, 8), {"id": "L1", "status": "Required", "machines": "highlead-tower", "cost": 1}),
        (Point(900, 0), {"id": "far"}),
    )
    layers = plan(*args, "--landings", given)
    (own,) = [row for row in layers["landings"] if row["landing_id"] == "L1"]
    assert (own["status"], own["landing_cost"]) == ("required", 1)
    assert own["machines"] in (None, "highlead-tower")
    assert all(row["shape"].distance(free["shape"]) >= 35 for row in layers["landings"])
    assert "not used: far" in layers["stderr"]


def test_exported_problem_gives_the_plans_value():
    args = [*site(valley, (UNIT, {"name": "a/b"})), "--id-field", "NAME", *ON_THE_GRID, *YARDERS]
    summary = run_json(*args, "--export-problem", "out", "--solver", "cascade")
    layers = read_plan()
    solution = run_json("solve", "out/a_b.problem", "--solver", "cascade")
    assert solution["value"] == pytest.approx(layers["units"][0]["net_value"], abs=0.1)
    assert solution["value"] == pytest.approx(summary["total"]["net_value"], abs=0.1)
    assert len(solution["cableways"]) == len(layers["cableways"])
    assert (solution["status"], solution["bound"]) == ("feasible", None)


def test_imperial_fields_and_the_inputs_own():
    fields = {"Status": "old", "FID": "x", "owner": "Åsen", "age": 61, "area_ac": 1.5}
    write_vector("own.shp", (UNIT, fields))
    layers = plan(*site()[:2], "--units", "own.shp", "--measure", "imperial", *YARDERS)
    unit, line = layers["units"][0], layers["cableways"][0]
    assert [unit[k] for k in ("src_Status", "src_FID", "owner", "age", "src_area_ac")] == [
        *fields.values()
    ]
    assert unit["area_ac"] == pytest.approx(9.884215)
    assert unit["volume_mbf"] == pytest.approx(unit["volume_m3"] / 4.53)
    assert line["span_ft"] == pytest.approx(line["span_m"] / 0.3048)
    assert "area ac" in layers["stdout"] and " 9.9 " in layers["stdout"]


def test_progress_lines_rise_to_one():
    lines = run(*site(), "--progress").stderr.splitlines()
    shares = [float(line.removeprefix("progress ")) for line in lines]
    assert len(shares) > 5 and shares == sorted(shares) and shares[-1] == 1


def test_a_landing_that_two_units_pay_for_is_named():
    given = write_vector("l.gpkg", (Point(100, 205), {"id": "A"}))
    args = site(hillside, box(0, 0, 100, 200), box(100, 0, 200, 200))
    layers = plan(*args, "--landings", given, "--only-given", "--apart")
    assert "A@T2 also serves unit 1" in layers["stderr"]
