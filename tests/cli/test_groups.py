"""Features joined by --group-by, and the warning for those planned apart."""
from pathlib import Path

import pytest
from shapely.geometry import LineString, Point, box
from support import assert_refused, hillside, plan, site, standing, union, write_vector

QUICK = ["--effort", "quick", "--threads", "1", "--harvest", "all"]
GROUPED = ["--group-by", "sale", "--machines", "skidder", *QUICK]
WEST, EAST = box(0, 0, 63, 100), box(63, 0, 140, 100)
FAR = box(0, 200, 50, 250)


def flat(x, y):
    return 500 + 0 * x


def sale(shape, name="A", **fields):
    return shape, dict(sale=name, **fields)


def test_a_group_is_planned_like_its_union():
    rows = [sale(WEST, owner="x", block=1), sale(FAR, "B"), sale(EAST, owner="x", block=2)]
    layers = plan(*site(flat, *rows), *GROUPED, "--apart")
    group, other = layers["units"]
    assert (group["unit_id"], other["unit_id"]) == ("A", "B")
    assert (group["sale"], group["owner"], group["block"]) == ("A", "x", None)
    assert [row["unit_id"] for row in layers["landings"]] == ["A", "B"]
    whole = write_vector("whole.gpkg", WEST.union(EAST))
    alone = plan("--dem", "dem.tif", "--units", whole, *GROUPED[2:])["units"][0]
    assert group["shape"].equals(alone["shape"])
    assert group["net_value"] == pytest.approx(alone["net_value"])


def test_each_feature_keeps_its_type_and_volume():
    Path("t.csv").write_text(
        "type,volume_m3_ha,log_m3,density_kg_m3,price_m3\nfir,300,1,900,100\noak,200,1,900,150\n"
    )
    bare = box(0, 100, 140, 117)
    rows = [sale(WEST, kind="fir", vol=500.0), sale(EAST, kind="oak"), sale(bare)]
    fields = ["--timber", "t.csv", "--vegetation-field", "kind", "--volume-field", "vol"]
    layers = plan(*site(flat, *rows), *GROUPED, *fields)
    (unit,) = layers["units"]
    assert unit["volume_m3"] == pytest.approx(0.63 * 500 + 0.77 * 200)
    assert unit["revenue"] == pytest.approx(0.63 * 500 * 100 + 0.77 * 200 * 150)
    assert standing(layers)["no_timber"] == pytest.approx(bare.area / 1e4)


def test_overlapping_features_count_once():
    rows = [sale(WEST, vol=500.0), sale(box(50, 0, 140, 100), vol=200.0)]
    layers = plan(*site(flat, *rows), *GROUPED, "--volume-field", "vol")
    assert layers["units"][0]["volume_m3"] == pytest.approx(0.63 * 500 + 0.77 * 200)
    assert "its features overlap by 0.1300 ha" in layers["stderr"]


def test_a_group_has_one_removal():
    rows = [sale(WEST, cut=40), sale(EAST, cut=100), sale(FAR, "B", cut=50)]
    layers = plan(*site(flat, *rows), *GROUPED, "--removal-field", "cut", status=3)
    group, other = layers["units"]
    assert "features 1 and 2 differ in cut (40 and 100 %)" in group["message"]
    assert other["volume_m3"] == pytest.approx(0.25 * 400 / 2)


def test_odd_features():
    line = LineString([(0, 0), (9, 9)])
    rows = [sale(None), sale(WEST), sale(EAST, None), sale(FAR, "B"), sale(line, "B")]
    args = [*site(flat, *rows, sale(None, "C"), sale(None, "C")), *GROUPED]
    layers = plan(*args, status=3)
    assert [(row["unit_id"], row["status"]) for row in layers["units"]] == [
        ("A", "planned"), ("null_3", "planned"), ("B", "failed"), ("C", "failed"),
    ]
    assert "feature 1 has no shape" in layers["stderr"]
    assert "feature 5, which is a line" in layers["units"][2]["message"]
    assert_refused([*args, "-o", "new.gpkg", "--id-field", "fid"], "drop --id-field")
    assert_refused([*args, "-o", "new.gpkg", "--group-by", "lot"], "no field 'lot'")


def test_lines_that_cross_another_units_get_a_warning():
    rows = [sale(box(0, 0, 100, 100)), sale(box(0, 110, 100, 180)), sale(box(300, 0, 380, 80), "B")]
    spots = write_vector("l.gpkg", Point(-20, 110), Point(110, 190), Point(340, 90))
    args = [*site(hillside, *rows), "--landings", spots, "--only-given"]
    args += ["--machines", "swing-yarder", *QUICK]
    layers = plan(*args, "--apart")
    ropes = [union([r for r in layers["cableways"] if r["unit_id"] == id]) for id in "123"]
    assert ropes[0].intersects(ropes[1]) and ropes[2].distance(ropes[0].union(ropes[1])) > 1
    (warning,) = [row for row in layers["warnings"] if "planned apart" in row["message"]]
    assert warning["unit_id"] == "2" and "of unit 1" in warning["message"]
    assert plan(*args, "--apart", "--threads", "3")["warnings"] == layers["warnings"]
    assert "planned apart" not in plan(*args)["stderr"]
