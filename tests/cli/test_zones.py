"""Restrictions, ownership and nodata hold on their true outlines."""
import numpy as np
import pytest
from shapely.geometry import LineString, Point, box
from shapely.ops import nearest_points
from support import (
    UNIT, YARDERS, hillside, plan, site, standing, union, valley, write_raster, write_vector,
    yarded_stretch,
)

# Half a metre wide, slanting, and between the cells' centres.
STRIP = LineString([(-300, 81), (500, 104)]).buffer(0.25)


def ruled(rule, zone=STRIP, terrain=hillside):
    zones = write_vector("zones.gpkg", (zone, {"RULE": rule}), crs="EPSG:4326")
    return [*site(terrain), "--restrictions", zones, "--harvest", "all", *YARDERS]


def one_landing(x=100, y=205):
    return ["--landings", write_vector("l.gpkg", Point(x, y)), "--only-given"]


def lateral_pulls(layers):
    """From points all over each corridor to its line."""
    lines = {line["cableway_id"]: yarded_stretch(line) for line in layers["cableways"]}
    for corridor in layers["corridors"]:
        for x in range(5, 200, 10):
            for y in range(5, 200, 10):
                if corridor["shape"].contains(Point(x, y).buffer(2)):
                    yield LineString(nearest_points(Point(x, y), lines[corridor["cableway_id"]]))


@pytest.mark.parametrize("rule", ["no_cut", "no_yarding", "no_cableway"])
def test_nothing_is_yarded_across_the_narrowest_barrier(rule):
    layers = plan(*ruled(rule), *one_landing())
    cut = union(layers["cutting_units"])
    north = max(UNIT.difference(STRIP).geoms, key=lambda part: part.centroid.y)
    assert cut.difference(north).area < 0.1 and cut.area > 0.95 * north.area
    assert not any(yarded_stretch(line).intersects(STRIP) for line in layers["cableways"])
    strip_ha = STRIP.intersection(UNIT).area / 1e4
    assert standing(layers)["no_cut"] == pytest.approx(strip_ha * (rule == "no_cut"), rel=0.01)
    if rule == "no_cableway":
        assert not union(layers["cableways"]).intersects(STRIP)


def test_logs_are_not_pulled_sideways_through_a_buffer():
    """Adoption is off, since it may fell a tree around the buffer's end."""
    buffer = box(99.5, 0, 100.5, 150)
    layers = plan(*ruled("no_cut", buffer), "--set", "borders.felling_reach=0 m")
    pulls = list(lateral_pulls(layers))
    assert len(pulls) > 300 and not any(pull.intersects(buffer.buffer(-0.1)) for pull in pulls)


def test_logs_may_fly_over_a_buffer_above_its_canopy():
    creek = box(95, -300, 105, 500)
    args = [*ruled("no_cut", creek, valley), *one_landing(-5, 100)]
    assert union(plan(*args)["cutting_units"]).bounds[2] < 95.01
    layers = plan(*args, "--set", "yarding.over_no_cut=true", "--set", "yarding.canopy_height=20 m")
    assert union(layers["cutting_units"]).bounds[2] > 190
    lines = {line["cableway_id"]: line["shape"] for line in layers["cableways"]}
    over = [
        row for row in layers["profiles"]
        if row["carriage_m"]
        and creek.contains(lines[row["cableway_id"]].interpolate(row["distance_m"]))
    ]
    assert over and all(row["carriage_m"] - row["ground_m"] > 20 + 15.23 for row in over)


@pytest.mark.parametrize("need, height", [("partial", 6.096), ("full", 15.24)])
def test_logs_are_lifted_over_the_narrowest_suspension_zone(need, height):
    creek = box(101, -300, 101.5, 500)
    layers = plan(*ruled(need + "_suspension", creek, valley), *one_landing(-5, 100))
    crossing = [line for line in layers["cableways"] if yarded_stretch(line).crosses(creek)]
    assert crossing
    for line in crossing:
        at = line["shape"].project(line["shape"].intersection(creek).centroid)
        rows = [
            row for row in layers["profiles"]
            if row["cableway_id"] == line["cableway_id"] and abs(row["distance_m"] - at) < 5
        ]
        assert len(rows) >= 2 and all(row["suspension"] == need for row in rows)
        assert all(row["carriage_m"] - row["ground_m"] > height - 1e-6 for row in rows)
    assert not any(pull.bounds[0] < 101 and pull.bounds[2] > 101.5
                   for pull in lateral_pulls(layers))


