"""Past each limit that the manual states comes a refusal that names it."""
import os
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from shapely.geometry import LineString, box
from support import (
    EAST, NORTH, UNIT, UTM, assert_refused, crs_of, edit, hillside, plan, replaced, run, site,
    write_raster, write_vector,
)

HEADER = "type,volume_m3_ha,log_m3,density_kg_m3,price_m3\n"


@pytest.mark.parametrize(
    "unit, settings, cell, words",
    [
        (box(0, 0, 20100, 100), [], 10, ["the limit is 20 km"]),
        (box(0, 0, 5100, 10), [], 1, ["the limit is 5 km"]),
        (box(0, 0, 10100, 10000), [], 50, ["the limit is 10000 ha"]),
        (box(0, 0, 5100, 5000), [], 10, ["over 250000 parcels", "--cell-size"]),
        (box(0, 0, 800, 800), ["landing_spacing=5 m"], 10, ["landings", "the limit is 25000"]),
        (box(0, 0, 300, 300), ["landing_spacing=5 m", "azimuth_step=0.25 deg"], 10, ["2 billion;"]),
        (UNIT, ["azimuth_step=1 deg", "length_step=5 m"], 1, ["the limit is 5 billion"]),
    ],
)
def test_a_unit_too_large_for_its_settings(unit, settings, cell, words):
    flags = [word for setting in settings for word in ("--set", "candidates." + setting)]
    assert_refused([*site(hillside, unit), "--cell-size", cell, *flags], "unit 1", *words)


def test_a_unit_over_a_limit_takes_no_ground_from_the_others():
    layers = plan(*site(hillside, box(0, 0, 6000, 6000), box(0, 0, 50, 40)), status=3)
    assert layers["units"][1]["area_ha"] == pytest.approx(0.2)


def write_circle(path, vertices):
    """Through its bytes, which is quicker than by Shapely."""
    angles = np.append(np.linspace(0, 2 * np.pi, vertices - 1, endpoint=False), 0)
    ring = np.stack([EAST + 100 + 90 * np.cos(angles), NORTH + 100 + 90 * np.sin(angles)], axis=1)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(path)
    layer = file.CreateLayer("circle", crs_of(UTM))
    feature = ogr.Feature(layer.GetLayerDefn())
    head = b"\1" + np.array([ogr.wkbPolygon, 1, vertices], "<u4").tobytes()
    feature.SetGeometry(ogr.CreateGeometryFromWkb(head + ring.astype("<f8").tobytes()))
    layer.CreateFeature(feature)
    return path


@pytest.mark.parametrize(
    "flag, vertices, words",
    [
        ("--units", 100001, ["unit 1", "the limit is 100000", "simplify"]),
        ("--ownership", 500002, ["unit 1", "the limit is 500000", "simplify"]),
        ("--ownership", 2000001, ["c.gpkg: feature 1", "the limit of 2,000,000", "simplify"]),
    ],
)
def test_too_many_vertices(flag, vertices, words):
    assert_refused(replaced(site(), flag, write_circle("c.gpkg", vertices)), *words)


def test_a_dem_too_fine():
    args = site()
    gdal.Translate("fine.vrt", "dem.tif", xRes=0.02, yRes=0.02)
    assert_refused([*args[2:], "--dem", "fine.vrt"], "fine.vrt has over 400 million cells")


def test_a_canopy_model_too_fine():
    args = site()
    write_raster("canopy.tif", lambda x, y: 30 + 0 * x)
    gdal.Translate("fine.vrt", "canopy.tif", xRes=0.02, yRes=0.02)
    assert_refused([*args, "--canopy", "fine.vrt"], "fine.vrt has over 400 million cells")


def test_a_folder_of_too_many_tiles():
    args = site()
    os.mkdir("tiles")
    for i in range(100001):
        if i % 1000 == 0:
            Path(f"tiles/{i}.tif").touch()
        else:
            os.link(f"tiles/{i - i % 1000}.tif", f"tiles/{i}.tif")  # quicker than a new file
    complaint = run(*replaced(args, "--dem", "tiles"), status=2).stderr
    assert "tiles holds 100001 files" in complaint and "gdalbuildvrt" in complaint


