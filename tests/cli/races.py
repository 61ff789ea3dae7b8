"""The threaded paths, for scripts/races. ThreadSanitizer is the judge, so little is asserted."""
from pathlib import Path

import pytest
from shapely.geometry import LineString, box
from support import SAMPLE, YARDERS, hillside, plan, run, run_json, site, write_vector
from test_blocks import strip

COARSE = ["--set", "candidates.azimuth_step=12 deg"]
ROAD = LineString([(-280, 200), (480, 200)])


def bench_and_slope(x, y):
    """A skidder's ground above a yarder's."""
    return 500 + 0.45 * y.clip(max=130) + 0.08 * y + 0 * x


def test_the_sample_with_every_layer_and_its_evaluation():
    layers = "units roads streams restrictions vegetation".split()
    files = [word for name in layers for word in ("--" + name, SAMPLE / f"{name}.shp")]
    result = plan(
        "--dem", SAMPLE / "dem.tif", *files, "--timber", SAMPLE / "timber.csv", *COARSE,
        "--machines", "tower-yarder,skidder", "--threads", 3, "--progress",
        "--export-problem", "problems", "--report", "plan.html",
    )
    assert len(result["units"]) > 1 and result["roads"] and result["skid_trails"]
    assert any(line["system"] == "standing" for line in result["cableways"])
    run("evaluate", "plan.gpkg", "-o", "again.gpkg", "--threads", 3)


def test_one_unit_on_two_threads():
    roads = write_vector("roads.gpkg", ROAD)
    result = plan(*site(bench_and_slope), "--roads", roads, "--threads", 2, "--gap", 0.01)
    assert result["cableways"] and result["skid_trails"]


def test_parallel_lines_in_units_of_which_one_fails():
    units = [box(0, 0, 100, 200), box(5000, 0, 5100, 200), box(100, 0, 200, 200)]
    roads = write_vector("roads.gpkg", ROAD)
    args = [*site(hillside, *units), "--roads", roads, "--pattern", "parallel", *YARDERS]
    assert plan(*args, "--threads", 3, status=3)["cableways"]


def test_a_district_that_is_written_while_it_is_planned():
    units = [box(x, y, x + 60, y + 60) for x in range(0, 240, 60) for y in range(0, 180, 60)]
    args = [*site(bench_and_slope, *units), *COARSE, "--effort", "quick", "--threads", 3]
    args.append("--apart")
    for shard in (1, 2):
        run(*args, "--shard", f"{shard}/2", "-o", f"{shard}.gpkg")
    assert len(run_json("merge", "-o", "plan.gpkg", "1.gpkg", "2.gpkg")["units"]) == 12


def test_a_tract_of_several_blocks_beside_another():
    args = strip(box(3000, 380, 3100, 480), road_y=190)
    assert plan(*args, "--machines", "swing-yarder", "--threads", 3)["roads"]
    run("evaluate", "plan.gpkg", "-o", "again.gpkg", "--threads", 3)


@pytest.mark.parametrize("flags", [["--effort", "normal"], ["--gap", 0, "--time-limit", 10]])
def test_solve(flags):
    unit = ["--dem", SAMPLE / "dem.tif", "--units", SAMPLE / "units.shp", "--where", "fid = 0"]
    run(*unit, *COARSE, "--machines", "swing-yarder", "--effort", "quick", "--export-problem", ".")
    (problem,) = Path().glob("*.problem")
    assert run_json("solve", problem, "--threads", 3, *flags)["cableways"]


def test_locate():
    run("locate", "--units", SAMPLE / "units.shp", "--count", 2, "-o", "landings.gpkg")
