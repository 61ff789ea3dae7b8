"""Gates, benches, steps, ribs and limits, wherever they lie on the grid of nodes."""
import math

import numpy as np
import pytest
from shapely import affinity
from shapely.geometry import Point, box
from shapely.ops import unary_union
from support import plan, standing, union, write_raster, write_vector


def flat(x, y):
    return 100 + 0 * x


def skid(terrain, unit, landing, *flags, cell=5):
    return plan(
        "--dem", write_raster("dem.tif", terrain, cell), "--units", write_vector("u.gpkg", unit),
        "--landings", write_vector("l.gpkg", landing), "--only-given", "--machines", "skidder",
        "--harvest", "all", *flags,
    )


def no_ground(shape):
    return ["--restrictions", write_vector("z.gpkg", (shape, {"rule": "no_ground"}))]


def cut(layers):
    return union(layers["cutting_units"])


@pytest.mark.parametrize("width, length", [(8, 30), (4, 8), (4, 70)])
@pytest.mark.parametrize("middle, turn", [(100, 0), (102.6, 0), (101, 20), (97, 45), (104, 77)])
def test_a_gate_through_a_strip(width, length, middle, turn):
    def turned(shape):
        return affinity.rotate(shape, turn, (100, 100))

    gate = box(middle - width / 2, 0, middle + width / 2, 300)
    strip = turned(box(-200, 96, 400, 96 + length).difference(gate))
    layers = skid(flat, turned(box(40, 20, 160, 240)), turned(Point(70, 50)), *no_ground(strip))
    assert turned(box(40, 96 + length, 160, 240)).difference(cut(layers).buffer(7.5)).area < 1e-3
    assert not union(layers["skid_trails"]).intersects(strip)


@pytest.mark.parametrize("middle, turn", [(100, 0), (102, 0), (105, 0), (100, 12), (103, 45)])
def test_a_bench_of_8_m_on_a_steep_hillside(middle, turn):
    """All of the unit is within the winch's reach of the bench."""
    def hillside(x, y):
        angle = math.radians(turn)
        across = (y - middle) * math.cos(angle) - (x - 100) * math.sin(angle)
        return 500 + 0.7 * (across - np.clip(across, -4, 4))

    unit = affinity.rotate(box(0, middle - 15, 200, middle + 15), turn, (100, middle))
    assert not standing(skid(hillside, unit, Point(100, middle), cell=2))


def test_the_landing_is_a_winch_point():
    """On a 50 % slope, 40 m of rope reach 35.8 m down, and 25 m reach 22.4 m up."""
    layers = skid(lambda x, y: 500 + 0.5 * y + 0 * x, box(100, 0, 110, 200), Point(105, 105))
    assert cut(layers).bounds == pytest.approx((100, 70, 110, 130))
    pulls = np.array([30, 20, 10, 0, 10, 20]) * math.hypot(1, 0.5)
    assert layers["cutting_units"][0]["ayd_m"] == pytest.approx(pulls.mean(), rel=1e-5)


@pytest.mark.parametrize("middle", [100, 102.5, 105])
@pytest.mark.parametrize("rise, passes", [(0.9, True), (1.45, False)])
def test_a_step_is_as_steep_on_a_node_as_between_two(middle, rise, passes):
    """A lane of 4 m leaves no room to climb 18 % or 29 % over 5 m aslant."""
    def step(x, y):
        return 100 + rise * np.clip((middle - x) / 5 + 0.5, 0, 1) + 0 * y

    walls = box(-200, -200, 400, 400).difference(box(-100, 3, 300, 7))
    layers = skid(step, box(0, 0, 200, 10), Point(5, 5), *no_ground(walls), cell=1.25)
    assert cut(layers).bounds[2] == 200 if passes else cut(layers).bounds[2] <= middle + 40


def test_no_trail_is_too_steep_around_a_bend():
    def hummocks(x, y):
        return 100 + 0.8 * np.sin(x / 3.1 + np.sin(y / 7)) * np.sin(y / 3.7) - 0.08 * x

    layers = skid(hummocks, box(0, 0, 200, 200), Point(15, 105), cell=1)
    assert cut(layers).area > 20000
    for trail in layers["skid_trails"]:
        line = trail["shape"]
        for corner in line.coords[1:-1]:
            at = line.project(Point(corner))
            inner, outer = (line.interpolate(max(0, at + way)).coords[0] for way in (-2.5, 2.5))
            assert -0.31 < (hummocks(*inner) - hummocks(*outer)) / 5 < 0.21


def test_a_shortcut_leaves_enough_of_max_outside_for_a_gap():
    """Across the notch and the gap is 50 + 40 m outside. Around the notch it is only the gap."""
    near = box(0, 0, 150, 300).difference(box(50, 40, 100, 300))
    far = box(190, 200, 290, 300)
    layers = skid(flat, unary_union([near, far]), Point(25, 275))
    assert not standing(layers)
    assert union(layers["skid_trails"]).intersects(box(50, 0, 100, 60))


def test_a_slower_path_is_taken_where_the_quickest_is_too_long():
    """A lane leads 323 m to the far end over four humps. A level loop is some 80 m longer."""
    def humps(x, y):
        return 100 + 0.18 * abs((np.clip(x, 25, 225) - 50) % 50 - 25) * (y < 15)

    lanes = [box(0, 0, 330, 10), box(10, 0, 20, 60), box(10, 50, 240, 60), box(230, 0, 240, 60)]
    walls = box(-200, -200, 500, 400).difference(unary_union(lanes))
    settings = ["driving.max_distance=330 m", "driving.friction=0.05"]
    flags = [word for setting in settings for word in ("--set", "machines.skidder." + setting)]
    assert not standing(skid(humps, unary_union(lanes), Point(5, 5), *no_ground(walls), *flags))


@pytest.mark.parametrize("height, top", [(2, 120), (8, 100), (30, 100), (-30, 100)])
def test_the_winch_pulls_over_no_rib_and_through_no_gorge(height, top):
    """The machine stays south of y = 90, and the rib lies between two rows of parcels."""
    def rib(x, y):
        return 100 + height * np.maximum(0, 1 - abs(y - 100) / 4) + 0 * x

    flags = [*no_ground(box(-200, 90, 400, 400)), "--set", "machines.skidder.winch.downhill=35 m"]
    assert cut(skid(rib, box(0, 0, 100, 200), Point(55, 45), *flags, cell=2)).bounds[3] == top
