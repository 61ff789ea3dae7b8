"""Makes the benchmark's inputs of a given size."""
import math
import random
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr

gdal.UseExceptions()
BLOCK_M = (500, 400)
MARGIN_M = 600
CORNER = (500000, 5000000)


def write_blocks(dem: Path, path: Path, columns: int, count: int, touching: bool = False) -> Path:
    """Rectangles in rows on a DEM in UTM zone 10N: spread evenly, or touching in its middle."""
    raster = gdal.Open(str(dem))
    left, cell, _, top, _, _ = raster.GetGeoTransform()
    (width, height), rows = BLOCK_M, math.ceil(count / columns)
    step_x = (raster.RasterXSize * cell - 2 * MARGIN_M - width) / (columns - 1)
    step_y = (raster.RasterYSize * cell - 2 * MARGIN_M - height) / (rows - 1)
    if touching:
        left += (columns - 1) * (step_x - width) / 2
        top -= (rows - 1) * (step_y - height) / 2
        step_x, step_y = width, height
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32610)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = file.CreateLayer("units", crs, ogr.wkbPolygon)
    layer.StartTransaction()
    for index in range(count):
        x = left + MARGIN_M + index % columns * step_x
        y = top - MARGIN_M - index // columns * step_y
        corners = [(x, y), (x + width, y), (x + width, y - height), (x, y - height), (x, y)]
        ring = ",".join(f"{east} {north}" for east, north in corners)
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON(({ring}))"))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return path


def write_shrunk(units: Path, fid: int, hectares: float, path: Path) -> Path:
    """One unit, with its edge moved inwards until it has this area."""
    file = gdal.VectorTranslate(str(path), str(units), where=f"fid = {fid}")
    layer = file.GetLayer()
    feature = layer.GetNextFeature()
    shape, low, high = feature.GetGeometryRef().Clone(), 0.0, 1000.0
    while high - low > 0.01:
        middle = (low + high) / 2
        is_large = shape.Buffer(-middle).GetArea() > hectares * 1e4
        low, high = (middle, high) if is_large else (low, middle)
    feature.SetGeometry(ogr.ForceTo(shape.Buffer(-low), layer.GetGeomType()))
    layer.SetFeature(feature)
    return path


def write_polygons(path: Path, shapes: list[str], field: str = "", value: str = "") -> Path:
    """Shapes given as WKT in UTM zone 10N, all with the same text in one field."""
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32610)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = file.CreateLayer(path.stem, crs)
    if field:
        layer.CreateField(ogr.FieldDefn(field))
    layer.StartTransaction()
    for shape in shapes:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(shape))
        if field:
            feature[field] = value
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return path


def circle(x: float, y: float, radius: float, corners: int, jitter: float = 0) -> str:
    """A polygon's rings as WKT, in metres from the corner of the intricate sites' plane."""
    chance, points = random.Random(1), []
    for index in range(corners):
        angle, reach = 2 * math.pi * index / corners, radius + chance.uniform(-jitter, jitter)
        east, north = x + reach * math.cos(angle), y + reach * math.sin(angle)
        points.append(f"{CORNER[0] + east} {CORNER[1] + north}")
    return f"(({','.join(points + points[:1])}))"


def write_intricate(folder: Path) -> dict[str, list[object]]:
    """The arguments for small units on a slope of 30 % whose shapes are hard work, by name."""
    dem = gdal.GetDriverByName("GTiff").Create(str(folder / "plane.tif"), 2000, 2000, 1,
                                               gdal.GDT_Float32)
    dem.SetGeoTransform((CORNER[0], 10, 0, CORNER[1] + 20000, 0, -10))
    dem.SetProjection("EPSG:32610")
    dem.WriteArray(np.tile(np.arange(6300.0, 300, -3)[:, None], 2000))
    dem.FlushCache()

    def polygons(name: str, *rings: str, field: str = "", value: str = "") -> Path:
        return write_polygons(folder / f"{name}.gpkg", ["POLYGON" + own for own in rings], field,
                              value)

    plain, far = circle(600, 600, 110, 64), circle(18600, 18600, 110, 64)
    specks = [circle(501 + 2 * i, 501 + 2 * k, 0.4, 16) for i in range(100) for k in range(100)]
    stands = [circle(300 + 5 * i, 300 + 5 * k, 3, 6) for i in range(120) for k in range(120)]
    unit: list[object] = ["--units", polygons("plain", plain)]
    cases: dict[str, list[object]] = {
        "10,000 zones": [
            *unit, "--restrictions", polygons("zones", *specks, field="rule", value="no_cut")
        ],
        "14,400 stands": [
            *unit, "--vegetation", polygons("stands", *stands, field="type", value="1")
        ],
        "an ownership of 200,000 vertices": [
            *unit, "--ownership", polygons("owned", circle(600, 600, 250, 200000, 0.2))
        ],
        "an outline of 99,000 vertices": [
            "--units", polygons("jagged", circle(600, 600, 110, 99000, 0.2))
        ],
        "two parts 25 km apart": [
            "--units", write_polygons(folder / "apart.gpkg", [f"MULTIPOLYGON({plain},{far})"])
        ],
    }
    return {name: ["--dem", folder / "plane.tif", *args] for name, args in cases.items()}


