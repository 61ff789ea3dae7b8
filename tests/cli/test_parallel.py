"""Thinning on parallel lines from a road."""
import numpy as np
import pytest
from osgeo import ogr
from shapely.geometry import LineString, Point, box
from support import (assert_refused, dragging, hillside, plan, run_json, site, standing, total,
                     write_vector)

ROAD = LineString([(-280, 200), (480, 200)])
THINNING = ["--pattern", "parallel", "--removal", 40, "--machines", "swing-yarder", *dragging()]


def thin(terrain, road, *flags, unit=box(0, 0, 210, 200)):
    roads = write_vector("roads.gpkg", road)
    return plan(*site(terrain, unit), "--roads", roads, *THINNING, *flags)


def across(line):
    """Its distance from the origin, at right angles to it."""
    azimuth = np.radians(line["azimuth_deg"])
    x, y = line["shape"].coords[0]
    return x * np.cos(azimuth) - y * np.sin(azimuth)


@pytest.mark.parametrize("spacing, count", [(30, 7), (42, 5)])
def test_lines_run_down_the_fall_line_a_set_spacing_apart(spacing, count):
    layers = thin(hillside, ROAD, "--set", f"parallel.spacing={spacing} m")
    lines, unit = layers["cableways"], layers["units"][0]
    assert [line["azimuth_deg"] for line in lines] == pytest.approx([180] * count, abs=0.01)
    assert np.diff(sorted(map(across, lines))) == pytest.approx([spacing] * (count - 1), abs=0.01)
    assert all(row["shape"].distance(ROAD) < 1e-6 for row in layers["landings"])
    assert unit["harvested_ha"] > 0.95 * unit["area_ha"]
    assert unit["volume_m3"] == pytest.approx(0.4 * 400 * unit["harvested_ha"])
    assert unit["landing_cost"] == 5000
    assert unit["setup_cost"] == pytest.approx(3600 + (count - 1) * 520 * 45 / 60)


def test_lines_keep_to_the_fall_line_under_a_slanting_road():
    def slope(x, y):
        return 500 + 0.4 * y - 0.1 * x

    lines = thin(slope, ROAD)["cableways"]
    fall_deg = 180 - np.degrees(np.arctan(0.1 / 0.4))
    assert all(abs(line["azimuth_deg"] - fall_deg) < 0.1 for line in lines)
    gaps = np.diff(sorted(map(across, lines)))
    assert len(lines) >= 6 and gaps == pytest.approx([30] * len(gaps), abs=0.01)


def test_a_stand_on_a_road_through_the_unit_rigs_both_sides():
    layers = thin(hillside, LineString([(-280, 100), (480, 100)]))
    assert len(layers["landings"]) == 7
    assert sorted(round(line["azimuth_deg"]) % 360 for line in layers["cableways"]) == (
        [0] * 7 + [180] * 7
    )


def test_lines_turn_with_the_slope_around_a_knoll():
    def knoll(x, y):
        return 600 - 0.4 * np.hypot(x - 100, y - 250)

    road = Point(100, 250).buffer(120).exterior.intersection(box(-50, 0, 250, 230))
    unit = Point(100, 250).buffer(280).difference(Point(100, 250).buffer(120))
    layers = thin(knoll, road, unit=unit.intersection(box(-200, -100, 400, 190)))
    for line in layers["cableways"]:
        x, y = line["shape"].coords[0]
        off = line["azimuth_deg"] - np.degrees(np.arctan2(x - 100, y - 250))
        assert abs((off + 180) % 360 - 180) < 32
    assert layers["units"][0]["harvested_ha"] > 0.85 * layers["units"][0]["area_ha"]


def test_an_unedited_thinning_gives_back_its_value():
    layers = thin(hillside, ROAD)
    result = run_json("evaluate", "plan.gpkg", "-o", "again.gpkg")["total"]
    assert result["net_value"] == pytest.approx(total(layers["units"], "net_value"), abs=0.01)


def test_evaluate_keeps_each_line_to_its_strip():
    before = thin(hillside, ROAD)
    file = ogr.Open("plan.gpkg", 1)
    for layer in ("cableways", "landings"):
        file.ExecuteSQL(f"DELETE FROM {layer} WHERE landing_id = 'L2'")
    file.ExecuteSQL("UPDATE cutting_units SET landing_id = NULL WHERE landing_id = 'L2'")
    del file
    again = ["evaluate", "plan.gpkg", "-o", "again.gpkg"]
    left = standing(plan(*again, path="again.gpkg"))["unreachable"]
    gone, = [row for row in before["cutting_units"] if row["landing_id"] == "L2"]
    assert left == pytest.approx(gone["area_ha"])
    wider = plan(*again, "--set", "parallel.spacing=60 m", path="again.gpkg")
    assert standing(wider)["unreachable"] < 0.1 * left


def test_parallel_lines_need_a_road():
    assert_refused([*site(), *THINNING], "--pattern parallel", "--roads")
