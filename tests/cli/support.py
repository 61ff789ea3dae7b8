"""Makes inputs, runs the program, and reads and audits its plans."""
import json
import os
import sqlite3
import subprocess
from collections import defaultdict
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr, osr
from shapely import affinity, wkb
from shapely.geometry import LineString, MultiPolygon, box
from shapely.ops import unary_union

gdal.UseExceptions()
ogr.UseExceptions()

ROOT = Path(__file__).resolve().parents[2]
SAMPLE = ROOT / "testdata"
PROGRAM = os.environ.get("HARVEST_GIS", str(ROOT / "build" / "harvest-gis"))

# Made-up sites are given in metres from this point of UTM zone 10N.
EAST, NORTH, UTM = 500000, 5000000, "EPSG:32610"
UNIT = box(0, 0, 200, 200)
YARDERS = ["--machines", "highlead-tower,shotgun-tower,swing-yarder,slackline-tower"]
TOWERS = ["--machines", "tower-small,tower-medium,tower-large"]  # of the preset alpine
FLAT_FELLING = ["--set", "costs.felling=19 /m3"]
# For figures that hold for whole parcels.
ON_THE_GRID = ["--set", "borders.straighten=false"]
COSTS = [kind + "_cost" for kind in "felling yarding haul rigging setup landing road other".split()]
LAYOUT = "units sales landings cableways cutting_units corridors unharvested roads".split()
OF_THE_SEARCH = {"bound", "gap_pct", "landings_tried", "lines_tried"}
# The layer of what each kind of fixed cost is paid for.
FIXED = {"road": "roads", "landing": "landings", "setup": "landings", "rigging": "cableways"}


# Trees that hold any rope of the presets at any height.
OLD_GROWTH = ["--set", "timber.types.1.dbh=120 cm", "--set", "timber.types.1.height=60 m"]


def dragging(*machines):
    """Lets these skylines drag their logs under a flat rope, so that they can yard a plane."""
    keys = [f"machines.{name}.{key}" for name in machines or ["swing-yarder"]
            for key in ("clearance.none=5 ft", "min_deflection=0 %")]
    return [word for key in keys for word in ("--set", key)]


def run(*args, status=0):
    done = subprocess.run([PROGRAM, *map(str, args)], capture_output=True, text=True, timeout=600)
    assert done.returncode == status, done.stderr
    return done


def run_json(*args):
    return json.loads(run(*args, "--json").stdout)


def assert_refused(args, *words):
    """One sentence, status 2, and no file made or changed."""
    before = {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}
    done = run(*args, status=2)
    lines = [line for line in done.stderr.splitlines() if "warning:" not in line]
    assert done.stdout == "" and len(lines) == 1
    for word in words:
        assert word in lines[0]
    assert {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()} == before


def replaced(args, *more):
    """The arguments with more, which take the place of those with the same flags."""
    stale = {i + k for i, word in enumerate(args) for k in (0, 1)
             if str(word).startswith("--") and word in more[::2]}
    return [word for i, word in enumerate(args) if i not in stale] + list(more)


def crs_of(name):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(name)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def hillside(x, y):
    """Rises northwards by 30 %, just too steep for the skidder, but not for the shovel."""
    return 500 + 0.3 * y + 0 * x


def valley(x, y):
    """A V whose floor runs north along x = 100."""
    return 500 + 0.35 * abs(x - 100) + 0.05 * y


