"""The same ground and timber, however the files hold them."""
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from shapely.geometry import Polygon, box
from support import (
    SAMPLE, UNIT, YARDERS, hillside, plan, run_json, site, standing, valley, write_raster,
    write_vector,
)

US_FOOT = 1200 / 3937
FEET = "EPSG:2913"  # Oregon North, in international feet
TIMBER = "type,volume_m3_ha,log_m3,density_kg_m3,price_m3\n007,300,1,900,100\n8,500,1,900,80\n"


def assert_true_ground(layers, tolerance=0.02):
    lines = {line["cableway_id"]: line for line in layers["cableways"]}
    assert lines
    for row in layers["profiles"]:
        line = lines[row["cableway_id"]]
        at = line["shape"].interpolate(row["distance_m"] / line["span_m"], normalized=True)
        assert row["ground_m"] == pytest.approx(hillside(at.x, at.y), abs=tolerance)
    assert layers["units"][0]["area_ha"] == pytest.approx(4, rel=0.01)


def plan_crs():
    file = ogr.Open("plan.gpkg")
    return file.GetLayer("units").GetSpatialRef().GetAuthorityCode(None)


@pytest.mark.parametrize(
    "dem_crs, units_crs, turn, working",
    [
        ("EPSG:4326", "EPSG:32610", 0, "32610"),
        ("EPSG:3857", "EPSG:3857", 0, "32610"),
        ("EPSG:32610", "EPSG:4326", 0, "32610"),
        ("EPSG:32610", FEET, 30, "32610"),
        ("EPSG:32610", "EPSG:32610", 180, "32610"),
        ("EPSG:32611", "EPSG:3857", 0, "32611"),
        ("EPSG:32613", "EPSG:32610", 0, "32610"),
    ],
)
def test_each_input_in_its_own_system(dem_crs, units_crs, turn, working):
    dem = write_raster("dem.tif", crs=dem_crs, turn=turn)
    units = write_vector("units.gpkg", UNIT, crs=units_crs)
    layers = plan("--dem", dem, "--units", units, *YARDERS)
    assert_true_ground(layers)
    assert plan_crs() == working


def test_a_system_that_puts_north_first():
    crs = "+proj=tmerc +lon_0=-123 +datum=WGS84 +axis=neu"
    units = write_vector("units.gpkg", UNIT, crs=crs)
    assert_true_ground(plan("--dem", write_raster("dem.tif"), "--units", units, *YARDERS))


@pytest.mark.parametrize(
    "crs, band_unit, metres, flags, warned",
    [
        (FEET, "", 0.3048, [], True),
        (FEET, "metre", 1, [], False),
        (FEET, "", 1, ["--dem-z-unit", "m"], False),
        ("EPSG:32610", "ft", 0.3048, [], False),
        ("EPSG:32610", "m", US_FOOT, ["--dem-z-unit", "us-ft"], False),
        ("EPSG:26910+6360", "", US_FOOT, [], False),
    ],
)
def test_heights_in_any_unit(crs, band_unit, metres, flags, warned):
    write_raster("raw.tif", lambda x, y: hillside(x, y) / metres, crs=crs.split("+")[0])
    dem = gdal.Translate("z.tif", "raw.tif", outputSRS=crs)
    if band_unit:
        dem.GetRasterBand(1).SetUnitType(band_unit)
    del dem
    layers = plan("--dem", "z.tif", *site()[2:], *flags, *YARDERS)
    assert_true_ground(layers)
    assert ("--dem-z-unit" in layers["stderr"]) == warned


def test_heights_in_the_unit_of_a_given_system():
    write_raster("z.tif", lambda x, y: hillside(x, y) / US_FOOT)
    args = ["--dem", "z.tif", *site()[2:], "--dem-crs", "EPSG:32610+6360"]
    assert_true_ground(plan(*args, *YARDERS))


def test_scaled_integers():
    write_raster("raw.tif", lambda x, y: (hillside(x, y) - 500) * 100, kind=gdal.GDT_Int16)
    gdal.Translate("z.tif", "raw.tif", options="-a_scale 0.01 -a_offset 500")
    assert_true_ground(plan("--dem", "z.tif", *site()[2:], *YARDERS))


