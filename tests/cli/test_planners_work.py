"""What a planner does to a plan, in any editor, is neither lost nor passed over."""
import json
import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from osgeo_utils.samples import validate_gpkg
from shapely import affinity
from shapely.geometry import LineString, Point, box
from support import (EAST, NORTH, OLD_GROWTH, UTM, assert_refused, dragging, hillside, read_plan,
                     run, run_json, site, write_raster, write_vector)

QUICK = ["--effort", "quick", "--threads", "1"]
EVALUATE = ["evaluate", "plan.gpkg", "-o", "out.gpkg", "--overwrite", "--threads", "1"]
WEST, EASTERN = box(0, 0, 100, 200), box(100, 0, 200, 200)


def sql(*statements, path="plan.gpkg"):
    """Without GDAL's dating of edits."""
    file = ogr.Open(path, 1)
    for statement in statements:
        file.ExecuteSQL(statement)


def query(statement, path="out.gpkg"):
    with closing(sqlite3.connect(path)) as file:
        return file.execute(statement).fetchall()


def reverse(path, *layers):
    for layer in layers:
        ((last,),) = query(f"SELECT coalesce(max(fid), 0) FROM {layer}", path)
        sql(f"UPDATE {layer} SET fid = fid + 100000",
            f"UPDATE {layer} SET fid = {last + 100001} - fid", path=path)


def add(layer_name, shape, **fields):
    file = ogr.Open("plan.gpkg", 1)
    layer = file.GetLayerByName(layer_name)
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkb(affinity.translate(shape, EAST, NORTH).wkb))
    for name, value in fields.items():
        feature[name] = value
    layer.CreateFeature(feature)


def assert_valid(path):
    assert not validate_gpkg.check(path, False, extra_checks=True, warning_as_error=True)


def down(x):
    return LineString([(x, 198), (x, 3)])


def two_units(*more):
    """Each has a landing with its own cost, a spur and a line."""
    rig = {"machine": "swing-yarder", "tail_height_m": 6.0}
    lines = write_vector("lines.gpkg", (down(40), dict(rig, id="a")),
                         (down(160), dict(rig, id="b")))
    points = write_vector("points.gpkg", (Point(40, 198), {"cost": 700.0}),
                          (Point(160, 198), {"cost": 900.0}))
    road = write_vector("roads.gpkg", LineString([(-280, 225), (480, 225)]))
    units = [(WEST, {"name": "west", "remark": "old"}), (EASTERN, {"name": "east"})]
    args = [*site(hillside, *units), "--cableways", lines, "--landings", points, "--only-given",
            "--roads", road, "--harvest", "all", *QUICK, *dragging(), *OLD_GROWTH, *more,
            "--set", "machines.shovel.driving.max_side_slope=20 %",
            "--set", "machines.shovel.driving.max_climb=20 %"]
    run(*args)
    assert query("SELECT count(*) FROM cableways", "plan.gpkg") == [(2,)]
    return args


def layers_of(path="plan.gpkg"):
    return [name for name in read_plan(path) if name != "layer_styles"]


def edits():
    return [line for unit in run_json(*EVALUATE)["units"] for line in unit["edits"]]


def test_renumbering_every_layer_of_the_plan_and_of_its_inputs():
    two_units()
    reverse("plan.gpkg", *layers_of())
    reverse("units.gpkg", "units")
    reverse("points.gpkg", "points")
    result = run_json(*EVALUATE)
    assert [(unit["net_change"], unit["edits"]) for unit in result["units"]] == [(0, [])] * 2
    assert query("SELECT unit_id, name, landing_cost FROM units") == [
        ("2", "east", 900), ("1", "west", 700)]


def test_units_that_were_renumbered_reshaped_and_joined_by_another():
    two_units()
    os.unlink("units.gpkg")
    write_vector("units.gpkg", box(0, -90, 50, -40), WEST, box(100, 0, 199, 200))
    result = run_json(*EVALUATE)
    assert [unit["unit_id"] for unit in result["units"]] == ["1_", "1", "2"]
    assert result["units"][1]["net_change"] == 0
    assert query("SELECT unit_id, cableway_id FROM cableways") == [("1", "a"), ("2", "b")]
    elsewhere = write_vector("other.gpkg", box(0, -90, 50, -40))
    assert_refused([*EVALUATE, "--units", elsewhere], "no unit of plan.gpkg lies where")


