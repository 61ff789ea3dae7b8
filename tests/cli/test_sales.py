"""Neighbours that are planned together: sales, and the costs that they share."""
from pathlib import Path

import pytest
from shapely.geometry import LineString, Point, box
from support import (
    COSTS, FLAT_FELLING, OLD_GROWTH, ON_THE_GRID, assert_refused, assert_same_plan, dragging, edit,
    hillside, plan, run_json, site, standing, total, write_vector,
)

QUICK = ["--effort", "quick", "--threads", 1, "--set", "candidates.azimuth_step=12 deg"]
SKIDDER = [*QUICK, "--machines", "skidder"]
SWING = [*QUICK, "--machines", "swing-yarder", *dragging(), *OLD_GROWTH]
EVALUATE = ["evaluate", "plan.gpkg", "-o", "out.gpkg", "--threads", 1]
WEST, EAST = box(0, 0, 100, 200), box(100, 0, 200, 200)
UPPER, LOWER = box(0, 100, 200, 200), box(0, 0, 200, 100)
NAMED = ["--id-field", "name"]


def flat(x, y):
    return 500 + 0 * x


def unit(shape, name, **fields):
    return shape, dict(name=name, **fields)


def column(layers, layer, field):
    return [row[field] for row in layers[layer]]


def shares(layers, kind):
    return {(row["unit_id"], row["item_id"]): row["cost"]
            for row in layers["shares"] if row["kind"] == kind}


def road(y):
    return ["--roads", write_vector("roads.gpkg", LineString([(-280, y), (480, y)]))]


def landings(*rows):
    return ["--landings", write_vector("points.gpkg", *rows), "--only-given"]


def line(tail_y, **fields):
    """One line, straight down the hillside from the top of UPPER."""
    fields = dict(id="a", machine="swing-yarder", **fields)
    drawn = write_vector("lines.gpkg", (LineString([(100, 198), (100, tail_y)]), fields))
    return ["--cableways", drawn, "--only-given"]


@pytest.mark.parametrize("terrain, fleet", [(flat, SKIDDER), (hillside, SWING)])
def test_two_halves_are_cut_as_their_square_is(terrain, fleet):
    args = [*site(terrain, unit(WEST, "w", all=1), unit(EAST, "e", all=1)), *road(260), *fleet]
    args += ON_THE_GRID  # a straightened border bends where it crosses a unit's outline
    square, halves = plan(*args, "--group-by", "all"), plan(*args, *NAMED)
    assert column(halves, "units", "sale_id") == ["S1", "S1"]
    (sale,) = halves["sales"]
    assert sale["shape"].equals(box(0, 0, 200, 200)) and sale["harvested_ha"] > 3
    for field in ["harvested_ha", "net_value", *COSTS]:
        assert sale[field] == pytest.approx(square["units"][0][field], rel=1e-6)
    assert column(halves, "units", "bound") == [None, None] and sale["bound"] >= sale["net_value"]
    assert column(halves, "units", "gap_pct") == [sale["gap_pct"]] * 2


def test_halves_pay_for_a_road_that_neither_can_alone():
    """Each brings 800 m3 at 35 less 12 or so of skidding; the spur is 380 m at 45."""
    cheap = ["--set", "timber.types.1.price=68 /m3", "--set", "costs.haul=10 /m3",
             "--set", "roads.clearing=0 m", *FLAT_FELLING]
    args = [*site(flat, box(0, 100, 100, 300), box(100, 100, 200, 300)), *road(-290), *cheap]
    args += [*SKIDDER, *landings(Point(100, 90))]
    assert column(plan(*args, "--apart"), "units", "status") == ["empty"] * 2
    assert column(plan(*args), "units", "harvested_ha") == pytest.approx([2, 2])


def test_units_within_twice_max_outside_are_one_sale():
    units = [box(x, 0, x + 50, 50) for x in (-200, 300, -31, 140)]  # gaps of 119, 121 and 110 m
    args = [*site(flat, *units), *SKIDDER, "--harvest", "all"]
    layers = plan(*args)
    assert column(layers, "units", "sale_id") == ["S1", "S2", "S1", "S2"]
    assert column(layers, "units", "tract_id") == ["T1", "T2", "T1", "T2"]
    assert {name[:3] for name in column(layers, "landings", "landing_id")} == {"L1.", "L2."}
    wider = plan(*args, "--set", "yarding.max_outside=61 m")
    assert column(wider, "sales", "sale_id") == ["S1"]
    assert "L1" in column(wider, "landings", "landing_id")