@pytest.mark.parametrize("dem_crs, units_crs", [(None, "EPSG:32610"), ("EPSG:32610", None)])
def test_a_missing_system_is_borrowed_with_a_warning(dem_crs, units_crs):
    args = ["--dem", write_raster("dem.tif", crs=dem_crs)]
    args += ["--units", write_vector("units.shp", UNIT, crs=units_crs)]
    layers = plan(*args, *YARDERS)
    assert_true_ground(layers)
    assert "declares no coordinate system" in layers["stderr"]
    assert plan(*args, "--units-crs" if dem_crs else "--dem-crs", "EPSG:32610")["stderr"] == ""


def test_no_system_at_all_is_plane_metres():
    dem, units = write_raster("dem.tif", crs=None), write_vector("units.shp", UNIT, crs=None)
    summary = run_json("--dem", dem, "--units", units)
    assert (summary["crs"], summary["total"]["area_ha"]) == ("plane metres", 4)
    file = ogr.Open("plan.gpkg")
    assert not file.GetLayer("units").GetSpatialRef().IsGeographic()


@pytest.mark.parametrize("crs", ["+proj=utm +zone=10 +datum=WGS84 +units=us-ft", "EPSG:2286"])
def test_the_sample_in_us_feet_earns_the_same(crs):
    """State plane coordinates also turn the grid, and so change every candidate."""
    metric = run_json("--dem", SAMPLE / "dem.tif", "--units", SAMPLE / "units.shp")["total"]
    dem = gdal.Warp("ft.tif", str(SAMPLE / "dem.tif"), dstSRS=crs, resampleAlg="cubic",
                    dstNodata=np.nan, options=["-novshift"])
    band = dem.GetRasterBand(1)
    band.WriteArray(band.ReadAsArray() / US_FOOT)
    band.SetUnitType("US survey foot")
    del band, dem
    gdal.VectorTranslate("ft.gpkg", str(SAMPLE / "units.shp"), dstSRS=crs)
    feet = run_json("--dem", "ft.tif", "--units", "ft.gpkg", "--overwrite")["total"]
    cost = sum(metric[k + "_cost"] for k in ("yarding", "rigging", "setup", "landing"))
    assert feet["net_value"] == pytest.approx(metric["net_value"], abs=0.03 * cost)


def cut_all(*args):
    Path("timber.csv").write_text(TIMBER)
    return plan(*args, "--timber", "timber.csv", "--harvest", "all")


def test_vegetation_polygons_count_by_their_true_outline():
    stands = write_vector(
        "veg.shp", (box(-99, -99, 63.3, 299), {"Code": "007", "vol": 100.0}),
        (box(63.3, -99, 181, 299), {"Code": "8"}), (box(181, -99, 299, 299), {"Code": None}),
        crs="EPSG:3857",
    )
    args = [*site(valley), "--vegetation", stands, "--vegetation-field", "code"]
    layers = cut_all(*args)
    assert layers["units"][0]["revenue"] == pytest.approx(1.266 * 30000 + 2.354 * 40000, rel=1e-4)
    assert standing(layers) == {"no_timber": pytest.approx(0.38, abs=1e-4)}
    layers = cut_all(*args, "--volume-field", "vol", "--removal", 40)
    assert layers["units"][0]["volume_m3"] == pytest.approx(0.4 * (126.6 + 1177), rel=1e-4)
    assert "where vol is empty" in layers["stderr"]


def test_vegetation_and_volume_rasters():
    types = write_raster(
        "veg.tif", lambda x, y: np.select([x < 60, x < 180], [7, 8], 0), 20, nodata=0,
        kind=gdal.GDT_Byte,
    )
    args = [*site(valley), "--vegetation", types]
    assert cut_all(*args)["units"][0]["volume_m3"] == pytest.approx(1.2 * 300 + 2.4 * 500)
    volumes = write_raster("vol.tif", lambda x, y: 20 + 0.1 * y + 0 * x, 4, crs="EPSG:4326")
    layers = cut_all(*args, "--volume", volumes, "--volume-unit", "mbf/ac")
    assert layers["units"][0]["volume_m3"] == pytest.approx(30 * 4.53 * 3.6 / 0.404686, rel=1e-3)


