"""The default optimiser: its bound, its options, its exported model and a buildable layout."""
import itertools
import random
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from shapely.geometry import box
from support import (SAMPLE, YARDERS, assert_refused, dragging, plan, read_plan, run, run_json,
                     site, yarded_stretch)

LOGGING = ["yarding_cost", "rigging_cost", "setup_cost", "landing_cost", "road_cost"]
TABLE_4 = SAMPLE / "table-4.problem"

needs_cbc = pytest.mark.skipif(not shutil.which("cbc"), reason="CBC is absent")


def knolls(x, y):
    return 500 + 22 * np.sin(x / 45) * np.cos(y / 55) + 0.15 * y


def rough_site():
    """Cheap landings make many small fans, whose lines would gladly cross."""
    cheap = ["--set", "landings.cost=300", "--set", "machines.swing-yarder.setup_cost=100"]
    return [*site(knolls, box(-50, -50, 300, 250)), *YARDERS, *cheap, *dragging()]


def crossings(layers):
    return [
        (a["cableway_id"], b["cableway_id"])
        for a, b in itertools.combinations(layers["cableways"], 2)
        if a["landing_id"] != b["landing_id"] and yarded_stretch(a).intersects(yarded_stretch(b))
    ]


def specks(layers):
    """The detached pieces under 0.1 ha that touch another cutting unit along an edge."""
    units = [row["shape"] for row in layers["cutting_units"]]
    return [
        piece
        for own in units
        for piece in sorted(own.geoms, key=lambda piece: piece.area)[:-1]
        if piece.area < 1000
        and any(piece.intersection(other).length > 1 for other in units if other is not own)
    ]


def test_the_plan_is_buildable_and_its_bound_covers_every_layout():
    args = rough_site()
    heuristic = plan(*args, "--solver", "cascade")
    layers = plan(*args, "--export-problem", "out")
    unit, = layers["units"]
    assert crossings(heuristic) and not crossings(layers)
    assert len(specks(layers)) < len(specks(heuristic)) / 2
    assert heuristic["units"][0]["bound"] is None and heuristic["units"][0]["gap_pct"] is None
    assert unit["lines_tried"] > heuristic["units"][0]["lines_tried"]
    cost = sum(unit[kind] for kind in LOGGING)
    assert unit["gap_pct"] == pytest.approx(100 * (unit["bound"] - unit["net_value"]) / cost)
    assert 0 <= unit["gap_pct"] < 7 and f"a gap of {unit['gap_pct']:.1f} %" in layers["stdout"]
    free = run_json("solve", next(Path("out").iterdir()), "--gap", 0.1)
    assert heuristic["units"][0]["net_value"] < free["value"] <= unit["bound"] + 1
    assert unit["net_value"] <= free["bound"] + 1


def test_threads_do_not_change_the_plan_but_a_seed_does():
    args = [*rough_site(), "--gap", 0.01, "--effort", "quick"]
    plans = []
    for extra in (["--threads", 1], ["--threads", 3], ["--seed", 2]):
        run(*args, *extra, "--overwrite")
        layers = read_plan()
        plans.append([layers[name] for name in ("units", "cableways", "cutting_units")])
    assert plans[0] == plans[1] != plans[2]


def test_a_time_limit_still_gives_a_plan_and_a_bound():
    layers = plan(*rough_site(), "--gap", 0, "--time-limit", 0)
    unit, = layers["units"]
    assert "--time-limit stopped the search" in layers["stderr"] and not crossings(layers)
    assert unit["bound"] > unit["net_value"] > 0


def test_a_limit_on_landings_is_kept_and_bounded():
    unit, = plan(*rough_site(), "--set", "limits.landings=2")["units"]
    assert len(read_plan()["landings"]) == 2 and unit["gap_pct"] < 5


def test_the_bound_leaves_out_the_price_of_leaving():
    unit, = plan(*rough_site(), "--harvest", "all", "--effort", "quick")["units"]
    assert unit["harvested_ha"] > 0.99 * unit["area_ha"] and 0 <= unit["gap_pct"] < 30


def test_table_4_is_proven():
    result = run_json("solve", TABLE_4, "--gap", 0)
    assert (result["status"], result["value"], result["bound"]) == ("optimal", -9600, -9600)
    assert "no effect" in run("solve", TABLE_4, "--solver", "cascade", "--gap", 0).stderr


def test_a_huge_amount_that_is_of_no_use_changes_nothing():
    Path("p.problem").write_text(random_problem(3).replace("must", "0"))
    plain = run_json("solve", "p.problem", "--gap", 0)
    Path("p.problem").write_text(Path("p.problem").read_text() + "\nroad dear 1e12\n")
    result = run_json("solve", "p.problem")
    assert result["value"] <= plain["value"] <= result["bound"] and result["gap_pct"] <= 1


def test_large_values_are_printed_whole():
    Path("p.problem").write_text("harvest-problem 1\nparcel p 30000000000034\n")
    assert run_json("solve", "p.problem")["bound"] == 30000000000034


def test_one_landing_too_few_is_seen_at_once():
    lines = ["harvest-problem 1", "limit landings 13", *(f"parcel p{p} must" for p in range(14))]
    for name in (f"{p}_{k}" for p in range(14) for k in range(4)):
        lines += [f"landing l{name} 1", f"setting s{name} l{name} 0", f"cableway c{name} s{name} 0"]
        lines.append(f"yard c{name} p{name.split('_')[0]} 3")
    Path("p.problem").write_text("\n".join(lines))
    result = run_json("solve", "p.problem")
    assert result["status"] == "infeasible" and "p9 and 4 more" in result["reason"]