def test_apart_gives_each_unit_what_it_earns_alone():
    args = [*site(flat, WEST, EAST), *road(-100), *SKIDDER]
    layers = plan(*args, "--apart")
    assert column(layers, "units", "sale_id") == ["S1", "S2"]
    assert column(layers, "units", "bound") == column(layers, "sales", "bound")
    assert {row["unit_id"] for row in layers["roads"]} == {"1", "2"}
    alone = plan(*args, "--where", "fid = 2")["units"][0]
    assert layers["units"][1]["net_value"] == pytest.approx(alone["net_value"], rel=1e-3)
    assert_refused([*args, "-o", "new.gpkg", "--apart", "--sale-field", "fid"], "--apart")


def test_a_field_names_the_sales():
    values = ["S2", None, "S2", "", " ", "b"]
    units = [(box(60 * i, 0, 60 * i + 60, 60), {"lot": value}) for i, value in enumerate(values)]
    args = [*site(flat, *units), *SKIDDER, "--harvest", "all"]
    layers = plan(*args, "--sale-field", "lot")
    assert column(layers, "units", "sale_id") == ["S2", "S2_", "S2", "S3", "S4", "b"]
    assert column(layers, "sales", "area_ha") == pytest.approx([0.72, 0.36, 0.36, 0.36, 0.36])
    assert_refused([*args, "-o", "new.gpkg", "--sale-field", "year"], "no field 'year'")


def test_a_group_is_in_one_sale():
    rows = [("a", 7, 1), ("a", None, 2), ("b", 7, 1), ("c", 8, 1)]
    units = [(box(60 * i, 0, 60 * i + 60, 60), dict(stand=stand, year=year, crew=crew))
             for i, (stand, year, crew) in enumerate(rows)]
    args = [*site(flat, *units), *SKIDDER, "--group-by", "stand"]
    assert column(plan(*args, "--sale-field", "year"), "units", "sale_id") == ["7", "7", "8"]
    assert_refused([*args, "-o", "new.gpkg", "--sale-field", "crew"], "unit a", "sales 1 and 2")


@pytest.fixture
def two_sales():
    """One behind the other, with 1 and 2 ha, on one spur of 200 m and 100 m more."""
    units = [unit(box(0, 100, 100, 200), "near"), unit(box(0, 200, 200, 300), "far")]
    points = [(Point(50, 100), {"id": "A", "status": "required"}),
              (Point(50, 250), {"id": "B", "status": "required"})]
    return plan(*site(flat, *units), *NAMED, "--sale-field", "name", *road(-100), *SKIDDER,
                *landings(*points), "--set", "roads.clearing=0 m",
                "--set", "yarding.max_outside=20 m", "--set", "machines.skidder.move_in_cost=900")


def test_a_road_of_two_sales_is_paid_once_and_split_by_volume(two_sales):
    assert column(two_sales, "units", "volume_m3") == pytest.approx([400, 800])
    assert column(two_sales, "units", "tract_id") == ["T1", "T1"]
    assert total(two_sales["roads"], "length_m") == pytest.approx(350, rel=0.02)
    first, second = column(two_sales, "units", "road_cost")
    assert first == pytest.approx(45 * 200 / 3, rel=0.05)
    assert first + second == pytest.approx(45 * total(two_sales["roads"], "length_m"))
    assert column(two_sales, "units", "bound") == [None, None]
    assert shares(two_sales, "move_in") == {("near", "skidder"): 900, ("far", "skidder"): 900}


def test_a_move_in_is_paid_once_a_sale():
    units = [unit(box(0, 0, 100, 100), "small"), unit(box(100, 0, 300, 100), "large")]
    points = [(Point(x, 50), {"status": "required"}) for x in (0, 300)]
    free = ["--set", "machines.skidder.setup_cost=10", "--set", "machines.skidder.move_in_cost=900"]
    layers = plan(*site(flat, *units), *NAMED, *SKIDDER, *landings(*points), *free)
    assert column(layers, "landings", "setup_cost") == [10, 10]
    assert shares(layers, "move_in") == pytest.approx(
        {("small", "skidder"): 300, ("large", "skidder"): 600})
    assert [layers["sales"][0][cost] for cost in ("move_in_cost", "setup_cost")] == pytest.approx(
        [900, 920])


def test_a_dear_move_in_changes_the_fleet():
    """On a gentle slope the skidder is far cheaper, and a yarder is not even tried beside it."""
    args = [*site(lambda x, y: 500 + 0.12 * y, box(0, 0, 50, 100), box(50, 0, 100, 100)), *QUICK]
    args += [*landings(Point(50, 100)), "--machines", "skidder,swing-yarder"]
    assert column(plan(*args), "landings", "machines") == ["skidder"]
    dear = plan(*args, "--set", "machines.skidder.move_in_cost=50000")
    assert column(dear, "landings", "machines") == ["swing-yarder"]
    assert dear["sales"][0]["move_in_cost"] == 0


