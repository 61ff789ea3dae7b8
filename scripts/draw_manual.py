#!/usr/bin/python3
"""Run the manual's examples, and renew the pictures and the quoted output in docs.

Needs the build, python3-gdal, python3-matplotlib, chromium and poppler-utils.
"""
import argparse
import io
import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import draw_plan
import numpy as np
from draw_plan import COLOURS, HALO, rows
from matplotlib.figure import Figure
from osgeo import gdal, ogr
from PIL import Image

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
DEM, ROADS, STREAMS = "testdata/dem.tif", "testdata/roads.shp", "testdata/streams.shp"


def shell(commands: str) -> str:
    return subprocess.check_output(["sh", "-ec", commands], text=True)


def run_example(name: str, quoted: str = "") -> None:
    """Runs a page's example, and puts the output that matches `quoted` into its block of text."""
    text = (DOCS / name).read_text()
    example = text.split("\n## An example\n")[1].split("\n## ")[0]
    output = shell("".join(re.findall(r"```sh\n(.*?)```", example, re.S)))
    if quoted:
        block = f"```text\n{re.findall(quoted, output, re.S)[0]}```"
        (DOCS / name).write_text(re.sub(r"```text\n.*?```", block, text, count=1, flags=re.S))


def save(picture: Image.Image, name: str, shaded: bool = False) -> None:
    """A palette keeps the file small. A hillshade needs more greys, or it shows bands."""
    picture = picture.convert("RGB")
    small = picture.quantize(208 if shaded else 48, Image.FASTOCTREE)
    if shaded:
        greys = np.linspace(110, 255, 48, dtype=int).repeat(3).tolist()
        small.putpalette(list(small.getpalette() or [])[:3 * 208] + greys)
        small = picture.quantize(palette=small, dither=Image.NONE)
    small.save(DOCS / name, optimize=True)


def rendered(figure: Figure) -> Image.Image:
    file = io.BytesIO()
    figure.savefig(file, dpi=100, bbox_inches="tight")
    return Image.open(file)


def middle(row: ogr.Feature) -> Any:
    line = row.GetGeometryRef()
    return line.Value(line.Length() / 2).GetPoint_2D()


def draw_map(axes: Any, plan: ogr.DataSource) -> dict[str, str]:
    """Draws units, landings and roads without the lines, and returns each unit's colour."""
    draw_plan.draw_terrain(axes, DEM, plan, [], shaded=False)
    colours = {row["unit_id"]: colour for row, colour in zip(rows(plan, "units", []), COLOURS)}
    for row in rows(plan, "cutting_units", []):
        draw_plan.fill(axes, row, facecolor=colours[row["unit_id"]], linewidth=0)
    for row in rows(plan, "unharvested", []):
        draw_plan.fill(axes, row, facecolor="0.75", linewidth=0, label="left standing")
    for row in rows(plan, "units", []):
        draw_plan.fill(axes, row, fill=False, linewidth=1.2)
        for part in row.GetGeometryRef():
            west, east, south, north = part.GetEnvelope()
            axes.text((west + east) / 2, south + 0.3 * (north - south), row["unit_id"],
                      ha="center", style="italic", size=11, path_effects=HALO)
    draw_plan.draw_ways(axes, plan, ROADS, STREAMS)
    for row in rows(plan, "landings", []):
        axes.plot(*row.GetGeometryRef().GetPoint_2D(), "o", color="yellow", mec="black", ms=8,
                  zorder=3, label="landing")
    for row in rows(plan, "roads", []):
        axes.annotate(row["road_id"], middle(row), (-9, -2), textcoords="offset points",
                      ha="right", va="top", weight="bold", path_effects=HALO)
    draw_plan.draw_key(axes)
    return colours


def draw_sale() -> None:
    run_example("sales.md", r"sale .*?\ntotal .*?\n")
    plan = ogr.Open("sale.gpkg")
    figure = Figure(figsize=(8, 9.3), layout="constrained")
    above, below = figure.subplots(2, height_ratios=[4, 1])
    colours = draw_map(above, plan)
    shares = [row for row in plan.GetLayerByName("shares") if row["kind"] == "road"]
    paid = dict.fromkeys(sorted(row["item_id"] for row in shares), 0.0)
    for unit, colour in colours.items():
        own = {row["item_id"]: row["cost"] for row in shares if row["unit_id"] == unit}
        below.barh(list(paid), [own.get(road, 0) for road in paid], left=list(paid.values()),
                   color=colour, label=unit)
        paid = {road: cost + own.get(road, 0) for road, cost in paid.items()}
    below.set(title="Who pays for each stretch of new road, in USD", ylim=(len(paid) - 0.4, -0.6),
              xlim=(0, 1.05 * max(paid.values())))
    below.xaxis.set_major_formatter("{x:,.0f}")
    below.legend(loc="best")
    save(rendered(figure), "sale.png")


