"""The ropes of every system, against the exact catenaries of check_rope.py and statics by hand."""
import argparse
import math
import subprocess
import sys
from pathlib import Path

import check_rope
import numpy as np
import pytest
from shapely.geometry import LineString, Point, box
from support import OLD_GROWTH, SAMPLE, dragging, plan, read_plan, run, run_json, site, write_vector

G = 9.80665
KEYS = "system spar_height_m skyline_kg_m mainline_kg_m max_tension_kn max_mainline_kn carriage_kg"
CLEARANCES = dict(clearance_none_m=1.524, clearance_partial_m=6.096, clearance_full_m=15.24)
FLEET = {
    name: dict(zip(KEYS.split(), figures), drag_factor=1.5, **CLEARANCES)
    for name, figures in {
        "swing-yarder": ("running", 16, 2.1, 3.2, 118, 118, 400),
        "shotgun-tower": ("gravity", 15, 2.1, 1.1, 118, 60.83, 700),
        "slackline-tower": ("live", 27, 4.3, 2.75, 237, 152.07, 1600),
    }.items()
}
# Stricter than the audit's own 0.5 m and 5 %.
STRICT = argparse.Namespace(log_length=12, choker=3, friction=0.6, graze=0.3, tolerance=2)
pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


def line_on(points, machine, *flags):
    rows = [",".join(map(str, point)) for point in points]
    Path("ground.csv").write_text("\n".join(["distance_m,ground_m,suspension", *rows]))
    lenient = [*dragging(machine), *OLD_GROWTH] if machine in FLEET else []
    return run_json("line", "--ground", "ground.csv", "--machine", machine, *lenient, *flags)


def assert_ropes_hold(path="plan.gpkg"):
    done = subprocess.run([sys.executable, check_rope.__file__, path], capture_output=True,
                          text=True)
    assert done.returncode == 0 and not done.stdout.startswith("0 skylines"), done.stdout


def test_the_mainline_pulls_against_the_haulback_and_the_drag():
    line = line_on([(0, 500), (200, 340)], "swing-yarder", "--tail-height", 15)
    assert 0.99 * 5225 < line["payload_kg"] <= 5225
    hardest = min(line["profile"][:-1], key=lambda row: row["payload_kg"])
    assert 117.5 < hardest["mainline_kn"] <= 118
    # The carriage is 1.524 m over a plane whose chord is 15.5 m up at mid-span.
    assert line["deflection_pct"] == pytest.approx(100 * (15.5 - 1.524) / 200)

    rope = check_rope.Skyline(FLEET["swing-yarder"], 15, line["profile"], check_rope.Log())
    at = np.arange(1, len(line["profile"]) - 1)
    z, kg, kn, main_kn = (np.array([line["profile"][i][key] for i in at])
                          for key in ("carriage_m", "payload_kg", "tension_kn", "mainline_kn"))
    load, main = rope.balance(at, z, 1e3 * kn, rope.pull(at, z))
    assert load == pytest.approx(kg, rel=0.02) and main / 1e3 == pytest.approx(main_kn, rel=0.02)


@pytest.mark.parametrize("name", FLEET)
def test_each_row_is_a_state_of_the_sagging_rope(name):
    random, machine, checked = np.random.default_rng(11), FLEET[name], 0
    for _ in range(8):
        span = random.uniform(120, 420)
        x = np.linspace(0, span, 7).round(1)
        slope = random.uniform(-0.7, -0.2 if machine["system"] == "gravity" else 0.4)
        z = 500 + slope * x - random.uniform(0, 0.5) * x * (1 - x / span) + random.normal(0, 1, 7)
        zones = random.choice(["none", "partial", "full"], 7, p=[0.9, 0.06, 0.04])
        tail_m = random.choice([0, 5, 15])
        line = line_on(zip(x, z.round(2), zones), name, "--tail-height", tail_m)
        if not line["feasible"]:
            continue
        checked += 1
        assert check_rope.audit(line, machine, line["profile"], STRICT)["faults"] == {}
        loaded = [row for row in line["profile"] if row["tension_kn"] is not None]
        assert max(row["tension_kn"] for row in loaded) <= machine["max_tension_kn"]
        assert max(row["mainline_kn"] for row in loaded) <= machine["max_mainline_kn"]
    assert checked >= 5


