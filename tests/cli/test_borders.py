"""Borders that can be flagged: straight, shared, without specks, and priced as they are drawn."""
import itertools
import math
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from shapely.geometry import LineString, Point, box
from shapely.ops import linemerge
from support import (OLD_GROWTH, ON_THE_GRID, assert_same_plan, contents, dragging, edit, hillside,
                     plan, site, standing, total, union, write_raster, write_vector)
from test_blocks import SWING, strip

EVALUATE = ["evaluate", "plan.gpkg", "-o", "out.gpkg"]
BISECTOR = LineString([(50, 200), (150, 0)])


def flat(x, y):
    return 500 + 0 * x * y


def two_landings():
    """Skidders on level ground, so each log goes to the nearer landing."""
    points = [(Point(x, y), {"status": "required"}) for x, y in ((40, 70), (160, 130))]
    landings = write_vector("landings.gpkg", *points)
    return [*site(flat), "--machines", "skidder", "--landings", landings, "--only-given",
            "--set", "machines.skidder.setup_cost=0"]


def two_lines(second_x=150):
    """Down a hillside. The parcels that they reach have their centres up to 35 m to the side."""
    fields = dict(status="required", machine="swing-yarder", tail_height_m=12.0)
    lines = [(LineString([(x, 205), (x, -60)]), fields) for x in (60, second_x)]
    return [*site(hillside, box(20, 0, second_x + 40, 200)), *SWING, *OLD_GROWTH, *dragging(),
            "--cableways", write_vector("lines.gpkg", *lines), "--only-given",
            "--set", "machines.swing-yarder.lateral_reach=37 m"]