def write_mosaic(dem: Path, folder: Path, side: int, tile_side: int = 2000) -> Path:
    """A VRT of side by side cells, whose tiles are links to one file with the DEM in its corner.

    The tile in the middle lies where the DEM does.
    """
    tile = gdal.Translate(
        str(folder / "tile.tif"), str(dem), srcWin=[0, 0, tile_side, tile_side],
        creationOptions=["TILED=YES", "COMPRESS=DEFLATE"],
    )
    tile.FlushCache()
    left, cell, _, top, _, _ = tile.GetGeoTransform()
    size, shift = f'xSize="{tile_side}" ySize="{tile_side}"', side // tile_side // 2 * tile_side
    sources = []
    for y in range(0, side, tile_side):
        for x in range(0, side, tile_side):
            (folder / f"{x}-{y}.tif").hardlink_to(folder / "tile.tif")
            sources.append(
                f'<SimpleSource><SourceFilename relativeToVRT="1">{x}-{y}.tif</SourceFilename>'
                f'<SourceProperties RasterXSize="{tile_side}" RasterYSize="{tile_side}" '
                'DataType="Float32" BlockXSize="256" BlockYSize="256"/>'
                f'<SrcRect xOff="0" yOff="0" {size}/><DstRect xOff="{x}" yOff="{y}" {size}/>'
                "</SimpleSource>"
            )
    transform = f"{left - shift * cell}, {cell}, 0, {top + shift * cell}, 0, {-cell}"
    nodata = tile.GetRasterBand(1).GetNoDataValue()
    (folder / "mosaic.vrt").write_text(
        f'<VRTDataset rasterXSize="{side}" rasterYSize="{side}"><SRS>{tile.GetProjection()}</SRS>'
        f'<GeoTransform>{transform}</GeoTransform><VRTRasterBand dataType="Float32" band="1">'
        f'<NoDataValue>{nodata}</NoDataValue>{"".join(sources)}</VRTRasterBand></VRTDataset>'
    )
    return folder / "mosaic.vrt"


def write_inventory(site: Path, folder: Path) -> tuple[Path, Path]:
    """Canyon Creek's older stands that lie well on its DEM, and a timber table for them.

    The inventory has no volumes, so they are made up from its age classes, as the prices are.
    """
    volumes = {"5": 200, "6": 250, "7": 300, "8": 350, "9": 380}
    dem = gdal.Open(str(site / "dem.tif"))
    west, cell, _, north, _, _ = dem.GetGeoTransform()
    east, south = west + cell * dem.RasterXSize, north - cell * dem.RasterYSize
    source = ogr.Open(str(site / "vri.gpkg"))
    stands, timber = folder / "inventory.gpkg", folder / "timber.csv"
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(stands))
    layer = file.CreateLayer("stands", source.GetLayer().GetSpatialRef())
    for name, kind in ("stand", ogr.OFTString), ("species", ogr.OFTString), ("m3_ha", ogr.OFTReal):
        layer.CreateField(ogr.FieldDefn(name, kind))
    for stand in source.GetLayer():
        left, right, bottom, top = stand.GetGeometryRef().GetEnvelope()
        volume = volumes.get(stand["PROJ_AGE_CLASS_CD_1"])
        is_inside = min(left - west, east - right, bottom - south, north - top) >= 150
        if not (is_inside and volume and stand["SPECIES_CD_1"]):
            continue
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(stand.GetGeometryRef())
        feature["stand"], feature["species"] = f"S{stand.GetFID()}", stand["SPECIES_CD_1"]
        feature["m3_ha"] = volume
        layer.CreateFeature(feature)
    timber.write_text(
        "type,volume_m3_ha,log_m3,density_kg_m3,price_m3\n"
        "BL,300,0.5,800,80\nSE,300,0.7,800,95\nSX,300,0.7,800,95\nSB,150,0.3,800,80\n"
        "PL,250,0.45,820,90\nPLI,250,0.45,820,90\nAT,200,0.5,850,45\nACT,200,0.8,900,40\n"
        "EP,150,0.4,900,45\n")
    return stands, timber
