"""DEMs as they are downloaded, clipped and joined."""
import json
import os
import subprocess
import sys
import zipfile

import numpy as np
import pytest
from osgeo import gdal
from shapely.geometry import box
from support import (
    EAST, NORTH, PROGRAM, ROOT, UTM, crs_of, hillside, plan, run, standing, write_raster,
    write_vector,
)

QUICK = ["--effort", "quick", "--machines", "swing-yarder"]
SMALL = box(100, 100, 200, 150)
MASHEL = ROOT.parent / "shared" / "data" / "mashel_wa" / "dem.asc"


def plan_on(dem, *flags, units=(SMALL,)):
    return plan("--dem", dem, "--units", write_vector("u.shp", *units), *QUICK, *flags)


def line_on(dem, *flags, start=(20, 180), end=(170, 10), status=0):
    ends = [f"{EAST + x},{NORTH + y}" for x, y in (start, end)]
    return run("line", "--dem", dem, "--from", ends[0], "--to", ends[1], "--machine",
               "swing-yarder", "--json", *flags, status=status)


def tilted(x, y):
    return hillside(x, y) + 0.1 * x


def assert_tilted(done):
    line = json.loads(done.stdout)
    for row in line["profile"]:
        share = row["distance_m"] / line["span_m"]
        expected = tilted(20 + 150 * share, 180 - 170 * share)
        assert row["ground_m"] == pytest.approx(expected, abs=0.01)


def write_grid(path, heights, transform):
    raster = gdal.GetDriverByName("GTiff").Create(path, *heights.shape[::-1], 1, gdal.GDT_Float32)
    raster.SetGeoTransform(transform)
    raster.SetSpatialRef(crs_of(UTM))
    raster.GetRasterBand(1).WriteArray(heights)
    return path


@pytest.mark.parametrize("width, height", [(2, -20), (10, 4), (-5, -5)])
def test_cells_of_any_shape_and_order(width, height):
    left, top = 100 - 150 * width, 100 - 50 * height
    x, y = np.meshgrid(left + width * (np.arange(300) + 0.5), top + height * (np.arange(100) + 0.5))
    transform = (EAST + left, width, 0, NORTH + top, 0, height)
    done = line_on(write_grid("z.tif", tilted(x, y), transform))
    assert_tilted(done)
    assert done.stderr == ""


def test_an_ascii_grid_without_a_system_and_a_zipped_one():
    gdal.Translate("z.asc", write_raster("z.tif", tilted, crs=None), format="AAIGrid")
    done = line_on("z.asc")
    assert_tilted(done)
    assert done.stderr.count("z.asc declares no coordinate system") == 1
    with zipfile.ZipFile("höhen 1.zip", "w") as archive:
        archive.write("z.asc", "download/z.asc")
        archive.writestr("download/licence.txt", "open")
    assert_tilted(line_on("höhen 1.zip"))


def test_tiles_keep_their_scale_and_unit_in_a_vrt():
    write_raster("z.tif", lambda x, y: tilted(x, y) / 0.3048 * 100, kind=gdal.GDT_Int32)
    for name, left in ("a.tif", 0), ("b.tif", 80):
        tile = gdal.Translate(name, "z.tif", options=f"-srcwin {left} 0 80 160 -a_scale 0.01")
        tile.GetRasterBand(1).SetUnitType("ft")
        del tile
    gdal.BuildVRT("z.vrt", ["a.tif", "b.tif"]).FlushCache()
    assert_tilted(line_on("z.vrt"))


def test_undeclared_feet_on_a_mountain_are_suspected():
    write_raster("z.tif", lambda x, y: (500 + 0.4 * y + 0 * x) / 0.3048)
    assert "--dem-z-unit" in line_on("z.tif").stderr
    assert line_on("z.tif", "--dem-z-unit", "ft").stderr == ""


def low(x, y):
    return 8 + 0.01 * y + 0 * x


@pytest.mark.parametrize(
    "terrain, filler, scale, offset, flags",
    [
        (hillside, np.nan, 1, 0, []),
        (hillside, -9999, 1, 0, []),
        (hillside, -32768, 1, 0, []),
        (hillside, 0, 1, 0, []),
        (low, 0, 1, 0, []),
        (low, -1, 1, 0, []),
        (hillside, -32768, 0.01, 500, []),
        (hillside, 65535, 0.1, 0, []),
        (hillside, 0, 0.1, 400, []),
        (hillside, -999, 1, 0, ["--dem-z-unit", "ft"]),
        (hillside, 9999, 1, 0, ["--dem-z-unit", "ft"]),
    ],
)
def test_undeclared_nodata(terrain, filler, scale, offset, flags):
    write_raster("r.tif", lambda x, y: np.where(x > 180, filler, (terrain(x, y) - offset) / scale))
    gdal.Translate("z.tif", "r.tif", options=f"-a_scale {scale} -a_offset {offset}")
    layers = plan_on("z.tif", *flags)
    assert standing(layers)["no_data"] == pytest.approx(0.1)
    assert layers["stderr"].count("count as nodata") == (0 if np.isnan(filler) else 1)
    assert "jumps" not in layers["stderr"]