def test_each_unit_keeps_its_timber_and_removal():
    Path("t.csv").write_text(
        "type,volume_m3_ha,log_m3,density_kg_m3,price_m3\nfir,300,1,900,100\noak,200,1,900,150\n")
    units = [(box(0, 0, 63, 100), dict(kind="fir", vol=500.0, cut=100)),
             (box(63, 0, 140, 100), dict(kind="oak", cut=40))]
    layers = plan(*site(flat, *units), *SKIDDER, "--timber", "t.csv", "--vegetation-field", "kind",
                  "--volume-field", "vol", "--removal-field", "cut")
    assert len(layers["landings"]) == 1
    assert column(layers, "units", "volume_m3") == pytest.approx([0.63 * 500, 0.77 * 80])
    assert column(layers, "units", "revenue") == pytest.approx([63 * 500, 0.77 * 80 * 150])


def test_a_line_crosses_only_a_neighbour_of_its_own_sale():
    """It yards 30 m to either side. Its spar is 98 m from LOWER, which is over max_outside."""
    args = [*site(hillside, unit(UPPER, "up"), unit(LOWER, "low")), *NAMED, *SWING]
    args += [*line(3, tail_height_m=6.0, status="required"), "--harvest", "all"]
    layers = plan(*args)
    assert column(layers, "corridors", "area_ha") == pytest.approx([0.6, 0.6], abs=0.07)
    assert column(layers, "cableways", "tail_outside") == [0]
    layers = plan(*args, "--sale-field", "name")
    assert column(layers, "corridors", "unit_id") == ["up"]
    assert column(layers, "units", "status") == ["planned", "empty"]
    assert column(layers, "cableways", "tail_outside") == [1]


@pytest.mark.parametrize("access", [False, True])
@pytest.mark.parametrize("between, lots, reached", [(50, "aba", 1), (70, "aba", 0), (70, "aaa", 1)])
def test_logs_cross_another_sale_only_for_max_outside(between, lots, reached, access):
    shapes = [box(0, 150, 200, 200), box(0, 150 - between, 200, 150), box(0, 0, 200, 150 - between)]
    args = [*site(hillside, *[(shape, {"lot": lot}) for shape, lot in zip(shapes, lots)]), *SWING]
    args += [*line(-20, tail_height_m=10.0), "--sale-field", "lot", "--harvest", "all"]
    layers = plan(*args, *(road(205) if access else []))
    assert ("3" in column(layers, "corridors", "unit_id")) == reached


@pytest.mark.parametrize("cut, more, stands", [(100, [], False), (50, [], True),
                                               (100, ["--sale-field", "name"], True)])
def test_a_line_pays_for_the_timber_that_stays_in_a_neighbour(cut, more, stands):
    units = [unit(UPPER, "up", cut=100), unit(LOWER, "low", cut=cut)]
    args = [*site(hillside, *units), *SWING, "--removal-field", "cut", *more]
    args += line(50, tail_height_m=6.0, status="required")
    key = "machines.swing-yarder.rigging.through_timber"
    costs = [plan(*args, "--set", f"{key}={time}")["cableways"][0]["rigging_cost"]
             for time in ("0 h", "1 h")]
    assert costs[1] - costs[0] == pytest.approx(520 * stands)


def test_no_tailtree_stands_in_a_neighbour_without_timber():
    units = [unit(UPPER, "up", vol=400.0), unit(LOWER, "low", vol=0.0)]
    args = [*site(hillside, *units), *SWING, "--volume-field", "vol"]
    layers = plan(*args, *line(50, tail_height_m=6.0))
    assert layers["cableways"] == [] and "line a of lines.gpkg cannot be rigged" in layers["stderr"]


