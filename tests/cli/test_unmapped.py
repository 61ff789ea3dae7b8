"""Ground that no input maps is not known to be bare, nor to carry timber."""
import json
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from shapely.geometry import LineString, Point, box
from support import (
    EAST, FLAT_FELLING, NORTH, plan, read_plan, run, site, standing, write_raster, write_vector,
)

BLOCK = box(0, 0, 100, 100)
QUICK = ["--effort", "quick", "--threads", 1, "--machines", "skidder", "--harvest", "all"]


def flat(x, y):
    return 500 + 0 * x


def timber():
    Path("timber.csv").write_text(
        "type,volume_m3_ha,log_m3,density_kg_m3,price_m3\n7,200,0.9,900,90\n8,0,0.9,900,0\n"
    )
    return ["--timber", "timber.csv"]


def polygons():
    bare = (box(-50, -50, 12, 150), {"type": None})
    return write_vector("map.gpkg", bare, (box(12, -50, 64, 150), {"type": 7}))


def raster_with_nodata():
    return write_raster("map.tif", lambda x, y: np.select([x < 12, x < 64], [8, 7], 0), 4, nodata=0)


def raster_that_ends():
    write_raster("whole.tif", lambda x, y: np.where(x < 12, 8, 7), 4)
    gdal.Translate("map.tif", "whole.tif", projWin=[EAST - 20, NORTH + 120, EAST + 64, NORTH - 20])
    return "map.tif"


@pytest.mark.parametrize("write_map", [polygons, raster_with_nodata, raster_that_ends])
def test_ground_off_the_vegetation_map_has_no_data(write_map):
    args = [*site(flat, BLOCK, box(0, 110, 10, 120)), *QUICK, *timber()]
    layers = plan(*args, "--vegetation", write_map(), "--report", "plan.html")
    assert standing(layers) == pytest.approx({"no_timber": 0.13, "no_data": 0.36})
    assert "0.36 ha no_data" in layers["stdout"] and "does not map 0.36 ha" in layers["stderr"]
    assert "left standing for want of data" in Path("plan.html").read_text()


def test_a_unit_off_the_map_says_that_it_lacks_data():
    stands = write_vector("map.gpkg", (box(120, 0, 200, 100), {"type": 7}))
    done = run(*site(flat, BLOCK), *QUICK, *timber(), "--vegetation", stands, "--json")
    summary = json.loads(done.stdout)
    assert "lack data" in summary["units"][0]["message"]
    assert summary["total"]["unharvested_ha"] == pytest.approx(
        {"no_cut": 0, "no_data": 1, "no_timber": 0, "unreachable": 0, "uneconomic": 0}
    )


@pytest.mark.parametrize("source, mapped_m", [(None, 0), ("--vegetation", 100), ("--volume", 100)])
def test_a_spur_is_credited_only_with_mapped_timber(source, mapped_m):
    """The maps show 200 m3/ha on half of the spur. The unit's own 850 m3/ha stay in the unit."""
    args = [*site(flat, (BLOCK, {"m3_ha": 850})), *QUICK, *timber(), "--set", "costs.haul=17 /m3"]
    args += ["--roads", write_vector("roads.gpkg", LineString([(-280, -200), (480, -200)]))]
    args += ["--landings", write_vector("landings.gpkg", Point(50, 0)), "--only-given"]
    args += ["--set", "timber.default_type=7", *FLAT_FELLING]
    if source == "--volume":
        args += [source, write_raster("v.tif", lambda x, y: np.where(y > -100, 200, np.nan))]
    else:
        args += ["--volume-field", "m3_ha"]
    if source == "--vegetation":
        args += [source, write_vector("map.gpkg", (box(-200, -100, 300, 100), {"type": 7}))]
    total = json.loads(run(*args, "--json", "--report", "plan.html").stdout)["total"]
    spur, = read_plan()["roads"]
    credit = 0.02 * 10 * mapped_m * (90 - 19 - 4 - 17)
    assert spur["timber_credit"] == pytest.approx(credit, rel=0.12)
    assert total["timber_credit"] == pytest.approx(spur["timber_credit"])
    assert total["road_cost_before_credit"] == pytest.approx(45 * spur["length_m"])
    assert total["road_cost"] == pytest.approx(45 * spur["length_m"] - spur["timber_credit"])
    assert "Credit for their timber" in Path("plan.html").read_text()
    words = f"cost {45 * spur['length_m']:.0f} USD to build, less a credit of "
    assert f"{words}{spur['timber_credit']:.0f} USD" in run(*args, "--overwrite").stdout