def test_a_copy_that_comes_before_its_original_does_not_take_its_name():
    two_units()
    sql("ALTER TABLE cableways ADD crew TEXT", "UPDATE cableways SET crew = cableway_id")
    add("landings", Point(85, 198), unit_id="1", landing_id="given-1", landing_cost=700,
        x=EAST + 40, y=NORTH + 198)
    add("cableways", down(85), unit_id="1", landing_id="given-1", cableway_id="a", span_m=195,
        azimuth_deg=180, machine="swing-yarder", tail_height_m=6, crew="copy")
    value = run_json(*EVALUATE)["total"]["net_value"]
    reverse("plan.gpkg", "landings", "cableways")
    assert run_json(*EVALUATE)["total"]["net_value"] == pytest.approx(value)
    assert sorted(query("SELECT cableway_id, landing_id, crew FROM cableways")) == [
        ("a", "given-1", "a"), ("added-1", "added-1", "copy"), ("b", "given-2", "b")]


def test_added_fields_stay_on_their_features_in_every_layer():
    two_units()
    marks = {"units": "name", "landings": "x", "cableways": "cableway_id", "machines": "machine",
             "cutting_units": "landing_id", "corridors": "cableway_id", "roads": "round(length_m)",
             "unharvested": "unit_id || reason", "profiles": "cableway_id || distance_m"}
    for layer, mark in marks.items():
        sql(f'ALTER TABLE {layer} ADD "my ""mark" TEXT', f'UPDATE {layer} SET "my ""mark" = {mark}')
    sql("ALTER TABLE landings ADD seen DATETIME", "ALTER TABLE landings ADD photo BLOB",
        "UPDATE landings SET seen = '2020-02-29T01:02:03.000+02:00', photo = x'00ff'",
        "ALTER TABLE corridors ADD area_ac REAL", "UPDATE corridors SET area_ac = 7",
        "UPDATE units SET remark = 'typed' WHERE name = 'east'")
    reverse("plan.gpkg", *marks)
    for _ in range(2):
        run(*EVALUATE, "--measure", "imperial")
        os.replace("out.gpkg", "plan.gpkg")
    run(*EVALUATE, "--measure", "metric")
    for layer, mark in marks.items():
        found = query(f'SELECT "my ""mark" = {mark} FROM {layer}')
        assert found and set(found) == {(1,)}, layer
    assert set(query("SELECT seen, photo FROM landings")) == {
        ("2020-02-28T23:02:03.000Z", b"\0\xff")}
    assert query("SELECT src_area_ac FROM corridors") == [(7,)] * 2
    assert query("SELECT remark FROM units") == [("old",), ("typed",)]
    layers = read_plan("out.gpkg")
    assert "span_ft" not in layers["cableways"][0] and not [n for n in layers if "dropped" in n]
    assert_valid("out.gpkg")
    assert "edited" not in run("report", "out.gpkg", "-o", "out.html").stderr


def test_a_field_added_to_a_plan_of_release_0_1_outlives_a_new_namesake():
    two_units()
    sql("DELETE FROM run WHERE key = 'contents'", "UPDATE cableways SET deflection_pct = 77")
    run(*EVALUATE)
    assert query("SELECT src_deflection_pct, deflection_pct < 77 FROM cableways") == [(77, 1)] * 2


def test_what_has_no_place_now_is_kept_apart():
    two_units()
    sql("ALTER TABLE landings ADD why TEXT", "ALTER TABLE cutting_units ADD why TEXT",
        "UPDATE landings SET status = 'forbidden', why = 'wet' WHERE unit_id = '2'")
    add("skid_trails", down(70))
    add("cutting_units", box(20, 50, 60, 90).union(box(20, 100, 60, 120)), why="first")
    assert "dropped_landings keeps 1 of your features" in run(*EVALUATE).stderr
    os.replace("out.gpkg", "plan.gpkg")
    run(*EVALUATE)
    layers = read_plan("out.gpkg")
    assert [(row["why"], row["shape"].x) for row in layers["dropped_landings"]] == [("wet", 160)]
    assert layers["dropped_skid_trails"][0]["shape"].hausdorff_distance(down(70)) < 1e-6
    assert [row["machine"] for row in layers["cutting_units"] if row["why"]] == ["swing-yarder"]
    assert_valid("out.gpkg")


