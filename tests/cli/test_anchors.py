"""Trees, anchors, guylines, lift and the kinds of landings, by the rules of docs/anchors.md."""
import math
from pathlib import Path

import numpy as np
import pytest
from shapely.geometry import LineString, Point, box

import check_layout
from support import (UNIT, assert_refused, assert_same_plan, edit, plan, run, run_json, site, total,
                     write_raster, write_vector)

QUICK = ["--effort", "quick"]
HEADER = "type,volume_m3_ha,log_m3,density_kg_m3,price_m3"
AROUND = box(-290, -290, 490, 490)
# The height of 400 m3/ha limits the estimate: 1.25 * (1.3 * 20 / 2.4) ** (1 / 0.68).
DBH_CM = 41.55


def plane(slope):
    return lambda x, y: 500 + slope * y + 0 * x


def bowl(x, y):
    """Falls southwards from y = 200 into a valley along y = 0."""
    return 500 + 0.45 * abs(y) + 0 * x


def assert_buildable(path="plan.gpkg"):
    audited = check_layout.Plan(path)
    assert [*check_layout.lines(audited, None), *check_layout.anchors(audited, None)] == []


def of_kind(layers, kind):
    return [row for row in layers["anchors"] if row["kind"] == kind]


def survey(*points):
    Path("line.csv").write_text("distance_m,ground_m\n" + "".join(f"{d},{z}\n" for d, z in points))
    return ["line", "--ground", "line.csv"]


def valley_line(*more, machine="shotgun-tower"):
    """300 m long, with the tailhold 40 m under the landing and across a valley."""
    return [*survey((0, 500), (200, 410), (300, 460)), "--machine", machine, *more]


def trees(dbh_cm, height_m):
    Path("trees.csv").write_text(
        f"{HEADER},dbh_cm,height_m\n1,400,0.9,900,90,{dbh_cm},{height_m}\n")
    return ["--timber", "trees.csv"]


def anchors_of(line, kind):
    return [anchor for anchor in line["anchors"] if anchor["kind"] == kind]


def seedlings():
    Path("ages.csv").write_text(f"{HEADER}\nOLD,400,0.9,900,90\nYOUNG,2,0.01,900,0\n")
    stands = (UNIT, {"type": "OLD"}), (AROUND.difference(UNIT), {"type": "YOUNG"})
    return ["--vegetation", write_vector("stands.gpkg", *stands), "--timber", "ages.csv"]


@pytest.mark.parametrize("dbh_cm, count", [(70, 2), (50, 2), (40, 3), (35, 4)])
def test_a_tailhold_ties_as_many_stumps_as_its_force_needs(dbh_cm, count):
    """The chord leaves the tailhold 37 degrees above the ground, so a stump holds d * d / 40."""
    line = run_json(*valley_line("--tail-height", 0, *trees(dbh_cm, 35)))
    tailhold, = anchors_of(line, "tailhold")
    assert (tailhold["type"], tailhold["trees"], tailhold["force_kn"]) == ("stump", count, 118)
    assert tailhold["needed_dbh_cm"] == pytest.approx(math.sqrt(40 * 118 / count))
    assert (tailhold["available_dbh_cm"], tailhold["basis"]) == (pytest.approx(dbh_cm), "table")


def test_an_artificial_anchor_is_priced_or_the_line_is_not_rigged():
    args = valley_line("--tail-height", 0)
    large, small = (run_json(*args, *trees(dbh_cm, 35)) for dbh_cm in (60, 30))
    assert anchors_of(small, "tailhold")[0]["type"] == "artificial"
    assert small["rigging_cost"] - large["rigging_cost"] == pytest.approx(600)
    refused = run_json(*args, *trees(30, 35), "--set", "anchors.artificial=false")
    assert not refused["feasible"] and "tailhold must hold 118 kN" in refused["reason"]


def test_a_running_skyline_pulls_its_tailhold_with_two_legs():
    line = run_json(*valley_line("--tail-height", 0, machine="swing-yarder"))
    assert anchors_of(line, "tailhold")[0]["force_kn"] == 236


