"""Why timber is left, and the price at which it would be cut."""
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from shapely.geometry import LineString, Point, box
from support import (
    FLAT_FELLING, YARDERS, assert_same_plan, plan, site, standing, union, write_vector,
)

QUICK = ["--effort", "quick"]
EVALUATE = ["evaluate", "plan.gpkg", "-o", "again.gpkg"]


def plane(slope):
    return lambda x, y: 500 + slope * y + 0 * x


def priced(price):
    return ["--set", f"timber.types.1.price={price} /m3"]


def landings(*points):
    return ["--landings", write_vector("l.gpkg", *(Point(*at) for at in points)), "--only-given"]


def largest(layers, reason):
    rows = [row for row in layers["unharvested"] if row["reason"] == reason]
    return max(rows, key=lambda row: row["area_ha"])


def test_the_break_even_price_is_the_cost_of_logging_it_all():
    args = [*site(plane(0), box(0, 0, 100, 100)), *landings((50, 50)), "--machines", "skidder"]
    cost_m3 = plan(*args, *priced(20), "--harvest", "all")["units"][0]["cost_m3"]
    layers = plan(*args, *priced(20))
    row, = layers["unharvested"]
    assert row["reason"] == "uneconomic" and row["break_even_price"] == approx(cost_m3, rel=0.02)
    assert f"{row['break_even_price']:.2f}" in row["message"]
    first = layers["stdout"].splitlines()[0]
    assert first.startswith("Nothing is cut") and f"{row['break_even_price']:.2f} USD/m3" in first


@pytest.mark.parametrize("case", ["far road", "slope", "half"])
def test_a_tenth_over_it_is_cut_and_a_tenth_under_it_is_not(case):
    """The credit for a spur's timber rises with the price too."""
    if case == "far road":
        road = write_vector("roads.gpkg", LineString([(-280, -290), (480, -290)]))
        args, price = [*site(plane(0.02), box(0, 100, 100, 200)), "--roads", road], 20
    elif case == "slope":
        args, price = site(plane(0.45)), 30
    else:
        terrain = site(lambda x, y: 500 + 0.5 * np.maximum(y - 100, 0) + 0 * x)
        args, price = [*terrain, *landings((100, 50), (100, 205))], 48
    row = largest(plan(*args, *QUICK, *priced(price)), "uneconomic")
    for factor, is_cut in ((0.9, False), (1.1, True)):
        cut = union(plan(*args, *QUICK, *priced(factor * row["break_even_price"]))["cutting_units"])
        assert (cut.intersection(row["shape"]).area > row["shape"].area / 2) == is_cut


def zone(rule, shape):
    return ["--restrictions", write_vector("zones.gpkg", (shape, {"rule": rule}))]


@pytest.mark.parametrize("flags, words", [
    (lambda: [*landings((100, 205)), *zone("no_cut", box(-300, 95, 500, 105))], "cross a buffer"),
    (lambda: [*landings((100, 205)), *zone("no_yarding", box(0, 0, 200, 100))], "no_yarding zone"),
    (lambda: [*landings((100, -5)), "--machines", "shotgun-tower"], "downhill.max_slope"),
    (lambda: [*landings((100, 205)), "--set", "timber.types.1.log=20 m3"], "too heavy"),
    (lambda: [*landings((100, 205)), *zone("no_anchor", box(-300, 195, 500, 500))], "guyed"),
    (lambda: ["--machines", "skidder"], "the fleet has no yarder"),
    (lambda: ["--machines", "shovel,skidder", "--removal", "30", *landings((100, 205))],
     "(min_removal), or it is too steep"),
    (lambda: ["--machines", "tethered-forwarder", *landings((100, 205)),
              *zone("no_anchor", box(-300, -300, 500, 500))], "holds a tether"),
])
def test_what_a_rule_keeps_out_is_not_uneconomic(flags, words):
    """Even at a price at which nothing would pay."""
    layers = plan(*site(plane(0.5)), *QUICK, *priced(10), *flags())
    row = largest(layers, "unreachable")
    assert row["area_ha"] > 1.5 and words in row["message"] and row["break_even_price"] is None
    assert all(row["message"].endswith(".") for row in layers["unharvested"])


