"""The standing skyline, in `line`, `plan` and `evaluate`, against the slow solver of links.py."""
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from links import Chain
from osgeo import ogr
from pytest import approx
from shapely.geometry import LineString, Point, box
from support import (
    OLD_GROWTH, ROOT, SAMPLE, TOWERS, assert_refused, plan, read_plan, run, run_json, site,
    standing, write_vector,
)

SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")
KN_KG = 9.80665e-3
# The ropes are tested here, and not what holds them.
LOW = [*OLD_GROWTH, *[word for size in ("small", "medium", "large")
                      for word in ("--set", f"machines.tower-{size}.clearance.none=3.5 m")]]
QUICK = ["--preset", "alpine", "--effort", "quick", "--threads", 1, *LOW, *TOWERS]
MEDIUM = {
    "machine": "tower-medium", "spar_height_m": 11, "skyline_kg_m": 1.9, "mainline_kg_m": 0.5,
    "max_tension_kn": 137, "carriage_kg": 400, "landing_zone_m": 30, "clearance_none_m": 3.5,
    "clearance_partial_m": 6, "clearance_full_m": 12,
}
KNOLL = [(0, 100), (90, 85), (200, 40), (330, -45)]


class Rig:
    """A line of the program's, strung again as a chain."""

    def __init__(self, line, supports, rows, machine):
        self.machine, self.rows = machine, rows
        self.x, self.ground = np.array([(r["distance_m"], r["ground_m"]) for r in rows]).T
        heights = [(s["distance_m"], s["height_m"]) for s in supports]
        heights = [(0, machine["spar_height_m"]), *heights, (self.x[-1], line["tail_height_m"])]
        nodes = [(x, np.interp(x, self.x, self.ground) + height) for x, height in heights]
        weight = machine["skyline_kg_m"]
        self.chain = Chain(nodes, weight * KN_KG, 11500 * weight, line["pretension_kn"])

    def hang(self, at, payload_kg):
        """The small tower has no haulback, and yards only uphill."""
        rope_m = np.hypot(np.diff(self.x), np.diff(self.ground)).sum()
        rope_m *= at / self.x[-1] if self.machine["machine"] == "tower-small" else 1
        kg = payload_kg + self.machine["carriage_kg"] + self.machine["mainline_kg_m"] * rope_m / 2
        return self.chain.hang(at, kg * KN_KG)

    def check_pose(self, pose):
        assert pose.tensions.max() <= 1.001 * self.machine["max_tension_kn"]
        assert all(0 < angle <= 30.05 for angle in pose.breaks)
        assert (np.interp(self.x, pose.x, pose.z) - self.ground).min() > -0.1

    def check(self):
        """Returns the loaded poses."""
        self.check_pose(self.chain.hang(1, 0))
        poses = []
        for row in (row for row in self.rows[1:] if row["payload_kg"]):
            at, zone_m = row["distance_m"], self.machine["landing_zone_m"]
            sides = [-1e-3, 1e-3] if at in self.chain.x else [0]
            here = [self.hang(at + side, row["payload_kg"]) for side in sides]
            waived = row["suspension"] == "none" and min(at, self.x[-1] - at) <= zone_m
            needed = 0 if waived else self.machine[f"clearance_{row['suspension']}_m"]
            for pose in here:
                self.check_pose(pose)
                assert pose.load_z == approx(row["carriage_m"], abs=0.02)
                assert pose.load_z - row["ground_m"] >= needed - 0.02
            assert max(p.tensions.max() for p in here) == approx(row["tension_kn"], rel=0.002)
            poses += here
        return poses


def rig_of(line):
    return Rig(line, line["supports"], line["profile"], MEDIUM)


def check_plan(layers):
    machines = {row["machine"]: row for row in layers["machines"]}
    for line in layers["cableways"]:
        supports, rows = (
            [r for r in layers[name] if all(r[k] == line[k] for k in ("unit_id", "cableway_id"))]
            for name in ("supports", "profiles")
        )
        assert len(supports) == line["supports"]
        for support in supports:
            assert support["shape"].distance(line["shape"]) < 0.01
        Rig(line, supports, rows, machines[line["machine"]]).check()