@pytest.mark.parametrize("fault, words", [
    ("shape", "line"), ("dem", "off the DEM"), ("landing", "the required landing"),
    ("line", "the required line"), ("limit", "more required landings"),
])
def test_a_unit_that_fails_leaves_its_sale_planned(fault, words):
    bad = {"shape": LineString([(0, 0), (9, 9)]), "dem": box(520, 0, 600, 100)}
    units = [box(300, 0, 400, 100), bad.get(fault, box(100, 0, 300, 100)), box(400, 0, 450, 100)]
    args = [*site(flat, *[(shape, {"lot": "a"}) for shape in units]), "--sale-field", "lot"]
    args += SKIDDER
    if fault == "landing":
        point = (Point(150, 50), {"status": "required", "machines": "swing-yarder"})
        args += landings(point)[:2]
    if fault == "line":
        drawn = (LineString([(150, 50), (250, 50)]), {"status": "required"})
        args += ["--cableways", write_vector("lines.gpkg", drawn)]
    if fault == "limit":
        points = [(Point(x, 50), {"status": "required"}) for x in (110, 140, 170, 200)]
        args += [*landings(*points)[:2], "--set", "limits.landings=1"]
    layers = plan(*args, status=3)
    assert column(layers, "units", "status") == ["planned", "failed", "planned"]
    assert words in layers["units"][1]["message"]
    assert layers["sales"][0]["harvested_ha"] == pytest.approx(1.5)


@pytest.mark.parametrize("access, second", [(False, "A@T2"), (True, "A@e")])
def test_a_given_landing_that_two_sales_use(access, second):
    args = [*site(flat, unit(WEST, "w"), unit(EAST, "e")), *NAMED, "--sale-field", "name", *SKIDDER]
    args += [*landings((Point(100, 0), {"id": "A", "cost": 700.0})), *(road(-50) if access else [])]
    layers = plan(*args)
    assert shares(layers, "landing") == {("w", "A"): 700, ("e", second): 700}
    assert f"landing {second} also serves unit w" in layers["stderr"]
    assert column(layers, "roads", "parent_id").count(None) == access
    assert_same_plan(layers, plan(*EVALUATE, path="out.gpkg"))


def test_the_limit_on_landings_is_pooled():
    """Landings are all but free, so the large unit takes that of the small one too."""
    units = [box(0, 0, 400, 100), box(0, 100, 20, 120)]
    args = [*site(flat, *units), *SKIDDER, "--set", "landings.cost=1",
            "--set", "machines.skidder.setup_cost=1"]
    assert len(plan(*args)["landings"]) > 2
    assert column(plan(*args, "--set", "limits.landings=1"), "landings", "unit_id") == ["1", "1"]


def test_a_unit_that_the_limit_leaves_without_a_landing_says_so():
    points = [(Point(x, 50), {"status": "required"}) for x in (-250, -200)]
    units = [(shape, {"lot": 1}) for shape in (box(-280, 0, -180, 100), box(300, 0, 450, 150))]
    layers = plan(*site(flat, *units), *SKIDDER, "--sale-field", "lot",
                  *landings(*points)[:2], "--set", "limits.landings=1")
    assert "limits.landings" in layers["units"][1]["message"]


def test_a_small_unit_is_told_why_its_neighbours_landings_fail_it():
    Path("t.csv").write_text(
        "type,volume_m3_ha,log_m3,density_kg_m3,price_m3\nfir,300,1,900,100\noak,300,40,900,100\n")
    units = [(UPPER, {"kind": "fir"}), (box(90, 200, 110, 220), {"kind": "oak"})]
    layers = plan(*site(hillside, *units), *SWING, "--timber", "t.csv",
                  "--vegetation-field", "kind", *landings(Point(100, 190)))
    assert "its logs are too heavy" in layers["units"][1]["message"]


def test_a_tract_is_one_problem_file():
    units = [unit(WEST, "w"), unit(EAST, "e"), unit(box(350, 0, 450, 200), "lone")]
    layers = plan(*site(flat, *units), *NAMED, *SKIDDER, "--export-problem", "out",
                  "--set", "machines.skidder.move_in_cost=900")
    assert sorted(path.name for path in Path("out").iterdir()) == ["S1.problem", "lone.problem"]
    solved = run_json("solve", "out/S1.problem", "--gap", 0)
    sale = layers["sales"][0]
    assert sale["net_value"] - 1 <= solved["value"] <= sale["bound"] + 1


def test_an_unedited_sale_gives_back_its_values():
    args = [*site(hillside, WEST, box(100, 0, 200, 120), box(100, 120, 200, 200)), *road(260)]
    layers = plan(*args, *SWING, "--set", "machines.swing-yarder.move_in_cost=900",
                  *landings((Point(100, 190), {"status": "required"})))
    assert len(layers["corridors"]) > len(layers["cableways"]) and layers["roads"]
    assert_same_plan(layers, plan(*EVALUATE, path="out.gpkg"))


