"""The planner's own lines. The site is a plane that rises northwards by 30 %."""
import math

import pytest
from shapely.geometry import LineString, Point, box
from support import (YARDERS, assert_refused, dragging, plan, site, total, valley, write_vector,
                     yarded_stretch)

QUICK = ["--effort", "quick", "--threads", "1", *dragging("swing-yarder", "shotgun-tower")]
SWING = {"machine": "swing-yarder", "tail_height_m": 6.0}
REQUIRED = dict(SWING, status="required")
DOWN = LineString([(100, 198), (100, 4.7)])


def lines(*rows):
    return ["--cableways", write_vector("lines.gpkg", *rows), *QUICK]


def landings(*rows):
    return ["--landings", write_vector("landings.gpkg", *rows)]


def zone(shape, rule):
    return ["--restrictions", write_vector("zones.gpkg", (shape, {"rule": rule}))]


def rigging_cost(span, tail_height):
    """The swing yarder's, straight down the plane from its spar of 16 m."""
    return (25 + 0.08 * math.hypot(span, 16 + 0.3 * span) + 2.5 * tail_height) * 520 / 60


def test_a_drawn_line_keeps_its_ends_and_its_tail_height():
    layers = plan(*site(), *lines((DOWN, dict(SWING, id="a", tail_height_m=7.3))), "--only-given")
    (line,), (landing,) = layers["cableways"], layers["landings"]
    assert (line["cableway_id"], line["status"], line["tail_height_m"]) == ("a", "chosen", 7.3)
    assert line["shape"].hausdorff_distance(DOWN) < 1e-6
    assert landing["shape"].distance(Point(100, 198)) < 1e-6
    assert landing["machines"] == "swing-yarder"
    assert line["rigging_cost"] == pytest.approx(rigging_cost(193.3, 7.3), rel=1e-6)
    distances = [row["distance_m"] for row in layers["profiles"]]
    assert distances == pytest.approx([*range(0, 195, 5), 193.3])
    assert layers["profiles"][-1]["ground_m"] == pytest.approx(500 + 0.3 * 4.7, abs=1e-3)
    # Centres 5, 15 and 25 m to each side are within the lateral reach of 35 m.
    assert layers["corridors"][0]["shape"].bounds[0::2] == pytest.approx((70, 130))


def test_a_line_without_fields_gets_a_machine_and_a_height():
    layers = plan(*site(), *lines((DOWN, {"status": "required"})), "--only-given")
    (line,) = layers["cableways"]
    assert line["status"] == "required" and line["volume_m3"] > 0


def test_a_shapefile_cuts_the_field_name_short():
    file = write_vector("lines.shp", (DOWN, {"machine": "swing-yarder", "tail_heigh": 7.3}))
    layers = plan(*site(), "--cableways", file, "--only-given", *QUICK)
    assert layers["cableways"][0]["tail_height_m"] == 7.3


def test_a_spar_stands_on_a_given_landing():
    given = landings((Point(102, 198), {"id": "top", "cost": 123.0}), Point(20, 198))
    layers = plan(*site(), *given, *lines((DOWN, SWING)), "--only-given", *YARDERS)
    (line,) = layers["cableways"]
    assert line["landing_id"] == "top" and line["shape"].coords[0] == pytest.approx((102, 198))
    assert layers["units"][0]["landing_cost"] == 123
    assert "moved 2.0 m" in layers["stderr"]


def test_a_tailhold_may_lie_far_outside():
    far = LineString([(20, 20), (20, 390)])
    near = ["--set", "candidates.tail_beyond=20 m"]
    args = [*site(lambda x, y: 500 + 0.002 * (y - 200) ** 2), *lines((far, REQUIRED)), *near]
    assert plan(*args, "--only-given")["cableways"][0]["span_m"] == pytest.approx(370)
    assert_refused([*args, *zone(box(0, 380, 50, 400), "no_anchor"), "--overwrite"], "no_anchor")


def test_a_plans_own_lines_give_back_its_value(tmp_path):
    args = [*site(valley), *YARDERS, "--solver", "cascade"]
    first = plan(*args)
    (tmp_path / "plan.gpkg").rename("first.gpkg")
    again = plan(*args, "--cableways", "first.gpkg|layername=cableways", "--only-given")
    assert again["units"][0]["net_value"] == pytest.approx(first["units"][0]["net_value"])
    assert len(again["cableways"]) == len(first["cableways"])


@pytest.mark.parametrize("effort", ["quick", "normal"])
def test_other_lines_keep_clear_of_required_ones_which_may_cross(effort):
    drawn = [LineString([(10, 198), (190, 11)]), LineString([(190, 198), (10, 12)])]
    given = lines(*[(shape, REQUIRED) for shape in drawn])
    sparse = ["--set", "candidates.azimuth_step=15 deg", "--effort", effort]
    layers = plan(*site(), *given, *YARDERS, *sparse)
    required = [line for line in layers["cableways"] if line["status"] == "required"]
    others = [line for line in layers["cableways"] if line["status"] == "chosen"]
    assert len(required) == 2 and others
    for line, shape in zip(required, drawn):
        assert line["shape"].hausdorff_distance(shape) < 1e-6 and "crosses" in line["message"]
    for a in others:
        for b in layers["cableways"]:
            apart = a["landing_id"] != b["landing_id"]
            assert not (apart and yarded_stretch(a).crosses(yarded_stretch(b)))