def test_a_tailtree_bears_the_ropes_resultant_and_has_a_tailhold_behind():
    args = [*survey((0, 500), (100, 440), (200, 440)), "--machine", "shotgun-tower"]
    line = run_json(*args, "--tail-height", 10, *trees(60, 40))
    (tree,), (stump,) = anchors_of(line, "tailtree"), anchors_of(line, "tailhold")
    behind_m = stump["distance_m"] - 200
    assert 10 / math.tan(math.radians(50)) <= behind_m <= 45
    front, back = math.atan2(515 - 450, 200), math.atan2(10, behind_m)
    weight_kn = 9.80665e-3 * (700 + 5000 + 2.1 * (math.hypot(100, 60) + 100) / 2)
    force_kn = math.hypot(118 * (math.cos(front) - math.cos(back)),
                          118 * (math.sin(back) - math.sin(front)) + weight_kn)
    assert tree["force_kn"] == pytest.approx(force_kn)
    assert tree["needed_dbh_cm"] == pytest.approx(2.94 * force_kn**0.316 * 11**0.367 + 11 - 1.3)
    assert "needs a tree of 17 m" in run_json(*args, "--tail-height", 10, *trees(60, 16))["reason"]
    thin = run_json(*args, "--tail-height", 10, *trees(25, 40))
    assert "trees there have 25 cm" in thin["reason"]


def test_guylines_balance_the_line():
    line = run_json(*valley_line("--tail-height", 0))
    pull = np.zeros(2)
    for guy in anchors_of(line, "guyline"):
        place = np.array([guy["distance_m"], guy["right_m"]])
        assert np.hypot(*place) >= 15 / math.tan(math.radians(50))
        pull += guy["force_kn"] * place / np.hypot(np.hypot(*place), 15)
    assert pull == pytest.approx([-118 - 9.80665e-3 * (700 + 5000), 0], abs=1e-6)


def test_a_tower_on_a_cliffs_edge_cannot_be_guyed():
    dem = write_raster("dem.tif", lambda x, y: np.where(y > 205, 590 - 2 * (y - 205), bowl(x, y)))
    args = ["line", "--dem", dem, "--machine", "shotgun-tower", "--to", "500100,4999920"]
    assert run_json(*args, "--from", "500100,5000170")["feasible"]
    assert "cannot be guyed" in run_json(*args, "--from", "500100,5000202")["reason"]


def test_a_support_needs_a_tree_that_is_tall_and_stout_enough():
    args = [*survey((0, 500), (100, 490), (250, 430)), "--preset", "alpine", "--machine",
            "tower-medium", "--supports", "100:12", "--tail-height", 8]
    line = run_json(*args, *trees(60, 35))
    support, = anchors_of(line, "support")
    assert support["force_kn"] == line["supports"][0]["saddle_force_kn"]
    needed_cm = 2.94 * support["force_kn"]**0.316 * 15**0.367 + 15 - 1.3
    assert support["needed_dbh_cm"] == pytest.approx(needed_cm)
    assert "saddle no higher than 11.0 m" in run_json(*args, *trees(60, 21))["reason"]
    thin = run_json(*args, *trees(round(needed_cm) - 2, 35))
    assert not thin["feasible"] or thin["payload_kg"] < line["payload_kg"]


def test_a_skyline_lifts_one_end_and_has_its_deflection():
    """On a plane the carriage hangs (16 + 5) / 2 - 6.096 m under the chord at mid-span."""
    def line(span_m, *more):
        return run_json(*survey((0, 500), (span_m, 500 - 0.3 * span_m)), "--tail-height", 5, *more)

    short = line(70, "--machine", "swing-yarder")
    assert short["deflection_pct"] == pytest.approx(100 * 4.404 / 70, abs=0.01)
    yarded = [row for row in short["profile"] if row["carriage_m"]]
    assert min(row["carriage_m"] - row["ground_m"] for row in yarded) >= 6.096 - 1e-6
    assert "deflection at 50 m is 4.4 %" in line(100, "--machine", "swing-yarder")["reason"]
    thesis = line(300, "--preset", "harvey-creek", "--machine", "marc-v")
    assert thesis["feasible"] and thesis["deflection_pct"] < 6


def test_no_tailtree_stands_in_seedlings():
    layers = plan(*site(plane(0.45)), *seedlings(), *QUICK)
    assert_buildable()
    assert layers["units"][0]["harvested_ha"] > 3
    for anchor in layers["anchors"]:
        assert anchor["type"] == "artificial" or UNIT.distance(anchor["shape"]) < 1e-6
        assert anchor["cost"] == (600 if anchor["type"] == "artificial" else 0)
    assert f"type OLD {DBH_CM:.0f} cm and 30 m, type YOUNG 1 cm and 2 m" in layers["stdout"]
    assert "no input maps is taken to carry no trees" in layers["stdout"]
    assert_same_plan(layers, plan("evaluate", "plan.gpkg", "-o", "again.gpkg", path="again.gpkg"))