def audit(dem):
    tool = [sys.executable, SHARED / "tools" / "check-plan", "plan.gpkg", "--dem", dem]
    done = subprocess.run([*tool, "--buildable", "--min-harvested", "0"], capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr


def survey(rows, machine="tower-medium"):
    lines = ["distance_m,ground_m,suspension"] + [",".join(map(str, row)) for row in rows]
    Path("ground.csv").write_text("\n".join(lines))
    return ["line", "--ground", "ground.csv", "--preset", "alpine", "--machine", machine, *LOW]


@pytest.mark.parametrize("rows", [KNOLL, [(330 - x, z) for x, z in KNOLL[::-1]]])
def test_spans_and_saddles_agree_with_the_chain(rows):
    line = run_json(*survey(rows))
    assert line["supports"] and (line["yarding_m"], line["payload_kg"]) == (325, 2500)
    rig = rig_of(line)
    poses = rig.check()
    assert 0.98 * 137 < max(pose.tensions.max() for pose in poses)
    empty = rig.chain.hang(1, 0)
    for i, support in enumerate(line["supports"]):
        assert support["saddle_force_kn"] == approx(max(p.forces[i] for p in poses), rel=0.002)
        assert support["break_angle_deg"] == approx(max(p.breaks[i] for p in poses), abs=0.05)
        assert support["empty_saddle_force_kn"] == approx(empty.forces[i], rel=0.002)
        assert support["empty_break_angle_deg"] == approx(empty.breaks[i], abs=0.05)
    for i, span in enumerate(line["spans"]):
        middle, chord = (span["from_m"] + span["to_m"]) / 2, rig.chain.z[i:i + 2].mean()
        states = {"empty": rig.chain.hang(middle, 0), "loaded": rig.hang(middle, 2500)}
        for state, pose in states.items():
            assert span[f"{state}_sag_m"] == approx(chord - pose.load_z, abs=0.01)
            assert span[f"{state}_tension_kn"] == approx(pose.tensions[i:i + 2].max(), rel=0.002)


def test_supports_are_the_fewest_and_lowest():
    args = survey(KNOLL)
    line = run_json(*args)
    found = [(s["distance_m"], s["height_m"]) for s in line["supports"]]

    def carries(*more):
        other = run_json(*args, *more)
        return (other["yarding_m"], other["payload_kg"]) == (325, 2500)

    def given(supports):
        words = ",".join(f"{x}:{height}" for x, height in supports)
        return "--supports", words, "--tail-height", line["tail_height_m"]

    assert carries(*given(found))
    assert not carries("--set", f"machines.tower-medium.supports.max_count={len(found) - 1}")
    for i, (x, height) in enumerate(found):
        assert not carries(*given([*found[:i], (x, height - 1), *found[i + 1:]]))
    bare = run_json(*args, "--supports", "none", "--tail-height", line["tail_height_m"])
    minutes = sum(75 + 4 * height for _, height in found)
    assert line["rigging_cost"] - bare["rigging_cost"] == approx(250 * minutes / 60)


def test_a_zone_raises_the_carriage_and_a_low_rope_lowers_the_payload():
    zone = run_json(*survey([*KNOLL[:2], (145, 62.5, "full"), *KNOLL[2:]]))
    assert zone["yarding_m"] == 325 and rig_of(zone).check()
    flat = run_json(*survey([(0, 0), (170, 0)]), "--supports", "none", "--tail-height", 12)
    assert flat["yarding_m"] == 165 and 680 < flat["payload_kg"] < 2500 and rig_of(flat).check()
    odd = run_json(*survey(KNOLL), "--supports", "92.5:14,201:15.5")
    assert [s["distance_m"] for s in odd["supports"]] == [92.5, 201] and rig_of(odd).check()


@pytest.mark.parametrize(
    "rows, supports, words",
    [
        (KNOLL, "none", "the empty rope would lie on the ground at 200 m"),
        (KNOLL, "90:30", "the support at 90 m is not from 8.0 to 18.0 m high"),
        (KNOLL, "50:9,90:9,150:9,200:9", "4 supports, and the machine's limit is 3"),
        ([(0, 0), (100, -50), (200, -50)], "100:8", "lift off the support at 100 m"),
        ([(0, 0), (60, 0), (160, -80)], "60:12", "at 60 m by more than 30 degrees"),
        ([(0, 0), (330, 0)], "none", "under its clearance"),
        ([(0, 0), (900, -200)], "none", "m of rope"),
    ],
)
def test_a_line_says_where_and_why(rows, supports, words):
    line = run_json(*survey(rows), "--supports", supports, "--tail-height", 8)
    assert words in (line["reason"] or line["yarding_limit"])


def test_gravity_needs_a_slope():
    assert "gravity" in run_json(*survey([(0, 0), (150, 0)], "tower-small"))["reason"]
    rising = survey([(0, 0), (150, 60)], "tower-small")
    limits = ["max_slope=80 %", "max_distance=300 m"]
    sled = [w for limit in limits for w in ("--set", f"machines.tower-small.downhill.{limit}")]
    assert run_json(*rising)["yarding_m"] < 30 < 140 < run_json(*rising, *sled)["yarding_m"]


def test_a_turn_that_comes_down_by_gravity_never_rolls_uphill():
    hollow = [(0, 0), (40, -30), (200, -10), (300, 30)]
    args = [*survey(hollow), "--set", "machines.tower-medium.haulback=false"]
    args += ["--set", "machines.tower-medium.min_chord_slope=8 %"]
    line = run_json(*args, "--supports", "none", "--tail-height", 10)
    rig, rows = rig_of(line), [row for row in line["profile"] if row["payload_kg"]]
    rig.machine = dict(MEDIUM, mainline_kg_m=0)

    def falls(row, more_kg):
        """The mainline runs from the tailhold."""
        at, kg = row["distance_m"], row["payload_kg"] + more_kg
        near, far = (rig.hang(x, kg + 0.27 * (300 - x)).load_z for x in (at - 5, at))
        return far - near

    assert len(rows) > 50 and min(falls(row, 0) for row in rows[7:]) > -0.002
    assert falls(rows[7], 100) < 0
    assert "roll uphill" in run_json(*args, "--supports", "none", "--tail-height", 10, "--set",
                                     "machines.tower-medium.landing_zone=5 m")["yarding_limit"]


def test_the_carriage_keeps_a_metre_up_near_a_stump_and_the_rope_a_degree_on_its_saddles():
    line = run_json(*survey([(0, 100), (200, 40)]), "--tail-height", 0)
    loaded = [row for row in line["profile"] if row["payload_kg"]]
    assert min(row["carriage_m"] - row["ground_m"] for row in loaded) >= 0.999
    assert line["supports"] and all(row["empty_break_angle_deg"] >= 1 for row in line["supports"])


def test_a_given_pretension_gives_the_sag_of_a_parabola():
    args = [*survey([(0, 0), (5, -60), (195, -60), (200, 0)]), "--supports", "none"]
    line = run_json(*args, "--tail-height", 11, "--pretension", 50)
    assert line["spans"][0]["empty_sag_m"] == approx(1.9 * 9.81 * 200**2 / (8 * 50000), rel=0.01)


def test_wrong_supports():
    for supports, words in [("90", "DISTANCE:HEIGHT"), ("200:9,90:9", "from the spar outwards")]:
        assert_refused([*survey(KNOLL), "--supports", supports], "--supports", words)
    other = ["line", "--ground", "ground.csv", "--machine", "swing-yarder", "--supports", "90:9"]
    assert_refused(other, "no standing skyline")


@needs_shared
def test_bawald():
    line = run_json(
        "line", "--ground", SHARED / "data" / "profiles" / "bawald.csv",
        "--config", SAMPLE / "bawald.yaml", "--machine", "tower-medium",
    )
    assert (line["yarding_m"], line["payload_kg"]) == (line["span_m"] - 1, 2040)
    assert 1 <= len(line["supports"]) <= 3
    machine = dict(
        MEDIUM, spar_height_m=12, skyline_kg_m=2.549, mainline_kg_m=0.01, max_tension_kn=146.3,
        carriage_kg=0, landing_zone_m=20, clearance_none_m=8,
    )
    Rig(line, line["supports"], line["profile"], machine).check()


def convex(x, y):
    """Falls southwards from y = 300, ever more steeply."""
    down = np.maximum(0, 300 - y)
    return 900 - 0.15 * down - 0.001 * down**2 + 0 * x


def convex_site():
    landings = write_vector("landings.gpkg", Point(100, 300))
    return [*site(convex, box(40, 0, 160, 300)), "--landings", landings, "--only-given", *QUICK]


def without_supports():
    sizes = ("small", "medium", "large")
    return [w for size in sizes for w in ("--set", f"machines.tower-{size}.supports.max_count=0")]


def test_supports_reach_down_a_convex_slope():
    args = convex_site()
    assert standing(plan(*args, *without_supports()))["unreachable"] > 1.5
    layers = plan(*args)
    assert layers["units"][0]["harvested_ha"] > 3.4 and layers["supports"]
    check_plan(layers)
    if not SHARED.is_dir():
        pytest.skip("../shared is absent")
    audit("dem.tif")


def evaluated():
    return plan("evaluate", "plan.gpkg", "-o", "edited.gpkg", path="edited.gpkg")


def edit(statement):
    ogr.Open("plan.gpkg", 1).ExecuteSQL(statement)


def test_evaluate_reads_the_supports():
    before = plan(*convex_site())
    same = evaluated()
    assert same["units"][0]["net_change"] == approx(0, abs=1e-6)
    assert same["supports"] == before["supports"]
    edit("UPDATE cableways SET pretension_kn = pretension_kn + 5")
    tighter = evaluated()
    assert all(a["payload_kg"] < b["payload_kg"] for a, b in zip(
        tighter["cableways"], before["cableways"]) if a["yarding_m"] > 250)
    check_plan(tighter)
    edit("UPDATE supports SET height_m = 40")
    assert "m high" in " ".join(row["message"] or "" for row in evaluated()["cableways"])
    edit("DELETE FROM supports")
    assert "infeasible" in [row["status"] for row in evaluated()["cableways"]]


def test_evaluate_reads_feet_and_pounds_where_only_they_were_edited():
    plan(*convex_site(), "--measure", "imperial")
    assert "which is used" not in evaluated()["stderr"]
    edit("UPDATE cableways SET tail_height_ft = 30, pretension_lbf = 9000")
    edit("UPDATE supports SET height_ft = 50")
    after = evaluated()
    line = next(row for row in after["cableways"] if row["supports"])
    assert (line["tail_height_m"], line["pretension_kn"]) == approx((9.144, 40.034), abs=1e-3)
    assert after["supports"][0]["height_m"] == approx(15.24)


def test_another_yarder_and_a_line_that_was_infeasible_get_their_rig_anew():
    before = plan(*convex_site(), "--machines", "tower-medium,tower-large")
    assert before["landings"][0]["machines"] == "tower-medium"
    edit("UPDATE cableways SET pretension_kn = 300")
    assert {row["status"] for row in evaluated()["cableways"]} == {"infeasible"}
    again = run("evaluate", "edited.gpkg", "-o", "again.gpkg").stdout
    assert "was infeasible, and now works, with its supports and pretension chosen anew" in again
    edit("UPDATE landings SET machines = 'tower-large'")
    after = evaluated()
    assert {row["status"] for row in after["cableways"]} == {"chosen"}
    check_plan(after)


def test_a_drawn_line_gets_its_supports():
    drawn = (LineString([(100, 300), (103, -7)]), {"status": "required", "machine": "tower-medium"})
    layers = plan(*convex_site(), "--cableways", write_vector("lines.gpkg", drawn))
    (line,) = layers["cableways"]
    assert line["supports"] > 0 and line["yarding_m"] > 290
    check_plan(layers)
    assert evaluated()["units"][0]["net_change"] == approx(0, abs=1e-6)


@needs_shared
def test_tyrol():
    tyrol = SHARED / "data" / "tyrol_kot"
    args = ["--dem", tyrol / "dem.asc", "--units", tyrol / "resistance.shp", *QUICK]
    single = run_json(*args, *without_supports())["total"]
    total = run_json(*args, "--overwrite")["total"]
    assert total["net_value"] > single["net_value"]
    audit(tyrol / "dem.asc")
    layers = read_plan()
    assert layers["supports"]
    check_plan(layers)
