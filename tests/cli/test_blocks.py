"""A tract of several blocks: a strip of 6.4 km, whose seams are near x = 2,150 and 4,300."""
import itertools
import json
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from shapely.geometry import LineString, Point, box
from support import (EAST, NORTH, PROGRAM, UTM, assert_same_plan, contents, crs_of, dragging, edit,
                     plan, run, run_json, total, write_vector, yarded_stretch)

SEAMS = (2150, 4300)
COARSE = {
    "candidates.azimuth_step": "30 deg", "candidates.landing_spacing": "200 m",
    "candidates.road_spacing": "160 m", "candidates.tail_beyond": "40 m",
    "candidates.tailhold_spacing": "20 m", "roads.detour": "50 m", "roads.max_length": "200 m",
    "roads.max_adverse": "20 %", "parallel.spacing": "100 m",
    "machines.swing-yarder.reach": "300 m",
    "machines.swing-yarder.lateral_reach": "60 m", "machines.swing-yarder.move_in_cost": "900",
}
SWING = ["--machines", "swing-yarder", *dragging()]
EVALUATE = ["evaluate", "plan.gpkg", "-o", "out.gpkg", "--threads", 1]
LOGGING = [kind + "_cost" for kind in "yarding rigging setup landing road".split()]


def strip(*more, road_y=None, slope=0.3):
    """Eight units of 800 by 120 m on a hillside that rises to the north."""
    dem = gdal.GetDriverByName("GTiff").Create("dem.tif", 700, 80, 1, gdal.GDT_Float32)
    dem.SetGeoTransform((EAST - 300, 10, 0, NORTH + 500, 0, -10))
    dem.SetSpatialRef(crs_of(UTM))
    dem.WriteArray(np.tile(500 + slope * np.arange(495.0, -300, -10)[:, None], 700))
    shapes = [box(x, 0, x + 800, 120) for x in range(0, 6400, 800)]
    units = write_vector("units.gpkg", *[(shape, {"all": 1}) for shape in [*shapes, *more]])
    args = ["--dem", "dem.tif", "--units", units, "--effort", "quick", "--cell-size", 40]
    if road_y:
        road = LineString([(-290, road_y), (6690, road_y)])
        args += ["--roads", write_vector("roads.gpkg", road)]
    return args + [word for key in COARSE for word in ("--set", f"{key}={COARSE[key]}")]


def assert_no_ropes_cross(layers):
    stretches = [(row["landing_id"], yarded_stretch(row)) for row in layers["cableways"]]
    assert len(stretches) > 20
    for (first, a), (second, b) in itertools.combinations(stretches, 2):
        assert first == second or not a.crosses(b)
    assert {row["crossings"] for row in layers["cableways"]} == {0}


def assert_gives_back(layers):
    assert_same_plan(layers, plan(*EVALUATE, path="out.gpkg"))


def required(name, spar_x, tail_x):
    fields = dict(id=name, status="required", machine="swing-yarder", tail_height_m=10.0)
    return LineString([(spar_x, 122), (tail_x, -10)]), fields


@pytest.mark.parametrize("road_y, more", [
    (190, ["--effort", "normal"]), (None, ["--harvest", "all"])
])
def test_blocks_earn_what_one_problem_does_and_bound_it(road_y, more):
    args = [*strip(road_y=road_y), *SWING, *more]
    (whole,) = run_json(*args, "--group-by", "all")["sales"]
    layers = plan(*args, "--export-problem", "out")
    assert sorted(path.stem for path in Path("out").iterdir()) == ["S1-1", "S1-2", "S1-3"]
    (sale,) = layers["sales"]
    assert sale["net_value"] > whole["net_value"] - 0.02 * sum(whole[cost] for cost in LOGGING)
    assert sale["bound"] >= whole["net_value"] and sale["gap_pct"] < 10
    assert sale["move_in_cost"] == pytest.approx(900)
    assert bool(layers["roads"]) == bool(road_y)
    assert_no_ropes_cross(layers)
    assert_gives_back(layers)


def test_skidders_and_a_limit_on_landings():
    """Landings are all but free, and the first block must leave room for those of the next."""
    points = [(Point(x, 60), {"status": "required"}) for x in (2450, 2550, 2650, 2750)]
    layers = plan(*strip(slope=0.05), "--machines", "skidder", "--set", "limits.landings=1",
                  "--landings", write_vector("points.gpkg", *points), "--set", "landings.cost=1",
                  "--set", "machines.skidder.setup_cost=1")
    statuses = [row["status"] for row in layers["landings"]]
    assert (statuses.count("required"), statuses.count("chosen")) == (4, 4)
    assert_gives_back(layers)


def test_spurs_run_on_across_the_seams():
    """Each road crosses the strip 250 m before a seam, and the landings lie on either side."""
    roads = [LineString([(x, -290), (x, 490)]) for x in (1900, 4550)]
    points = [(Point(x, 60), {"status": "required"}) for x in (2100, 2500, 3950, 4350)]
    args = [*strip(slope=0), "--machines", "skidder", "--set", "roads.max_length=700 m"]
    layers = plan(*args, "--roads", write_vector("roads.gpkg", *roads), "--only-given",
                  "--landings", write_vector("points.gpkg", *points))
    assert total(layers["roads"], "length_m") == pytest.approx(2 * 600, rel=0.03)
    assert [row["parent_id"] for row in layers["roads"]].count(None) == 2
    assert_gives_back(layers)


