"""Scraps of road give no access, and roads that join nothing are named when they are used."""
import pytest
from shapely.geometry import LineString, MultiLineString, Point, box
from support import EAST, NORTH, TOWERS, plan, run, run_json, site, standing, total, write_vector

MAIN = LineString([(-280, -200), (480, -200)])
SCRAP = LineString([(50, 90), (52, 90)])
QUICK = ["--effort", "quick", "--threads", 1, "--machines", "skidder"]


def flat(x, y):
    return 500 + 0 * x


@pytest.fixture
def block():
    return [*site(flat, box(0, 0, 100, 100)), *QUICK, "--harvest", "all"]


def roads(*lines, name="roads.gpkg"):
    return ["--roads", write_vector(name, *lines)]


def spur_m(layers):
    return total(layers["roads"], "length_m")


@pytest.mark.parametrize("lines", [
    [MAIN, SCRAP],
    [MultiLineString([MAIN, SCRAP])],
    [MAIN, *(LineString([(x, 90), (x + 2, 90)]) for x in range(0, 100, 8))],
    [MAIN, *(LineString([(40, y), (60, y)]) for y in range(80, 92, 2))],
], ids=["one", "part", "chain", "heap"])
def test_scraps_change_nothing_and_are_named(block, lines):
    clean = plan(*block, *roads(MAIN, name="clean.gpkg"))
    layers = plan(*block, *roads(*lines))
    assert layers["units"][0]["net_value"] == clean["units"][0]["net_value"]
    assert spur_m(layers) > 130 and not standing(layers)
    assert f"feature {min(len(lines), 2)} of roads.gpkg" in layers["stderr"]
    assert "stray scrap" in layers["stderr"] and clean["stderr"] == ""


def test_a_scrap_is_one_though_the_real_road_is_too_far_to_be_read(block):
    far = LineString([(-280, 9000), (480, 9000)])
    layers = plan(*block, *roads(far, SCRAP))
    assert "no road lies within roads.max_length" in layers["units"][0]["message"]
    assert f"(2 m of road at {EAST + 50}, {NORTH + 90})" in layers["stderr"]


def test_short_pieces_that_join_are_roads(block):
    branch = [LineString([(50, y), (50, y + 8)]) for y in range(-195, 50, 10)]
    for more in ([], ["--set", "roads.max_length=0 m"]):
        layers = plan(*block, *roads(MAIN, *branch, name=f"{len(more)}.gpkg"), *more)
        assert layers["landings"] and not layers["roads"] and layers["stderr"] == ""


@pytest.mark.parametrize("lines", [
    [LineString([(40, -200), (60, -200)])],
    [LineString([(50, -300), (50, -280)]), LineString([(-280, 490), (480, 490)])],
    [LineString([(0, 50), (100, 50)]), MAIN],
], ids=["the only road", "clipped by the DEM", "an island"])
def test_a_road_with_no_known_way_out_is_used_and_named(block, lines):
    layers = plan(*block, *roads(*lines))
    used = layers["roads"][0] if layers["roads"] else layers["landings"][0]
    assert used["shape"].distance(lines[0]) < 1e-3
    assert "hauled over feature 1 of roads.gpkg" in layers["stderr"]


def test_an_island_is_not_named_unless_it_is_used(block):
    island = LineString([(300, 400), (400, 400)])
    assert plan(*block, *roads(MAIN, island))["stderr"] == ""


def test_a_road_that_runs_off_the_dem_is_no_island(block):
    layers = plan(*block, *roads(MAIN, LineString([(50, 50), (50, 500)])))
    assert not layers["roads"] and layers["stderr"] == ""


def test_the_mill_is_not_put_on_a_scrap(block):
    mill = ["--mill", f"{EAST + 51},{NORTH + 88}"]
    layers = plan(*block, *roads(MAIN, SCRAP), *mill)
    assert spur_m(layers) > 130 and "do not lead to the mill" not in layers["stderr"]


def test_evaluate_gives_a_landing_on_a_scrap_its_spur(block):
    landing = write_vector("landing.gpkg", Point(50, 90))
    run(*block, *roads(LineString([(50, 90), (50, -200)])), "--landings", landing, "--only-given")
    stray = roads(MAIN, SCRAP, name="stray.gpkg")
    layers = plan("evaluate", "plan.gpkg", "-o", "out.gpkg", *stray, path="out.gpkg")
    assert spur_m(layers) == pytest.approx(290, abs=5)


def test_locate_takes_off_from_no_scrap_and_names_an_island():
    args = ["locate", "--units", write_vector("units.gpkg", box(0, 0, 100, 100)), "--spur-cost", 99]
    clean = run_json(*args, *roads(MAIN, name="clean.gpkg"))
    stray = roads(MAIN, SCRAP)
    assert run_json(*args, *stray) == clean and "stray scrap" in run(*args, *stray).stderr
    island = roads(MAIN, LineString([(0, 50), (100, 50)]), name="island.gpkg")
    assert "hauled over feature 2 of island.gpkg" in run(*args, *island).stderr


def test_parallel_lines_need_a_road_within_reach_and_say_so():
    args = [*site(), "--preset", "alpine", "--pattern", "parallel", "--removal", 30]
    args += ["--effort", "quick", "--harvest", "all", *TOWERS]
    args += roads(MAIN, LineString([(90, -5), (130, -5)]))
    unit, = plan(*args)["units"]
    assert unit["status"] == "empty" and "yarding.max_outside" in unit["message"]
    layers = plan(*args, "--set", "yarding.max_outside=220 m")
    assert layers["cableways"] and all(row["shape"].y == -200 for row in layers["landings"])
