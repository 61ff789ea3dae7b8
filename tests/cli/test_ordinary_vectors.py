"""Vector files as GIS programs and mail deliver them."""
import math
import zipfile
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from shapely.geometry import Polygon, box
from support import (
    EAST, NORTH, UTM, assert_refused, crs_of, plan, run, run_json, standing, valley, write_raster,
    write_vector,
)

QUICK = ["--effort", "quick", "--machines", "swing-yarder", "--harvest", "all"]
SMALL, OTHER = box(50, 0, 100, 40), box(110, 0, 140, 40)


def call(units):
    return ["--dem", write_raster("dem.tif", valley, cell=20), "--units", units, *QUICK]


def areas(layers):
    return {unit["unit_id"]: round(unit["area_ha"], 6) for unit in layers["units"]}


def write_wkt(path, *shapes):
    file = ogr.GetDriverByName("GPKG").CreateDataSource(path)
    layer = file.CreateLayer("shapes", crs_of(UTM))
    for shape in shapes:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(shape))
        layer.CreateFeature(feature)
    return path


def points(*corners, more=""):
    return ",".join(f"{EAST + x} {NORTH + y}{more}" for x, y in corners)


def test_heights_measures_curves_and_surfaces():
    def square(x, more):
        return points((x, 0), (x + 20, 0), (x + 20, 30), (x, 30), (x, 0), more=more)

    units = write_wkt(
        "u.gpkg",
        f"POLYGON Z (({square(0, ' 7')}))",
        f"MULTIPOLYGON M ((({square(30, ' 7')})))",
        f"POLYGON ZM (({square(60, ' 7 8')}))",
        f"POLYHEDRALSURFACE Z ((({square(90, ' 7')})))",
        f"TIN Z ((({points((120, 0), (160, 0), (160, 30), (120, 0), more=' 7')})))",
        f"GEOMETRYCOLLECTION (POLYGON (({square(170, '')})))",
        f"CURVEPOLYGON (CIRCULARSTRING ({points((0, 80), (60, 80), (0, 80))}))",
    )
    layers = plan(*call(units))
    expected = [0.06] * 6 + [math.pi * 0.09]
    assert list(areas(layers).values()) == pytest.approx(expected, rel=1e-4)
    assert "repaired" not in layers["stderr"]


@pytest.mark.parametrize("name", ["z.shp", "z.gpkg"])
def test_null_and_invalid_zones_are_reported_once(name):
    bow_tie = Polygon([(50, 0), (70, 20), (70, 0), (50, 20)])
    rows = [(shape, {"RULE": " No_Cut"}) for shape in (bow_tie, None, bow_tie, None)]
    zones = write_vector(name, *rows)
    layers = plan(*call(write_vector("u.shp", SMALL)), "--restrictions", zones)
    assert standing(layers)["no_cut"] == pytest.approx(0.02)
    assert [layers["stderr"].count(words) for words in ("without a shape", "repaired")] == [1, 1]


@pytest.mark.parametrize("name", ["v.shp", "v.gpkg"])
def test_the_first_of_overlapping_stands_counts(name):
    Path("t.csv").write_text(
        "type,volume_m3_ha,log_m3,density_kg_m3,price_m3\n1,100,1,900,80\n2,500,1,900,80\n"
    )
    far = [(box(x, y, x + 9, y + 9), {"type": 2}) for x in range(-900, 900, 90) for y in (-99, 900)]
    stands = write_vector(name, (box(70, 0, 900, 900), {"type": 1}), *far * 9, (SMALL, {"type": 2}))
    layers = plan(*call(write_vector("u.shp", SMALL)), "--vegetation", stands, "--timber", "t.csv")
    rows = layers["cutting_units"] + layers["unharvested"]
    assert sum(row["volume_m3"] for row in rows) == pytest.approx(0.12 * 100 + 0.08 * 500)
    assert layers["stderr"].count("overlap") == 1


def test_fields_named_like_the_plans_own():
    fields = {"fid": 7, "Status": "sold", "area_ha": 99.0, "geom": "x", "unit_id": "a/b"}
    units = write_vector("u.shp", (SMALL, fields), (OTHER, dict(fields, unit_id="../c")))
    layers = plan(*call(units), "--id-field", "UNIT_ID", "--apart", "--export-problem", "problems")
    assert areas(layers) == {"a/b": 0.2, "../c": 0.12}
    assert [layers["units"][1]["src_" + name] for name in fields] == [7, "sold", 99, "x", "../c"]
    assert len(list(Path("problems").glob("*.problem"))) == 2


def test_a_shapefiles_feature_id_as_a_field():
    assert areas(plan(*call(write_vector("u.shp", SMALL)), "--id-field", "FID")) == {"0": 0.2}


