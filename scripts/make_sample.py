#!/usr/bin/python3
"""Write the sample site: an invented, eroded valley with units, timber, streams and a road.

Usage: make_sample.py FOLDER
"""
import heapq
import math
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from osgeo import gdal, ogr, osr

Grid = NDArray[np.float64]
Cell = tuple[int, int]
Row = tuple[ogr.Geometry, dict[str, Any]]

SEED = 1976
ROWS, COLUMNS, CELL_M = 130, 150, 10.0
WEST, NORTH, EPSG = 452000.0, 4931300.0, 32610
LOWEST_M, RELIEF_M = 310.0, 235.0
NEIGHBOURS = [(r, c) for r in (-1, 0, 1) for c in (-1, 0, 1) if r or c]
TIMBER = """type,name,volume_m3_ha,log_m3,density_kg_m3,price_m3
DF,mature Douglas-fir,560,1.2,880,105
WH,hemlock and fir,430,0.8,940,82
RA,red alder,210,0.45,860,62
"""


def noise(random: np.random.RandomState, size_cells: float) -> Grid:
    """Return a smooth random field with unit variance."""
    down, across = np.fft.fftfreq(ROWS, 1)[:, np.newaxis], np.fft.fftfreq(COLUMNS, 1)
    spectrum = np.fft.fft2(random.standard_normal((ROWS, COLUMNS)))
    field = np.fft.ifft2(spectrum * np.exp(-(down**2 + across**2) * size_cells**2)).real
    return np.asarray((field - field.mean()) / field.std())


def around(cell: Cell) -> list[Cell]:
    cells = [(cell[0] + r, cell[1] + c) for r, c in NEIGHBOURS]
    return [(r, c) for r, c in cells if 0 <= r < ROWS and 0 <= c < COLUMNS]


def drain(ground: Grid) -> tuple[dict[Cell, Cell], Grid]:
    """Return where each cell drains to, downstream cells first, and the cells that each drains."""
    heights = ground.tolist()
    queue = [(heights[ROWS - 1][column], (ROWS - 1, column)) for column in range(COLUMNS)]
    heapq.heapify(queue)
    seen = {cell for _, cell in queue}
    receivers = {}
    while queue:
        level, cell = heapq.heappop(queue)
        for upper in around(cell):
            if upper not in seen:
                seen.add(upper)
                receivers[upper] = cell
                heapq.heappush(queue, (max(level, heights[upper[0]][upper[1]]), upper))
    area = np.ones_like(ground)
    for cell in reversed(receivers):
        area[receivers[cell]] += area[cell]
    return receivers, area


def bend(ground: Grid, random: np.random.RandomState) -> Grid:
    """Push the land about smoothly, as streams cut on a grid run in only eight directions."""
    rows, columns = np.mgrid[:ROWS, :COLUMNS]
    down = np.clip(5 + 0.92 * rows + 2 * noise(random, 55), 0, ROWS - 1.001)
    across = np.clip(6 + 0.92 * columns + 2 * noise(random, 55), 0, COLUMNS - 1.001)
    r, c, v, u = down.astype(int), across.astype(int), down % 1, across % 1
    upper = (1 - u) * ground[r, c] + u * ground[r, c + 1]
    lower = (1 - u) * ground[r + 1, c] + u * ground[r + 1, c + 1]
    return np.asarray((1 - v) * upper + v * lower)


def erode(random: np.random.RandomState) -> Grid:
    """Lift the land while streams cut it (stream power) and soil creeps (diffusion)."""
    rows, columns = np.mgrid[:ROWS, :COLUMNS]
    ground = 0.5 * (ROWS - rows) + 0.3 * abs(columns - 70) + 5 * noise(random, 45)
    ground += noise(random, 8)
    softness = np.exp(0.2 * noise(random, 40))
    for _ in range(130):
        ground[:-1] += 2.0
        receivers, area = drain(ground)
        power = 0.15 * softness * area**0.42
        for cell, lower in receivers.items():
            cut = power[cell] / math.dist(cell, lower)
            ground[cell] = min(ground[cell], (ground[cell] + cut * ground[lower]) / (1 + cut))
        for _ in range(2):
            padded = np.pad(ground, 1, mode="edge")
            mean = (padded[:-2, 1:-1] + padded[2:, 1:-1] + padded[1:-1, :-2] + padded[1:-1, 2:]) / 4
            ground[:-1] += 0.55 * (mean - ground)[:-1]
    ground = bend(ground, random)
    return np.asarray(LOWEST_M + RELIEF_M * (ground - ground.min()) / np.ptp(ground))