@pytest.mark.parametrize("cell", [5, 10])
def test_timber_in_a_suspension_zone_is_not_dragged_far_in_it(cell):
    creek = box(80, -300, 120, 500)
    layers = plan(*ruled("full_suspension", creek, valley), "--cell-size", cell)
    inside = [pull.intersection(creek).length for pull in lateral_pulls(layers)]
    assert 0 < max(inside) <= 10
    assert union(layers["cutting_units"]).intersection(creek).area > 0.5 * 40 * 200


def test_a_highlead_stays_out_of_suspension_zones():
    args = [*ruled("partial_suspension", box(-300, -300, 500, 100)), *one_landing()]
    layers = plan(*args, "--machines", "highlead-tower")
    assert union(layers["cutting_units"]).bounds[1] > 99.99


@pytest.mark.parametrize("rule", ["no_anchor", "no_landing"])
def test_anchors_and_landings_keep_out(rule):
    zone = UNIT.buffer(300).difference(box(40, 40, 160, 160))
    layers = plan(*ruled(rule, zone, valley))
    end = rule == "no_anchor"
    points = [Point(line["shape"].coords[end]) for line in layers["cableways"]]
    assert points and not any(zone.buffer(-0.01).contains(point) for point in points)


def test_nothing_leaves_the_ownership():
    own = box(-3, 33, 300, 207)
    owned = write_vector("own.shp", own, crs="EPSG:3857")
    layers = plan(*site(valley), "--ownership", owned, *YARDERS)
    for layer in ("landings", "cableways", "cutting_units"):
        assert own.buffer(0.01).contains(union(layers[layer]))
    assert standing(layers)["no_cut"] == pytest.approx(0.66, abs=1e-4)
    assert "0.66 ha of it lie outside the ownership" in layers["stderr"]


@pytest.mark.parametrize(
    "value, declared",
    [(np.nan, None), (-9999, -9999), (-32768, None), (0, None)],
)
def test_nodata_is_never_ground(value, declared):
    hole = box(75, 85, 115, 110)

    def holed(x, y):
        return np.where((abs(x - 95) < 20) & (abs(y - 97.5) < 12.5), value, valley(x, y))

    dem = write_raster("holed.tif", holed, nodata=declared)
    layers = plan(*site()[2:], "--dem", dem, "--harvest", "all", *YARDERS)
    (gap,) = [row for row in layers["unharvested"] if row["reason"] == "no_data"]
    assert gap["shape"].symmetric_difference(hole).area < 0.1
    assert not union(layers["cableways"]).intersects(hole.buffer(-0.01))
    assert min(row["ground_m"] for row in layers["profiles"]) > 480
    assert ("count as nodata" in layers["stderr"]) == (value in (-32768, 0))


def test_a_unit_partly_off_the_dem():
    layers = plan(*site(hillside, box(400, 0, 530, 100)), *YARDERS)
    assert standing(layers)["no_data"] == pytest.approx(0.3)
    assert union(layers["cableways"]).bounds[2] <= 500


def test_tailtrees_need_timber():
    forest = box(0, 20, 200, 200)
    args = [*site(), "--vegetation", write_vector("veg.gpkg", (forest, {"type": 1}))]
    layers = plan(*args, "--harvest", "all")
    trees = [Point(r["shape"].coords[1]) for r in layers["cableways"] if r["tail_height_m"] > 0]
    assert all(forest.buffer(1e-6).contains(tree) for tree in trees)
    assert standing(layers) == {"no_data": pytest.approx(0.4)}
