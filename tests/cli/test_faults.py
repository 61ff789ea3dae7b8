"""Bad input gets one sentence and loses nothing."""
import resource
import signal
import subprocess
from pathlib import Path

import pytest
from osgeo import gdal
from shapely.geometry import LineString, Point, box
from support import (
    PROGRAM, SAMPLE, UNIT, assert_refused, hillside, plan, replaced, run, site, write_raster,
    write_vector,
)

OFF_DEM, TINY = box(5000, 0, 5200, 200), box(1, 1, 7, 7)


@pytest.mark.parametrize(
    "flag", "dem units vegetation timber volume restrictions ownership landings config".split()
)
def test_a_missing_file(flag):
    assert_refused(replaced(site(), "--" + flag, "lost.dat"), "lost.dat: no such file")


@pytest.mark.parametrize(
    "shapes, words",
    [
        ([OFF_DEM], ["units.gpkg, unit 1", "off the DEM", "dem.tif"]),
        ([TINY], ["units.gpkg, unit 1", "smaller than one cell", "--cell-size"]),
        ([OFF_DEM, TINY], ["all 2 units failed"]),
        ([LineString([(0, 0), (99, 99)])], ["units.gpkg", "is a line", "polygons"]),
        ([box(0, 0, 30000, 100)], ["the limit is 20 km"]),
    ],
)
def test_no_unit_can_be_planned(shapes, words):
    assert_refused(site(hillside, *shapes), *words)


def test_one_bad_unit_does_not_stop_the_others():
    layers = plan(*site(hillside, OFF_DEM, None, Point(5, 5), UNIT, box(300, 0, 305, 5)), status=3)
    assert [unit["status"] for unit in layers["units"]] == ["failed"] * 3 + ["planned", "failed"]
    for unit, words in zip(layers["units"], ["off the DEM", "no geometry", "is a point"]):
        assert words in unit["message"] and unit["message"] in layers["stderr"]
        assert unit["net_value"] is None
    assert "4 of 5 units failed" in layers["stderr"]


@pytest.mark.parametrize(
    "flags, words",
    [
        (["--units", SAMPLE / "roads.shp"], ["roads.shp holds lines; give polygons"]),
        (["--units", "dem.tif"], ["dem.tif holds raster data"]),
        (["--dem", SAMPLE / "units.shp"], ["holds vector data"]),
        (["--units", "units.gpkg|layername=x"], ["no layer named x", "units"]),
        (["--id-field", "name"], ["units.gpkg has no field 'name'"]),
        (["--where", "age >"], ["--where", "cannot be applied"]),
        (["--where", "fid = 9"], ["no feature that meets"]),
        (["--dem-crs", "EPSG:1"], ["--dem-crs", "not a known coordinate system"]),
        (["--dem-crs", "EPSG:4326"], ["dem.tif", "no place on earth"]),
        (["--set", "candidates.azimut_step=5 deg"], ["did you mean 'candidates.azimuth_step'"]),
        (["--set", "currency"], ["KEY=VALUE"]),
        (["--preset", "alps"], ["default, harvey-creek"]),
        (["--machines", "crane"], ["no machine 'crane'", "swing-yarder"]),
        (["--removal", "0.3"], ["--removal takes a number from 1 to 100"]),
        (["--threads", "1.5"], ["whole number"]),
        (["--harvest", "some"], ["economic|all"]),
        (["--cellsize", "5"], ["did you mean --cell-size?"]),
        (["--cell-size"], ["needs a value"]),
        (["--only-given"], ["without --landings"]),
        (["--volume", "a", "--volume-field", "b"], ["not both"]),
        (["stray"], ["unexpected 'stray'"]),
        (["-o", "plan.shp"], [".gpkg"]),
        (["-o", "nowhere/plan.gpkg"], ["folder does not exist"]),
        (["-o", "./units.gpkg", "--overwrite"], ["also the input of --units"]),
    ],
)
def test_wrong_calls(flags, words):
    assert_refused(replaced(site(), *flags), *words)


@pytest.mark.parametrize(
    "flag, shape, fields, words",
    [
        ("--vegetation", UNIT, {"type": "oak"}, ["x.gpkg, feature 1", "timber code 'oak'"]),
        ("--vegetation", UNIT, {"kind": 1}, ["kind", "--vegetation-field"]),
        ("--restrictions", UNIT, {"rule": "no_cat"}, ["feature 1", "'no_cat' is not a rule"]),
        ("--restrictions", Point(1, 1), {"rule": "no_cut"}, ["feature 1 is a point"]),
        ("--landings", Point(1, 1), {"cost": "1,200"}, ["feature 1", "cost is '1,200'"]),
        ("--landings", Point(1, 1), {"machines": "crane"}, ["no machine 'crane'"]),
        ("--landings", Point(1, 1), {"status": "maybe"}, ["'maybe' is not a status"]),
    ],
)
def test_wrong_features(flag, shape, fields, words):
    assert_refused([*site(), flag, write_vector("x.gpkg", (shape, fields))], *words)


def test_wrong_rasters():
    args = site()
    raster = write_raster("x.tif", lambda x, y: 0 * x + 42000)
    assert_refused([*args, "--vegetation", raster], "x.tif", "timber code '42000'")
    assert_refused([*args, "--volume", raster], "x.tif", "--volume-unit")
    Path("dem.tif").write_bytes(Path("dem.tif").read_bytes()[:40000])
    assert_refused(args, "dem.tif is damaged")


