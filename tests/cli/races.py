"""The threaded paths, for scripts/races. ThreadSanitizer is the judge, so little is asserted."""
from pathlib import Path

import pytest
from shapely import affinity
from shapely.geometry import LineString, Point, box
from support import (
    SAMPLE, YARDERS, edit, hillside, plan, run, run_json, site, write_raster, write_vector,
)
from test_blocks import strip
from test_district import await_progress, start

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


def test_two_tracts_that_are_edited_and_planned_again():
    units = [box(-250, 0, -150, 150), box(-150, 0, -50, 150), box(330, 0, 450, 150)]
    roads = write_vector("roads.gpkg", ROAD)
    first = plan(*site(bench_and_slope, *units), "--roads", roads, *COARSE, "--threads", 3)
    assert len({unit["tract_id"] for unit in first["units"]}) == 2
    landing, line = first["landings"][0], first["cableways"][-1]
    place = affinity.translate(landing["shape"], 15, 0)
    edit("landings", f"landing_id = '{landing['landing_id']}'", shape=place)
    edit("cableways", f"cableway_id = '{line['cableway_id']}'", status="required")
    edit("cutting_units", "fid = 1", delete=True)
    again = plan("evaluate", "plan.gpkg", "--replan", "-o", "again.gpkg", "--threads", 3,
                 "--measure", "imperial", path="again.gpkg")
    assert "required" in {row["status"] for row in again["cableways"]}


def test_blocks_that_are_resumed_and_planned_again():
    args = [*strip(box(3000, 380, 3100, 480), road_y=190), "--machines", "swing-yarder"]
    with start(*args, "--threads", 1) as process:
        await_progress(process, 0.5)
        process.kill()
    assert run_json(*args, "--resume", "--threads", 3)["resumed_blocks"] > 0
    run("evaluate", "plan.gpkg", "--replan", "-o", "again.gpkg", "--threads", 3)


def test_sales_with_anchors_a_canopy_mixed_stands_and_a_proposed_road():
    units = [(box(x, 0, x + 70, 150), {"sale": x // 140}) for x in range(0, 280, 70)]
    Path("timber.csv").write_text(
        "type,volume_m3_ha,log_m3,density_kg_m3,price_m3\nFD,600,1.5,900,150\nHW,500,1,950,110\n")
    stands = [(box(-300, y, 500, y + 400), {"type": mix}) for y, mix in
              ((-320, "FD60HW40"), (80, "7 HW 3 FD"))]
    inputs = [
        ("--vegetation", write_vector("stands.gpkg", *stands)),
        ("--volume", write_raster("volume.tif", lambda x, y: 600 + 0.2 * x + 0 * y)),
        ("--canopy", write_raster("canopy.tif", lambda x, y: 35 + 0.02 * x + 0 * y)),
        ("--anchors", write_vector("anchors.gpkg", *[Point(x, -10) for x in range(0, 280, 40)])),
        ("--roads", write_vector("roads.gpkg", ROAD)),
        ("--proposed-roads", write_vector(
            "new.gpkg", (LineString([(40, 200), (90, 155), (240, 150)]), {"status": "required"}))),
        *[("--streams", write_vector(f"stream{x}.gpkg", LineString([(x, -200), (x, 40)])))
          for x in (60, 200)],
    ]
    result = plan(*site(bench_and_slope, *units), *[word for pair in inputs for word in pair],
                  "--timber", "timber.csv", "--sale-field", "sale", *COARSE, "--threads", 3)
    assert len(result["sales"]) == 2 and "given" in {row["source"] for row in result["roads"]}


@pytest.mark.parametrize("machine", ["shovel", "forwarder", "tethered-forwarder"])
def test_the_other_ground_machines(machine):
    units = [box(0, 0, 100, 200), box(100, 0, 200, 200)]
    result = plan(*site(bench_and_slope, *units), "--machines", machine, "--threads", 3)
    assert {row["machine"] for row in result["cutting_units"]} == {machine}


@pytest.mark.parametrize("flags", [["--effort", "normal"], ["--gap", 0, "--time-limit", 10]])
def test_solve(flags):
    unit = ["--dem", SAMPLE / "dem.tif", "--units", SAMPLE / "units.shp", "--where", "fid = 0"]
    run(*unit, *COARSE, "--machines", "swing-yarder", "--effort", "quick", "--export-problem", ".")
    (problem,) = Path().glob("*.problem")
    assert run_json("solve", problem, "--threads", 3, *flags)["cableways"]


def test_locate():
    run("locate", "--units", SAMPLE / "units.shp", "--count", 2, "-o", "landings.gpkg")