def test_a_sale_bears_the_whole_road_once_the_other_is_gone(two_sales):
    edit("landings", "landing_id = 'B'", delete=True)
    layers = plan(*EVALUATE, path="out.gpkg")
    near, far = layers["units"]
    assert near["road_cost"] == pytest.approx(45 * 200, rel=0.02)
    assert near["net_change"] == pytest.approx(
        two_sales["units"][0]["road_cost"] - near["road_cost"], abs=0.01)
    assert (far["status"], far["net_value"]) == ("empty", 0)
    assert column(layers, "sales", "move_in_cost") == [900, 0]


@pytest.fixture
def one_landing():
    """Units of 1 and 2 ha share a landing that costs 900."""
    units = [unit(box(0, 0, 100, 100), "small"), unit(box(100, 0, 300, 100), "large")]
    given = landings((Point(100, 50), {"id": "A", "cost": 900.0}))
    layers = plan(*site(flat, *units), *NAMED, *SKIDDER, *given)
    assert shares(layers, "landing") == pytest.approx({("small", "A"): 300, ("large", "A"): 600})
    return layers


def test_a_landing_passes_to_the_unit_that_still_uses_it(one_landing):
    edit("cutting_units", "unit_id = 'large'", delete=True)
    layers = plan(*EVALUATE, path="out.gpkg")
    assert shares(layers, "landing") == {("small", "A"): 900}
    assert standing(layers) == pytest.approx({"no_cut": 2})
    assert layers["units"][0]["net_change"] == pytest.approx(-(900 + 1800) * 2 / 3, abs=0.01)


def test_a_cutting_unit_may_be_drawn_across_a_border(one_landing):
    edit("cutting_units", "1 = 1", delete=True)
    edit("cutting_units", None, box(50, 0, 130, 100))
    layers = plan(*EVALUATE, path="out.gpkg")
    assert column(layers, "units", "harvested_ha") == pytest.approx([0.5, 0.3])


def test_a_landing_outlasts_its_unit_being_left_out(one_landing):
    layers = plan(*EVALUATE, "--where", "name = 'small'", path="out.gpkg")
    assert shares(layers, "landing") == {("small", "A"): 900}
    assert "deleted" not in layers["stdout"]


def test_units_may_be_priced_apart_afterwards(one_landing):
    layers = plan(*EVALUATE, "--apart", path="out.gpkg")
    assert column(layers, "units", "status") == ["empty", "planned"]
    assert shares(layers, "landing") == {("large", "A"): 900}


def test_a_line_is_lost_with_its_landing_in_a_neighbour():
    units = [unit(box(0, 120, 200, 200), "up"), unit(box(0, 0, 200, 120), "low")]
    layers = plan(*site(hillside, *units), *NAMED, *SWING, *line(3, tail_height_m=6.0))
    assert column(layers, "landings", "unit_id") == ["low"]
    edit("landings", "1 = 1", delete=True)
    layers = plan(*EVALUATE, path="out.gpkg")
    assert column(layers, "cableways", "message") == ["its landing spar-a is gone"]
    assert layers["landings"] == []


def test_lines_follow_their_own_landing_where_two_sales_had_one():
    args = [*site(hillside, unit(WEST, "w"), unit(EAST, "e")), *NAMED, "--sale-field", "name"]
    before = plan(*args, *SWING, *road(205), *landings((Point(100, 200), {"id": "A"})))
    edit("landings", "landing_id = 'A'", Point(90, 200))
    after = plan(*EVALUATE, path="out.gpkg")
    assert after["units"][1]["net_change"] == 0
    assert column(after, "cableways", "landing_id") == column(before, "cableways", "landing_id")


@pytest.mark.parametrize("name", ["w", "e"])
def test_a_unit_that_is_evaluated_alone_keeps_the_spur_that_it_shared(name):
    args = [*site(flat, unit(WEST, "w"), unit(EAST, "e")), *NAMED, *road(300), *SKIDDER]
    before = plan(*args, *landings((Point(100, 100), {"id": "A"})))
    after = plan(*EVALUATE, "--where", f"name = '{name}'", path="out.gpkg")
    assert after["roads"][0]["shape"].equals(before["roads"][0]["shape"])
    assert not [row for row in after["warnings"] if "new spur" in row["message"]]


def test_evaluate_tells_of_sales_that_were_joined_and_of_their_twin_landings():
    args = [*site(flat, unit(WEST, "w", all=1), unit(EAST, "e", all=1)), *NAMED, *SKIDDER]
    plan(*args, "--sale-field", "name", *road(300), *landings((Point(100, 100), {"id": "A"})))
    after = plan(*EVALUATE, "--sale-field", "all", path="out.gpkg")
    told = " ".join(column(after, "warnings", "message"))
    assert "the sales are not those that sale_id gives" in told
    assert "are on one spot, and each is paid for in full; to pay once" in told