def write_raster(path, values=hillside, cell=5, crs=UTM, nodata=None, turn=0, kind=None):
    """Samples a function of the made-up metres, from 300 m around the unit, in any system."""
    to_own = osr.CoordinateTransformation(crs_of(UTM), crs_of(crs or UTM))
    to_utm = osr.CoordinateTransformation(crs_of(crs or UTM), crs_of(UTM))
    middle = np.array(to_own.TransformPoint(EAST + 100, NORTH + 100)[:2])
    north = np.array(to_own.TransformPoint(EAST + 100, NORTH + 100 + cell)[:2])
    step, half = np.hypot(*(north - middle)), round(400 / cell)
    cos, sin = step * np.cos(np.radians(turn)), step * np.sin(np.radians(turn))
    axes = np.array([[cos, sin], [sin, -cos]])
    corner = middle - half * axes.sum(axis=0)
    cells = np.stack(np.meshgrid(*[np.arange(2 * half) + 0.5] * 2), axis=-1).reshape(-1, 2)
    x, y, _ = np.array(to_utm.TransformPoints((corner + cells @ axes).tolist())).T
    raster = gdal.GetDriverByName("GTiff").Create(
        str(path), 2 * half, 2 * half, 1, kind or gdal.GDT_Float32
    )
    raster.SetGeoTransform((corner[0], cos, sin, corner[1], sin, -cos))
    if crs:
        raster.SetSpatialRef(crs_of(crs))
    if nodata is not None:
        raster.GetRasterBand(1).SetNoDataValue(nodata)
    raster.GetRasterBand(1).WriteArray(values(x - EAST, y - NORTH).reshape(2 * half, -1))
    return path


def write_vector(path, *rows, crs=UTM, layer_name=None):
    """Each row is a shape in the made-up metres, or a shape and its fields."""
    rows = [row if isinstance(row, tuple) else (row, {}) for row in rows]
    driver = ogr.GetDriverByName("GPKG" if str(path).endswith(".gpkg") else "ESRI Shapefile")
    file = ogr.Open(str(path), 1) if Path(path).exists() else driver.CreateDataSource(str(path))
    layer = file.CreateLayer(layer_name or Path(path).stem, crs_of(crs) if crs else None)
    kinds = {str: ogr.OFTString, int: ogr.OFTInteger, float: ogr.OFTReal}
    names = {k: type(v) for _, fields in rows for k, v in fields.items() if v is not None}
    for name, kind in names.items():
        layer.CreateField(ogr.FieldDefn(name, kinds[kind]))
    for shape, fields in rows:
        feature = ogr.Feature(layer.GetLayerDefn())
        if shape is not None:
            geometry = ogr.CreateGeometryFromWkb(affinity.translate(shape, EAST, NORTH).wkb)
            if crs not in (UTM, None):
                geometry.Segmentize(20)
                geometry.Transform(osr.CoordinateTransformation(crs_of(UTM), crs_of(crs)))
            feature.SetGeometry(geometry)
        for name, value in fields.items():
            if value is not None:
                feature[name] = value
        layer.CreateFeature(feature)
    return path


def site(terrain=hillside, *units):
    """The arguments for a made-up site in the working folder."""
    dem, shapes = write_raster("dem.tif", terrain), write_vector("units.gpkg", *(units or [UNIT]))
    return ["--dem", dem, "--units", shapes]


def read_plan(path="plan.gpkg"):
    """Rows by layer, with the geometry under 'shape', in the made-up metres."""
    layers = {}
    file = ogr.Open(str(path))
    for layer in file:
        rows = layers[layer.GetName()] = []
        crs = layer.GetSpatialRef()
        to_utm = osr.CoordinateTransformation(crs, crs_of(UTM)) if crs else None
        for feature in layer:
            geometry, shape = feature.GetGeometryRef(), None
            if geometry:
                if to_utm and to_utm.this:  # a local system has no way there
                    geometry.Transform(to_utm)
                shape = affinity.translate(wkb.loads(bytes(geometry.ExportToWkb())), -EAST, -NORTH)
            rows.append(dict(feature.items(), shape=shape))
    return layers