def test_parallel_lines_move_in_once():
    layers = plan(*strip(road_y=125), *SWING, "--pattern", "parallel", "--removal", 60)
    assert total(layers["landings"], "landing_cost") == pytest.approx(5000)
    shifts = (len(layers["landings"]) - 1) * 520 * 45 / 60
    assert total(layers["landings"], "setup_cost") == pytest.approx(3600 + shifts)
    for unit in layers["units"]:
        share = unit["volume_m3"] / layers["sales"][0]["volume_m3"]
        assert unit["landing_cost"] == pytest.approx(5000 * share)
    assert layers["sales"][0]["harvested_ha"] > 0.8 * 76.8
    assert_no_ropes_cross(layers)
    assert_gives_back(layers)


def test_cascade_proves_no_bound():
    layers = plan(*strip(), *SWING, "--solver", "cascade")
    assert layers["sales"][0]["bound"] is None and layers["sales"][0]["harvested_ha"] > 0.8 * 76.8
    assert_gives_back(layers)


def test_required_lines_across_the_seams():
    lines = [required("a", SEAMS[0] + 50, SEAMS[0] - 80), required("b", SEAMS[1] - 50, 4380)]
    layers = plan(*strip(), *SWING, "--cableways", write_vector("lines.gpkg", *lines))
    rigged = [row for row in layers["cableways"] if row["status"] == "required"]
    assert [row["cableway_id"] for row in rigged] == ["a", "b"]
    assert all(row["volume_m3"] > 0 for row in rigged)
    assert_no_ropes_cross(layers)


def test_lines_that_cross_at_a_seam_are_named():
    lines = [required("a", SEAMS[0] - 50, SEAMS[0] + 80), required("b", SEAMS[0] + 50, 2070)]
    given = ["--cableways", write_vector("lines.gpkg", *lines), "--only-given"]
    layers = plan(*strip(), *SWING, *given, "--harvest", "all")
    assert [(row["message"], row["crossings"]) for row in layers["cableways"]] == [
        ("crosses b", 1), ("crosses a", 1)]


def test_a_unit_that_fails_in_a_later_block_is_left_out_of_all():
    """Without roads the blocks go from west to east. The line is too long, and in the second."""
    lines = write_vector("lines.gpkg", required("a", 2350, 1950))
    layers = plan(*strip(), *SWING, "--cableways", lines, status=3)
    assert [row["unit_id"] for row in layers["units"] if row["status"] != "planned"] == ["3"]
    for layer in "landings cableways cutting_units unharvested shares".split():
        assert "3" not in {row["unit_id"] for row in layers[layer]}


def test_threads_a_kill_and_shards_change_nothing():
    args = [*strip(box(3000, 380, 3100, 480), road_y=190), *SWING]
    run(*args, "--threads", 2, "-o", "whole.gpkg")
    expected = contents("whole.gpkg")
    assert expected[0]["roads"] and len(expected[0]["sales"]) == 2
    command = [PROGRAM, *map(str, args), "--threads", "1", "--progress"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        next(line for line in process.stderr
             if line.startswith(b"progress") and float(line.split()[1]) > 0.38)
        process.kill()
    assert process.returncode == -signal.SIGKILL
    resumed = json.loads(run(*args, "--threads", 1, "--resume", "--json").stdout)
    assert resumed["resumed_blocks"] in (1, 2) and contents() == expected
    for shard in (1, 2):
        run(*args, "--shard", f"{shard}/2", "-o", f"{shard}.gpkg")
    run("merge", "-o", "merged.gpkg", "1.gpkg", "2.gpkg")
    assert contents("merged.gpkg") == expected


def test_edits_at_the_seams():
    """Without a landing, the sale loses just its timber and its costs."""
    before = plan(*strip(), *SWING)
    gone = [min(before["landings"], key=lambda row: abs(row["shape"].x - x)) for x in SEAMS]
    names = [row["landing_id"] for row in gone]
    for layer in ("landings", "cableways"):
        edit(layer, f"landing_id IN {tuple(names)}", delete=True)
    after = plan(*EVALUATE, path="out.gpkg")
    cut, lines = ([row for row in before[layer] if row["landing_id"] in names]
                  for layer in ("cutting_units", "cableways"))
    worth = total(cut, "revenue") - total(lines, "rigging_cost")
    worth -= sum(total(cut, f"{kind}_cost") for kind in ("felling", "yarding", "haul", "other"))
    worth -= total(gone, "landing_cost") + total(gone, "setup_cost")
    assert total(after["units"], "net_change") == pytest.approx(-worth, abs=0.1)
    assert all(f"landing {name}: deleted" in after["stdout"] for name in names)

    Path("out.gpkg").replace("plan.gpkg")
    for row in lines:
        edit("cableways", None, row["shape"], tail_height_m=row["tail_height_m"])
    again = plan(*EVALUATE, path="out.gpkg")
    assert total(again["units"], "net_change") > 0.9 * worth


def test_the_bound_counts_a_road_once_that_the_blocks_could_share():
    """The only road is beyond a river at one end. The strip pays for the bridge, and no block."""
    road, river = (LineString([(x, -290), (x, 490)]) for x in (-250, -150))
    args = [*strip(slope=0.02), "--machines", "skidder", "--roads", write_vector("r.gpkg", road)]
    args += ["--streams", write_vector("river.gpkg", river)]
    sets = {"roads.max_length": "8000 m", "costs.haul": "10 /m3",
            "stream_classes.default.spur_crossing_cost": "700000"}
    args += [word for key in sets for word in ("--set", f"{key}={sets[key]}")]
    whole = run_json(*args, "--group-by", "all", "-o", "whole.gpkg")["total"]
    assert run_json(*args)["total"]["bound"] >= whole["net_value"] > 100_000