def place(cell: tuple[float, float]) -> tuple[float, float]:
    return WEST + (cell[1] + 0.5) * CELL_M, NORTH - (cell[0] + 0.5) * CELL_M


def line_through(cells: list[Cell]) -> ogr.Geometry:
    points = np.array([place(cell) for cell in cells])
    for _ in range(3):
        points[1:-1] = (points[:-2] + 2 * points[1:-1] + points[2:]) / 4
    line = ogr.Geometry(ogr.wkbLineString)
    for x, y in points:
        line.AddPoint_2D(round(x, 2), round(y, 2))
    return line.Simplify(0.5)


def polygon_through(corners: list[Cell]) -> ogr.Geometry:
    ring = ", ".join("%f %f" % place(corner) for corner in corners + corners[:1])
    return ogr.CreateGeometryFromWkt(f"POLYGON(({ring}))").Buffer(-25, 3).Buffer(25, 3)


def find_streams(ground: Grid) -> list[Row]:
    """Return the reaches that drain over 5 ha; those that drain over 25 ha bear fish."""
    receivers, area = drain(ground)
    wet = {cell for cell in receivers if area[cell] >= 500}
    streams = []
    done: set[Cell] = set()
    for head in sorted(wet - {receivers[cell] for cell in wet}):
        reach = [head]
        while reach[-1] in wet and reach[-1] not in done:
            done.add(reach[-1])
            reach.append(receivers[reach[-1]])
        split = next((i for i, cell in enumerate(reach) if area[cell] >= 2500), len(reach))
        for part, kind in ((reach[: split + 1], "small"), (reach[split:], "fish")):
            if len(part) > 1:
                streams.append((line_through(part), {"class": kind}))
    return streams


def find_road(ground: Grid, start: Cell, end: Cell) -> list[Cell]:
    """Return the cheapest way that climbs at most 12 %, preferring gentle and dry ground."""
    side_slope = np.hypot(*np.gradient(ground, CELL_M))
    wet = np.argwhere(drain(ground)[1] >= 300)
    for row, column in wet:
        side_slope[max(row - 2, 0): row + 3, max(column - 2, 0): column + 3] = 1
    steps = [(r, c) for r in range(-3, 4) for c in range(-3, 4) if math.gcd(r, c) == 1]
    queue = [(0.0, start, start)]
    came_from: dict[Cell, Cell] = {}
    while end not in came_from:
        cost, cell, before = heapq.heappop(queue)
        if cell in came_from:
            continue
        came_from[cell] = before
        for r, c in steps:
            ahead, run = (cell[0] + r, cell[1] + c), CELL_M * math.hypot(r, c)
            if 0 <= ahead[0] < ROWS and 0 <= ahead[1] < COLUMNS and ahead not in came_from:
                grade = abs(ground[ahead] - ground[cell]) / run
                if grade <= 0.12:
                    price = 1 + 12 * side_slope[ahead] ** 2 + 60 * grade**2
                    heapq.heappush(queue, (cost + run * price, ahead, cell))
    way = [end]
    while way[-1] != start:
        way.append(came_from[way[-1]])
    return way[::-1]


def raster_of(values: NDArray[Any], crs: osr.SpatialReference) -> gdal.Dataset:
    raster = gdal.GetDriverByName("MEM").Create("", COLUMNS, ROWS, 1, gdal.GDT_Float32)
    raster.SetGeoTransform((WEST, CELL_M, 0, NORTH, 0, -CELL_M))
    raster.SetSpatialRef(crs)
    raster.GetRasterBand(1).WriteArray(values)
    return raster