def draw_profile(axes: Any, plan: ogr.DataSource) -> None:
    """Draws the longest way from an existing road to a landing."""
    roads = {row["road_id"]: row for row in rows(plan, "roads", [])}

    def way(name: str | None) -> list[ogr.Feature]:
        return [*way(roads[name]["parent_id"]), roads[name]] if name else []

    lengths = {name: sum(row["length_m"] for row in way(name)) for name in roads}
    start = 0.0
    for road in way(max(roads, key=lengths.__getitem__)):
        along, ground, level = np.array([
            (start + row["distance_m"], row["ground_m"], row["road_m"])
            for row in plan.GetLayerByName("road_profiles") if row["road_id"] == road["road_id"]
        ]).T
        axes.fill_between(along, np.maximum(ground, level), level, color="red", lw=0, label="cut")
        axes.fill_between(along, np.minimum(ground, level), level, color="blue", lw=0, label="fill")
        axes.plot(along, level, color="black", lw=0.8, label="road's centre line")
        axes.axvline(start, color="gray", lw=0.6)
        axes.annotate(road["road_id"], (start, 0), (4, 4), ("data", "axes fraction"),
                      "offset points", weight="bold")
        start += road["length_m"]
    axes.set(xlabel="distance from the existing road, m", ylabel="elevation, m", xlim=(0, start))
    handles, labels = axes.get_legend_handles_labels()
    axes.legend(handles[:3], labels[:3], loc="lower center", bbox_to_anchor=(0.5, 1), ncol=3,
                title="The longest way to a landing", frameon=False)


def draw_roads() -> None:
    run_example("roads.md", r"New spurs.*?\n")
    plan = ogr.Open("roads.gpkg")
    figure = Figure(figsize=(8, 11), layout="constrained")
    above, between, below = figure.subplots(3, height_ratios=[4, 0.9, 1.4])
    draw_map(above, plan)
    columns = {"length_m": "length, m", "max_grade_pct": "steepest, %", "cut_m3": "cut, m³",
               "fill_m3": "fill, m³", "volume_m3": "timber, m³", "road_cost": "cost, USD"}
    cells = sorted([row["road_id"], *(f"{row[field]:,.0f}" for field in columns)]
                   for row in rows(plan, "roads", []))
    between.table(cells, colLabels=["stretch", *columns.values()], bbox=(0, 0, 1, 1))
    between.axis("off")
    draw_profile(below, plan)
    save(rendered(figure), "roads.png")


def draw_crew_sheet() -> None:
    """Prints the sheets of the sale's plan, and cuts out the first of a line, without its foot."""
    run_example("field.md")
    as_root = "--no-sandbox" if os.geteuid() == 0 else ""  # Chromium has no sandbox for root
    shell(f"chromium --headless {as_root} --log-level=3 --no-pdf-header-footer "
          "--print-to-pdf=crew.pdf crew.html")
    pages = shell("pdftotext crew.pdf -").split("\f")
    page = next(i for i, text in enumerate(pages, 1) if text.startswith("Line "))
    shell(f"pdftoppm -r 110 -f {page} -singlefile -png crew.pdf sheet")
    sheet = Image.open("sheet.png")
    inked = np.flatnonzero(np.array(sheet.convert("L"))[:-80].min(axis=1) < 255)
    save(sheet.crop((50, inked[0] - 20, sheet.width - 50, inked[-1] + 20)), "crew-sheet.png")


def draw_demo() -> None:
    Path("build/demo").mkdir()
    shell((ROOT / "scripts" / "demo").read_text().split("set -x\n")[1])
    figure = draw_plan.draw(ogr.Open("build/demo/plan.gpkg"), DEM, [], ROADS, None)
    save(rendered(figure), "sample-plan.png", shaded=True)


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    gdal.UseExceptions()
    program = Path(os.environ.get("HARVEST_GIS", ROOT / "build" / "harvest-gis")).resolve()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        Path("testdata").symlink_to(ROOT / "testdata")
        Path("build").mkdir()
        Path("build/harvest-gis").symlink_to(program)
        os.environ["PATH"] = f"{folder}/build:{os.environ['PATH']}"
        draw_sale()
        draw_roads()
        draw_crew_sheet()
        draw_demo()
    print("Look at the pictures, and check that the text beside each still describes it.")


if __name__ == "__main__":
    main()
