"""Makes the inputs of the benchmarks for roads: a site's mirror image, and a hidden road."""
from pathlib import Path

from osgeo import gdal, ogr
from shapely import affinity, wkb
from shapely.geometry import LineString, Point
from shapely.geometry.base import BaseGeometry

gdal.UseExceptions()


def shape_of(feature: ogr.Feature) -> BaseGeometry:
    return wkb.loads(bytes(feature.GetGeometryRef().ExportToWkb()))


def mirror_dem(source: Path, target: Path) -> float:
    """Swaps east and west, and gives the easting of the axis."""
    dem = gdal.Translate(str(target), str(source))
    dem.GetRasterBand(1).WriteArray(dem.ReadAsArray()[:, ::-1])
    left, cell = dem.GetGeoTransform()[:2]
    return float(left + cell * dem.RasterXSize / 2)


def mirror_layer(source: Path, target: Path, axis: float) -> None:
    file = gdal.VectorTranslate(str(target), str(source), geometryType="GEOMETRY")
    layer = file.GetLayer()
    for feature in list(layer):
        image = affinity.scale(shape_of(feature), -1, 1, origin=(axis, 0))
        feature.SetGeometry(ogr.CreateGeometryFromWkb(image.wkb))
        layer.SetFeature(feature)


def write_required(path: Path, shape: BaseGeometry, like: ogr.Layer) -> Path:
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = file.CreateLayer(path.stem, like.GetSpatialRef())
    layer.CreateField(ogr.FieldDefn("status"))
    feature = ogr.Feature(layer.GetLayerDefn())
    feature["status"] = "required"
    feature.SetGeometry(ogr.CreateGeometryFromWkb(shape.wkb))
    layer.CreateFeature(feature)
    return path


def hide_road(source: Path, folder: Path) -> tuple[list[object], Path]:
    """The options for a landing at the end of a road whose first metre is all that exists, and
    the road itself."""
    file = ogr.Open(str(source))
    layer = file.GetLayerByName("corrected")
    road = shape_of(layer.GetNextFeature())
    end = Point(road.coords[-1])
    inputs = {"units": end.buffer(40), "landings": end,
              "roads": LineString([road.coords[0], road.interpolate(1).coords[0]])}
    options: list[object] = ["--only-given"]
    for name, shape in inputs.items():
        options += [f"--{name}", write_required(folder / f"{name}.gpkg", shape, layer)]
    return options, write_required(folder / "real.gpkg", road, layer)
