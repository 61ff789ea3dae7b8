#!/usr/bin/python3
"""Derive streams, and level roads along contours, from a DEM in metres, to try the planner on."""
import argparse
import heapq
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from osgeo import gdal, ogr

Cell = tuple[int, int]


def drain(heights: NDArray[np.float64]) -> dict[Cell, Cell]:
    """Each cell's outlet, by a flood that rises from the edges; outlets come first."""
    rows, columns = heights.shape
    padded = np.pad(heights, 1, constant_values=np.nan)
    steps = [(i, k) for i in (-1, 0, 1) for k in (-1, 0, 1) if i or k]
    at_edge = sum(np.isnan(padded[1 + i:1 + i + rows, 1 + k:1 + k + columns]) for i, k in steps) > 0
    seen = at_edge | np.isnan(heights)
    queue = [(heights[i, k], int(i), int(k)) for i, k in np.argwhere(at_edge & ~np.isnan(heights))]
    heapq.heapify(queue)
    outlets = {}
    while queue:
        _, row, column = heapq.heappop(queue)
        for cell in ((row + i, column + k) for i, k in steps):
            if 0 <= cell[0] < rows and 0 <= cell[1] < columns and not seen[cell]:
                seen[cell] = True
                outlets[cell] = (row, column)
                heapq.heappush(queue, (heights[cell], *cell))
    return outlets


def add_line(layer: ogr.Layer, line: ogr.Geometry, tolerance: float) -> None:
    row = ogr.Feature(layer.GetLayerDefn())
    row.SetGeometry(line.Simplify(tolerance))
    layer.CreateFeature(row)


def add_streams(dem: gdal.Dataset, layer: ogr.Layer, least_ha: float) -> None:
    band, transform = dem.GetRasterBand(1), dem.GetGeoTransform()
    heights = np.where(band.GetMaskBand().ReadAsArray(), band.ReadAsArray(), np.nan)
    outlets = drain(heights)
    area_ha = np.full(heights.shape, abs(transform[1] * transform[5]) / 1e4)
    for cell in reversed(outlets):
        area_ha[outlets[cell]] += area_ha[cell]
    wet = {cell: outlet for cell, outlet in outlets.items() if area_ha[cell] >= least_ha}
    for head in sorted(set(wet) - set(wet.values())):
        cells = [head]
        while cells[-1] in wet:
            cells.append(wet.pop(cells[-1]))
        line = ogr.Geometry(ogr.wkbLineString)
        for row, column in cells:
            line.AddPoint_2D(*gdal.ApplyGeoTransform(transform, column + 0.5, row + 0.5))
        add_line(layer, line, abs(transform[1]) / 2)


def add_roads(dem: gdal.Dataset, layer: ogr.Layer, interval_m: float) -> None:
    scratch = ogr.GetDriverByName("Memory").CreateDataSource("")
    contours, band = scratch.CreateLayer("contours"), dem.GetRasterBand(1)
    nodata = band.GetNoDataValue()
    gdal.ContourGenerate(band, interval_m, 0, [], nodata is not None, nodata or 0, contours, -1, -1)
    for contour in contours:
        if contour.GetGeometryRef().Length() > 2000:
            add_line(layer, contour.GetGeometryRef(), 2)


def derive(dem_path: Path, folder: Path, interval_m: float = 300, least_ha: float = 8) -> None:
    """Write roads.gpkg and streams.gpkg."""
    gdal.UseExceptions()
    dem = gdal.Open(str(dem_path))
    for name, add, size in (("roads", add_roads, interval_m), ("streams", add_streams, least_ha)):
        file = ogr.GetDriverByName("GPKG").CreateDataSource(str(folder / f"{name}.gpkg"))
        file.StartTransaction()
        add(dem, file.CreateLayer(name, dem.GetSpatialRef(), ogr.wkbLineString), size)
        file.CommitTransaction()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dem", type=Path)
    parser.add_argument("folder", type=Path, help="gets roads.gpkg and streams.gpkg")
    args = parser.parse_args()
    derive(args.dem, args.folder)
