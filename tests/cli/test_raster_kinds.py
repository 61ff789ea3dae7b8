"""Rasters that are not what they seem, masks, tiles, and the units of heights and volumes."""
import json
import os
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from shapely.geometry import box
from support import (
    EAST, NORTH, SAMPLE, assert_refused, hillside, plan, run, run_json, standing, write_raster,
    write_vector,
)

QUICK = ["--effort", "quick", "--machines", "swing-yarder", "--cell-size", 20, "--harvest", "all"]
SMALL = box(100, 100, 200, 150)
DEM = str(SAMPLE / "dem.tif")


def sample_line(dem):
    return ["line", "--dem", dem, "--from", "452300,4931000", "--to", "452600,4930700",
            "--machine", "swing-yarder"]


def ground(dem, *flags):
    return np.array([row["ground_m"] for row in run_json(*sample_line(dem), *flags)["profile"]])


def small_site(dem="z.tif", **fields):
    if not Path(dem).exists():
        write_raster(dem, cell=10)
    if not Path("u.gpkg").exists():
        write_vector("u.gpkg", (SMALL, fields))
    return ["--dem", dem, "--units", "u.gpkg", *QUICK]


def flat(value):
    return lambda x, y: value + 0 * x


@pytest.mark.parametrize(
    "product, options, words",
    [
        ("hillshade", "", "hillshade"),
        ("hillshade", "-ot Float32 -of HFA", "hillshade"),
        ("hillshade", "-ot Float32 -scale 0 255 0 1", "hillshade"),
        ("hillshade", "-b 1 -b 1 -b 1 -colorinterp red,green,blue", "colour picture"),
        ("slope", "", "slopes"),
        ("aspect", "", "aspects"),
        (None, "-ot Byte -scale", "picture"),
        (None, "-ot Int32 -scale 0 1 0 100", "--dem-z-unit cm"),
        (None, "-ot Int32 -scale 310 311 0 30", "too steep"),
    ],
)
def test_what_is_made_of_a_dem_is_no_dem(product, options, words):
    source = gdal.DEMProcessing("", DEM, product, format="MEM") if product else DEM
    gdal.Translate("x.img" if "HFA" in options else "x.tif", source, options=options)
    (path,) = [*Path().glob("x.img"), *Path().glob("x.tif")]
    assert_refused(sample_line(path), path.name, words)


def test_a_name_tells_where_the_values_cannot_and_the_option_overrules():
    gdal.DEMProcessing("slope.tif", write_raster("z.tif"), "slope", scale=5)
    assert_refused(small_site("slope.tif"), "slopes", "--dem-z-unit")
    gdal.DEMProcessing("h.tif", DEM, "hillshade")
    assert ground("h.tif", "--dem-z-unit", "m").max() <= 255


@pytest.mark.parametrize(
    "options, unit, flags, drop",
    [
        ("-ot Byte -scale 305 306 0 1", "", [], 305),
        ("-scale 310 311 0 1", "", [], 310),
        ("-ot Int32 -scale 0 1 0 100", "", ["--dem-z-unit", "cm"], 0),
        ("-ot Int32 -scale 0 1 0 1000", "", ["--dem-z-unit", "MM"], 0),
        ("-ot Float32 -scale 0 1 0 10", "", ["--dem-z-unit", "dm"], 0),
        ("-ot Int32 -scale 0 1 0 100", "centimeters", [], 0),
    ],
)
def test_true_heights_of_any_type(options, unit, flags, drop):
    gdal.Translate("x.tif", DEM, options=options + " -a_nodata none")
    file = gdal.Open("x.tif", gdal.GA_Update)
    file.GetRasterBand(1).SetUnitType(unit)
    del file
    error = 0.5 if "Byte" in options else 0.005
    assert ground("x.tif", *flags) + drop == pytest.approx(ground(DEM), abs=error)


@pytest.mark.parametrize(
    "options, most",
    [("-tr 2 2", 0.02), ("-tr 3 3", 0.25), ("-tr 2 2 -r bilinear -ot Int16", 0.25)],
)
def test_terraces_become_slopes(options, most):
    gdal.Warp("x.tif", DEM, options=options)
    assert np.abs(ground("x.tif") - ground(DEM)).mean() < most
    assert "terraces" in run(*sample_line("x.tif")).stderr


@pytest.mark.parametrize("method", ["cubic", "bilinear"])
def test_terraces_that_were_resampled_again(method):
    gdal.Warp("steps.tif", DEM, options="-tr 1 1 -te 452200 4930600 452700 4931100")
    gdal.Warp("x.tif", "steps.tif", resampleAlg=method, xRes=1, yRes=1,
              outputBounds=(452210.4, 4930610.4, 452690.4, 4931090.4))
    assert np.abs(ground("x.tif") - ground(DEM)).mean() < 0.1


