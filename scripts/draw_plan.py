#!/usr/bin/python3
"""Draw a plan over a hillshade with contours. Needs python3-gdal and python3-matplotlib."""
import argparse
from typing import Any, Iterator

import numpy as np
from matplotlib.colors import LightSource
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from osgeo import gdal, ogr

COLOURS = ["gold", "skyblue", "salmon", "plum", "turquoise", "orange", "royalblue", "yellowgreen"]
LEFT_STANDING = {
    "no_cut": "darkgreen",
    "no_data": "white",
    "no_timber": "gray",
    "unreachable": "red",
    "uneconomic": "black",
}


def with_their_sales(plan: ogr.DataSource, names: list[str]) -> list[str]:
    """The named units and sales, with the other units of those sales, whose landings they share."""
    sales = {row["unit_id"]: row.items().get("sale_id") or row["unit_id"]
             for row in plan.GetLayerByName("units")}
    if unknown := set(names) - {*sales, *sales.values()}:
        raise SystemExit(f"the plan has no unit or sale {', '.join(sorted(unknown))}")
    wanted = {sales.get(name, name) for name in names}
    return [unit for unit, sale in sales.items() if sale in wanted]


def rows(plan: ogr.DataSource, layer: str, units: list[str]) -> Iterator[ogr.Feature]:
    for row in plan.GetLayerByName(layer):
        if row.GetGeometryRef() and (not units or row["unit_id"] in units):
            yield row


def fill(axes: Any, row: ogr.Feature, **style: Any) -> None:
    rings = [Path(ring.GetPoints()) for part in row.GetGeometryRef().Normalize() for ring in part]
    if rings:
        axes.add_patch(PathPatch(Path.make_compound_path(*rings), **style))


def draw_terrain(axes: Any, dem: str, plan: ogr.DataSource, units: list[str]) -> None:
    boxes = np.array([row.GetGeometryRef().GetEnvelope() for row in rows(plan, "units", units)])
    crs = plan.GetLayerByName("units").GetSpatialRef()
    margin = 130 / crs.GetLinearUnits()
    west, east = boxes[:, 0].min() - margin, boxes[:, 1].max() + margin
    south, north = boxes[:, 2].min() - margin, boxes[:, 3].max() + margin
    cell = max(east - west, north - south) / 500
    ground = gdal.Warp(
        "", dem, format="MEM", outputBounds=(west, south, east, north), xRes=cell, yRes=cell,
        dstSRS=crs.ExportToWkt() if gdal.Open(dem).GetSpatialRef() else None,
        resampleAlg="cubicspline", outputType=gdal.GDT_Float32, dstNodata=np.nan,
    ).ReadAsArray()
    extent = (west, east, south, north)
    filled = np.nan_to_num(ground, nan=np.nanmin(ground))
    shade = LightSource().hillshade(filled, dx=cell, dy=cell)
    axes.imshow(shade, extent=extent, cmap="gray", vmin=-0.6, vmax=1)
    levels = np.arange(-400, 9000, 10 / crs.GetLinearUnits())
    axes.contour(ground[::-1], levels, extent=extent, colors="saddlebrown", linewidths=0.25)
    axes.set(xlim=(west, east), ylim=(south, north), xticks=[], yticks=[])
    left, level, length = west + margin / 4, south + margin / 4, 200 / crs.GetLinearUnits()
    axes.plot([left, left + length], [level, level], color="black", solid_capstyle="butt", lw=3)
    axes.annotate("200 m", (left, level), (0, 5), textcoords="offset points", size=8)


def draw_layout(axes: Any, plan: ogr.DataSource, units: list[str]) -> None:
    settings: dict[tuple[str, str], int] = {}
    for row in rows(plan, "cutting_units", units):
        number = settings.setdefault((row["landing_id"], row["machine"]), len(settings))
        fill(axes, row, facecolor=COLOURS[number % len(COLOURS)], alpha=0.55, linewidth=0.5)
    for row in rows(plan, "unharvested", units):
        fill(axes, row, facecolor=LEFT_STANDING[row["reason"]], alpha=0.8, linewidth=0)
    for row in rows(plan, "units", units):
        fill(axes, row, fill=False, linewidth=1.5)
    for row in rows(plan, "skid_trails", units):
        width = 0.4 + row["volume_m3"] ** 0.5 / 25
        axes.plot(*zip(*row.GetGeometryRef().GetPoints()), color="saddlebrown", linewidth=width)
    for row in rows(plan, "roads", []):  # another sale may own the way in
        axes.plot(*zip(*row.GetGeometryRef().GetPoints()), color="black", linewidth=3.4)
        axes.plot(*zip(*row.GetGeometryRef().GetPoints()), color="darkorange", linewidth=2.2)
    for row in rows(plan, "cableways", units):
        if row["status"] == "infeasible":
            axes.plot(*zip(*row.GetGeometryRef().GetPoints()), color="red", linestyle="--")
            continue
        spar, tail = np.array(row.GetGeometryRef().GetPoints())
        end = spar + (tail - spar) * row["yarding_m"] / row["span_m"]
        colour = "navy" if row["direction"] == "uphill" else "darkred"
        axes.plot(*zip(spar, end), color=colour, linewidth=0.9)
        axes.plot(*zip(end, tail), color=colour, linewidth=0.6, linestyle=":")
    for row in rows(plan, "supports", units):
        axes.plot(*row.GetGeometryRef().GetPoint_2D(), "^", color="white", mec="black", ms=5)
    for row in rows(plan, "landings", units):
        at = row.GetGeometryRef().GetPoint_2D()
        axes.plot(*at, "o", color="yellow", markeredgecolor="black")
        if row["stand"]:
            continue
        axes.annotate(
            f"{row['landing_id']} {row['machines'] or ''}", at, (6, 6), textcoords="offset points",
            size=7, bbox={"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 1},
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plan")
    parser.add_argument("dem")
    parser.add_argument("picture", help="a .png, .pdf or .svg to write")
    parser.add_argument("units", nargs="*", help="ids of units or sales (default: all)")
    parser.add_argument("--roads", help="existing roads to draw, in the plan's coordinate system")
    args = parser.parse_args()
    gdal.UseExceptions()
    plan = ogr.Open(args.plan)
    units = with_their_sales(plan, args.units)
    figure = Figure(figsize=(11, 11))
    axes = figure.add_subplot()
    draw_terrain(axes, args.dem, plan, units)
    if args.roads:
        roads = ogr.Open(args.roads)
        for road in roads.GetLayer():
            parts = ogr.ForceToMultiLineString(road.GetGeometryRef().Clone())
            for part in parts:
                points = np.array(part.GetPoints())[:, :2].T
                axes.plot(*points, color="black", linewidth=3.8, zorder=1.5)
                axes.plot(*points, color="white", linewidth=2.4, zorder=1.6)
    draw_layout(axes, plan, units)
    figure.savefig(args.picture, dpi=110, bbox_inches="tight")


if __name__ == "__main__":
    main()