def plan(*args, status=0, path="plan.gpkg"):
    """Runs, audits and returns a plan; its 'stdout' and 'stderr' are the program's."""
    done = run(*args, "--overwrite", status=status)
    layers = read_plan(path)
    for unit in layers["units"]:
        if unit["status"] != "failed":
            own = {
                name: [row for row in rows if row.get("unit_id") == unit["unit_id"]]
                for name, rows in layers.items()
            }
            audit(unit, own)
    audit_shares(layers)
    audit_sales(layers)
    return dict(layers, stdout=done.stdout, stderr=done.stderr)


def contents(path="plan.gpkg"):
    """Every row of every layer, to the bit and in order, but for how the program was called."""
    with closing(sqlite3.connect(path)) as file:
        names = [row[0] for row in file.execute("SELECT table_name FROM gpkg_contents")]
        tables = {name: file.execute(f"SELECT * FROM {name}").fetchall() for name in names}
        fields = {name: file.execute(f"PRAGMA table_info({name})").fetchall() for name in names}
        systems = file.execute("SELECT * FROM gpkg_spatial_ref_sys").fetchall()
    facts = {key: value for _, key, value in tables.pop("run")}
    return tables, fields, systems, facts["fingerprint"], facts["configuration"]


def edit(layer_name, where=None, shape=None, delete=False, **fields):
    """Changes the features that meet `where`, or without that adds one."""
    file = ogr.Open("plan.gpkg", 1)
    layer = file.GetLayerByName(layer_name)
    layer.SetAttributeFilter(where)
    features = list(layer) if where else [ogr.Feature(layer.GetLayerDefn())]
    assert features
    for feature in features:
        if shape is not None:
            shape = MultiPolygon([shape]) if shape.geom_type == "Polygon" else shape
            placed = affinity.translate(shape, EAST, NORTH)
            feature.SetGeometry(ogr.CreateGeometryFromWkb(placed.wkb))
        for name, value in fields.items():
            feature[name] = value
        if delete:
            layer.DeleteFeature(feature.GetFID())
        else:
            (layer.SetFeature if where else layer.CreateFeature)(feature)


def ids_of(row):
    return [str(row[key]) for key in row if key.endswith("_id") or key in ("machine", "reason")]


def assert_same_plan(first, again):
    """`again` is the evaluation of `first`, which was not edited."""
    assert "Edits" not in again["stdout"] and "net value is that stored" in again["stdout"]
    for layer in LAYOUT:
        assert len(again[layer]) == len(first[layer])
        for old, new in zip(sorted(first[layer], key=ids_of), sorted(again[layer], key=ids_of)):
            assert new["shape"].hausdorff_distance(old["shape"]) < 1e-3
            why_empty = {"message"} if old.get("status") == "empty" else set()
            for field in old.keys() - OF_THE_SEARCH - {"shape"} - why_empty:
                assert new[field] == pytest.approx(old[field], rel=1e-9, abs=1e-6), (layer, field)
    assert [unit["net_change"] for unit in again["units"]] == [0] * len(first["units"])


def total(rows, field):
    return sum(row[field] for row in rows)


def union(rows):
    return unary_union([row["shape"] for row in rows])


def standing(layers):
    areas = defaultdict(float)
    for row in layers["unharvested"]:
        areas[row["reason"]] += row["area_ha"]
    return areas


def yarded_stretch(line):
    end = line["shape"].interpolate(line["yarding_m"] / line["span_m"], normalized=True)
    return LineString([line["shape"].coords[0], end.coords[0]])