def test_artificial_guyline_anchors_are_paid_once_in_the_set_up():
    landings = write_vector("landings.gpkg", Point(100, 205))
    args = [*site(bowl), *seedlings(), "--landings", landings, "--only-given"]
    layers = plan(*args, "--machines", "shotgun-tower")
    guys = of_kind(layers, "guyline")
    built = [guy for guy in guys if guy["type"] == "artificial"]
    assert len(layers["cableways"]) > 2 and len(built) >= 2
    assert len({guy["anchor_id"] for guy in guys}) == len(guys) <= 8
    assert layers["landings"][0]["setup_cost"] == 3000 + 600 * len(built)
    assert layers["units"][0]["gap_pct"] < 3


def test_a_canopy_model_sizes_the_trees():
    args = [*site(bowl), "--machines", "swing-yarder", *QUICK]
    canopy = write_raster("chm.tif", lambda x, y: np.where(x < 100, 40.0, 3.0))
    layers = plan(*args, "--canopy", canopy)
    assert_buildable()
    natural = [row for row in layers["anchors"] if row["type"] != "artificial"]
    assert natural and all(row["shape"].x < 104 and row["basis"] == "canopy" for row in natural)
    assert natural[0]["available_dbh_cm"] == pytest.approx((40 / 2.4)**1.47, rel=0.01)
    feet = write_raster("feet.tif", lambda x, y: np.where(x < 100, 40.0, 3.0) / 0.3048)
    assert_refused([*args, "--canopy", feet, "-o", "no.gpkg"], "feet.tif", "--canopy-unit")
    in_feet = plan(*args, "--canopy", feet, "--canopy-unit", "ft")
    assert in_feet["units"][0]["net_value"] == pytest.approx(layers["units"][0]["net_value"])
    surface = write_raster("dsm.tif", lambda x, y: bowl(x, y) + 30)
    assert_refused([*args, "--canopy", surface, "--canopy-unit", "m", "-o", "no.gpkg"], "subtract")


@pytest.mark.parametrize("columns, cells", [("DBH (in),Height (ft)", "20,100"),
                                            ("dbh_cm,height_m", "50.8,")])
def test_tree_sizes_in_the_timber_table(columns, cells):
    Path("trees.csv").write_text(f"{HEADER},{columns}\n1,400,0.9,900,90,{cells}\n")
    line = run_json(*valley_line("--timber", "trees.csv"))
    assert {round(row["available_dbh_cm"], 6) for row in line["anchors"]} == {50.8}
    assert not any("estimated" in words for words in line["assumptions"])
    Path("trees.csv").write_text(f"{HEADER},DBH\n1,400,0.9,900,90,20\n")
    assert_refused(valley_line("--timber", "trees.csv"), "DBH", "dbh_cm")


def test_only_the_planners_anchors_hold_where_no_tree_does():
    tail, guys = Point(131, -77), [Point(70, 235), Point(110, 240), Point(128, 232)]
    args = [*site(bowl), *trees(15, 12), "--landings", write_vector("top.gpkg", Point(100, 200)),
            "--only-given", "--machines", "shotgun-tower", "--set", "anchors.artificial=false"]
    assert plan(*args)["units"][0]["status"] == "empty"
    found = write_vector("found.gpkg", *[(at, {"capacity_kn": 200.0}) for at in [tail, *guys]])
    layers = plan(*args, "--anchors", found)
    assert_buildable()
    assert len(layers["cableways"]) == 1 and total(layers["anchors"], "cost") == 0
    assert of_kind(layers, "tailhold")[0]["shape"].distance(tail) < 1e-6
    assert all(min(row["shape"].distance(at) for at in guys) < 1e-6 and row["basis"] == "given"
               for row in of_kind(layers, "guyline"))
    assert_same_plan(layers, plan("evaluate", "plan.gpkg", "-o", "again.gpkg", path="again.gpkg"))
    weak = write_vector("weak.shp", *[(at, {"capacity_k": 100.0}) for at in [tail, *guys]])
    assert plan(*args, "--anchors", weak)["units"][0]["status"] == "empty"
    vague = write_vector("vague.gpkg", (tail, {"capacity": 20.0}))
    assert_refused([*args, "--anchors", vague, "-o", "no.gpkg"], "vague.gpkg", "capacity_kn")