def test_terraces_in_a_turned_grid():
    coarse = write_raster("z.tif", cell=20, turn=25)
    gdal.Warp("x.tif", coarse, xRes=2, yRes=2, dstNodata=-9999)
    ends = ["--from", f"{EAST},{NORTH + 200}", "--to", f"{EAST + 30},{NORTH}"]
    rows = run_json("line", "--dem", "x.tif", *ends, "--machine", "swing-yarder")["profile"]
    for row in rows:
        y = 200 * (1 - row["distance_m"] / rows[-1]["distance_m"])
        assert row["ground_m"] == pytest.approx(hillside(0, y), abs=0.75)  # steps of 5.4 m


def hide_east(path, how):
    """Masks the ground east of x = 180, beside a nodata value that no cell has."""
    shown = np.tile(np.where(np.arange(80) < 48, 255, 0), (80, 1))
    file = gdal.Translate("", path, format="MEM", noData=99)
    if how == "mask":
        file.CreateMaskBand(gdal.GMF_PER_DATASET)
        file.GetRasterBand(1).GetMaskBand().WriteArray(shown)
    else:
        file.AddBand(file.GetRasterBand(1).DataType)
        file.GetRasterBand(2).SetColorInterpretation(gdal.GCI_AlphaBand)
        file.GetRasterBand(2).WriteArray(shown)
    gdal.Translate("masked.tif", file)
    return "masked.tif"


@pytest.mark.parametrize("how", ["alpha", "mask"])
def test_masked_ground_has_no_data(how):
    dem = hide_east(write_raster("z.tif", cell=10), how)
    assert standing(plan(*small_site(dem)))["no_data"] == pytest.approx(0.1)
    volume = hide_east(write_raster("v.tif", flat(300), cell=10, kind=gdal.GDT_Int16), how)
    assert standing(plan(*small_site(), "--volume", volume))["no_data"] == pytest.approx(0.1)


def cut_tiles(source, folder, windows=("0 0 45 80", "45 0 35 80")):
    os.makedirs(f"{folder}/more")
    for name, window in zip(("a.tif", "more/b.tif"), windows):
        gdal.Translate(f"{folder}/{name}", source, options=f"-srcwin {window}")
    return folder


def test_folders_of_tiles():
    twin = plan(*small_site(), "--volume", write_raster("v.tif", flat(250), cell=10))
    cut_tiles("z.tif", "dem")
    gdal.Open("dem/a.tif").BuildOverviews(overviewlist=[2])
    gdal.BuildVRT("dem/all.vrt", ["dem/a.tif", "dem/more/b.tif"]).FlushCache()
    Path("dem/licence.txt").write_text("open")
    cut_tiles(write_raster("t.tif", flat(1), cell=10, kind=gdal.GDT_Byte), "types")
    layers = plan(*small_site("dem"), "--volume", cut_tiles("v.tif", "v"), "--vegetation", "types")
    value = twin["units"][0]["net_value"]
    assert layers["units"][0]["net_value"] == pytest.approx(value)
    again = plan("evaluate", "plan.gpkg", "-o", "e.gpkg", path="e.gpkg")
    assert again["units"][0]["net_value"] == pytest.approx(value)
    assert run("report", "plan.gpkg", "-o", "r.html").stderr == ""


def test_side_files_are_no_tiles():
    os.mkdir("dem")
    gdal.Translate("dem/a.bil", DEM, options="-of EHdr -srcwin 0 0 50 130 -stats")
    gdal.Translate("dem/b.bil", DEM, options="-of EHdr -srcwin 50 0 100 130")
    assert ground("dem") == pytest.approx(ground(DEM))


def test_a_changed_tile_changes_the_fingerprint():
    args = [*small_site(cut_tiles(write_raster("z.tif", cell=10), "dem")), "--overwrite"]
    run(*args, "--shard", "1/2", "-o", "1.gpkg")
    gdal.Translate("dem/more/b.tif", "z.tif", options="-srcwin 45 0 35 80 -scale 0 1 1 2")
    run(*args, "--shard", "2/2", "-o", "2.gpkg")
    assert_refused(["merge", "-o", "all.gpkg", "1.gpkg", "2.gpkg"], "--dem")


def test_a_tiles_undeclared_collar_does_not_hide_its_neighbour():
    os.mkdir("dem")
    gdal.Translate("dem/a.tif", DEM, options="-srcwin 0 0 80 130 -a_nodata none")
    east = gdal.Translate("dem/b.tif", DEM, options="-srcwin 30 0 120 130 -a_nodata none")
    east.WriteArray(np.full((130, 50), -9999.0))
    del east
    assert ground("dem") == pytest.approx(ground(DEM))


def test_a_stored_vrt_does_not_lead_to_a_server():
    gdal.BuildVRT("dem.vrt", [str(write_raster("z.tif", cell=10))]).FlushCache()
    run(*small_site("dem.vrt"))
    text = Path("dem.vrt").read_text()
    Path("dem.vrt").write_text(text.replace('"1">z.tif', '"0">/vsicurl/file:///z.tif'))
    assert_refused(["evaluate", "plan.gpkg", "-o", "e.gpkg"], "not a local file", "give --dem")


