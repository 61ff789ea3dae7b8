"""Plans that were edited by hand, as QGIS would."""
import math
import os
import shutil
from pathlib import Path

import pytest
from shapely import affinity
from shapely.geometry import LineString, Point, box
from support import (COSTS, EAST, NORTH, SAMPLE, UNIT, YARDERS, assert_refused, assert_same_plan,
                     dragging, edit, plan, run, run_json, site, standing, valley, write_raster,
                     write_vector)

QUICK = ["--effort", "quick", "--threads", "1", "--set", "candidates.azimuth_step=12 deg"]
EVALUATE = ["evaluate", "plan.gpkg", "-o", "out.gpkg", "--threads", "1"]
SWING = {"machine": "swing-yarder", "tail_height_m": 6.0}
SETUP = 3600


def evaluate(*args):
    return plan(*EVALUATE, *args, path="out.gpkg")


def change(layers):
    return layers["units"][0]["net_change"]


def named(layers, layer, name):
    (row,) = [row for row in layers[layer] if row[layer[:-1] + "_id"] == name]
    return row


def down(x, tail_x=None):
    return LineString([(x, 198), (tail_x or x, 3)])


@pytest.fixture
def strips():
    """On the plane, lines a and b yard the strips x = 10..70 and 130..190 to A and B."""
    lines = write_vector("lines.gpkg", (down(40), dict(SWING, id="a")),
                         (down(160), dict(SWING, id="b")))
    points = write_vector("points.gpkg", (Point(40, 198), {"id": "A", "cost": 700.0}),
                          (Point(160, 198), {"id": "B"}))
    given = ["--cableways", lines, "--landings", points, "--only-given"]
    layers = plan(*site(), *given, *YARDERS, *QUICK, *dragging("swing-yarder", "shotgun-tower"),
                  "--set", "borders.felling_reach=0 m")
    assert len(layers["cableways"]) == 2
    return layers


def margin(layers, landing):
    """What a landing's timber brings before the fixed costs."""
    (row,) = [row for row in layers["cutting_units"] if row["landing_id"] == landing]
    return row["revenue"] - sum(row.get(cost, 0) for cost in COSTS)


def worth_of_b(layers):
    fixed = named(layers, "landings", "B")["landing_cost"] + SETUP
    return margin(layers, "B") - fixed - named(layers, "cableways", "b")["rigging_cost"]


def assert_gives_back(*args):
    first = plan(*args)
    before = Path("plan.gpkg").read_bytes()
    again = evaluate()
    assert Path("plan.gpkg").read_bytes() == before
    assert_same_plan(first, again)
    return first


def bench_and_slope(x, y):
    return 500 + 0.05 * x + 0.5 * (y - 90) * (y > 90)


@pytest.mark.parametrize("args", [
    [], ["--harvest", "all", "--set", "timber.types.1.price=20 /m3"], ["--solver", "cascade"],
    ["--effort", "normal", "--removal", "60", "--cell-size", "20", "--measure", "imperial"],
    ["--preset", "harvey-creek"],
])
def test_an_unedited_plan_gives_back_its_value(args):
    assert_gives_back(*site(bench_and_slope), *QUICK, *args)


@pytest.mark.parametrize("crs", ["EPSG:2992", "EPSG:4326", None])
def test_in_feet_degrees_and_no_system(crs):
    dem = write_raster("dem.tif", bench_and_slope, crs=crs)
    units = write_vector("units.shp", UNIT, crs=crs)
    run("--dem", dem, "--dem-z-unit", "m", "--units", units, *QUICK)
    result = run_json(*EVALUATE)
    assert result["total"]["net_change"] == 0 and result["units"][0]["edits"] == []


def test_the_sample_with_its_timber_and_restrictions():
    files = {"dem": "dem.tif", "units": "units.shp", "vegetation": "vegetation.shp",
             "timber": "timber.csv", "restrictions": "restrictions.shp"}
    args = [word for name, file in files.items() for word in ("--" + name, SAMPLE / file)]
    run(*args, *QUICK, "--cell-size", "20", "--set", "candidates.landing_spacing=140 m")
    result = run_json(*EVALUATE)
    assert [(unit["net_change"], unit["edits"]) for unit in result["units"]] == [(0, [])] * 3


def test_drawn_lines_and_given_costs_come_back(strips):
    layers = evaluate()
    assert change(layers) == 0 and named(layers, "landings", "A")["landing_cost"] == 700