def test_only_what_fits_the_road_stands_on_a_slope_of_100_percent():
    road = write_vector("road.gpkg", LineString([(-300, 205), (500, 205)]))
    layers = plan(*site(plane(1.0)), "--roads", road, *QUICK)
    assert_buildable()
    assert layers["landings"]
    for landing in layers["landings"]:
        assert (landing["kind"], landing["landing_cost"]) == ("roadside", 1000)
        assert set(landing["machines"].split(",")) <= {"swing-yarder", "tower-yarder", "skidder"}


def test_a_tower_gets_a_pad_beside_the_road_and_an_existing_landing_is_as_it_is():
    """A pad of 20 m on 45 % moves 20 * 10 * 10 * 0.45 / 2 / (1 - 0.45 / 1.5) m3."""
    road = write_vector("road.gpkg", LineString([(-300, 205), (500, 205)]))
    args = [*site(bowl), "--roads", road, "--machines", "shotgun-tower", *QUICK]
    for landing in plan(*args)["landings"]:
        assert landing["kind"] == "pad"
        assert landing["landing_cost"] == pytest.approx(5000 + 9 * 450 / 0.7, rel=1e-4)
    old = write_vector("old.gpkg", (Point(100, 205), {"status": "existing"}))
    landing, = plan(*args, "--landings", old, "--only-given")["landings"]
    assert (landing["kind"], landing["landing_cost"]) == ("existing", 0)


def test_a_road_too_far_below_the_unit_is_named_as_the_cause():
    road = write_vector("road.gpkg", LineString([(-300, -120), (500, -120)]))
    args = [*site(plane(0.45)), "--roads", road, "--preset", "alpine", "--pattern", "parallel",
            "--removal", 30, *QUICK]
    assert "yarding.max_outside" in plan(*args)["units"][0]["message"]
    near = plan(*args, "--set", "yarding.max_outside=150 m", "--harvest", "all")
    assert near["units"][0]["harvested_ha"] > 3
    assert_buildable()


def test_free_landings_keep_their_distance():
    free = ["landings.cost=0", "landings.earthwork_cost=0 /m3", "machines.skidder.setup_cost=1",
            "candidates.landing_spacing=25 m"]
    args = [*site(plane(0.05), box(0, 0, 120, 120)), "--machines", "skidder", *QUICK,
            *[word for key in free for word in ("--set", key)]]

    def least_m(layers):
        places = [row["shape"] for row in layers["landings"]]
        return min(a.distance(b) for i, a in enumerate(places) for b in places[:i])

    assert least_m(plan(*args)) >= 40
    assert least_m(plan(*args, "--set", "landings.min_spacing=0 m")) < 40


def test_evaluate_says_which_rule_fails():
    landings = write_vector("top.gpkg", (Point(100, 200), {"id": "A"}))
    first = plan(*site(bowl), *trees(32, 30), "--landings", landings, "--only-given", *QUICK,
                 "--machines", "shotgun-tower,skidder")
    line = min(first["cableways"], key=lambda row: abs(row["azimuth_deg"] - 180))
    other = next(row for row in first["cableways"] if row is not line)
    edit("cableways", f"cableway_id = '{other['cableway_id']}'", tail_height_m=15.0,
         shape=LineString([(100, 200), (230, -40)]))
    edit("cableways", shape=line["shape"], tail_height_m=line["tail_height_m"])
    edit("landings", shape=line["shape"].interpolate(30), machines="skidder")
    again = plan("evaluate", "plan.gpkg", "-o", "again.gpkg", path="again.gpkg")
    failed, = [row for row in again["cableways"] if row["status"] == "infeasible"]
    assert failed["cableway_id"] == other["cableway_id"] and "tailtree" in failed["message"]
    for words in ("30 m from landing A", "yards over landing added-", "rigged twice"):
        assert words in again["stderr"]


def test_the_report_lists_each_lines_anchors():
    layers = plan(*site(bowl), "--machines", "swing-yarder", *QUICK, "--report", "plan.html")
    sheets = Path("plan.html").read_text().split("Anchors of line ")[1:]
    assert len(sheets) == len(layers["cableways"])
    for line, sheet in zip(layers["cableways"], sheets):
        table = sheet.split("</table>")[0]
        assert table.count("<td class=t>guyline") >= 2
        for anchor in layers["anchors"]:
            if anchor["cableway_id"] == line["cableway_id"]:
                assert anchor["anchor_id"] in table
    run("report", "plan.gpkg", "-o", "feet.html", "--measure", "imperial")
    assert "dbh needed<small>in</small>" in Path("feet.html").read_text()