@pytest.mark.parametrize("solver", ["search", "cascade"])
def test_a_required_line_is_paid_for_where_nothing_pays(solver):
    cheap = ["--set", "timber.types.1.price=1 /m3", "--solver", solver]
    layers = plan(*site(), *lines((DOWN, REQUIRED)), "--only-given", *cheap)
    (line,), (landing,) = layers["cableways"], layers["landings"]
    assert line["message"] == "it yards nothing" and layers["cutting_units"] == []
    fixed = landing["landing_cost"] + 3600 + rigging_cost(193.3, 6)
    assert layers["units"][0]["net_value"] == pytest.approx(-fixed)


def test_a_forbidden_line_keeps_others_away():
    args = [*site(), *landings(Point(100, 198)), "--only-given", *YARDERS]
    best = max(plan(*args, *QUICK)["cableways"], key=lambda line: line["volume_m3"])
    layers = plan(*args, *lines((best["shape"], {"status": "forbidden"})))
    assert total(layers["cableways"], "volume_m3") > 0
    for line in layers["cableways"]:
        angle = math.radians(abs(line["azimuth_deg"] - best["azimuth_deg"]))
        half = min(line["span_m"], best["span_m"]) / 2
        assert angle > math.radians(30) or half * math.sin(angle) > 14


@pytest.mark.parametrize("shape, fields, words", [
    (DOWN, {"tail_height_m": 20.0}, "over the machine's limit of 15.0 m"),
    (DOWN, {"machine": "skidder"}, "skidder is a ground machine"),
    (LineString([(100, 5), (100, 195)]), {"machine": "shotgun-tower"}, "gravity needs a fall"),
    (LineString([(100, 198), (100, -400)]), {}, "598 m is over the machine's reach of 550 m"),
    (LineString([(100, 198), (100, -330)]), {}, "no elevation at 500 m"),
    (LineString([(100, 198), (100, 196)]), {}, "only 2.0 m long"),
])
def test_a_required_line_that_cannot_be_rigged(shape, fields, words):
    given = lines((shape, dict(REQUIRED, id="a", **fields)))
    assert_refused([*site(), *given, "--only-given"], "required line a of lines.gpkg", words)


def test_a_candidate_that_cannot_be_rigged_is_passed_over():
    barred = zone(box(0, 90, 200, 98), "no_cableway")
    layers = plan(*site(), *lines((DOWN, SWING)), "--only-given", *barred)
    assert layers["cableways"] == [] and "enters a no_cableway zone at 100 m" in layers["stderr"]


def test_a_required_line_gets_a_spur():
    road = ["--roads", write_vector("roads.gpkg", LineString([(-200, 150), (-200, 250)]))]
    layers = plan(*site(), *lines((DOWN, REQUIRED)), "--only-given", *road)
    assert layers["roads"][-1]["shape"].coords[-1] == pytest.approx((100, 198))
    assert 300 <= total(layers["roads"], "length_m") < 330


def test_two_yarders_at_one_landing():
    other = (LineString([(100, 198), (20, 5)]), dict(REQUIRED, machine="shotgun-tower"))
    given = lines((DOWN, REQUIRED), other)
    assert_refused([*site(), *given, "--only-given"], "one yarder", "swing-yarder", "shotgun-tower")


def test_more_spars_than_the_limit():
    given = lines((DOWN, REQUIRED), (LineString([(20, 198), (20, 5)]), REQUIRED))
    limit = ["--set", "limits.landings=1"]
    assert_refused([*site(), *given, "--only-given", *limit], "limits.landings")


@pytest.mark.parametrize("fields, words", [
    ({"machines": "skidder"}, "does not allow swing-yarder"), ({"status": "forbidden"}, "forbidden")
])
def test_a_landing_that_bars_its_line(fields, words):
    given = [*landings((Point(100, 198), fields)), *lines((DOWN, REQUIRED))]
    assert_refused([*site(), *given, "--only-given"], words)


def test_a_line_belongs_to_the_unit_that_it_runs_into():
    units = site(valley, box(0, 0, 100, 200), box(-100, 0, 0, 200))
    layers = plan(*units, *lines((LineString([(-5, 100), (130, 100)]), REQUIRED)), "--only-given")
    required = [line for line in layers["cableways"] if line["status"] == "required"]
    assert [line["unit_id"] for line in required] == ["1"]


@pytest.mark.parametrize("row, words", [
    (LineString([(100, 198), (110, 100), (100, 5)]), "not straight"),
    ((DOWN, {"status": "maybe"}), "not a status"),
    ((DOWN, {"machine": "swing-yardr"}), "swing-yarder"),
])
def test_bad_lines(row, words):
    assert_refused([*site(), *lines(row)], "lines.gpkg", words)