def test_a_deleted_landing_with_its_line(strips):
    edit("landings", "landing_id = 'B'", delete=True)
    edit("cableways", "cableway_id = 'b'", delete=True)
    layers = evaluate()
    assert change(layers) == pytest.approx(-worth_of_b(strips), abs=0.01)
    assert f"cost {worth_of_b(strips):.0f} " in layers["stdout"]
    assert "landing B: deleted" in layers["stdout"] and "line b: deleted" in layers["stdout"]
    assert any("line b: deleted" in row["message"] for row in layers["warnings"])


def test_a_line_whose_landing_was_deleted(strips):
    edit("landings", "landing_id = 'B'", delete=True)
    (unit,) = run_json(*EVALUATE)["units"]
    assert unit["net_change"] == pytest.approx(-worth_of_b(strips), abs=0.01)
    assert unit["changes"]["setup_cost"] == -SETUP
    assert unit["infeasible"] == [
        {"landing_id": "B", "cableway_id": "b", "message": "its landing B is gone"}
    ]


def test_a_landing_moved_with_its_line_and_cutting_unit(strips):
    """Along the contour, so nothing changes."""
    edit("landings", "landing_id = 'B'", Point(140, 198))
    edit("cableways", "cableway_id = 'b'", down(140))
    moved = affinity.translate(strips["cutting_units"][1]["shape"], -20)
    edit("cutting_units", "landing_id = 'B'", moved)
    layers = evaluate()
    assert change(layers) == pytest.approx(0, abs=0.01)
    assert layers["cutting_units"][1]["shape"].symmetric_difference(moved).area < 1
    assert named(layers, "landings", "B")["message"] == "moved 20.0 m"


def test_a_moved_landing_takes_its_lines_along(strips):
    edit("landings", "landing_id = 'A'", Point(60, 198))
    layers = evaluate()
    line = named(layers, "cableways", "a")
    assert line["status"] == "chosen" and line["span_m"] == pytest.approx(math.hypot(20, 195))
    assert line["shape"].hausdorff_distance(down(60, 40)) < 1e-6
    assert "no longer reaches" in line["message"] and "with its landing" in line["message"]
    assert "landing A: moved 20.0 m" in layers["stdout"] and "with its" not in layers["stdout"]
    assert named(layers, "landings", "A")["landing_cost"] == pytest.approx(
        named(layers, "landings", "B")["landing_cost"], rel=1e-4)
    assert "costs given there are not used" in layers["stderr"]


def test_a_line_moved_without_its_landing(strips):
    edit("cableways", "cableway_id = 'b'", down(130))
    layers = evaluate()
    line = named(layers, "cableways", "b")
    assert line["status"] == "infeasible" and "30 m from its landing B" in line["message"]
    assert line["shape"].hausdorff_distance(down(130)) < 1e-6
    idle = named(layers, "landings", "B")["landing_cost"]
    assert change(layers) == pytest.approx(-worth_of_b(strips) - idle, abs=0.01)


def test_an_infeasible_line_is_mended_in_the_result(strips):
    edit("cableways", "cableway_id = 'b'", tail_height_m=20)
    broken = evaluate()
    assert "over the machine's limit of 15.0 m" in named(broken, "cableways", "b")["message"]
    os.replace("out.gpkg", "plan.gpkg")
    edit("cableways", "cableway_id = 'b'", tail_height_m=6)
    assert evaluate()["units"][0]["net_value"] == pytest.approx(strips["units"][0]["net_value"])


def test_a_landing_off_the_site(strips):
    edit("landings", "landing_id = 'B'", Point(160, 900))
    layers = evaluate()
    assert "yarding.max_outside" in named(layers, "landings", "B")["message"]
    assert named(layers, "landings", "B")["status"] == "infeasible"
    assert named(layers, "cableways", "b")["status"] == "infeasible"
    assert change(layers) == pytest.approx(-worth_of_b(strips), abs=0.01)


@pytest.mark.parametrize("with_landing, shape", [
    (True, down(100)), (False, down(100)), (True, LineString(down(100).coords[::-1]))
])
def test_an_added_line_takes_the_standing_strip(strips, with_landing, shape):
    if with_landing:
        edit("landings", None, Point(100, 198))
    edit("cableways", None, shape, **SWING)
    assert change(evaluate()) == pytest.approx(worth_of_b(strips), abs=0.5)


def test_an_added_line_without_fields_shares_its_landings_yarder(strips):
    edit("cableways", None, down(40, 100))
    layers = evaluate()
    line = named(layers, "cableways", "added-3")
    assert (line["landing_id"], line["machine"]) == ("A", "swing-yarder") and line["volume_m3"] > 0
    assert layers["units"][0]["setup_cost"] == 2 * SETUP