@pytest.mark.parametrize("harvest", ["economic", "all"])
def test_nor_is_what_the_limit_on_landings_keeps_out(harvest):
    args = [*site(plane(0), box(-200, 0, 400, 100)), "--machines", "shovel", "--harvest", harvest]
    layers = plan(*args, *QUICK, "--set", "limits.landings=1")
    assert standing(layers)["uneconomic"] == 0
    assert "limits.landings" in largest(layers, "unreachable")["message"]


def test_nor_where_the_limit_binds_only_at_a_higher_price():
    args = [*site(plane(0), box(-200, 0, 400, 100)), "--machines", "shovel", *QUICK]
    args += ["--set", "limits.landings=1"]
    most_ha = plan(*args, "--harvest", "all")["units"][0]["harvested_ha"]
    layers = plan(*args, *priced(20))
    assert standing(layers)["uneconomic"] == approx(most_ha, rel=0.2)
    assert "limits.landings" in largest(layers, "unreachable")["message"]


def test_the_gap_of_cutting_all_is_that_of_the_ground_that_is_cut():
    """The two landings are too near for both, so some of what a line reaches must stay."""
    args = [*site(plane(0.5)), *landings((100, 205), (130, 205)), *YARDERS, *QUICK, *FLAT_FELLING]
    args += zone("no_cut", box(114, 60, 116, 500))
    layers = plan(*args, "--harvest", "all")
    assert standing(layers)["unreachable"] > 0.3 and standing(layers)["uneconomic"] == 0
    assert 0 <= layers["units"][0]["gap_pct"] < 100


def test_evaluate_keeps_a_price_only_while_nothing_has_changed():
    terrain = site(lambda x, y: 500 + 0.5 * np.maximum(y - 100, 0) + 0 * x)
    first = plan(*terrain, *landings((100, 50), (100, 205)), *priced(48))
    assert first["cutting_units"] and largest(first, "uneconomic")["break_even_price"] > 48
    assert_same_plan(first, plan(*EVALUATE, path="again.gpkg"))
    dearer = plan(*EVALUATE, "--set", "costs.other=9 /m3", path="again.gpkg")
    row = largest(dearer, "uneconomic")
    assert row["break_even_price"] is None and "plan again" in row["message"]


def test_nor_when_an_input_has_changed():
    table = Path("timber.csv")
    table.write_text("type,volume_m3_ha,log_m3,density_kg_m3,price_m3\n1,400,0.9,900,20\n")
    args = [*site(plane(0), box(0, 0, 100, 100)), "--machines", "skidder", "--timber", table]
    assert largest(plan(*args), "uneconomic")["break_even_price"] > 20
    table.write_text("type,volume_m3_ha,log_m3,density_kg_m3,price_m3\n1,400,0.9,900,120\n")
    row = largest(plan(*EVALUATE, path="again.gpkg"), "uneconomic")
    assert row["break_even_price"] is None and "20.00" not in row["message"]


@pytest.mark.parametrize("machine, slope", [("grapple-yarder", 0.35), ("shovel", 0)])
def test_evaluate_names_a_cut_that_is_too_light_for_the_machine(machine, slope):
    args = [*site(plane(slope)), *landings((100, 205)), *QUICK, "--machines", machine]
    assert plan(*args)["cutting_units"]
    layers = plan(*EVALUATE, "--removal", "50", path="again.gpkg")
    assert not layers["cutting_units"] and "min_removal" in layers["stdout"]
    assert all(line["status"] == "infeasible" for line in layers["cableways"])


def test_a_price_helps_ground_machines_where_parallel_lines_have_no_road():
    road = write_vector("roads.gpkg", LineString([(-280, -290), (480, -290)]))
    args = [*site(plane(0), box(0, 0, 100, 100)), "--roads", road, "--pattern", "parallel", *QUICK]
    row = largest(plan(*args, *priced(30)), "uneconomic")
    assert plan(*args, *priced(1.1 * row["break_even_price"]))["cutting_units"]