def test_codes_in_single_precision():
    write_vector("u.gpkg", (SMALL, {"code": 1.1}))
    file = ogr.Open("u.gpkg", 1)
    field = ogr.FieldDefn("single", ogr.OFTReal)
    field.SetSubType(ogr.OFSTFloat32)
    file.GetLayer().CreateField(field)
    file.ExecuteSQL("UPDATE u SET single = code")
    del file
    assert areas(plan(*call("u.gpkg"), "--id-field", "single")) == {"1.1": 0.2}


@pytest.mark.parametrize(
    "encoding, declared", [("CP1252", False), ("CP1252", True), ("UTF-8", False)]
)
def test_text_in_any_encoding(encoding, declared):
    write_vector("u.gpkg", (SMALL, {"Fläche": "Åsen–1"}), (OTHER, {"Fläche": "Öd"}))
    gdal.VectorTranslate("u.shp", "u.gpkg", layerCreationOptions=["ENCODING=" + encoding])
    if not declared:
        Path("u.cpg").unlink()
    layers = plan(*call("u.shp"), "--id-field", "fläche", "--where", "\"Fläche\" <> 'Öd'")
    assert areas(layers) == {"Åsen–1": 0.2} and layers["units"][0]["Fläche"] == "Åsen–1"
    assert layers["stderr"].count("Windows-1252") == (encoding == "CP1252" and not declared)
    assert_refused([*call("u.shp"), "--overwrite", "--id-field", "x"], "its fields are Fläche")


def pack(name, *folders):
    """Each folder is a pattern of files here, and where they go in the archive."""
    with zipfile.ZipFile(name, "w") as archive:
        for pattern, folder in folders:
            for path in Path().glob(pattern):
                archive.write(path, f"{folder}{path}")
                archive.writestr(f"__MACOSX/{folder}._{path.name}", "twin")
    return name


@pytest.mark.parametrize(
    "pattern, folder",
    [("u.s[h]?", ""), ("u.s[h]?", "Forêt 2024/lots/"), ("u.gdb/*", ""), ("u.gdb/*", "export/"),
     ("u.gpkg", "export/")],
)
def test_zipped_files(pattern, folder):
    gdal.VectorTranslate("u.gdb", write_vector("u.gpkg", SMALL), format="OpenFileGDB",
                         geometryType="POLYGON")
    write_vector("u.shp", SMALL)
    Path("mes données").mkdir()
    sides = [("u.dbf", folder), ("u.prj", folder)] if "[h]" in pattern else []
    layers = plan(*call(pack("mes données/lots é.ZIP", (pattern, folder), *sides)))
    assert list(areas(layers).values()) == [0.2] and layers["stderr"] == ""


def test_a_geodatabase_with_several_layers():
    write_vector("u.gpkg", SMALL, layer_name="blocks")
    write_vector("u.gpkg", OTHER, layer_name="stands")
    gdal.VectorTranslate("forêt 1.gdb", "u.gpkg", format="OpenFileGDB", geometryType="POLYGON")
    assert_refused(call("forêt 1.gdb/"), "blocks, stands", "layername=")
    layers = plan(*call("forêt 1.gdb|layername=Stands"))
    assert areas(layers) == {"1": 0.12}


def test_a_zip_file_with_several_datasets():
    write_vector("a.shp", SMALL)
    write_vector("b.shp", OTHER)
    pack("both.zip", ("a.*", "old/"), ("b.*", "new/"))
    assert_refused(call("both.zip"), "both.zip/old", "both.zip/new", "name one")
    assert_refused(call("both.zip/new/a.shp"), "no such file")
    assert run_json(*call("both.zip/new/b.shp"))["total"]["area_ha"] == pytest.approx(0.12)
    run("evaluate", "plan.gpkg", "-o", "again.gpkg")


def test_a_zipped_shapefile_that_lacks_a_part():
    write_vector("u.shp", SMALL)
    assert_refused(call(pack("a.zip", ("u.shp", "x/"), ("u.dbf", "x/"))), "a.zip", ".shx")
    layers = plan(*call(pack("b.zip", ("u.sh?", "x/"), ("u.dbf", "x/"))))
    assert layers["stderr"].count("b.zip declares no coordinate system") == 1


def test_degrees_and_metres_are_not_taken_for_each_other():
    write_vector("degrees.shp", SMALL, crs="EPSG:4326")
    Path("degrees.prj").unlink()
    assert_refused(["locate", "--units", "degrees.shp"], "degrees.shp", "--units-crs")
    gdal.VectorTranslate("z.geojson", write_vector("z.shp", (SMALL, {"rule": "no_cut"}), crs=None))
    args = [*call(write_vector("u.shp", SMALL)), "--restrictions", "z.geojson"]
    assert_refused(args, "z.geojson", "not degrees")
