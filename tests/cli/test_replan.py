"""`evaluate --replan`, and `compare`."""
import shutil
from pathlib import Path

import check_layout
from osgeo import ogr
from pytest import approx
from shapely import affinity
from shapely.geometry import LineString, Point, box
from support import (
    TOWERS, YARDERS, assert_refused, edit, plan, run, run_json, site, standing, union,
    valley, write_vector,
)

QUICK = ["--effort", "quick"]


def flat(x, y):
    return 500 + 0 * x


def start():
    layers = plan(*site(valley, box(-100, -100, 300, 300)), *YARDERS, *QUICK)
    shutil.copy("plan.gpkg", "first.gpkg")
    return layers


def replan(*flags):
    return plan("evaluate", "plan.gpkg", "--replan", "-o", "again.gpkg", *flags, path="again.gpkg")


def busiest(layers):
    return max(layers["landings"], key=lambda row: row["volume_m3"])


def named(layers, layer, name):
    row, = [row for row in layers[layer] if row[layer[:-1] + "_id"] == name]
    return row


def test_an_unedited_plan_is_planned_as_before():
    first, again = start(), replan()
    assert again["units"][0]["net_value"] == approx(first["units"][0]["net_value"])
    assert again["units"][0]["bound"] == approx(first["units"][0]["bound"])
    assert "earns the same" in run("compare", "first.gpkg", "again.gpkg").stdout


def test_a_moved_landing_stays_and_compare_says_what_that_cost():
    first = start()
    landing = busiest(first)
    name, place = landing["landing_id"], affinity.translate(landing["shape"], 0, -50)
    edit("landings", f"landing_id = '{name}'", shape=place)
    as_drawn = plan("evaluate", "plan.gpkg", "-o", "drawn.gpkg", path="drawn.gpkg")
    again = replan()
    kept = named(again, "landings", name)
    assert kept["shape"].distance(place) < 0.01 and kept["status"] == "required"
    assert all(line["status"] == "chosen" for line in again["cableways"])
    assert again["units"][0]["net_value"] > as_drawn["units"][0]["net_value"]
    audited = check_layout.Plan("again.gpkg")
    assert [*check_layout.lines(audited, None), *check_layout.anchors(audited, None)] == []
    change = again["units"][0]["net_value"] - first["units"][0]["net_value"]
    assert again["units"][0]["net_change"] == approx(change)
    later = run_json("compare", "first.gpkg", "again.gpkg")["plans"][1]
    assert later["net_change"] == approx(change) == later["units"][0]["net_change"]
    assert {"change": "moved", "before": name, "now": name, "distance_m": approx(50)} in (
        later["difference"]["landings"])
    assert f"earns {abs(change):.0f} USD" in run("compare", "first.gpkg", "again.gpkg").stdout
    assert "net value is that stored" in run("evaluate", "again.gpkg", "-o", "third.gpkg").stdout


def test_a_required_line_stays_and_a_forbidden_landing_goes():
    first = start()
    line = first["cableways"][0]
    other = next(row for row in first["landings"] if row["landing_id"] != line["landing_id"])
    edit("cableways", f"cableway_id = '{line['cableway_id']}'", status="required")
    edit("landings", f"landing_id = '{other['landing_id']}'", status="forbidden")
    again = replan()
    kept = named(again, "cableways", line["cableway_id"])
    assert kept["shape"].hausdorff_distance(line["shape"]) < 0.01 and kept["status"] == "required"
    assert min(row["shape"].distance(other["shape"]) for row in again["landings"]) > 20


def test_a_chosen_machine_stays():
    landing = busiest(plan(*site(flat), *QUICK))
    machine = "skidder" if landing["machines"] == "shovel" else "shovel"
    edit("landings", f"landing_id = '{landing['landing_id']}'", machines=machine)
    for _ in range(2):
        assert named(replan(), "landings", landing["landing_id"])["machines"] == machine
        shutil.copy("again.gpkg", "plan.gpkg")


def test_a_moved_landing_takes_the_place_of_the_given_one():
    given = write_vector("l.gpkg", (Point(100, 100), {"id": "A", "status": "required"}))
    plan(*site(flat), *QUICK, "--landings", given, "--only-given")
    edit("landings", "landing_id = 'A'", shape=Point(150, 100))
    landing, = replan()["landings"]
    assert landing["shape"].distance(Point(150, 100)) < 0.01


def test_ground_that_was_taken_out_stays_standing():
    cut, = plan(*site(flat), *QUICK, "--machines", "skidder")["cutting_units"]
    grove = box(0, 0, 50, 60)
    edit("cutting_units", "fid = 1", shape=cut["shape"].difference(grove))
    again = replan()
    assert standing(again)["no_cut"] == approx(0.3, rel=0.01)
    assert union(again["cutting_units"]).intersection(grove).area < 1


def test_a_drawn_spur_is_built():
    road = write_vector("roads.gpkg", LineString([(-280, 290), (480, 290)]))
    plan(*site(flat), *QUICK, "--roads", road, "--machines", "skidder")
    spur = LineString([(10, 290), (10, 150)])
    edit("roads", shape=spur)
    again = replan()
    assert union([row for row in again["roads"] if row["source"] == "given"]).buffer(1).covers(spur)
    assert "net value is that stored" in run("evaluate", "again.gpkg", "-o", "third.gpkg").stdout


