#!/usr/bin/python3
"""Draw a plan over a hillshade with contours. Needs python3-gdal and python3-matplotlib."""
import argparse
from typing import Any, Iterator

import numpy as np
from matplotlib.colors import LightSource
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from osgeo import gdal, ogr

COLOURS = ["#f2c94c", "#8ecae6", "#f4a38c", "#c9a7e0", "#8fd6b4", "#d9b382"]
LEFT_STANDING = {
    "no_cut": ("#3f7d4a", "not to be cut"),
    "no_data": ("white", "no data"),
    "no_timber": ("gray", "no timber"),
    "unreachable": ("red", "unreachable"),
    "uneconomic": ("#a9c49a", "left: does not pay"),
}
ANCHORS = {
    "tailhold": {"marker": "o", "color": "black", "ms": 2.5, "label": "anchor stump"},
    "guyline": {"marker": "o", "color": "black", "ms": 2.5, "label": "anchor stump"},
    "tailtree": {"marker": "^", "color": "darkgreen", "ms": 4, "label": "tailtree"},
    "artificial": {"marker": "s", "color": "darkorange", "mec": "black", "mew": 0.5, "ms": 4,
                   "label": "artificial anchor"},
}
HALO = [withStroke(linewidth=2.5, foreground="white")]


def with_their_sales(plan: ogr.DataSource, names: list[str]) -> list[str]:
    """The named units and sales, with the other units of those sales, whose landings they share."""
    sales = {row["unit_id"]: row.items().get("sale_id") or row["unit_id"]
             for row in plan.GetLayerByName("units")}
    if unknown := set(names) - {*sales, *sales.values()}:
        raise SystemExit(f"the plan has no unit or sale {', '.join(sorted(unknown))}")
    wanted = {sales.get(name, name) for name in names}
    return [unit for unit, sale in sales.items() if sale in wanted]


def rows(plan: ogr.DataSource, layer: str, units: list[str]) -> Iterator[ogr.Feature]:
    for row in plan.GetLayerByName(layer) or []:
        if row.GetGeometryRef() and (not units or row["unit_id"] in units):
            yield row


def fill(axes: Any, row: ogr.Feature, **style: Any) -> None:
    rings = [Path(ring.GetPoints()) for part in row.GetGeometryRef().Normalize() for ring in part]
    if rings:
        axes.add_patch(PathPatch(Path.make_compound_path(*rings), **style))


def draw_terrain(axes: Any, dem: str, plan: ogr.DataSource, units: list[str],
                 shaded: bool = True) -> None:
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
    axes.imshow(shade, extent=extent, cmap="gray", vmin=-1.1, vmax=1, visible=shaded)
    levels = np.arange(-400, 9000, 10 / crs.GetLinearUnits())
    axes.contour(ground[::-1], levels, extent=extent, colors="saddlebrown", linewidths=0.2)
    major = axes.contour(ground[::-1], levels[::5], extent=extent, colors="saddlebrown",
                         linewidths=0.55)
    axes.clabel(major, fontsize=6, fmt="%.0f")
    axes.annotate("N", (0.97, 0.98), (0.97, 0.91), "axes fraction", ha="center", path_effects=HALO,
                  arrowprops={"arrowstyle": "-|>", "color": "black"})
    axes.set(xlim=(west, east), ylim=(south, north), xticks=[], yticks=[])
    left, level, length = west + margin / 4, south + margin / 4, 200 / crs.GetLinearUnits()
    axes.plot([left, left + length], [level, level], color="black", solid_capstyle="butt", lw=3)
    axes.annotate("200 m", (left, level), (0, 5), textcoords="offset points", size=8)


def draw_line(axes: Any, shape: ogr.Geometry, *styles: dict[str, Any]) -> None:
    for part in ogr.ForceToMultiLineString(shape.Clone()):
        for style in styles:
            axes.plot(*np.array(part.GetPoints())[:, :2].T, **style)


def draw_file(axes: Any, path: str, *styles: dict[str, Any]) -> None:
    file = ogr.Open(path)
    for row in file.GetLayer():
        draw_line(axes, row.GetGeometryRef(), *styles)


