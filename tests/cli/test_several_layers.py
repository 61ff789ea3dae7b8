"""Layers that are given twice add up, and other files given twice are refused."""
from pathlib import Path

import pytest
from osgeo import ogr
from shapely.geometry import LineString, Point, box
from support import (
    assert_refused, plan, read_plan, run, run_json, standing, write_raster, write_vector,
)

DEGREES = "EPSG:4326"


def call():
    return ["--dem", write_raster("dem.tif", cell=20), "--effort", "quick", "--threads", 1,
            "--units", write_vector("u.gpkg", box(0, 0, 100, 60)), "--machines", "swing-yarder"]


def north(x):
    return LineString([(x, -50), (x, 150)])


def facts(layers):
    return {row["key"]: row["value"] for row in layers["run"]}


def test_streams_add_up_and_come_back():
    creek = write_vector("creek.gpkg", (north(0), {"kind": "Fish"}))
    pond = write_vector("pond.shp", box(100, -50, 130, 150), crs=DEGREES)
    args = [*call(), "--streams", pond, "--streams", creek, "--stream-class-field", "kind"]
    layers = plan(*args)
    both = pytest.approx((15 + 10) * 60 / 1e4, rel=0.01)
    assert standing(layers)["no_cut"] == both
    assert "pond.shp: where kind is missing" in layers["stderr"]
    assert "--streams pond.shp --streams creek.gpkg" in facts(layers)["command_line"]

    run("evaluate", "plan.gpkg", "-o", "same.gpkg")
    assert standing(read_plan("same.gpkg"))["no_cut"] == both
    run("evaluate", "plan.gpkg", "-o", "one.gpkg", "--streams", creek)
    one = facts(read_plan("one.gpkg"))
    assert one["option.streams"] == creek and "option.streams.2" not in one
    for name, more in (("all", []), ("creek", ["--streams", creek]), ("pond", ["--streams", pond])):
        run("report", "plan.gpkg", "-o", name + ".html", *more)
    assert len({Path(name + ".html").read_text() for name in ("all", "creek", "pond")}) == 3

    assert_refused([*args, "-o", creek, "--overwrite"], "also the input of --streams")
    assert_refused([*args, "--stream-class-field", "x", "--overwrite"], "no field 'x'")
    ogr.GetDriverByName("ESRI Shapefile").DeleteDataSource(pond)
    assert_refused(["evaluate", "plan.gpkg", "-o", "new.gpkg"], "pond.shp", "give --streams")
    write_vector(pond, box(95, -50, 130, 150), crs=DEGREES)
    assert_refused([*args, "--resume"], "the data of --streams")


def test_a_class_field_that_one_file_cuts_short():
    layers = plan(*call(), "--stream-class-field", "stream_class",
                  "--streams", write_vector("a.gpkg", (north(0), {"Stream Class": "Fish"})),
                  "--streams", write_vector("b.shp", (north(100), {"stream_cla": "fish"})))
    assert standing(layers)["no_cut"] == pytest.approx(2 * 15 * 60 / 1e4, rel=0.01)


def test_restrictions_and_ownership_add_up():
    args = [
        *call(),
        "--restrictions", write_vector("a.gpkg", (box(0, 0, 10, 60), {"n": 1, "rule": "No Cut"})),
        "--restrictions", write_vector("b.shp", (box(10, 0, 30, 60), {"RULE": "no-cut"})),
        "--ownership", write_vector("west.gpkg", box(-99, -99, 50, 199)),
        "--ownership", write_vector("east.shp", box(50, -99, 90, 199)),
    ]
    layers = plan(*args)
    assert standing(layers)["no_cut"] == pytest.approx((10 + 20 + 10) * 60 / 1e4)
    assert "no stream or buffer is protected" in layers["stdout"]
    wrong = write_vector("c.gpkg", (box(0, 0, 9, 9), {"rule": "keep"}))
    assert_refused([*args, "--overwrite", "--restrictions", wrong], ": c.gpkg, feature 1", "'keep'")
    assert_refused([*args, "--overwrite", "--restrictions", "west.gpkg"], "west.gpkg has no field")


def test_roads_add_up():
    near, far = LineString([(-200, 65), (300, 65)]), LineString([(-200, 65), (-200, 350)])
    args = [*call(), "--overwrite", "--harvest", "all", "--mill", "499800,5000350"]
    one = run_json(*args, "--roads", write_vector("both.gpkg", near, far))
    two = run_json(*args, "--roads", write_vector("near.shp", near),
                   "--roads", write_vector("far.gpkg", far))
    assert two["total"] == one["total"] and one["total"]["haul_cost"] > 0


def test_landings_and_lines_add_up_and_keep_apart():
    def line(x):
        return LineString([(x, 60), (x, -10)]), {"Status": "Required", "machine": "Swing Yarder"}

    layers = plan(
        *call(), "--only-given",
        "--landings", write_vector("a.gpkg", (Point(20, 60), {"id": 1, "STATUS": "Existing"})),
        "--landings", write_vector("b.gpkg", (Point(80, 60), {
            "id": 1, "cost": 70, "status": "existing", "Machines": "Swing Yarder",
            "haul_cost_ft": 1})),
        "--cableways", write_vector("c.gpkg", line(20)),
        "--cableways", write_vector("d.gpkg", line(80), crs=DEGREES),
    )
    assert "'haul_cost_ft' is not used" in layers["stderr"]
    costs = {"1": 0, "1_2": 70}
    assert {row["landing_id"]: row["landing_cost"] for row in layers["landings"]} == costs
    assert {row["cableway_id"] for row in layers["cableways"]} == {"drawn-1", "drawn-1_2"}
    run("evaluate", "plan.gpkg", "-o", "again.gpkg")
    again = read_plan("again.gpkg")["landings"]
    assert {row["landing_id"]: row["landing_cost"] for row in again} == costs


def test_the_allowed_areas_of_locate_add_up():
    near, far = box(0, 70, 100, 80), box(0, 300, 100, 310)
    args = ["locate", "--units", write_vector("u.gpkg", box(0, 0, 100, 60))]
    assert run_json(*args, "--within", write_vector("both.gpkg", near, far)) == run_json(
        *args, "--within", write_vector("near.gpkg", near), "--within", write_vector("far.shp", far)
    )


@pytest.mark.parametrize("flag", ["--dem", "--units", "--vegetation", "--config", "--output"])
def test_another_file_given_twice_is_refused(flag):
    assert_refused([flag, "a.gpkg", flag, "b.gpkg"], flag, "twice", "a.gpkg", "b.gpkg")