def test_ground_wholly_in_a_collar_is_off_the_dem():
    write_raster("z.tif", lambda x, y: np.where(x > 300, hillside(x, y), 0))
    assert "has no elevation" in line_on("z.tif", status=2).stderr
    write_raster("z.tif", lambda x, y: 0 * x)
    assert "taken as level ground" in line_on("z.tif").stderr


@pytest.mark.parametrize(
    "terrain",
    [
        lambda x, y: np.maximum(0, 0.5 * (y - 120)) + 0 * x,
        lambda x, y: np.round(np.maximum(0, 0.03 * (y - 120))) + 0 * x,
        lambda x, y: 0.4 * (y - 122.5) + 0 * x,
        lambda x, y: np.maximum(139, 300 - 0.5 * np.hypot(x - 100, y - 100)),
        lambda x, y: 139 + 0.3 * (400 - np.maximum(abs(x - 100), abs(y - 100))),
        lambda x, y: np.where(np.hypot(x - 100, y - 100) < 60, 520, 500),
    ],
    ids="shore whole-metres through-zero island pyramid mesa".split(),
)
def test_truly_level_ground_is_kept(terrain):
    done = line_on(write_raster("z.tif", terrain), start=(100, 200), end=(100, -299))
    assert done.stderr == ""


@pytest.mark.parametrize("cells, rim", [(1, 139), (2, 139), (1, 0), (1, 1000)])
def test_a_false_rim(cells, rim):
    def rimmed(x, y):
        is_rim = np.maximum(abs(x - 100), abs(y - 100)) > 400 - 5 * cells
        return np.where(is_rim, rim, hillside(x, y))

    layers = plan_on(write_raster("z.tif", rimmed), units=[box(400, 0, 500, 50)])
    assert standing(layers)["no_data"] == pytest.approx(5 * cells * 50 / 1e4)
    assert layers["stderr"].count("false rim") == 1 and "jumps" not in layers["stderr"]


@pytest.mark.skipif(not MASHEL.exists(), reason="../shared is absent")
def test_the_rim_of_a_hydrologists_dem():
    left, _, _, top, _, _ = gdal.Open(str(MASHEL)).GetGeoTransform()
    x, y = left + 15000 - EAST, top - NORTH
    layers = plan_on(MASHEL, units=[box(x, y - 100, x + 100, y)])
    assert standing(layers)["no_data"] == pytest.approx(0.3, abs=1e-4)
    assert layers["stderr"].count("false rim") == 1 and "jumps" not in layers["stderr"]


def warnings_of_two_units():
    def holed(x, y):
        return np.select([x < -250, x > 450, y > 300], [-9999, -32768, 0], hillside(x, y))

    units = [box(-90, 90, -50, 140), box(250, 90, 290, 140)]
    layers = plan_on(write_raster("z.tif", holed), units=units)
    return [row for row in layers["warnings"] if "nodata" in row["message"]], layers["stderr"]


def test_a_files_faults_are_worded_alike_for_every_unit():
    rows, _ = warnings_of_two_units()
    assert len({row["message"] for row in rows}) == 2


def test_a_files_faults_are_reported_once_a_run():
    rows, stderr = warnings_of_two_units()
    assert [row["unit_id"] for row in rows] == [None, None]
    assert stderr.count("count as nodata") == 2


def peak_mb(*args):
    """Through a small Python, as a child's peak starts at its parent's."""
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    # AddressSanitizer would else hold back what was freed.
    env = {**os.environ, "ASAN_OPTIONS": f"{os.environ['ASAN_OPTIONS']}:quarantine_size_mb=0"}
    printed = subprocess.check_output([sys.executable, "-c", script, PROGRAM, *args], env=env)
    return int(printed.split()[-1]) / 1024


@pytest.fixture(scope="module")
def striped(tmp_path_factory):
    """A narrow DEM, and a wide one whose rows together take 190 MB in GDAL's cache."""
    paths = [str(tmp_path_factory.mktemp("dem") / "z.tif") for _ in range(2)]
    for path, columns in zip(paths, (100, 50000)):
        raster = gdal.GetDriverByName("GTiff").Create(
            path, columns, 1000, 1, gdal.GDT_Float32, ["COMPRESS=DEFLATE", "ZLEVEL=1"]
        )
        raster.SetGeoTransform((EAST, 5, 0, NORTH + 5000, 0, -5))
        raster.SetSpatialRef(crs_of(UTM))
        for row in range(1000):
            raster.GetRasterBand(1).WriteArray(np.full((1, columns), 500 + row, "f4"), 0, row)
            raster.FlushCache()
        del raster
    return paths


@pytest.mark.parametrize("wrap", [None, gdal.BuildVRT, gdal.Warp], ids=["plain", "mosaic", "warp"])
def test_memory_does_not_grow_with_the_windows_that_are_read(striped, wrap):
    units = write_vector("u.shp", *[box(100, y, 150, y + 90) for y in range(20, 4900, 100)])
    peaks = []
    for dem in striped:
        if wrap:
            wrap("z.vrt", [dem]).FlushCache()
        args = ["locate", "--model", "inclined", "--units", units]
        peaks.append(peak_mb(*args, "--dem", "z.vrt" if wrap else dem))
    assert peaks[1] < peaks[0] + 190 / 2