def test_a_copied_landing_and_line_get_names_of_their_own(strips):
    edit("landings", None, Point(100, 198), landing_id="B", unit_id="1", landing_cost=1,
         x=EAST + 160, y=NORTH + 198)
    edit("cableways", None, down(100), cableway_id="b", landing_id="B", unit_id="1", span_m=195,
         azimuth_deg=180, **SWING)
    layers = evaluate()
    assert named(layers, "cableways", "added-3")["landing_id"] == "added-3"
    assert change(layers) == pytest.approx(worth_of_b(strips), abs=0.5)


def test_a_deleted_cutting_unit_is_left_standing(strips):
    edit("cutting_units", "landing_id = 'B'", delete=True)
    layers = evaluate()
    assert change(layers) == pytest.approx(-margin(strips, "B"), abs=0.01)
    assert standing(layers)["no_cut"] == pytest.approx(strips["cutting_units"][1]["area_ha"])
    assert "line b: it yards nothing" in layers["stdout"]


def test_a_reshaped_cutting_unit(strips):
    edit("cutting_units", "landing_id = 'B'", box(130, 100, 200, 190))
    layers = evaluate()
    assert layers["cutting_units"][1]["shape"].equals(box(130, 100, 190, 190))
    assert "0.09 ha of it are out of reach" in layers["stdout"]


def test_another_yarder_at_a_landing(strips):
    edit("landings", "landing_id = 'B'", machines="slackline-tower")
    assert named(evaluate(), "cableways", "b")["machine"] == "slackline-tower"


def test_a_second_yarder_at_a_landing(strips):
    edit("cableways", None, down(40, 100), machine="shotgun-tower")
    layers = evaluate()
    assert "holds one yarder" in named(layers, "cableways", "added-3")["message"]
    assert change(layers) == 0


def test_an_added_skidder_landing_takes_the_nearer_ground():
    given = ["--landings", write_vector("points.gpkg", Point(0, 100)), "--only-given"]
    plan(*site(lambda x, y: 500 + 0 * x), *given, "--machines", "skidder", *QUICK)
    edit("landings", None, Point(200, 100))
    areas = [row["area_ha"] for row in evaluate()["cutting_units"]]
    assert areas == pytest.approx([2, 2])


def test_other_prices_and_another_dem(strips):
    unit = strips["units"][0]
    price = unit["revenue"] / unit["volume_m3"]
    dearer = evaluate("--set", f"timber.types.1.price={price + 2} /m3")
    assert change(dearer) == pytest.approx(2 * unit["volume_m3"], abs=0.01)
    ridge = write_raster(
        "ridge.tif", lambda x, y: 500 + 0.3 * y + 40 * (abs(y - 100) < 10) * (x > 100))
    assert "above the chord" in named(evaluate("--dem", ridge), "cableways", "b")["message"]


def test_units_that_are_left_out():
    plan(*site(valley, box(0, 0, 200, 100), box(0, 100, 200, 200)), *QUICK, "--apart")
    layers = evaluate("--where", "fid = 2")
    assert [unit["net_change"] for unit in layers["units"]] == [0]
    assert "unit 1 of plan.gpkg is not among" in layers["stderr"]


def road_cost(layers):
    return layers["units"][0]["road_cost"]


def road(y):
    return ["--roads", write_vector("roads.gpkg", LineString([(-280, y), (480, y)]))]


@pytest.mark.parametrize("args", [[], ["--effort", "normal", "--mill", f"{EAST},{NORTH - 100}"]])
def test_an_unedited_plan_with_spurs(args):
    assert assert_gives_back(*site(bench_and_slope), *road(-100), *QUICK, *args)["roads"]


def test_an_unedited_plan_with_streams_and_groups():
    units = [(box(0, y, 200, y + 100), {"block": "north"}) for y in (0, 100)]
    streams = ["--streams", write_vector("streams.gpkg", LineString([(100, -300), (100, 500)]))]
    assert_gives_back(*site(valley, *units), "--group-by", "block", *streams, *road(230), *QUICK)


@pytest.fixture
def spurs():
    """On level ground, two landings 150 m from the road and too far apart to share a spur."""
    points = [(Point(x, 50), {"id": name, "status": "required"})
              for x, name in [(0, "A"), (200, "B")]]
    given = ["--landings", write_vector("points.gpkg", *points), "--only-given"]
    layers = plan(*site(lambda x, y: 500 + 0 * x), *road(-100), *given, "--machines", "skidder",
                  "--set", "roads.clearing=0 m", *QUICK)
    assert [row["length_m"] for row in layers["roads"]] == pytest.approx([152, 152], abs=2.01)
    return layers


