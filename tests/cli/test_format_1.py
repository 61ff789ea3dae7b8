"""Plans and shards of releases 0.1 and 0.2, which planned each unit alone."""
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from osgeo import ogr
from shapely.geometry import LineString, Point, box
from support import assert_refused, read_plan, run, run_json, site, write_vector

ARGS = ["--dem", "dem.tif", "--units", "units.gpkg", "--roads", "roads.gpkg", "--effort", "quick",
        "--threads", 1, "--machines", "swing-yarder", "--harvest", "all",
        "--set", "candidates.landing_spacing=100 m", "--set", "candidates.azimuth_step=30 deg"]
EVALUATE = ["evaluate", "plan.gpkg", "-o", "new.gpkg", "--threads", 1]
IDS = ["landing_id", "cableway_id", "road_id", "parent_id"]


def sql(*statements, path="plan.gpkg"):
    file = ogr.Open(path, 1)
    for statement in statements:
        file.ExecuteSQL(statement)


def to_format_1(path):
    """Each unit numbers its features from 1, and the input's sale_id has its own name."""
    layers = read_plan(path)
    sql("DROP TABLE sales", "DROP TABLE shares", "ALTER TABLE cableways DROP COLUMN crossings",
        "ALTER TABLE units DROP COLUMN sale_id", "ALTER TABLE units DROP COLUMN tract_id",
        "ALTER TABLE units RENAME COLUMN src_sale_id TO sale_id",
        *(f"UPDATE {name} SET {field} = substr({field}, 1, 1) || substr({field}, 4)"
          for name, rows in layers.items() for field in IDS if rows and field in rows[0]),
        "DELETE FROM layer_styles WHERE f_table_name IN ('sales', 'shares')",
        "DELETE FROM run WHERE key IN ('contents', 'option.apart', 'shard_units')",
        "UPDATE run SET value = '1' WHERE key = 'format_version'", path=path)
    sql("UPDATE gpkg_contents SET last_change = '2020-01-01T00:00:00.000Z'", path=path)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("format_1")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        site(lambda x, y: 500 + 0.1 * y,
             *[(box(80 * i, 100, 80 * i + 70, 200), {"sale_id": 7}) for i in range(3)])
        write_vector("roads.gpkg", LineString([(-100, 290), (300, 290)]))
        run(*ARGS, "--apart", "-o", "today.gpkg")
        shutil.copy("today.gpkg", "plan.gpkg")
        for shard in 1, 2:
            run(*ARGS, "--apart", "--shard", f"{shard}/2", "-o", f"{shard}.gpkg")
        for name in "plan", 1, 2:
            to_format_1(f"{name}.gpkg")
    return folder


@pytest.fixture
def today(original):
    """The same layout in format 2."""
    shutil.copytree(original, ".", dirs_exist_ok=True)
    return read_plan("today.gpkg")


def column(layers, layer, field):
    return [row[field] for row in layers[layer]]


def assert_upgraded(layers, today):
    facts = {row["key"]: row["value"] for row in layers["run"]}
    assert facts["format_version"] == "2" and "option.apart" in facts
    assert [(row["sale_id"], row["tract_id"], row["src_sale_id"]) for row in layers["units"]] == [
        ("S1", "T1", 7), ("S2", "T2", 7), ("S3", "T3", 7)]
    assert {"L1", "L1@T2", "L1@T3"} <= set(column(layers, "landings", "landing_id"))
    assert "road" in column(layers, "shares", "kind")
    for layer, field in ("sales", "net_value"), ("shares", "cost"), ("cableways", "crossings"):
        assert column(layers, layer, field) == pytest.approx(column(today, layer, field))
    assert {"sales", "shares"} <= set(column(layers, "layer_styles", "f_table_name"))


def test_merge(today):
    result = run_json("merge", "2.gpkg", "1.gpkg", "-o", "new.gpkg", "--report", "new.html")
    assert_upgraded(read_plan("new.gpkg"), today)
    assert result["total"]["bound"] == pytest.approx(sum(column(today, "units", "bound")))
    run(*ARGS, "--apart", "--shard", "2/2", "-o", "later.gpkg")
    assert_refused(["merge", "1.gpkg", "later.gpkg", "-o", "mixed.gpkg"], "the plan's format")


def test_evaluate_keeps_the_planners_namesakes(today):
    run(*EVALUATE[:3], "plain.gpkg")
    write_vector("plan.gpkg", (Point(1, 2), {"buyer": "mill"}), layer_name="Sales")
    sql("CREATE TABLE shares (owner TEXT)", "INSERT INTO shares VALUES ('me')",
        "ALTER TABLE cableways ADD crossings TEXT", "UPDATE cableways SET crossings = unit_id",
        "ALTER TABLE units ADD tract_id TEXT", "UPDATE units SET tract_id = 'north'")
    run("report", "plan.gpkg", "-o", "plan.html")
    assert "your layer Sales is now src_Sales" in run(*EVALUATE).stderr
    layers = read_plan("new.gpkg")
    assert_upgraded(layers, read_plan("plain.gpkg"))
    # Format 1 has no levels of roads, so its spurs are graded anew.
    assert column(layers, "sales", "net_value") == pytest.approx(
        column(today, "sales", "net_value"), abs=2)
    assert column(layers, "src_Sales", "buyer") == ["mill"]
    with closing(sqlite3.connect("new.gpkg")) as file:
        assert file.execute("SELECT owner FROM src_shares").fetchall() == [("me",)]
    assert column(layers, "units", "src_tract_id") == ["north"] * 3
    assert column(layers, "cableways", "src_crossings") == column(today, "cableways", "unit_id")


def test_report_has_the_files_ids_and_sees_edits(today):
    run("report", "plan.gpkg", "-o", "plan.html", "--where", "sale_id = 7")
    page = Path("plan.html").read_text()
    assert page.count("<h2>Unit ") == page.count(">L1</text>") == 3
    assert "@T" not in page and "Sale " not in page and "Shared costs" not in page
    sql("DELETE FROM roads WHERE unit_id = '2'")
    assert_refused(["report", "plan.gpkg", "-o", "new.html"], "unit 2", "edited")
    run("report", "plan.gpkg", "-o", "new.html", "--where", "unit_id = '3'")


def test_what_cannot_be_done_with_it_is_refused_with_the_cause(today):
    assert_refused([*ARGS, "--resume"], "finished plan of an earlier release", "--overwrite")
    assert_refused([*EVALUATE, "--sale-field", "sale_id"], "without --sale-field")


def test_a_later_format_is_refused(today):
    sql("UPDATE run SET value = '3' WHERE key = 'format_version'")
    for call in (EVALUATE, ["report", "plan.gpkg", "-o", "new.html"], [*ARGS, "--resume"],
                 ["merge", "plan.gpkg", "-o", "new.gpkg"], [*ARGS, "--resume", "--overwrite"]):
        assert_refused(call, "has plan format 3")