def test_too_many_files():
    flags = [word for i in range(401) for word in (["--roads", "--streams"][i % 2], f"{i}.shp")]
    assert_refused([*site(), *flags], "--roads 400.shp", "the limit of 400", "join")
    assert_refused(["compare", *[f"{i}.gpkg" for i in range(51)]], "50.gpkg", "the limit of 50")


def test_a_survey_of_too_many_points():
    args = ["line", "--ground", "s.csv", "--machine", "swing-yarder"]
    rows = [f"{i / 50},{-i / 100}\n" for i in range(10001)]
    Path("s.csv").write_text("distance_m,ground_m\n" + "".join(rows))
    assert_refused(args, "s.csv has 10001 points, and the limit is 10000")
    Path("s.csv").write_text("distance_m,ground_m\n" + "".join(rows[:-1]))
    assert "span 200.0 m" in run(*args).stdout


def site_with_road():
    road = write_vector("roads.gpkg", LineString([(-280, 120), (480, 120)]))
    return [*site(hillside, box(0, 0, 50, 40)), "--roads", road, "--effort", "quick"]


def test_too_many_proposed_roads():
    line = f'"LINESTRING({EAST} {NORTH + 120},{EAST} {NORTH + 100})"'
    Path("new.csv").write_text("WKT,id\n" + entries(50001, line + ",{}\n"))
    args = [*site_with_road(), "--proposed-roads", "new.csv"]
    assert_refused(args, "new.csv", "the limit of 50000", "near the units")


def test_a_new_road_with_a_stray_vertex():
    args = site_with_road()
    stray = LineString([(0, 120), (100, 110), (-EAST, -NORTH)])
    proposed = ["--proposed-roads", write_vector("new.gpkg", (stray, {"id": "A"}))]
    assert_refused([*args, *proposed], "new.gpkg, road A", "the limit of 20 km", "stray vertex")
    run(*args)
    edit("roads", shape=stray)
    assert_refused(["evaluate", "plan.gpkg", "-o", "out.gpkg"], "=roads, feature", "limit of 20 km")


def entries(count, form):
    return "".join(form.format(i) for i in range(count))


CONFIGURATIONS = {
    "16 MB": lambda: "#" * 2**24 + "\n",
    "8 levels": lambda: "a: " + "[" * 100000,
    "repeats itself": lambda: "a: &a {b: *a}",
    "aliases than the limit of 1000": lambda: "a: &a 1\n" + entries(1000, "k{}: *a\n"),
    "200000 values": lambda: "k0: &k0 {a: 1}\n" + "".join(
        f"k{i + 1}: &k{i + 1} {{{entries(20, f'x{{}}: *k{i},')}}}\n" for i in range(5)
    ),
    "or 16 MB": lambda: "a: &a " + "x" * 2**20 + "\n" + entries(20, "k{}: *a\n"),
    "machines has more entries than the limit of 100": lambda: entries(101, "machines.m{}.a: 1\n"),
    "classes has more entries than the limit of 100": lambda: entries(
        101, "stream_classes.s{}.buffer: 1 m\n"
    ),
    "types has more entries than the limit of 20000": lambda: entries(
        20001, "timber.types.t{}.log: 1 m3\n"
    ),
}


@pytest.mark.parametrize("words", CONFIGURATIONS)
def test_a_configuration_too_large(words):
    Path("c.yaml").write_text(CONFIGURATIONS[words]())
    assert_refused(["config", "--config", "c.yaml"], "c.yaml", words)


def test_a_table_too_large():
    args = [*site(hillside, box(0, 0, 50, 40)), "--timber", "t.csv", "--effort", "quick"]
    Path("t.csv").write_text(HEADER + entries(20001, "{},300,1,900,80\n"))
    assert_refused(args, "t.csv has 20001 types, and the limit is 20000")
    Path("t.csv").write_text(entries(2000, "c{},") + HEADER)
    assert_refused(args, "t.csv has 2005 columns, and the limit is 2000")
    with open("t.csv", "w") as file:
        file.truncate(2**26 + 1)
    assert_refused(args, "t.csv is over the limit of 64 MB")
    Path("t.csv").write_text(HEADER + entries(20000, "{},300,1,900,80\n"))
    run(*args)