def draw_areas(axes: Any, plan: ogr.DataSource, units: list[str]) -> None:
    machines: dict[str, int] = {}
    for row in rows(plan, "cutting_units", units):
        colour = COLOURS[machines.setdefault(row["machine"], len(machines)) % len(COLOURS)]
        fill(axes, row, facecolor=colour, alpha=0.6, linewidth=0, label=row["machine"])
        fill(axes, row, fill=False, linewidth=0.9, linestyle="--", label="setting's border")
    for row in rows(plan, "unharvested", units):
        colour, label = LEFT_STANDING[row["reason"]]
        fill(axes, row, facecolor=colour, alpha=0.75, linewidth=0, label=label)
    for row in rows(plan, "units", units):
        fill(axes, row, fill=False, linewidth=1.6, label="unit")


def draw_lines(axes: Any, plan: ogr.DataSource, units: list[str]) -> None:
    for row in rows(plan, "skid_trails", units):
        width = 0.4 + row["volume_m3"] ** 0.5 / 25
        draw_line(axes, row.GetGeometryRef(), {"c": "sienna", "lw": width, "label": "skid trail"})
    for row in rows(plan, "cableways", units):
        if row["status"] == "infeasible":
            draw_line(axes, row.GetGeometryRef(), {"c": "red", "ls": "--", "label": "infeasible"})
            continue
        spar, tail = np.array(row.GetGeometryRef().GetPoints())
        end = spar + (tail - spar) * row["yarding_m"] / row["span_m"]
        colour = "navy" if row["direction"] == "uphill" else "darkred"
        axes.plot(*zip(spar, end), color=colour, lw=0.6, label=f"yarding {row['direction']}")
        axes.plot(*zip(end, tail), color=colour, lw=0.5, linestyle=":")


def draw_ways(axes: Any, plan: ogr.DataSource, roads: str | None, streams: str | None) -> None:
    if streams:
        draw_file(axes, streams, {"c": "dodgerblue", "lw": 1.1, "label": "stream"})
    if roads:
        draw_file(axes, roads, {"c": "black", "lw": 3.8},
                  {"c": "white", "lw": 2.4, "zorder": 2.1, "label": "existing road"})
    for row in rows(plan, "roads", []):  # another sale may own the way in
        draw_line(axes, row.GetGeometryRef(), {"c": "black", "lw": 3.4},
                  {"c": "darkorange", "lw": 2.2, "zorder": 2.1, "label": "new road"})


def draw_points(axes: Any, plan: ogr.DataSource, units: list[str]) -> None:
    for row in rows(plan, "anchors", units):
        style = ANCHORS.get(row["type"]) or ANCHORS.get(row["kind"])
        if style:
            axes.plot(*row.GetGeometryRef().GetPoint_2D(), linestyle="", **style)
    for row in rows(plan, "supports", units):
        axes.plot(*row.GetGeometryRef().GetPoint_2D(), "^", color="white", mec="black", ms=5,
                  label="support")
    for row in rows(plan, "landings", units):
        at = row.GetGeometryRef().GetPoint_2D()
        axes.plot(*at, "o", color="yellow", mec="black", ms=8, zorder=3, label="landing")
        if not row["stand"]:
            axes.annotate(f"{row['landing_id']}\n{row['volume_m3']:,.0f} m³", at, (8, 5),
                          textcoords="offset points", size=7.5, weight="bold", path_effects=HALO)


def draw_key(axes: Any) -> None:
    handles, labels = axes.get_legend_handles_labels()
    key = dict(zip(labels, handles))
    axes.legend(key.values(), key.keys(), loc="upper center", bbox_to_anchor=(0.5, 0), ncol=6,
                fontsize=8, facecolor="0.9", edgecolor="none")


def draw(plan: ogr.DataSource, dem: str, units: list[str], roads: str | None,
         streams: str | None) -> Figure:
    figure = Figure(figsize=(11, 11))
    axes = figure.add_subplot()
    draw_terrain(axes, dem, plan, units)
    draw_areas(axes, plan, units)
    draw_lines(axes, plan, units)
    draw_ways(axes, plan, roads, streams)
    draw_points(axes, plan, units)
    draw_key(axes)
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plan")
    parser.add_argument("dem")
    parser.add_argument("picture", help="a .png, .pdf or .svg to write")
    parser.add_argument("units", nargs="*", help="ids of units or sales (default: all)")
    parser.add_argument("--roads", help="existing roads to draw, in the plan's coordinate system")
    parser.add_argument("--streams", help="likewise")
    args = parser.parse_args()
    gdal.UseExceptions()
    plan = ogr.Open(args.plan)
    figure = draw(plan, args.dem, with_their_sales(plan, args.units), args.roads, args.streams)
    figure.savefig(args.picture, dpi=110, bbox_inches="tight")


if __name__ == "__main__":
    main()