def test_a_spur_that_serves_nothing_is_dropped(spurs):
    edit("landings", "landing_id = 'B'", delete=True)
    layers = evaluate()
    assert road_cost(layers) == pytest.approx(road_cost(spurs) / 2, rel=0.02)
    assert len(layers["roads"]) == 1 and "m of spur serve no landing" in layers["stdout"]


@pytest.mark.parametrize("where", ["landing_id = 'B'", None])
def test_a_moved_or_added_landing_gets_a_spur(spurs, where):
    edit("landings", where, Point(200, 150))
    layers = evaluate()
    assert road_cost(layers) == pytest.approx(road_cost(spurs) * 400 / 300, rel=0.02)
    assert min(row["shape"].distance(Point(200, 150)) for row in layers["roads"]) < 1e-6
    assert "m of new spur" in layers["stdout"]


def test_a_spur_that_loops_over_itself_is_named():
    road = write_vector("roads.gpkg", LineString([(-280, -100), (480, -100)]))
    point = write_vector("points.gpkg", (Point(50, 60), {"id": "A", "status": "required"}))
    args = [*site(lambda x, y: 500 + 0 * x), "--roads", road, "--landings", point, "--only-given"]
    assert "crosses" not in plan(*args, *QUICK)["stderr"]
    turns = [math.radians(degrees) for degrees in range(0, 271, 18)]
    loop = [(140 - 40 * math.cos(turn), 100 + 40 * math.sin(turn)) for turn in turns]
    edit("roads", "1 = 1", LineString([(100, -100), *loop, (50, 60)]))
    assert "spur R1 crosses itself" in evaluate()["stderr"]


def test_spurs_that_cross_at_a_vertex_are_named():
    road = write_vector("roads.gpkg", LineString([(-280, -100), (480, -100)]))
    spots = [(Point(x, 20), {"status": "required"}) for x in (10, 190)]
    points = write_vector("points.gpkg", *spots)
    args = [*site(lambda x, y: 500 + 0 * x), "--roads", road, "--landings", points, "--only-given"]
    assert "cross;" not in plan(*args, *QUICK)["stderr"]
    edit("roads", "1 = 1", delete=True)
    edit("roads", None, LineString([(10, -100), (100, -40), (190, 20)]))
    edit("roads", None, LineString([(190, -100), (100, -40), (10, 20)]))
    assert "spurs R1 and R2 cross" in evaluate()["stderr"]


def test_a_landing_that_no_spur_reaches(spurs):
    edit("landings", "landing_id = 'B'", Point(200, 150))
    barred = write_vector("zones.gpkg", (box(-400, 90, 600, 110), {"rule": "no_road"}))
    landing = named(evaluate("--restrictions", barred), "landings", "B")
    assert landing["status"] == "infeasible" and "no spur can reach it" in landing["message"]


def test_inputs_are_found_from_elsewhere_and_beside_the_plan(strips, tmp_path, monkeypatch):
    os.mkdir("elsewhere")
    monkeypatch.chdir("elsewhere")
    shutil.copy("../plan.gpkg", ".")
    assert change(evaluate()) == 0
    os.mkdir("moved")
    for file in [*tmp_path.glob("*.gpkg"), tmp_path / "dem.tif"]:
        shutil.move(file, "moved")
    assert run_json("evaluate", "moved/plan.gpkg", "-o", "new.gpkg")["total"]["net_change"] == 0
    assert_refused([*EVALUATE, "--overwrite"], "stored --dem", "give --dem")


@pytest.mark.parametrize("path", ["/vsimem/dem.tif", "/vsizip/dem.zip/dem.tif", "file:///dem.tif",
                                  "GTIFF_DIR:1:dem.tif", "<VRTDataset/>"])
def test_a_stored_path_leads_only_to_a_local_file(strips, path):
    edit("run", "key = 'option.dem'", value=path)
    assert_refused(EVALUATE, "not a local file")
    assert change(evaluate("--dem", "dem.tif")) == 0


def test_wrong_calls(strips):
    assert_refused(["evaluate", "plan.gpkg"], "--output")
    assert_refused(["evaluate", "plan.gpkg", "-o", "plan.gpkg", "--overwrite"], "also the input")
    assert_refused(["evaluate", "units.gpkg", "-o", "out.gpkg"], "not a plan")
    assert_refused([*EVALUATE, "--solver", "cascade"], "no option --solver")