def test_a_gap_between_tiles_has_no_data():
    volumes = write_raster("v.tif", flat(250), cell=10, kind=gdal.GDT_Byte)
    cut_tiles(volumes, "v", ("0 0 44 80", "46 0 34 80"))
    assert standing(plan(*small_site(), "--volume", "v"))["no_data"] == pytest.approx(0.1)


@pytest.mark.parametrize(
    "options",
    ["-a_srs EPSG:32611", "-a_scale 0.1", "-srcwin 0 0 45 80", "-b 1 -b 1 -b 1", "ft", "damaged"],
)
def test_no_tile_is_skipped(options):
    cut_tiles(write_raster("z.tif", cell=10), "dem")
    if options == "damaged":
        Path("dem/more/b.tif").write_text("<html>Not found</html>")
    elif options == "ft":
        for name, unit in ("a.tif", "m"), ("more/b.tif", "ft"):
            file = gdal.Open(f"dem/{name}", gdal.GA_Update)
            file.GetRasterBand(1).SetUnitType(unit)
            del file
    else:
        gdal.Translate("dem/more/b.tif", "z.tif", options="-srcwin 45 0 35 80 " + options)
    assert_refused(small_site("dem"), "b.tif")


def test_a_tile_is_not_overwritten():
    os.mkdir("dem")
    gdal.Translate("dem/a.gpkg", write_raster("z.tif", cell=10))
    assert_refused([*small_site("dem"), "-o", "dem/a.gpkg", "--overwrite"], "a source of dem")


@pytest.mark.parametrize("declared, code", [(32767, 32766), (None, 65535), (0, 9999)])
def test_a_second_nodata_code(declared, code):
    write_raster("v.tif", lambda x, y: np.where(x > 180, code, 300), cell=10, nodata=declared,
                 kind=gdal.GDT_UInt16)
    layers = plan(*small_site(), "--volume", "v.tif")
    assert standing(layers)["no_data"] == pytest.approx(0.1)
    assert volume_of(layers) == pytest.approx(0.4 * 300)


def volume_of(layers):
    return sum(row["volume_m3"] or 0 for row in layers["cutting_units"] + layers["unharvested"])


ACRE_HA = 0.40468564224


@pytest.mark.parametrize(
    "name, value, m3_ha",
    [
        ("MBF_AC", 35, 35 * 4.53 / ACRE_HA),
        ("M_BF_AC", 35, 35 * 4.53 / ACRE_HA),
        ("NetBFperAcre", 35000, 35 * 4.53 / ACRE_HA),
        ("cu_ft_ac", 5000, 5000 * 0.3048**3 / ACRE_HA),
        ("TOT_VOL_HA", 300, 300),
    ],
)
def test_a_fields_name_tells_its_unit(name, value, m3_ha):
    layers = plan(*small_site(**{name: value}), "--volume-field", name)
    assert volume_of(layers) == pytest.approx(0.5 * m3_ha, rel=1e-3)


@pytest.mark.parametrize("name", "Vol_Ac TOT_VOL volume_m3 MBF tons_ha t_ha k_bf_ac".split())
def test_a_name_that_tells_no_usable_unit(name):
    assert_refused([*small_site(**{name: 35}), "--volume-field", name], name, "--volume-unit")


def test_a_rasters_name_tells_its_unit_and_the_option_overrules():
    args = [*small_site(), "--volume", write_raster("mbf_ac.tif", flat(35), cell=10)]
    assert volume_of(plan(*args)) == pytest.approx(0.5 * 35 * 4.53 / ACRE_HA, rel=1e-3)
    assert volume_of(plan(*args, "--volume-unit", "m3/ha")) == pytest.approx(0.5 * 35)


def test_a_removal_written_as_a_share():
    assert_refused([*small_site(cut=0.33), "--removal-field", "cut"], "write a third as 33")


def test_a_guess_about_heights_is_named_in_every_output():
    guess = "does not declare the unit of its heights"
    assert guess in plan(*small_site(), "--report", "r.html")["stdout"]
    assert guess in Path("r.html").read_text()
    assert guess in str(run_json("evaluate", "plan.gpkg", "-o", "e.gpkg")["assumptions"])
    ends = ["--from", f"{EAST},{NORTH + 200}", "--to", f"{EAST},{NORTH}"]
    for args in (
        ["line", "--dem", "z.tif", *ends, "--machine", "swing-yarder"],
        ["locate", "--dem", "z.tif", "--units", "u.gpkg", "--model", "inclined"],
    ):
        assert guess in run(*args).stdout
        assert guess in json.dumps(run_json(*args))
        assert guess not in run(*args, "--dem-z-unit", "m").stdout
