"""Old datums, local systems, and grids that do not point north."""
import os
import re
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from shapely.geometry import LineString, box
from support import (
    EAST, NORTH, assert_refused, crs_of, plan, run, run_json, write_raster, write_vector,
)

QUICK = ["--effort", "quick", "--machines", "swing-yarder", "--cell-size", 20, "--harvest", "all"]
SMALL = box(100, 100, 200, 150)
FOOT, ZONE = 0.3048, "+proj=utm +zone=10 +datum=WGS84"


def move(source, target, place):
    """Carries a site from the made-up metres to another place, and into a system there."""
    local = f"+proj=tmerc +lon_0={place[0]} +lat_0={place[1]} +x_0={EAST} +y_0={NORTH} +datum=WGS84"
    if source.endswith(".tif"):
        gdal.Warp("moved.tif", source, srcSRS=local, dstSRS=target, resampleAlg="bilinear",
                  dstNodata=-9999, errorThreshold=0)
        return "moved.tif"
    gdal.VectorTranslate("degrees.gpkg", source, srcSRS=local, dstSRS="EPSG:4326")
    gdal.VectorTranslate("moved.gpkg", "degrees.gpkg", dstSRS=target)
    return "moved.gpkg"


def in_degrees(layer):
    """Each feature of a layer of the plan, with its geometry in WGS 84."""
    file = ogr.Open("plan.gpkg")
    features = list(file.GetLayer(layer))
    for feature in features:
        feature.GetGeometryRef().TransformTo(crs_of("EPSG:4326"))
    return features


@pytest.mark.parametrize(
    "dem_crs, units_crs, place",
    [
        ("EPSG:7855", "EPSG:20255", (146.2, -37.4)),
        ("EPSG:3157", "EPSG:26710", (-123, 52)),
        ("EPSG:25832", "EPSG:4326", (9, 50)),
        ("+proj=utm +zone=10 +ellps=GRS80", "EPSG:26910", (-123, 45)),
    ],
)
def test_a_unit_keeps_its_place(dem_crs, units_crs, place):
    dem = move(write_raster("z.tif", cell=10), dem_crs, place)
    units = move(write_vector("u.gpkg", box(-40, -20, 40, 20)), units_crs, place)
    run("--dem", dem, "--units", units, *QUICK)
    (unit,) = in_degrees("units")
    middle = unit.GetGeometryRef().Centroid().GetPoint_2D()
    assert middle == pytest.approx(place, abs=5 / 111000)


@pytest.mark.parametrize("datum", ["EPSG:4230", "+proj=longlat +ellps=bessel"])
def test_a_datum_without_a_shift_at_the_site_is_refused(datum):
    site = ["--dem", write_raster("z.tif", cell=10), "--units", write_vector("u.gpkg", SMALL)]
    roads = write_vector("r.gpkg", LineString([(0, 160), (300, 160)]), crs=datum)
    assert_refused([*site, "--roads", roads], "r.gpkg", "datum")


def test_files_on_one_unknown_datum_need_no_shift():
    crs = "+proj=longlat +ellps=bessel"
    layers = plan("--dem", write_raster("z.tif", cell=10, crs=crs), "--units",
                  write_vector("u.gpkg", SMALL, crs=crs), *QUICK)
    assert layers["units"][0]["area_ha"] == pytest.approx(0.5, rel=0.002)


@pytest.mark.parametrize("crs, place", [("EPSG:2054", (32.5, -27)), ("EPSG:5513", (15.2, 50))])
def test_azimuths_count_from_north_in_any_grid(crs, place):
    dem = move(write_raster("z.tif", cell=10), crs, place)
    units = move(write_vector("u.gpkg", SMALL), crs, place)
    run("--dem", dem, "--units", units, *QUICK, "--report", "r.html")
    lines = in_degrees("cableways")
    assert lines
    for line in lines:
        east, north = np.diff(line.GetGeometryRef().GetPoints(), axis=0)[0][:2]
        true = np.degrees(np.arctan2(east * np.cos(np.radians(place[1])), north))
        assert abs((line["azimuth_deg"] - true + 180) % 360 - 180) < 1
    assert float(re.search(r"true north is ([\d.]+)°", Path("r.html").read_text())[1]) < 1
    (best,) = run_json("locate", "--units", units, "--dem", dem, "--model", "inclined")
    assert best["aspect_deg"] == pytest.approx(180, abs=1)
    (twin,) = run_json("locate", "--units", units, "--model", "inclined", "--aspect", 180,
                       "--slope", np.degrees(np.arctan(0.3)))
    assert (twin["x"], twin["y"]) == pytest.approx((best["x"], best["y"]), abs=0.5)


def test_the_arrow_of_a_plan_that_is_stored_south_up():
    run("--dem", write_raster("z.tif", cell=10), "--units", write_vector("u.gpkg", SMALL), *QUICK)
    turned = crs_of("+proj=tmerc +axis=wsu +lon_0=-123 +datum=WGS84").ExportToWkt()
    with closing(sqlite3.connect("plan.gpkg")) as file, file:
        file.execute(
            "UPDATE gpkg_spatial_ref_sys SET definition = ?, organization = 'NONE' "
            "WHERE srs_id = 32610", [turned])
    os.remove("z.tif")
    run("report", "plan.gpkg", "-o", "r.html")
    turn = re.search(r'rotate\((-?\d+) \d+ \d+\)"/>', Path("r.html").read_text())[1]
    assert abs(int(turn)) == pytest.approx(180, abs=5)


def relabel(path, unit_m):
    """The same ground, in a local system of that unit."""
    unit = "metre" if unit_m == 1 else "foot"
    local, target = f'LOCAL_CS["site grid",UNIT["{unit}",{unit_m}]]', "local-" + path
    if path.endswith(".tif"):
        file = gdal.Translate(target, path, outputSRS=local)
        file.SetGeoTransform(np.array(file.GetGeoTransform()) / unit_m)
    else:
        gdal.VectorTranslate("scaled-" + path, path, dstSRS=f"{ZONE} +to_meter={unit_m}")
        gdal.VectorTranslate(target, "scaled-" + path, dstSRS=local, reproject=False)
    return target


@pytest.mark.parametrize(
    "local",
    [{"dem": 1}, {"dem": FOOT}, {"units": FOOT, "roads": 1}, {"dem": FOOT, "units": 1, "roads": 1}],
    ids=str,
)
def test_a_local_system_says_only_its_unit(local):
    files = {
        "dem": write_raster("z.tif", cell=10),
        "units": write_vector("u.gpkg", SMALL),
        "roads": write_vector("r.gpkg", LineString([(0, 155), (300, 155)])),
    }

    def figures(paths):
        args = [word for name, path in paths.items() for word in (f"--{name}", path)]
        (unit,) = run_json(*args, *QUICK, "--dem-z-unit", "m", "--overwrite")["units"]
        return unit["area_ha"], unit["net_value"]

    changed = {name: relabel(files[name], unit_m) for name, unit_m in local.items()}
    assert figures({**files, **changed}) == pytest.approx(figures(files), rel=0.01)


def test_feet_beside_files_without_a_system_are_refused():
    site = ["--dem", write_raster("z.tif", cell=10, crs=None), "--units",
            write_vector("u.shp", SMALL, crs=None)]
    roads = write_vector("r.gpkg", LineString([(0, 155), (300, 155)]), crs="EPSG:2992")
    assert_refused([*site, "--roads", roads], "r.gpkg", "--dem-crs")
