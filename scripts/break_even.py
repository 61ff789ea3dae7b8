"""Tries a plan's break-even prices, for scripts/benchmark.py."""
import tempfile
from dataclasses import dataclass
from typing import Any, Callable

from osgeo import ogr
from shapely import wkb
from shapely.ops import unary_union

PATCHES = 3


@dataclass
class Trial:
    area_ha: float
    is_cut_under: bool
    is_cut_over: bool


def plan_at(run: Callable[..., Any], args: list[object], price: float,
            layer: str) -> list[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        run(*args, "--set", f"timber.types.1.price={price} /m3", "-o", f"{folder}/plan.gpkg")
        file = ogr.Open(f"{folder}/plan.gpkg")
        return [dict(row.items(), shape=wkb.loads(bytes(row.GetGeometryRef().ExportToWkb())))
                for row in file.GetLayerByName(layer)]


def try_prices(run: Callable[..., Any], args: list[object], price: float) -> list[Trial]:
    """A patch counts as cut if over half of it is."""
    def is_cut(patch: dict[str, Any], factor: float) -> bool:
        rows = plan_at(run, args, factor * patch["break_even_price"], "cutting_units")
        cut = unary_union([row["shape"] for row in rows]).intersection(patch["shape"])
        return bool(cut.area > patch["shape"].area / 2)

    patches = [row for row in plan_at(run, args, price, "unharvested") if row["break_even_price"]]
    patches.sort(key=lambda row: -float(row["area_ha"]))
    return [Trial(row["area_ha"], is_cut(row, 0.9), is_cut(row, 1.1)) for row in patches[:PATCHES]]
