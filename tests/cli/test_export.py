"""`export`: each format is read back with GDAL, and compared with the plan."""
import re
import zipfile
from pathlib import Path

import pytest
from osgeo import gdal, ogr, osr
from pytest import approx
from shapely import affinity, wkb
from shapely.geometry import LineString, Point, box
from support import (
    EAST, NORTH, UNIT, UTM, YARDERS, assert_refused, crs_of, edit, plan, read_plan, run, site,
    valley, write_raster, write_vector, yarded_stretch,
)

FEET = "EPSG:2913"  # Oregon North, in international feet
MAPS = ["kml", "kmz", "gpx", "dxf", "pdf"]
TYPED = ["=1+1", "<b>", "a]]>&amp;<![CDATA[", '{\\P;"%%d} Grün']


def made(crs=UTM, name="A"):
    """A plan with a spur, lines and anchors."""
    road = write_vector("roads.gpkg", LineString([(-280, 290), (480, 290)]))
    dem = write_raster("dem.tif", lambda x, y: 500 + 0.4 * abs(x - 100) + 0.02 * y, crs=crs)
    units = write_vector("units.gpkg", (UNIT, {"name": name}))
    run("--dem", dem, "--dem-z-unit", "m", "--units", units, "--id-field", "name", "--roads", road,
        *YARDERS, "--effort", "quick", "--overwrite")


def features(path, crs=UTM):
    """Each with its layer's name, its fields, and its shape in metres of UTM."""
    file = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    for layer in (file.GetLayer(i) for i in range(file.GetLayerCount())):
        own = layer.GetSpatialRef() or crs_of(crs)
        own.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        to_utm = osr.CoordinateTransformation(own, crs_of(UTM))
        for feature in layer:
            shape = feature.geometry()
            if shape:
                shape.Transform(to_utm)
                shape = affinity.translate(wkb.loads(bytes(shape.ExportToWkb())), -EAST, -NORTH)
            yield layer.GetName(), feature.items(), shape


@pytest.mark.parametrize("crs", [UTM, FEET])
def test_every_map_has_the_landings_lines_and_roads_in_their_places(crs):
    made(crs)
    wanted = [shape for layer, _, shape in features("plan.gpkg")
              if layer in ("landings", "cableways", "roads", "anchors")]
    assert {shape.geom_type for shape in wanted} == {"Point", "LineString"}
    assert read_plan()["roads"] and read_plan()["cableways"]
    for ending in MAPS:
        run("export", "plan.gpkg", "-o", f"out.{ending}")
        found = [shape for _, _, shape in features(f"out.{ending}", crs) if shape]
        if ending == "pdf":  # a line may be in two parts
            parts = [shape for layer, _, shape in features("out.pdf", crs) if layer == "cableways"]
            found += [first.union(second) for first, second in zip(parts, parts[1:])]
        for shape in wanted:
            near = [other for other in found if other.distance(shape) < 2]
            assert min(shape.hausdorff_distance(other) for other in near) < 0.5, ending
    unit = re.search(r"\$INSUNITS\s+70\s+(\d+)", Path("out.dxf").read_text("cp1252"))[1]
    assert unit == {UTM: "6", FEET: "2"}[crs]


def test_a_pdf_dashes_a_line_past_the_end_of_its_yarding():
    plan(*site(), "--machines", "swing-yarder", "--effort", "quick", "--harvest", "all")
    run("export", "plan.gpkg", "-o", "out.pdf")
    drawn = [row[1:] for row in features("out.pdf") if row[0] == "cableways"]
    lines = read_plan()["cableways"]
    assert any(line["span_m"] - line["yarding_m"] > 5 for line in lines)
    for line in lines:
        (fields, solid), *rest = [row for row in drawn if row[0]["name"] == line["cableway_id"]]
        assert solid.hausdorff_distance(yarded_stretch(line)) < 0.5
        assert ",p:" not in fields["OGR_STYLE"]
        assert all(",p:" in fields["OGR_STYLE"] for fields, _ in rest)
        assert sum(shape.length for _, shape in rest) == approx(
            line["span_m"] - line["yarding_m"], abs=0.5)