def test_a_required_line_that_yards_nothing():
    """One line earns 140. Two earn 180, with the third parcel. The required one costs 5."""
    lines = ["harvest-problem 1", *(f"parcel {parcel} 0" for parcel in "pqr")]
    for name, cost, parcels in ("a", 60, "pq"), ("b", 60, "qr"), ("c", 60, "rp"), ("d", 5, ""):
        lines += [f"landing {name} 0", f"setting s{name} {name} 0",
                  f"cableway l{name} s{name} {cost}",
                  *(f"yard l{name} {parcel} 100" for parcel in parcels)]
    Path("p.problem").write_text("\n".join([*lines, "require cableway ld"]))
    assert run_json("solve", "p.problem")["value"] == 175


def random_problem(seed):
    dice = random.Random(seed)
    lines = ["harvest-problem 1", "road r0 30", "road r1 20 r0", "road r2 25 r0"]
    lines += [f"parcel p{p} {dice.choice(['must', 0, 0, 0, 0, 0, -3, 4])}" for p in range(30)]
    cableways = []
    for landing in range(6):
        lines.append(f"landing l{landing} {dice.randint(5, 40)} {dice.choice(['', 'r1', 'r2'])}")
        for setting in (f"s{landing}_{s}" for s in range(3)):
            slot = dice.choice(["", "", "ground"])
            lines.append(f"setting {setting} l{landing} {dice.randint(0, 20)} {slot}")
            for line in (f"c{setting}_{c}" for c in range(dice.randint(1, 4))):
                cableways.append(line)
                lines.append(f"cableway {line} {setting} {dice.uniform(10, 30):.2f}")
                for parcel in dice.sample(range(30), 7):
                    lines.append(f"yard {line} p{parcel} {dice.uniform(12, 25):.2f}")
    lines += ["conflict {} {}".format(*dice.sample(cableways, 2)) for _ in range(25)]
    lines += [f"require cableway {dice.choice(cableways)}", f"limit landings {dice.randint(1, 5)}"]
    return "\n".join(lines)


def with_needs(problem, seed):
    """Every setting needs one of three move-ins, and a few nodes need any earlier one."""
    dice = random.Random(seed)
    lines = ["harvest-problem 2", *(f"shared m{m} {dice.randint(5, 60)}" for m in range(3))]
    needable = [f"shared m{m}" for m in range(3)]
    for line in problem.splitlines()[1:]:
        kind, name = line.split()[:2]
        lines.append(line)
        if kind == "setting":
            lines.append(f"need setting {name} shared m{dice.randrange(3)}")
        if kind in ("road", "landing", "setting", "cableway") and dice.random() < 0.1:
            lines.append(f"need {kind} {name} {dice.choice(needable)}")
        if kind in ("road", "landing", "setting"):
            needable.append(f"{kind} {name}")
    return "\n".join(lines)


@needs_cbc
@pytest.mark.parametrize("seed", range(26))
def test_cbc_agrees_on_the_exported_model(seed):
    problem = random_problem(seed)
    Path("p.problem").write_text(with_needs(problem, seed) if seed % 2 else problem)
    result = run_json("solve", "p.problem", "--gap", 0, "--export-mps", "p.mps")
    log = subprocess.run(["cbc", "p.mps", "solve"], capture_output=True, text=True).stdout
    assert "read with 0 errors" in log
    if result["status"] == "infeasible":
        assert "infeasible" in log and "Optimal solution found" not in log
        return
    assert result["status"] == "optimal" and "Optimal solution found" in log
    assert result["value"] == pytest.approx(-float(re.search(r"Objective value: +(\S+)", log)[1]))


@needs_cbc
def test_the_exported_model_is_the_strong_one():
    """Three lines of two parcels each: the thesis's rows let half a landing serve all three."""
    yards = [f"yard {line} {parcel} 100" for line in ("pq", "qr", "rp") for parcel in line]
    head = ["harvest-problem 1", *(f"parcel {p} 0" for p in "pqr"), "landing l 80", "setting s l 0"]
    lines = [f"cableway {line} s 0" for line in ("pq", "qr", "rp")]
    Path("p.problem").write_text("\n".join(head + lines + yards))
    run("solve", "p.problem", "--export-mps", "p.mps")
    log = subprocess.run(["cbc", "p.mps", "initialSolve"], capture_output=True, text=True).stdout
    assert "Optimal objective -220 " in log


@needs_cbc
def test_the_exported_model_pays_a_whole_move_in():
    """Two like landings that are half open would each ask for only half of it."""
    lines = ["harvest-problem 2", "parcel p 0", "shared m 80"]
    for i in "ab":
        lines += [f"landing {i} 1", f"setting {i} {i} 0", f"need setting {i} shared m"]
        lines += [f"cableway {i} {i} 0", f"yard {i} p 100"]
    Path("p.problem").write_text("\n".join(lines))
    run("solve", "p.problem", "--export-mps", "p.mps")
    log = subprocess.run(["cbc", "p.mps", "initialSolve"], capture_output=True, text=True).stdout
    assert "Optimal objective -19 " in log


def test_an_export_replaces_nothing_unasked():
    Path("p.problem").write_bytes(TABLE_4.read_bytes())
    Path("p.mps").write_text("mine")
    assert_refused(["solve", "p.problem", "--export-mps", "p.mps"], "p.mps", "--overwrite")
    assert_refused(["solve", "p.problem", "--export-mps", "p.problem", "--overwrite"], "input")
    run("solve", "p.problem", "--export-mps", "p.mps", "--overwrite")
    assert Path("p.mps").read_text().endswith("ENDATA\n")