def audit(unit, own):
    """What holds for every unit that did not fail."""
    pieces = own["cutting_units"] + own["unharvested"]
    for row in pieces + own["corridors"]:
        assert row["shape"].geom_type == "MultiPolygon"
        assert row["shape"].area / 1e4 == pytest.approx(row["area_ha"], rel=0.007, abs=1e-6)
    cover = unary_union([row["shape"].buffer(0) for row in pieces])
    assert cover.symmetric_difference(unit["shape"]).area < 0.5
    assert total(pieces, "area_ha") == pytest.approx(unit["area_ha"], abs=1e-4)
    assert total(own["cutting_units"], "area_ha") == pytest.approx(unit["harvested_ha"])
    cabled = [row for row in own["cutting_units"] if row["system"] != "ground"]
    for field in ("area_ha", "volume_m3"):
        assert total(own["corridors"], field) == pytest.approx(total(cabled, field))
    assert unit["net_value"] == pytest.approx(unit["revenue"] - sum(unit[c] for c in COSTS))
    for field in "volume_m3 revenue felling_cost yarding_cost haul_cost other_cost".split():
        assert total(own["cutting_units"], field) == pytest.approx(unit[field])
    for kind in FIXED:
        paid = [row for row in own["shares"] if row["kind"].replace("move_in", "setup") == kind]
        assert total(paid, "cost") == pytest.approx(unit[kind + "_cost"])
    for line in own["cableways"]:
        if line["status"] == "infeasible":
            continue
        rows = [row for row in own["profiles"] if row["cableway_id"] == line["cableway_id"]]
        loaded = [row for row in rows if row["distance_m"] <= line["yarding_m"]]
        assert rows[-1]["distance_m"] == line["span_m"]
        assert line["payload_kg"] == min(row["payload_kg"] for row in loaded)
        assert all(row["payload_kg"] is None for row in rows[len(loaded):])


def volumes_sent(layers):
    """By layer and id, what each unit sends over a road, landing or line."""
    sent = defaultdict(lambda: defaultdict(float))
    road_of = {row["landing_id"]: row["road_id"] for row in layers["landings"]}
    parent_of = {row["road_id"]: row["parent_id"] for row in layers["roads"]}
    for row in layers["corridors"]:
        sent["cableways", row["cableway_id"]][row["unit_id"]] += row["volume_m3"]
    for row in layers["cutting_units"]:
        sent["landings", row["landing_id"]][row["unit_id"]] += row["volume_m3"]
        road = road_of[row["landing_id"]]
        while road:
            sent["roads", road][row["unit_id"]] += row["volume_m3"]
            road = parent_of[road]
    return sent


def audit_shares(layers):
    """Each fixed cost is paid once, by volume, and its feature is the chief user's."""
    sent, paid = volumes_sent(layers), defaultdict(dict)
    for row in layers["shares"]:
        assert row["unit_id"] not in paid[row["kind"], row["item_id"]]
        paid[row["kind"], row["item_id"]][row["unit_id"]] = row["cost"]
    for kind, layer in FIXED.items():
        items = {row[layer[:-1] + "_id"]: row for row in layers[layer]}
        assert len(items) == len(layers[layer])
        for name, item in items.items():
            if item.get("status") == "infeasible":
                continue
            volumes = sent[layer, name]
            assert sum(volumes.values()) == pytest.approx(item["volume_m3"])
            weights = volumes or {item["unit_id"]: 1}
            assert weights[item["unit_id"]] == pytest.approx(max(weights.values()))
            rate = item[kind + "_cost"] / sum(weights.values())
            assert paid.pop((kind, name)) == pytest.approx({k: rate * weights[k] for k in weights})
    assert {kind for kind, _ in paid} <= {"move_in"}


def audit_sales(layers):
    """A sale is the sum of its units, and only they yard to its landings."""
    sale_of = {unit["unit_id"]: unit["sale_id"] for unit in layers["units"]}
    assert sorted(sale["sale_id"] for sale in layers["sales"]) == sorted(set(sale_of.values()))
    for sale in layers["sales"]:
        units = [unit for unit in layers["units"]
                 if unit["sale_id"] == sale["sale_id"] and unit["status"] != "failed"]
        for field in ["area_ha", "volume_m3", "revenue", "net_value", *COSTS] if units else []:
            assert sale[field] == pytest.approx(total(units, field), abs=1e-6)
    for (layer, _), volumes in volumes_sent(layers).items():
        assert layer == "roads" or len({sale_of[unit] for unit in volumes}) == 1