def test_the_formats_have_their_own_order():
    made()
    layers = read_plan()
    for ending in MAPS:
        run("export", "plan.gpkg", "-o", f"out.{ending}")
    assert zipfile.ZipFile("out.kmz").namelist() == ["doc.kml"]
    text = Path("out.kml").read_text()
    assert "<Folder" in text and "<LineStyle>" in text and "<PolyStyle>" in text
    folders = [layer for layer, _, _ in features("out.kmz")]
    assert folders.count("cableways") == len(layers["cableways"])
    kinds = [(layer, fields["type"]) for layer, fields, _ in features("out.gpx")
             if layer in ("waypoints", "tracks")]
    assert {("waypoints", "landings"), ("waypoints", "anchors"), ("tracks", "cableways"),
            ("tracks", "roads"), ("tracks", "cutting_units")} <= set(kinds)
    assert {"landings", "cableways", "roads", "units", "names"} <= {
        fields["Layer"] for _, fields, _ in features("out.dxf")}
    line = layers["cableways"][0]
    told, = [fields["desc"] for _, fields, _ in features("out.gpx")
             if fields.get("type") == "cableways" and fields["name"] == line["cableway_id"]]
    assert int(re.search(r"safe load: (\d+) kg", told)[1]) == int(line["payload_kg"] + 1e-6)


@pytest.mark.parametrize("measure, field, factor", [
    ("metric", "harvested_ha", 1), ("imperial", "harvested_ac", 2.4710538)])
def test_the_workbook_has_the_accounts(measure, field, factor):
    made()
    run("export", "plan.gpkg", "-o", "out.xlsx", "--measure", measure)
    unit, = read_plan()["units"]
    row, = [fields for sheet, fields, _ in features("out.xlsx") if sheet == "units"]
    assert row["net_value"] == approx(unit["net_value"])
    assert row[field] == approx(unit["harvested_ha"] * factor)


@pytest.mark.parametrize("name", TYPED)
def test_a_name_stays_text(name):
    made(name=name)
    for ending, field in [("kml", "Name"), ("kmz", "Name"), ("gpx", "name"), ("dxf", "Text"),
                          ("pdf", "name"), ("xlsx", "unit_id")]:
        run("export", "plan.gpkg", "-o", f"out.{ending}")
        assert name in [fields.get(field) for _, fields, _ in features(f"out.{ending}")], ending
    told = [fields["description"] for _, fields, _ in features("out.kml")]
    assert not any("<b>" in text for text in told if text)
    book = zipfile.ZipFile("out.xlsx")
    assert not any(b"<f>" in book.read(part) for part in book.namelist())


def test_where_picks_units():
    units = (box(0, 0, 90, 200), {"name": "W"}), (box(110, 0, 200, 200), {"name": "E"})
    plan(*site(valley, *units), "--id-field", "name", "--apart", "--effort", "quick")
    run("export", "plan.gpkg", "-o", "out.kml", "--where", "unit_id = 'E'")
    assert [fields["Name"] for layer, fields, _ in features("out.kml") if layer == "units"] == ["E"]


def test_what_is_infeasible_is_kept_apart():
    made()
    edit("cableways", shape=LineString([Point(100, 100), Point(101, 900)]))
    run("evaluate", "plan.gpkg", "-o", "again.gpkg")
    run("export", "again.gpkg", "-o", "out.kml")
    bad, = [fields for layer, fields, _ in features("out.kml") if layer == "infeasible lines"]
    assert bad["description"].startswith("Infeasible: do not")


def test_refusals():
    made()
    run("export", "plan.gpkg", "-o", "out.kml")
    assert_refused(["export", "plan.gpkg", "-o", "out.kml"], "--overwrite")
    assert_refused(["export", "plan.gpkg", "-o", "out.shp"], ".kmz")
    assert_refused(["export", "plan.gpkg", "-o", "out.gpx", "--dem", "dem.tif"], ".pdf")
    edit("landings", "fid = 1", shape=Point(7, 7))
    assert_refused(["export", "plan.gpkg", "-o", "out.gpx"], "evaluate")


def test_a_plan_without_a_system_has_no_longitudes():
    dem, units = write_raster("dem.tif", crs=None), write_vector("units.shp", UNIT, crs=None)
    run("--dem", dem, "--units", units, "--effort", "quick")
    assert_refused(["export", "plan.gpkg", "-o", "out.kmz"], "--dem-crs")
    for ending in ("dxf", "pdf"):
        run("export", "plan.gpkg", "-o", f"out.{ending}")
        assert ogr.Open(f"out.{ending}").GetLayerCount() > 0