def outline(mask: NDArray[np.bool_], crs: osr.SpatialReference) -> ogr.Geometry:
    """Return the cells of the mask as a smooth shape, without its specks."""
    raster = raster_of(mask, crs)
    store = ogr.GetDriverByName("Memory").CreateDataSource("")
    layer = store.CreateLayer("cells", crs)
    gdal.Polygonize(raster.GetRasterBand(1), raster.GetRasterBand(1), layer, -1)
    parts = ogr.Geometry(ogr.wkbMultiPolygon)
    for feature in layer:
        parts.AddGeometry(feature.GetGeometryRef())
    return parts.UnionCascaded().Buffer(20).Buffer(-40).Buffer(20).Simplify(4)


def find_stands(ground: Grid, random: np.random.RandomState, crs: Any) -> list[Row]:
    """Alder in the low, moist ground, Douglas-fir on the sunny slopes, hemlock elsewhere."""
    height = (ground - LOWEST_M) / RELIEF_M
    sunny = -np.gradient(ground, CELL_M)[0]
    rest = outline(np.ones_like(ground, dtype=bool), crs)
    rock = ogr.CreateGeometryFromWkt("POINT(%f %f)" % place((44, 108))).Buffer(35, 3)
    stands = []
    for code, shape in (
        (None, rock),
        ("RA", outline(height + 0.04 * noise(random, 30) < 0.2, crs)),
        ("DF", outline(sunny + 0.6 * noise(random, 60) > 0.1, crs)),
        ("WH", rest),
    ):
        stands.append((shape.Intersection(rest).Buffer(0), {"type": code}))
        rest = rest.Difference(shape)
    return stands


def draw_units() -> list[Row]:
    west = polygon_through([(30, 24), (24, 46), (33, 64), (58, 66), (76, 55), (74, 30), (52, 21)])
    east = polygon_through([(30, 82), (26, 108), (40, 126), (66, 124), (72, 100), (58, 80)])
    reserve = ogr.CreateGeometryFromWkt("POINT(%f %f)" % place((57, 99))).Buffer(40, 4)
    south = polygon_through([(84, 34), (82, 56), (98, 62), (106, 48), (100, 32)]).Union(
        polygon_through([(82, 88), (80, 108), (96, 112), (103, 92)])
    )
    return [
        (west, {"name": "West Fork"}),
        (east.Difference(reserve), {"name": "East Ridge"}),
        (south, {"name": "Two Benches"}),
    ]


def write_shapefile(path: Path, rows: list[Row], crs: osr.SpatialReference) -> None:
    file = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(str(path))
    layer = file.CreateLayer(path.stem, crs, options=["DBF_DATE_LAST_UPDATE=2000-01-01"])
    for name in rows[0][1]:
        layer.CreateField(ogr.FieldDefn(name, ogr.OFTString))
    for shape, fields in rows:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(shape)
        for name, value in fields.items():
            feature.SetField(name, value)
        layer.CreateFeature(feature)


def main(folder: Path) -> None:
    gdal.UseExceptions()
    ogr.UseExceptions()
    folder.mkdir(parents=True, exist_ok=True)
    random = np.random.RandomState(SEED)
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(EPSG)
    ground = np.round(erode(random) * 64) / 64
    dem = raster_of(ground, crs)
    dem.GetRasterBand(1).SetUnitType("m")
    gdal.Translate(str(folder / "dem.tif"), dem, creationOptions=["COMPRESS=LZW", "PREDICTOR=3"])

    streams = find_streams(ground)
    zones = [
        (line.Buffer(15, 3), {"rule": "no_cut"})
        if fields["class"] == "fish"
        else (line.Buffer(6, 3), {"rule": "partial_suspension"})
        for line, fields in streams
    ]
    stops = [(34, 0), (27, 55), (27, 112), (22, COLUMNS - 1)]
    legs = [find_road(ground, start, end)[1:] for start, end in zip(stops, stops[1:])]
    road = line_through(sum(legs, stops[:1]))
    write_shapefile(folder / "units.shp", draw_units(), crs)
    write_shapefile(folder / "vegetation.shp", find_stands(ground, random, crs), crs)
    write_shapefile(folder / "streams.shp", streams, crs)
    write_shapefile(folder / "restrictions.shp", zones, crs)
    write_shapefile(folder / "roads.shp", [(road, {"name": "Mainline"})], crs)
    (folder / "timber.csv").write_text(TIMBER)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
