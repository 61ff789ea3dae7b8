"""Streams and water hold by their classes, on the written geometry."""
import math
import random
from pathlib import Path

import pytest
from shapely.geometry import GeometryCollection, LineString, Point, box
from support import (
    UNIT, YARDERS, assert_refused, hillside, plan, run, site, standing, total, union, valley,
    write_vector, yarded_stretch,
)

QUICK = ["--effort", "quick", "--threads", "1", "--harvest", "all"]
CREEK = LineString([(101, -300), (101, 500)])
POND = box(63, 72, 118, 131)
FORD = LineString([(83, 140), (119, 147)])


def flat(x, y):
    return 500 + 0 * x


def streams(*rows, crs="EPSG:32610", **rules):
    """Shapes are of class c, unless they come with another."""
    rows = [row if isinstance(row, tuple) else (row, "c") for row in rows]
    Path("s.gpkg").unlink(missing_ok=True)
    write_vector("s.gpkg", *[(shape, {"Kind": name}) for shape, name in rows], crs=crs)
    args = ["--streams", "s.gpkg", "--stream-class-field", "kind", *QUICK]
    for key, value in {"buffer": "6 m", "suspension": "none", **rules}.items():
        args += ["--set", f"stream_classes.c.{key}={value}"]
    return args


def landing(x, y, machine):
    points = write_vector("l.gpkg", Point(x, y))
    return ["--landings", points, "--only-given", "--machines", machine]


def east_end(layers):
    return union(layers["cutting_units"]).bounds[2]


def rows_within(layers, distance):
    lines = {line["cableway_id"]: line["shape"] for line in layers["cableways"]}
    return [
        row for row in layers["profiles"]
        if row["carriage_m"]
        and CREEK.distance(lines[row["cableway_id"]].interpolate(row["distance_m"])) < distance
    ]


@pytest.mark.parametrize("crs", ["EPSG:32610", "EPSG:4326"])
def test_a_buffer_of_6_m_holds_on_a_grid_of_10(crs):
    layers = plan(*site(flat), *streams(CREEK, crs=crs), "--machines", "skidder")
    assert 6 <= union(layers["cutting_units"]).distance(CREEK) < 6.03
    assert standing(layers)["no_cut"] == pytest.approx(12 * 200 / 1e4, rel=0.004)
    assert layers["units"][0]["volume_m3"] == pytest.approx(400 * (4 - 0.24), rel=0.001)
    assert union(layers["landings"]).distance(CREEK) >= 6 + 10
    assert "Stream class c: no cutting within 6 m" in layers["stdout"]
    assert "no stream or buffer is protected" not in layers["stdout"]


@pytest.mark.parametrize("width", [0.3, 6, 30])
def test_a_buffer_is_nowhere_narrower_than_asked(width):
    dice, heading, points = random.Random(1), 0, [(60, 100)]
    for _ in range(300):
        heading += dice.choice([0.01, 0.14, 1.5]) * dice.uniform(-1, 1)
        step, (x, y) = dice.choice([0.05, 1, 4]), points[-1]
        points.append((x + step * math.cos(heading), y + step * math.sin(heading)))
    lines = [LineString(points), LineString(Point(40, 40).buffer(33, 5).exterior.coords)]
    layers = plan(*site(flat), *streams(*lines, buffer=f"{width} m"), "--machines", "skidder")
    rest = layers["cutting_units"] + [r for r in layers["unharvested"] if r["reason"] != "no_cut"]
    for line in lines:
        assert width <= union(rest).distance(line) < 1.003 * width + 0.002


def test_a_stream_beyond_the_lines_reach_still_has_its_buffer():
    args = streams(LineString([(-290, -300), (-290, 500)]), buffer="300 m")
    layers = plan(*site(flat), *args, "--machines", "skidder")
    assert union(layers["cutting_units"]).bounds[0] == pytest.approx(10.5, abs=0.5)