@pytest.mark.parametrize("cell", [7, 10, 30])
def test_rasters_count_by_their_own_cells_on_any_grid(cell):
    types = write_raster("t.tif", lambda x, y: np.where((x < 64) ^ (y < 44), 7, 8), 4)
    volumes = write_raster("v.tif", lambda x, y: np.where(x % 40 < 8, np.nan, 250), 4)
    args = [*site(valley), "--cell-size", cell]
    sevens_ha = (64 * 156 + 136 * 44) / 1e4
    for flags, volume in (
        (["--vegetation", types], 300 * sevens_ha + 500 * (4 - sevens_ha)),
        (["--volume", volumes, "--set", "timber.default_type=7"], 250 * 3.2),
    ):
        layers = cut_all(*args, *flags)
        rows = layers["cutting_units"] + layers["unharvested"]
        assert sum(row["volume_m3"] for row in rows) == pytest.approx(volume)


def test_volume_is_not_invented_where_the_raster_has_none():
    volumes = write_raster("v.tif", lambda x, y: np.select([x < 30, x < 50], [-1, 0], 250))
    layers = plan(*site(valley), "--volume", volumes, "--harvest", "all")
    assert standing(layers) == pytest.approx({"no_data": 0.6, "no_timber": 0.4})
    assert layers["units"][0]["volume_m3"] == pytest.approx(3 * 250)


def test_type_volume_and_removal_from_the_units():
    first = (box(0, 0, 100, 200), {"t": 7, "v": 20000, "r": 50.0})
    second = (box(100, 0, 200, 200), {"t": 8, "v": None, "r": None})
    layers = cut_all(
        *site(valley, first, second), "--vegetation-field", "t", "--volume-field", "v",
        "--volume-unit", "fbm/ac", "--removal-field", "r", "--removal", 80,
    )
    volumes = [0.5 * 2 * 20 * 4.53 / 0.40468564224, 0.8 * 2 * 500]
    assert [unit["volume_m3"] for unit in layers["units"]] == pytest.approx(volumes)
    assert layers["units"][0]["revenue"] == pytest.approx(100 * volumes[0])


@pytest.mark.parametrize("name", ["utf16.txt", "book.xlsx"])
def test_an_imperial_table_from_a_spreadsheet(name):
    text = (
        "Type\tVolume_Mbf_ac\tlog_fbm\tdensity_lb_fbm\tprice_mbf\tmax_logs\tmax_logs_swing-yarder\n"
        "DF\t30\t200\t8.5\t600\t9\t1\n"
    )
    Path("utf16.txt").write_text(text, encoding="utf-16")
    Path("plain.tsv").write_text(text)
    gdal.VectorTranslate("book.xlsx", "plain.tsv", format="XLSX")
    layers = plan(*site(), "--timber", name, "--harvest", "all", "--machines", "swing-yarder")
    unit = layers["units"][0]
    assert unit["revenue"] == pytest.approx(600 * 30 * 4 / 0.40468564224)
    turns = unit["volume_m3"] / (0.2 * 4.53)
    assert sum(cut["machine_hours"] for cut in layers["cutting_units"]) > turns * 1.2 * 2.3 / 60


def test_ids_overlaps_and_invalid_polygons():
    bow_tie = Polygon([(0, 250), (100, 350), (100, 250), (0, 350)])
    rows = [(UNIT, {"n": 5.0}), (box(150, 0, 300, 200), {"n": 5.0}), (bow_tie, {"n": None})]
    layers = plan(*site(valley, *rows), "--id-field", "n")
    assert [unit["unit_id"] for unit in layers["units"]] == ["5", "5_2", "null_3"]
    assert [unit["area_ha"] for unit in layers["units"]] == pytest.approx([4, 2, 0.5])
    for words in ("repeats an earlier id", "overlaps unit 5 by 1.0000 ha", "was repaired"):
        assert layers["stderr"].count(words) == 1
        assert sum(words in row["message"] for row in layers["warnings"]) == 1


def test_a_layer_by_name():
    args = site()
    write_vector("units.gpkg", box(0, 0, 50, 50), layer_name="small ones")
    layers = plan(*args[:3], "units.gpkg|layername=small ones")
    assert layers["units"][0]["area_ha"] == 0.25