def assert_shapes_pass():
    command = [sys.executable, Path(__file__).with_name("check_layout.py"), "plan.gpkg"]
    done = subprocess.run([*command, "--only", "shapes"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def border_of(layers):
    first, second = (row["shape"] for row in layers["cutting_units"])
    shared = first.intersection(second)
    return shared if shared.geom_type == "LineString" else linemerge(shared)


def test_the_border_between_two_landings_is_their_bisector():
    """Without the charge, which would turn its ends to meet the outline squarely."""
    layers = plan(*two_landings(), "--set", "borders.charge=0 m")
    border = border_of(layers)
    assert border.geom_type == "LineString" and len(border.coords) <= 4
    assert border.hausdorff_distance(BISECTOR) < 5
    assert border.length == pytest.approx(math.hypot(100, 200), rel=0.03)
    for row in layers["cutting_units"]:
        assert row["area_ha"] == pytest.approx(row["shape"].area / 1e4, rel=1e-7)
        assert row["volume_m3"] == pytest.approx(400 * row["area_ha"])
        assert row["revenue"] == pytest.approx(90 * row["volume_m3"])
    assert_shapes_pass()
    assert_same_plan(layers, plan(*EVALUATE, path="out.gpkg"))


def test_the_charge_shortens_a_border_to_the_units_width_at_most():
    border = border_of(plan(*two_landings(), "--set", "borders.charge=20 m"))
    assert 200 <= border.length < 0.97 * BISECTOR.length


def test_unstraightened_it_is_a_staircase_and_so_stays_an_older_plan():
    layers = plan(*two_landings(), *ON_THE_GRID)
    border = border_of(layers)
    (x0, y0), (x1, y1) = border.coords[0], border.coords[-1]
    assert border.length == pytest.approx(abs(x1 - x0) + abs(y1 - y0))
    with closing(sqlite3.connect("plan.gpkg")) as file, file:
        changed = file.execute("UPDATE run SET value = replace(value, 'straighten:', '#') "
                               "WHERE value LIKE '%straighten:%'")
        assert changed.rowcount == 1
    assert_same_plan(layers, plan(*EVALUATE, path="out.gpkg"))


def test_ground_that_changes_sides_takes_its_own_timber_along():
    """The stocking changes on a line of the grid, which no piece's shape gives away."""
    volumes = write_raster("volume.tif", lambda x, y: 300 + 400 * (x > 100) + 0 * y, cell=10)
    layers = plan(*two_landings(), "--volume", volumes)
    assert total(layers["cutting_units"], "volume_m3") == pytest.approx(2 * 300 + 2 * 700)
    for row in layers["cutting_units"]:
        rich_m2 = row["shape"].intersection(box(100, 0, 200, 200)).area
        expected = 0.03 * row["shape"].area + 0.04 * rich_m2
        assert row["volume_m3"] == pytest.approx(expected, abs=0.04 * 25)  # a quarter of a cell


@pytest.mark.parametrize("zone", [Point(103, 96).buffer(27), box(80, 60, 120, 140)])
def test_a_restriction_keeps_its_outline(zone):
    zones = write_vector("zones.gpkg", (zone, {"rule": "no_cut"}))
    layers = plan(*two_landings(), "--restrictions", zones)
    assert union(layers["unharvested"]).symmetric_difference(zone).area < 0.02
    assert union(layers["cutting_units"]).intersection(zone).area < 0.02
    assert_same_plan(layers, plan(*EVALUATE, path="out.gpkg"))


def test_a_sliver_between_corridors_is_felled_towards_them_and_pays_the_whole_pull():
    args = two_lines()
    left = plan(*args, "--set", "borders.felling_reach=0 m")
    assert union(left["unharvested"]).symmetric_difference(box(100, 0, 110, 200)).area < 0.01
    reached = plan(*args, "--set", "machines.swing-yarder.lateral_reach=47 m")
    layers = plan(*args)
    assert not layers["unharvested"] and not reached["unharvested"]
    assert layers["units"][0]["yarding_cost"] == pytest.approx(reached["units"][0]["yarding_cost"])
    assert layers["units"][0]["bound"] >= layers["units"][0]["net_value"]
    assert_same_plan(layers, plan(*EVALUATE, path="out.gpkg"))


def test_felling_does_not_stretch_the_lateral_reach():
    layers = plan(*two_lines(second_x=220))
    assert union(layers["unharvested"]).symmetric_difference(box(100, 0, 180, 200)).area < 0.01


def test_a_widened_cutting_unit_adopts_up_to_the_limit_of_its_corridor():
    """That is 37 m and 1.5 cells from the line at x = 60."""
    first = min(plan(*two_lines(second_x=220))["cutting_units"], key=lambda r: r["shape"].bounds)
    edit("cutting_units", f"landing_id = '{first['landing_id']}'", box(20, 0, 130, 200))
    layers = plan(*EVALUATE, path="out.gpkg")
    assert union(layers["unharvested"]).symmetric_difference(box(110, 0, 180, 200)).area < 0.01


def test_no_tree_is_felled_across_a_restriction():
    strips = [(box(x, 0, x + 1, 150), {"rule": "no_cut"}) for x in (99, 110)]
    layers = plan(*two_lines(), "--restrictions", write_vector("zones.gpkg", *strips))
    assert not union(layers["cutting_units"]).intersects(box(101, 0, 109, 130))


@pytest.mark.parametrize("harvest, least, most", [("economic", 0.1, 0.18), ("all", 0.01, 0.01)])
def test_a_speck_that_no_line_can_have_is_enlarged_unless_all_must_be_cut(harvest, least, most):
    zones = write_vector("zones.gpkg", (box(20, 100, 30, 110), {"rule": "no_cableway"}))
    layers = plan(*two_lines(), "--restrictions", zones, "--harvest", harvest)
    assert least - 1e-6 <= sum(standing(layers).values()) <= most + 1e-6
    assert union(layers["unharvested"]).geom_type == "Polygon"
    assert_same_plan(layers, plan(*EVALUATE, path="out.gpkg"))


def test_blocks_share_their_borders_at_any_number_of_threads():
    args = [*strip(), *SWING]
    plan(*args, "--threads", 2)
    with_two = contents()
    layers = plan(*args, "--threads", 1)
    assert contents() == with_two
    rows = layers["cutting_units"] + layers["unharvested"]
    for a, b in itertools.combinations(rows, 2):
        assert a["shape"].intersection(b["shape"]).area < 1e-3
    for row in rows:
        assert row["volume_m3"] == pytest.approx(0.04 * row["shape"].area, rel=1e-6)
    corners = [x for row in rows for part in row["shape"].geoms for x, _ in part.exterior.coords]
    assert any(1 < x % 40 < 39 for x in corners), "no corner has left the grid"
