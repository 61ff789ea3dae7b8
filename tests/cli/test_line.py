"""The line command."""
from pathlib import Path

import pytest
from osgeo import osr
from support import (
    EAST, NORTH, UTM, YARDERS, assert_refused, crs_of, plan, run, run_json, site, valley,
    write_raster,
)

FOOT, POUND = 0.3048, 0.45359237


def survey(*rows):
    lines = ["distance_m,ground_m,suspension"] + [",".join(map(str, row)) for row in rows]
    Path("ground.csv").write_text("\n".join(lines))
    return ["line", "--ground", "ground.csv", "--preset", "harvey-creek", "--machine"]


@pytest.mark.parametrize(
    "machine, span, distance, drop, chord_drop, spar, pounds",
    [
        ("bu-199", 1500, 750, 450, 600, 110, 13628.32),
        ("bu-199", 1500, 750, -150, -600, 110, 11478.28),
        ("marc-v", 1000, 400, 200, 300, 50, 14680.78),
    ],
)
def test_reference_payloads(machine, span, distance, drop, chord_drop, spar, pounds):
    """The ground lies 50 ft, the full clearance, under the carriage of each case.

    The formula knows no limit to the mainline.
    """
    at, under = distance * FOOT, (spar - drop - 50) * FOOT
    args = survey(
        (0, 0), (at - 1, under - 1), (at, under, "full"), (at + 1, under - 1),
        (span * FOOT, (spar - chord_drop - 100) * FOOT),
    )
    line = run_json(*args, machine, "--tail-height", 100 * FOOT,
                    "--set", f"machines.{machine}.mainline_tension=500 kN")
    (row,) = [row for row in line["profile"] if row["suspension"] == "full"]
    assert row["payload_kg"] / POUND == pytest.approx(pounds, abs=0.005)
    assert row["tension_kn"] <= (117.88 if machine == "marc-v" else 237.09)
    assert line["feasible"] and line["reason"] is None and line["supports"] == []


def test_a_line_that_cannot_work_says_where_and_why():
    hump = survey((0, 100), (100, 130), (200, 90))
    line = run_json(*hump, "marc-v")
    assert (line["feasible"], line["yarding_m"]) == (False, 0)
    assert "the ground at 100 m" in line["reason"]
    assert "Not feasible" in run(*hump, "marc-v").stdout
    assert "blind lead" in run_json(*hump, "madill-071")["yarding_limit"]
    assert "731 m of rope" in run_json(*survey((0, 0), (700, 0)), "marc-v")["reason"]


def test_a_tailtree_is_chosen_where_it_yards_farther():
    args = [*survey((0, 100), (150, 100, "partial"), (160, 100, "partial"), (250, 100)), "marc-v"]
    stump, best = run_json(*args, "--tail-height", 0), run_json(*args)
    assert stump["yarding_m"] < 150 < 240 < best["yarding_m"]
    minutes = 0.208 * best["tail_height_m"] / FOOT
    assert best["rigging_cost"] - stump["rigging_cost"] == pytest.approx(92.09 * minutes / 60)


def test_a_plans_line_checks_out_alone():
    layers = plan(*site(valley), *YARDERS)
    planned = max(layers["cableways"], key=lambda row: row["span_m"])
    spar, tail = (f"{x + EAST},{y + NORTH}" for x, y in planned["shape"].coords)
    line = run_json(
        "line", "--dem", "dem.tif", "--from", spar, "--to", tail, "--machine", planned["machine"],
        "--tail-height", planned["tail_height_m"],
    )
    rows = [row for row in layers["profiles"] if row["cableway_id"] == planned["cableway_id"]]
    assert len(rows) == len(line["profile"])
    for theirs, own in zip(rows, line["profile"]):
        assert theirs["payload_kg"] in (None, pytest.approx(own["payload_kg"], rel=1e-4))


def test_ends_in_degrees():
    to_degrees = osr.CoordinateTransformation(crs_of(UTM), crs_of("EPSG:4326"))
    spar, tail = ("%.10f,%.10f" % to_degrees.TransformPoint(EAST, NORTH + y)[:2] for y in (200, 0))
    args = ["line", "--dem", write_raster("dem.tif", crs="EPSG:4326"), "--machine", "swing-yarder"]
    line = run_json(*args, "--from", spar, "--to", tail)
    assert line["span_m"] == pytest.approx(200, abs=0.001)
    assert [line["profile"][i]["ground_m"] for i in (0, -1)] == pytest.approx([560, 500], abs=0.01)
    assert_refused([*args, "--from", spar, "--to", "-123,45.16"], "dem.tif has no elevation")
    assert_refused([*args, "--from", spar, "--to", spar], "apart")
    assert_refused([*args, "--from", "1 2", "--to", tail], "--from takes X,Y")


@pytest.mark.parametrize(
    "rows, words",
    [
        ([(0, 1)], "under two points"),
        ([(0, 1), (9, 1), (9, 2)], "line 4: distance_m does not rise"),
        ([(0, 1), (9, "high")], "line 3: ground_m is 'high'"),
        ([(0, 1), (9, 1, "some")], "line 3: 'some' is not a suspension"),
    ],
)
def test_wrong_surveys(rows, words):
    assert_refused([*survey(*rows), "marc-v"], "ground.csv", words)


@pytest.mark.parametrize("heading", ["suspention", "Susp."])
def test_a_misspelt_suspension_column_is_not_passed_over(heading):
    Path("s.csv").write_text(f"distance_m,ground_m,{heading}\n0,100,none\n200,40,full\n")
    assert_refused(["line", "--ground", "s.csv", "--machine", "swing-yarder"], "named suspension")