def test_a_moved_part_of_a_proposed_road_takes_its_place_and_a_drawn_spur_lasts():
    road = write_vector("roads.gpkg", LineString([(-280, 290), (480, 290)]))
    proposed = write_vector("p.gpkg", (LineString([(190, 290), (190, 100)]),
                                       {"status": "required", "cost": 100}))
    plan(*site(flat), *QUICK, "--roads", road, "--proposed-roads", proposed)
    bent = LineString([(190, 290), (170, 200), (190, 100)])
    drawn = LineString([(10, 290), (10, 150)])
    edit("roads", "1 = 1", delete=True)
    edit("roads", shape=bent, source="given", length_m=190)
    edit("roads", shape=drawn)
    for _ in range(2):
        given = union([row for row in replan()["roads"] if row["source"] == "given"])
        assert given.hausdorff_distance(bent.union(drawn)) < 3
        shutil.copy("again.gpkg", "plan.gpkg")


def test_stands_for_parallel_lines_stay_stands():
    road = write_vector("roads.gpkg", LineString([(-280, 200), (480, 200)]))
    first = plan(*site(lambda x, y: 500 + 0.5 * y + 0 * x), *QUICK, "--roads", road,
                 "--preset", "alpine", *TOWERS, "--pattern", "parallel")
    stand = first["landings"][2]
    edit("landings", "1 = 1", status="required")
    again = replan()
    assert again["units"][0]["net_value"] == approx(first["units"][0]["net_value"], rel=0.002)
    edit("landings", "1 = 1", status="chosen")
    edit("landings", "fid = 3", shape=affinity.translate(stand["shape"], 8))
    again = replan()
    assert named(again, "landings", stand["landing_id"])["stand"]
    assert {round(line["azimuth_deg"]) for line in again["cableways"]} == {180}


def test_ground_that_a_unit_has_gained_is_planned():
    plan(*site(flat), *QUICK)
    Path("units.gpkg").unlink()
    write_vector("units.gpkg", box(0, 0, 300, 200))
    assert replan()["units"][0]["harvested_ha"] == approx(6)


def test_compare_names_a_unit_that_failed():
    units = box(-100, 0, 0, 200), box(200, 0, 300, 200)
    line = plan(*site(valley, *units), "--apart", *YARDERS, *QUICK)["cableways"][0]
    shutil.copy("plan.gpkg", "first.gpkg")
    edit("cableways", "fid = 1", tail_height_m=90)
    run("evaluate", "plan.gpkg", "--replan", "-o", "again.gpkg", status=3)
    told = run("compare", "first.gpkg", "again.gpkg").stderr
    assert f"no value for unit {line['unit_id']}, which failed" in told


def test_values_of_the_planners_go_only_to_what_was_kept():
    first = start()
    file = ogr.Open("plan.gpkg", 1)
    file.GetLayerByName("landings").CreateField(ogr.FieldDefn("seen"))
    del file
    name = busiest(first)["landing_id"]
    edit("landings", "1 = 1", seen="no")
    edit("landings", f"landing_id = '{name}'", seen="yes", status="required")
    again = replan()
    assert {row["landing_id"]: row["seen"] for row in again["landings"] if row["seen"]} == {
        name: "yes"}
    assert len(again["dropped_landings"]) == len(first["landings"]) - 1


def test_the_options_of_the_search_need_it():
    start()
    assert_refused(["evaluate", "plan.gpkg", "-o", "again.gpkg", "--seed", "2"], "--replan")


def test_compare_measures_the_ground():
    """Two strips of 2 ha that share one, logged by different machines."""
    for name, strip, machine in [("a", box(0, 0, 200, 100), "skidder"),
                                 ("<b>", box(0, 50, 200, 150), "shovel")]:
        Path("units.gpkg").unlink(missing_ok=True)
        run(*site(flat, strip), *QUICK, "--machines", machine, "-o", f"{name}.gpkg")
    result = run_json("compare", "a.gpkg", "<b>.gpkg", "-o", "both.html")
    ground = result["plans"][1]["difference"]
    keys = "no_longer_cut_ha", "newly_cut_ha", "other_machine_ha"
    assert [ground[key] for key in keys] == approx([1, 1, 1])
    assert "other prices, machines or rules" in result["warnings"][0]
    markup = Path("both.html").read_text()
    assert all(f'class="{style}"' in markup for style in ("lost", "won", "handed"))
    assert "&lt;b&gt;.gpkg" in markup and "<b>.gpkg" not in markup


def test_compare_refuses_what_cannot_be_compared():
    start()
    args = ["--dem", "dem.tif", "--units", "units.gpkg", "--preset", "alpine", *QUICK]
    run(*args, "-o", "euros.gpkg")
    assert_refused(["compare", "plan.gpkg", "euros.gpkg"], "currencies")
    assert_refused(["compare", "plan.gpkg"], "two")
    assert_refused(["compare", "plan.gpkg", "first.gpkg", "--language", "de"], "--output")