def test_added_layers_tables_rasters_and_styles_even_from_a_plan_that_is_open():
    two_units()
    write_vector("plan.gpkg", (Point(1, 2), {"what": "nest"}), layer_name="notes")
    gdal.Translate("plan.gpkg", "dem.tif", srcWin=[0, 0, 9, 9],
                   creationOptions=["RASTER_TABLE=dtm", "APPEND_SUBDATASET=YES"])
    sql("CREATE TABLE qgis_projects (name TEXT)", "CREATE VIEW mine AS SELECT x FROM landings",
        "UPDATE layer_styles SET styleQML = 'red' WHERE f_table_name = 'roads'")
    with closing(sqlite3.connect("plan.gpkg", isolation_level=None)) as editor:
        editor.execute("PRAGMA journal_mode = WAL")
        editor.execute("INSERT INTO qgis_projects VALUES ('sale')")
        run(*EVALUATE)
    assert not list(Path().glob("out.gpkg?*")) and query("PRAGMA journal_mode") == [("delete",)]
    for table in ("notes", "dtm", "qgis_projects", "mine", "layer_styles"):
        found = query(f"SELECT * FROM {table}")
        assert found and found == query(f"SELECT * FROM {table}", "plan.gpkg")
    assert gdal.Open("GPKG:out.gpkg:dtm").RasterXSize == 9
    assert_valid("out.gpkg")


def test_a_changed_input_is_named_also_after_an_evaluation():
    two_units()
    shutil.copy("dem.tif", "same.tif")
    assert "has changed" not in run(*EVALUATE, "--dem", "same.tif").stderr
    os.replace("out.gpkg", "plan.gpkg")
    write_raster("same.tif", lambda x, y: hillside(x, y) + 1)
    sql("UPDATE points SET cost = 1", path="points.gpkg")
    changed = [line for line in run(*EVALUATE).stderr.splitlines() if "has changed" in line]
    assert len(changed) == 2 and "(--dem)" in changed[0] and "(--landings)" in changed[1]
    assert len(query("SELECT * FROM warnings WHERE message LIKE '%has changed since%'")) == 2


def test_a_tail_height_is_listed_from_either_field():
    two_units("--measure", "imperial")
    sql("UPDATE cableways SET tail_height_m = 9 WHERE cableway_id = 'a'",
        "UPDATE cableways SET tail_height_ft = 25 WHERE cableway_id = 'b'")
    found = edits()
    assert "line a: tail height changed from 6 to 9 m" in found
    assert "line b: tail height changed from 6 to 7.62 m" in found
    assert query("SELECT round(tail_height_m, 2) FROM cableways") == [(9,), (7.62,)]
    sql("ALTER TABLE cableways DROP checked_tail_height",
        "UPDATE cableways SET tail_height_ft = NULL")
    assert [line[:6] for line in edits() if "tail height (now 9 m)" in line] == ["line a"]


def test_deletions_that_leave_no_name_and_a_handed_over_cutting_unit_are_listed():
    two_units()
    sql("UPDATE cutting_units SET landing_id = 'given-1', unit_id = '1'",
        *[f"DELETE FROM {layer} WHERE unit_id = '2'"
          for layer in ("landings", "cableways", "corridors")])
    found = " ".join(edits())
    assert "landings that cost 900 to build: deleted" in found and "to rig: deleted" in found
    assert "landing given-1: a further cutting unit names it" in found


def test_edited_supports_and_pretension_are_listed_and_keep_their_fields():
    line = write_vector("lines.gpkg", (down(40), {"id": "a", "status": "required"}))
    hump = site(lambda x, y: 500 + 0.35 * y - 0.0012 * (y - 100) ** 2, box(20, 0, 60, 200))
    run(*hump, "--preset", "alpine", "--cableways", line, "--only-given", *QUICK)
    sql("ALTER TABLE supports ADD tree REAL", "UPDATE supports SET tree = distance_m",
        "UPDATE supports SET height_m = height_m + 0.1 WHERE fid = 1",
        "UPDATE cableways SET pretension_kn = pretension_kn + 0.1")
    found = " ".join(edits())
    assert "line a: pretension changed from" in found and "line a: height of the support" in found
    assert set(query("SELECT tree = distance_m FROM supports")) == {(1,)}
    sql("DELETE FROM supports WHERE fid = 1")
    assert "line a: 1 of its" in " ".join(edits())