def test_a_long_line_to_a_stump_must_lift_its_own_sag():
    """The chord clears the ground, but a rope of 700 m sags by 11 m at its safe tension."""
    line = line_on([(0, 500), (10, 505), (700, 400)], "slackline-tower", "--tail-height", 0)
    rope = check_rope.Skyline(FLEET["slackline-tower"], 0, line["profile"], check_rope.Log())
    assert rope.capacity(np.array([1]), 0.5)[0] == 0
    assert not line["feasible"] and "sag" in line["reason"]


def test_a_standing_skylines_mainline_holds_the_turn_along_the_rope():
    """A flown turn on a taut rope: the weight's share along the chord, and the rope's own."""
    ground = [(0, 500, "none"), (20, 450, "none"), (100, 400, "full"), (200, 410, "none")]
    line = line_on(ground, "tower-medium", "--preset", "alpine", "--supports", "none",
                   "--tail-height", 1)
    (row,) = [row for row in line["profile"] if row["distance_m"] == 100]
    angles = math.atan2(511 - row["carriage_m"], 100), math.atan2(row["carriage_m"] - 411, 100)
    along, half_break = sum(angles) / 2, (angles[0] - angles[1]) / 2
    burden = row["payload_kg"] + 400 + 0.5 * 249 / 2
    kg = burden * math.sin(along) / math.cos(half_break) + 0.5 * (511 - row["carriage_m"])
    assert row["mainline_kn"] == pytest.approx(G * kg / 1e3, rel=0.01)
    assert line["deflection_pct"] == pytest.approx(100 * (461 - row["carriage_m"]) / 200, rel=1e-3)


def test_a_highleads_working_rope_is_its_mainline():
    line = line_on([(0, 500), (100, 470)], "highlead-tower")
    assert line["deflection_pct"] is None
    assert all(row["mainline_kn"] == row["tension_kn"] for row in line["profile"])


def test_the_ropes_of_the_sample_with_its_roads():
    run("--dem", SAMPLE / "dem.tif", "--units", SAMPLE / "units.shp", "--roads",
        SAMPLE / "roads.shp", "--restrictions", SAMPLE / "restrictions.shp", "--effort", "quick")
    assert_ropes_hold()
    layers = read_plan()
    limits = {row["machine"]: row["max_mainline_kn"] for row in layers["machines"]}
    assert limits["swing-yarder"] == 118 and limits["skidder"] is None
    machines = {(row["unit_id"], row["cableway_id"]): row["machine"] for row in layers["cableways"]}
    for row in layers["profiles"]:
        assert (row["mainline_kn"] is None) == (row["tension_kn"] is None)
        assert (row["mainline_kn"] or 0) <= limits[machines[row["unit_id"], row["cableway_id"]]]


@pytest.mark.parametrize("west, direction", [(0, "uphill"), (165, "downhill")])
def test_direction_is_that_of_the_loads(west, direction):
    """The line crosses a valley, and ends 12 m above its landing."""
    args = site(lambda x, y: 500 + 0.3 * abs(x - 80), box(west, 80, 200, 120))
    write_vector("landings.gpkg", Point(0, 100))
    write_vector("lines.gpkg", (LineString([(0, 100), (230, 100)]),
                                dict(status="required", machine="swing-yarder")))
    layers = plan(*args, "--landings", "landings.gpkg", "--cableways", "lines.gpkg", "--only-given",
                  "--harvest", "all", "--set", "yarding.max_outside=200 m")
    (line,) = layers["cableways"]
    assert line["yarding_m"] >= 195 and line["direction"] == direction