def test_water_has_no_timber_and_carries_nothing():
    brook = LineString([(90, 100), (90, 500)])
    layers = plan(*site(hillside), *streams(GeometryCollection([POND, brook])), *YARDERS)
    water = [row for row in layers["unharvested"] if row["reason"] == "no_timber"]
    assert union(water).symmetric_difference(POND).area < 0.1 and total(water, "volume_m3") == 0
    shore = 2 * (55 + 59) * 6 + math.pi * 36 + 12 * (200 - 137)
    assert standing(layers)["no_cut"] == pytest.approx(shore / 1e4, rel=0.004)
    assert layers["cableways"]
    for line in layers["cableways"]:
        assert yarded_stretch(line).distance(POND.union(brook)) >= 6
        assert not POND.contains(Point(line["shape"].coords[1]))


def test_skidders_drive_around_water_without_a_buffer():
    rules = dict(buffer="0 m", yard_across="true", skid_across="true")
    ford = (LineString([(50, 100), (130, 100)]), "crossing")
    layers = plan(*site(flat), *streams(POND, ford, **rules), *landing(30, 100, "skidder"))
    assert east_end(layers) == 200 and not union(layers["skid_trails"]).intersects(POND)
    assert "this crossing leads into water" in layers["stderr"]


def test_a_landing_in_water_is_passed_over():
    layers = plan(*site(flat), *streams(POND, buffer="0 m"), *landing(90, 100, "skidder"))
    assert not layers["landings"] and "zone of the streams" in layers["stderr"]


@pytest.mark.parametrize("buffer", ["6 m", "0 m"])
def test_only_its_class_opens_a_stream_to_yarding(buffer):
    args = [*site(valley), *landing(-5, 100, "slackline-tower")]
    args += ["--set", "yarding.canopy_height=20 m"]
    closed = plan(*args, *streams(CREEK, buffer=buffer), "--set", "yarding.over_no_cut=true")
    assert 90 < east_end(closed) < 101
    opened = plan(*args, *streams(CREEK, buffer=buffer, yard_across="true"))
    assert east_end(opened) > 190
    if buffer == "6 m":
        over = rows_within(opened, 6)
        assert over and all(row["carriage_m"] - row["ground_m"] > 20 + 15.23 for row in over)


def test_an_open_class_does_not_open_a_restriction():
    reserve = write_vector("r.gpkg", (box(130, -300, 135, 500), {"rule": "no_cut"}))
    args = [*site(valley), *landing(-5, 100, "slackline-tower"), "--restrictions", reserve]
    args += ["--set", "yarding.canopy_height=10 m", *streams(CREEK, yard_across="true")]
    assert east_end(plan(*args)) == pytest.approx(130)


@pytest.mark.parametrize("need, height", [("partial", 6.096), ("full", 15.24)])
def test_logs_are_lifted_in_the_suspension_zone(need, height):
    rules = dict(buffer="0 m", suspension=need, suspension_width="12 m", yard_across="true")
    layers = plan(*site(valley), *landing(-5, 100, "slackline-tower"), *streams(CREEK, **rules))
    over = rows_within(layers, 12)
    assert east_end(layers) > 190 and standing(layers)["no_cut"] == 0 and over
    assert all(row["suspension"] == need for row in over)
    assert all(row["carriage_m"] - row["ground_m"] > height - 1e-6 for row in over)


@pytest.mark.parametrize(
    "rules", [{}, dict(buffer="3 m", suspension="partial", suspension_width="15 m")]
)
def test_skidders_cross_only_at_a_crossing(rules):
    args = [*site(flat), *landing(30, 60, "skidder")]
    assert east_end(plan(*args, *streams(CREEK, skid_across="true", **rules))) < 101
    layers = plan(*args, *streams(CREEK, (FORD, "Crossing"), skid_across="true", **rules))
    trails, width = union(layers["skid_trails"]), 15 if rules else 6
    assert east_end(layers) == 200 and "warning" not in layers["stderr"]
    assert trails.intersects(CREEK)
    assert FORD.buffer(3.02).contains(trails.intersection(CREEK.buffer(width)))
    assert union(layers["cutting_units"]).distance(CREEK) >= width