@pytest.mark.parametrize(
    "rows, words",
    [
        ("1,300,1,900,80\n1,300,1,900,80", ["line 3", "repeated"]),
        ("1,300,1,0.9,80", ["line 2", "density_kg_m3", "out of range"]),
        ("2,300,1,900,80\n3,300,1,900,80", ["timber.default_type"]),
    ],
)
def test_wrong_timber_tables(rows, words):
    Path("t.csv").write_text("type,volume_m3_ha,log_m3,density_kg_m3,price_m3\n" + rows)
    assert_refused([*site(), "--timber", "t.csv"], "t.csv", *words)


def test_a_required_landing_in_a_buffer():
    given = write_vector("l.gpkg", (Point(50, 50), {"id": "A", "status": "required"}))
    zones = write_vector("z.gpkg", (box(40, 40, 60, 60), {"rule": "no_cut"}))
    args = [*site(), "--landings", given, "--restrictions", zones]
    assert_refused(args, "required landing A of l.gpkg lies in a no_cut zone")


def test_several_layers_and_broken_shapefiles():
    args = site()
    write_vector("units.gpkg", UNIT, layer_name="more")
    assert_refused(args, "units, more", "layername=")
    write_vector("u.shp", UNIT)
    Path("u.shx").unlink()
    assert_refused(replaced(args, "--units", "u.shp"), "u.shp lacks its .shx")


def test_an_existing_plan_is_kept():
    args = site()
    run(*args)
    assert_refused(args, "plan.gpkg exists", "--overwrite")
    assert_refused([*args, "--overwrite", "--cell-size", 100, "--where", "fid = 0"], "--where")
    Path("plan.gpkg-wal").write_text("edits")
    assert_refused([*args, "--overwrite"], "open in another program")


def test_a_full_disk_keeps_the_old_plan():
    args = site()
    Path("plan.gpkg").write_text("old")
    done = subprocess.run(
        [PROGRAM, *args, "--overwrite"], capture_output=True, text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100000, 100000)),
    )
    assert done.returncode == 1 and "plan.gpkg cannot be written" in done.stderr
    assert Path("plan.gpkg").read_text() == "old"
    left = {path.name for path in Path().iterdir()} - {"plan.gpkg.unfinished"}  # for --resume
    assert left == {"dem.tif", "units.gpkg", "plan.gpkg"}


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_nothing_behind(number):
    args = ["--dem", SAMPLE / "dem.tif", "--units", SAMPLE / "units.shp", "--progress"]
    with subprocess.Popen(
        [PROGRAM, *args, "--set", "candidates.azimuth_step=1 deg"], stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as process:
        assert process.stderr.readline().startswith(b"progress")
        process.send_signal(number)
        assert b"cancelled" in process.stderr.read()
    assert process.returncode == -number and not list(Path().iterdir())


@pytest.mark.parametrize("source", ["maps/tile.gpkg", "GPKG:maps/tile.gpkg:tile"])
def test_a_source_of_a_vrt_is_never_replaced(source):
    args = [*site(), "--overwrite"]
    Path("maps").mkdir()
    gdal.Translate("maps/tile.gpkg", "dem.tif")
    gdal.BuildVRT("maps/dem.vrt", [source])
    gdal.BuildVRT("outer.vrt", ["maps/dem.vrt"])
    gdal.Warp("warped.vrt", source, format="VRT")
    Path("link.vrt").symlink_to("maps/dem.vrt")
    for dem in ("maps/dem.vrt", "outer.vrt", "warped.vrt", "link.vrt"):
        assert_refused(replaced(args, "--dem", dem, "-o", "maps/tile.gpkg"),
                       f"also a source of {dem}")
    Path("maps/units.vrt").write_text(
        '<OGRVRTDataSource><OGRVRTLayer name="units"><SrcDataSource relativeToVRT="1">'
        "../units.gpkg</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>")
    assert_refused(replaced(args, "--units", "maps/units.vrt", "-o", "units.gpkg"), "also a source")


def test_a_vrt_that_names_itself_and_a_file_of_raw_bytes():
    args = replaced([*site(), "--overwrite"], "--dem", "maps/dem.vrt")
    Path("maps").mkdir()
    Path("maps/raw.gpkg").write_bytes(bytes(4))
    Path("maps/dem.vrt").write_text(
        '<VRTDataset rasterXSize="2" rasterYSize="2"><VRTRasterBand><SimpleSource>'
        '<SourceFilename relativeToVRT="1">../maps/dem.vrt</SourceFilename></SimpleSource>'
        '</VRTRasterBand><VRTRasterBand subClass="VRTRawRasterBand">'
        "<SourceFilename>raw.gpkg</SourceFilename></VRTRasterBand></VRTDataset>")
    assert_refused(replaced(args, "-o", "maps/raw.gpkg"), "also a source of maps/dem.vrt")


@pytest.mark.parametrize("text", ["", "# costs: {felling: 22 /m3}\n"])
def test_a_configuration_that_sets_nothing_gets_a_warning(text):
    Path("ours.yaml").write_text(text)
    for args in (["config"], [*site(), "--effort", "quick"]):
        assert run(*args, "--config", "ours.yaml").stderr.count("ours.yaml sets nothing") == 1
    Path("ours.yaml").write_text("currency: USD\n")
    assert run("config", "--config", "ours.yaml").stderr == ""