def test_an_edited_plan_or_shard_is_neither_resumed_nor_replaced_nor_merged():
    args = [*two_units("--shard", "1/1"), "--resume"]
    shutil.copy("plan.gpkg", "written.gpkg")
    for layer, statement in (
        ("cableways", "UPDATE cableways SET tail_height_m = 7"),
        ("landings", "ALTER TABLE landings ADD crew TEXT"), ("notes", "CREATE TABLE notes (a)"),
        ("run", "UPDATE run SET value = 'EUR' WHERE key = 'currency'"),
    ):
        shutil.copy("written.gpkg", "plan.gpkg")
        sql(statement)
        for call in (args, [*args, "--overwrite"], ["merge", "plan.gpkg", "-o", "out.gpkg"]):
            assert_refused(call, "plan.gpkg was edited", f"layer {layer} was changed")
    shutil.copy("written.gpkg", "plan.gpkg")
    sql("VACUUM")
    assert "was finished already" in run(*args).stdout
    sql("DELETE FROM run WHERE key = 'contents'")
    run("merge", "plan.gpkg", "-o", "out.gpkg")
    sql("DELETE FROM landings WHERE fid = 1")
    assert_refused(["merge", "plan.gpkg", "-o", "new.gpkg"], "plan.gpkg was edited")


def test_a_plan_without_its_table_run_is_not_replaced_by_resuming():
    args = two_units()
    sql("ALTER TABLE run RENAME TO mine")
    assert_refused([*args, "--resume", "--overwrite"], "plan.gpkg was edited")


def test_copied_trails_added_rows_and_a_layers_metadata_are_kept():
    two_units()
    add("skid_trails", down(70), unit_id="1", volume_m3=120.0)
    sql("INSERT INTO run (key, value) VALUES ('approved_by', 'the district')")
    file = ogr.Open("plan.gpkg", 1)
    file.GetLayerByName("landings").SetMetadataItem("ABSTRACT", "walked in May")
    del file
    run(*EVALUATE)
    assert query("SELECT volume_m3 FROM dropped_skid_trails") == [(120,)]
    assert ("approved_by", "the district") in query("SELECT key, value FROM dropped_run")
    file = ogr.Open("out.gpkg")
    assert file.GetLayerByName("landings").GetMetadataItem("ABSTRACT") == "walked in May"
    assert_valid("out.gpkg")


def test_an_evaluated_plan_is_not_taken_for_a_finished_run():
    args = two_units()
    run(*EVALUATE)
    assert_refused([*args, "--resume", "--overwrite", "-o", "out.gpkg"], "from 'evaluate'")


def test_fields_of_any_type_and_name_give_valid_files():
    lists = {"ints": [1, 2 ** 40], "reals": [1.5] * 50, "texts": ['a,"b"\t', "Å"], "few": [1]}
    fields = {"zoned": "2020-03-01T01:02:03+02:00", "plain": "2020-02-29T01:02:03.5", **lists,
              "day": "2020-02-29", "hour": "01:02:03", "object": {"a": 1}, "flag": True,
              'q"uote': "2020-02-29T01:02:03", "": 1, "FID": 2, "geom": 3, "ZONED": 4}
    shape = affinity.translate(box(0, 0, 60, 60), EAST, NORTH).__geo_interface__
    Path("units.json").write_text(json.dumps({
        "type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": UTM}},
        "features": [{"type": "Feature", "properties": fields, "geometry": shape}]}))
    run("--dem", write_raster("dem.tif"), "--units", "units.json", *QUICK, "--shard", "1/1",
        "-o", "part.gpkg")
    run("merge", "part.gpkg", "-o", "plan.gpkg")
    run(*EVALUATE)
    run("locate", "--units", "units.json", "-o", "located.gpkg")
    assert_valid("located.gpkg")
    for path in ("part.gpkg", "plan.gpkg", "out.gpkg"):
        assert_valid(path)
        ((zoned, plain, *texts),) = query(
            f"SELECT zoned, plain, {','.join(lists)} FROM units", path)
        assert (zoned, plain) == ("2020-02-29T23:02:03.000Z", "2020-02-29T01:02:03.500Z")
        assert [json.loads(text) for text in texts] == list(lists.values())