def test_skidders_keep_out_of_a_channel_without_zones():
    args = streams(CREEK, buffer="0 m", yard_across="true", skid_across="true")
    layers = plan(*site(flat), *landing(30, 60, "skidder"), *args)
    assert not union(layers["skid_trails"]).intersects(CREEK) and east_end(layers) < 101 + 25


@pytest.mark.parametrize("ford, allowed, words", [
    (FORD, "false", "stays closed"),
    (LineString([(99, 140), (103, 140)]), "true", "draw it right across"),
    (LineString([(20, 140), (40, 140)]), "true", "crosses no stream"),
])
def test_a_useless_crossing_gets_a_warning(ford, allowed, words):
    args = streams(CREEK, (ford, "crossing"), skid_across=allowed)
    layers = plan(*site(flat), *landing(30, 60, "skidder"), *args)
    assert east_end(layers) < 101 and words in layers["stderr"]


def test_the_default_class_stands_in():
    args = [*site(flat), "--machines", "skidder"]
    layers = plan(*args, *streams((CREEK, None), LineString([(300, 0), (300, 9)])))
    assert standing(layers)["no_cut"] == pytest.approx(0.4, rel=0.004)
    assert "where kind is empty, stream class default stands in" in layers["stderr"]
    layers = plan(*args, "--streams", "s.gpkg", *QUICK, "--set", "streams.default_class=fish")
    assert standing(layers)["no_cut"] == pytest.approx(0.6, rel=0.004)
    assert "all streams and water are of class fish" in layers["stdout"]


@pytest.mark.parametrize("preset", ["default", "harvey-creek"])
def test_a_configuration_without_stream_keys_has_a_class(preset):
    sections = run("config", "--preset", preset).stdout.split("\n\n")
    Path("c.yaml").write_text("\n\n".join(s for s in sections if not s.startswith("stream")))
    args = [*site(hillside, UNIT.buffer(-60)), "--streams", write_vector("s.gpkg", CREEK), *QUICK]
    for source in (["--config", "c.yaml"], ["--preset", preset]):
        layers = plan(*args, *source)
        assert standing(layers)["no_cut"] == pytest.approx(20 * 80 / 1e4, rel=0.004)
        assert ("no spur crosses" in layers["stdout"]) == ("c.yaml" in source)


def test_faults_are_refused():
    args = site(flat)
    assert_refused([*args, *streams(CREEK, (FORD, "S3"))], "feature 2", "'S3'", "fish, small, c")
    assert_refused([*args, *streams(Point(5, 5))], "feature 1 is a point")
    assert_refused([*args, *streams(CREEK, suspension="high")], "none, partial or full")
    assert_refused([*args, *streams(CREEK, bufer="1 m")], "mean 'stream_classes.c.buffer'")
    assert_refused([*args, "--stream-class-field", "kind"], "without --streams")
    args += ["--streams", "s.gpkg"]
    assert_refused([*args, "--stream-class-field", "class"], "no field 'class'", "Kind")
    assert_refused([*args, "--set", "streams.default_class=x"], "streams.default_class", "'x'")
    assert_refused([*args, "--set", "stream_classes.fsh.buffer=9 m"], "stream_classes.fish.buffer")
    assert_refused([*args, "--set", "stream_classes.Fish.buffer=9 m"], "letter case")
    assert_refused([*args, "-o", "s.gpkg", "--overwrite"], "input of --streams")


@pytest.mark.parametrize("x, warns", [(112, True), (130, False)])
def test_a_given_landing_whose_pad_reaches_a_buffer_gets_a_warning(x, warns):
    stream = write_vector("streams.gpkg", LineString([(100, -300), (100, 500)]))
    point = write_vector("points.gpkg", Point(x, 195))
    layers = plan(*site(), "--streams", stream, "--landings", point, "--only-given")
    assert ("its pad reaches" in layers["stderr"]) == warns and layers["landings"]
