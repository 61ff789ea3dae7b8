#!/usr/bin/python3
"""Measure the figures of docs/performance.md. Needs the build, GNU time and the sites there."""
import argparse
import functools
import json
import re
import shutil
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

from break_even import try_prices
from derive_lines import derive
from large_inputs import write_blocks, write_intricate, write_mosaic, write_shrunk
from measuring import DATA, ROOT, Run, coweeta, measure, median_run
from road_inputs import hide_road, mirror_dem, mirror_layer

LOGGING_COSTS = ["yarding_cost", "rigging_cost", "setup_cost", "landing_cost", "road_cost"]
PRESETS = ["default", "harvey-creek"]
NAMED = "Name IS NOT NULL"
SALE = "WS IN (17, 18, 19, 21, 22)"


def median_of_three(*args: object) -> Run:
    return median_run([measure(*args) for _ in range(3)])


def spread(values: list[float]) -> str:
    return f"median {statistics.median(values):.2f} %, most {max(values):.2f} %"


def gaps_of(run: Run) -> list[float]:
    return [unit["gap_pct"] for unit in run.result["units"]]


def gains(base: Run, other: Run) -> list[float]:
    """What each unit gains in the other run, in percent of its logging cost."""
    return [
        100 * (b["net_value"] - a["net_value"]) / sum(a[cost] for cost in LOGGING_COSTS)
        for a, b in zip(base.result["units"], other.result["units"])
    ]


@functools.cache
def named(data: Path, *flags: object, dem: str = "dem.tif") -> Run:
    """Each watershed alone, so that each has a bound and a value of its own."""
    return measure(*coweeta(data, NAMED, dem), "--apart", *flags)


def speed(data: Path) -> None:
    cases: list[tuple[str, list[str]]] = [
        ("WS = 36", ["--effort", "quick"]), ("WS = 36", []),
        ("WS = 36", ["--preset", "harvey-creek"]), ("WS = 28", []),
    ]
    for where, flags in cases:
        run = median_of_three(*coweeta(data, where), *flags)
        total = run.result["total"]
        tried = f"{total['landings_tried']} landings, {total['lines_tried']} lines"
        print(f"{where} {' '.join(flags)}: {run}, {tried}, gap {total['gap_pct']:.1f} %")


def plans(data: Path) -> None:
    normal = named(data)
    print(f"25 plans: {normal}, gap {spread(gaps_of(normal))}")
    for effort in ("quick", "thorough"):
        run = named(data, "--effort", effort)
        losses = [-gain for gain in gains(normal, run)]
        print(f"{effort}: {run}, gap {spread(gaps_of(run))}, loss against normal {spread(losses)}")


def density(data: Path) -> None:
    denser = ["candidates.landing_spacing=49.5 m", "candidates.azimuth_step=3 deg"]
    run = named(data, "--set", denser[0], "--set", denser[1])
    print(f"twice the landings and azimuths: {run}, gain {spread(gains(named(data), run))}")


def problems(data: Path) -> None:
    gaps, leads = [], []
    for unit in named(data).result["units"]:
        with tempfile.TemporaryDirectory() as folder:
            measure(*coweeta(data, f"WS = {unit['unit_id']}"), "--export-problem", folder)
            path, = Path(folder).iterdir()
            search = measure("solve", path, "--threads", 2).result
            cascade = measure("solve", path, "--solver", "cascade").result
        gaps.append(search["gap_pct"])
        leads.append(100 * (search["value"] - cascade["value"]) / search["logging_cost"])
    print(f"25 problems: gap {spread(gaps)}; gain over cascade {spread(leads)}")


def watersheds(data: Path) -> None:
    for preset in PRESETS:
        run = named(data, "--preset", preset, "--harvest", "all", "--effort", "quick")
        shares = [100 * unit["harvested_ha"] / unit["area_ha"] for unit in run.result["units"]]
        cut = f"median {statistics.median(shares):.1f} % cut, least {min(shares):.1f} %"
        print(f"{preset}, --harvest all: {run}, {cut}, gap {spread(gaps_of(run))}")


def borders(data: Path) -> None:
    """Each watershed in a plan of its own, since the audit would take neighbours for one sale."""
    keys = ["charge=0 m", "least_patch=0 ha", "felling_reach=0 m", "straighten=false"]
    off = [word for key in keys for word in ("--set", f"borders.{key}")]
    without = named(data, *off)
    losses, gaps, audits = [], [], []
    for unit in without.result["units"]:
        with tempfile.TemporaryDirectory() as folder:
            path = f"{folder}/plan.gpkg"
            own, = measure(*coweeta(data, f"WS = {unit['unit_id']}"), "-o", path).result["units"]
            audit = [sys.executable, f"{ROOT}/tests/cli/check_layout.py", path, "--only", "shapes"]
            lines = subprocess.run(audit, capture_output=True, text=True).stdout.splitlines()
        cost = sum(unit[name] for name in LOGGING_COSTS)
        losses.append(100 * (unit["net_value"] - own["net_value"]) / cost)
        gaps.append(own["gap_pct"])
        audits.append(json.loads(lines[-1]))
    print(f"the rules for borders: cost {spread(losses)}")
    print(f"gap {spread(gaps)}; without them {spread(gaps_of(without))}")
    specks, faults = (sum(audit[key] for audit in audits) for key in ("specks", "faults"))
    ragged = [audit["raggedness"] for audit in audits]
    print(f"raggedness median {statistics.median(ragged):.2f}, most {max(ragged):.2f}")
    print(f"{specks} specks, {faults} faults")


def fleet(data: Path) -> None:
    """Adds each newer machine to the yarders with chokers and the skidder."""
    older = "highlead-tower,shotgun-tower,swing-yarder,slackline-tower,tower-yarder,skidder"
    base = named(data, "--machines", older)
    for machine in ("grapple-yarder", "shovel", "forwarder", "tethered-forwarder"):
        added = gains(base, named(data, "--machines", f"{older},{machine}"))
        print(f"{machine}: gain {spread(added)}, least {min(added):.2f} %, "
              f"{sum(gain < -1 for gain in added)} lose over 1 %")


def prices(data: Path) -> None:
    """Plans again a tenth under and over the break-even prices of the largest patches left."""
    results = [result for unit in (2, 3, 13, 17, 18, 40) for price in (30, 50)
               for result in try_prices(measure, coweeta(data, f"WS = {unit}"), price)]
    for least, most in ((2, 1000), (0.5, 2), (0, 0.5)):
        own = [result for result in results if least <= result.area_ha < most]
        under, over = sum(not r.is_cut_under for r in own), sum(r.is_cut_over for r in own)
        print(f"{len(own)} patches from {least} ha: {under} stand under it, {over} are cut over it")


def degrees(data: Path) -> None:
    changes = gains(named(data), named(data, dem="dem_degrees.tif"))
    print(f"degrees against metres: {spread([abs(change) for change in changes])}")


def roads(data: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        derive(data / "coweeta_nc" / "dem.tif", Path(folder))
        lines = ["--roads", f"{folder}/roads.gpkg", "--streams", f"{folder}/streams.gpkg"]
        for unit in (36, 7, 14):
            run = median_of_three(*coweeta(data, f"WS = {unit}"), *lines)
            total = run.result["total"]
            print(f"WS {unit}, {total['area_ha']:.0f} ha, {total['spur_m']:.0f} m of spurs: {run}")
        run = named(data, *lines)
    gaps = [gap for gap in gaps_of(run) if gap is not None]
    print(f"25 plans, {run.result['total']['spur_m']:.0f} m of spurs: {run}, gap {spread(gaps)}")


def mirror(data: Path) -> None:
    site = data / "coweeta_nc"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        derive(site / "dem.tif", folder)
        files = {"dem": site / "dem.tif", "units": site / "watersheds.shp",
                 "roads": folder / "roads.gpkg", "streams": folder / "streams.gpkg"}
        images = {option: folder / f"image-{option}.gpkg" for option in files}
        images["dem"] = folder / "image.tif"
        axis = mirror_dem(files["dem"], images["dem"])
        for option in list(files)[1:]:
            mirror_layer(files[option], images[option], axis)
        for where in ("WS = 14", "WS = 27", "WS = 37", SALE):
            plain, image, seeded = (
                measure(*(word for pair in inputs.items() for word in (f"--{pair[0]}", pair[1])),
                        "--where", where, "--seed", seed).result["total"]
                for inputs, seed in ((files, 1), (images, 1), (files, 2)))
            cost = sum(plain[name] for name in LOGGING_COSTS)
            changes = [100 * (other["net_value"] - plain["net_value"]) / cost
                       for other in (image, seeded)]
            print(f"{where}, {plain['spur_m']:.0f} m of spurs: mirrored {changes[0]:+.2f} %, "
                  f"another seed {changes[1]:+.2f} %", flush=True)


def hidden(data: Path) -> None:
    site = data / "quebec_j5gr"
    with tempfile.TemporaryDirectory() as folder:
        options, real = hide_road(site / "road.gpkg", Path(folder))
        for name in ("designed", "real"):
            more: list[object] = ["--proposed-roads", real] if name == "real" else []
            path = f"{folder}/plan-{name}.gpkg"
            measure("--dem", site / "dem.tif", *options, *more, "-o", path)
            sums = sqlite3.connect(path).execute(
                "SELECT sum(length_m), sum(cut_m3), sum(fill_m3), sum(road_cost + timber_credit) "
                "FROM roads").fetchone()
            print("{}: {:.0f} m, cut {:.0f} m3, fill {:.0f} m3, cost {:.0f}".format(name, *sums))


def ground(data: Path) -> None:
    site = data / "canyon_creek_bc"
    files = ["--dem", site / "dem.tif", "--units", site / "cutblocks.gpkg", "--threads", 2]
    with tempfile.TemporaryDirectory() as folder:
        unit = write_shrunk(site / "cutblocks.gpkg", 21, 50, Path(folder, "unit.gpkg"))
        run = median_of_three("--dem", site / "dem.tif", "--units", unit, "--threads", 2)
        print(f"Canyon Creek block 21, shrunk to {run.result['total']['area_ha']:.0f} ha: {run}")
    for block in (19, 21, 25):
        run = median_of_three(*files, "--where", f"fid = {block}")
        total = run.result["total"]
        size = f"{total['area_ha']:.0f} ha, {total['cableways']} cableways"
        print(f"Canyon Creek block {block} ({size}): {run}, {total['lines_tried']} lines tried")


def locate(data: Path) -> None:
    stands = data / "stands_no_dem" / "poland_gorlice_stands.shp"
    for model in ("euclidean", "rectilinear"):
        run = median_of_three("locate", "--units", stands, "--model", model)
        print(f"{len(run.result)} stands, {model}: {run}")


def optima(data: Path) -> None:
    cases = sorted((data.parent / "cases").glob("*.problem*"))
    for path in cases + sorted((data / "facility-location").glob("*.problem*")):
        near, proof = (measure("solve", path, "--gap", gap, "--threads", 2) for gap in (0.01, 0))
        cascade = measure("solve", path, "--solver", "cascade").result["value"]
        print(
            f"{path.name}: {near.result['value']:.3f} at --gap 0.01; {proof.result['value']:.3f} "
            f"{proof.result['status']} in {proof}; cascade {cascade:.3f}"
        )


def highs(data: Path) -> None:
    if not shutil.which("highs"):
        print("highs is not on the path, and is skipped; conda-forge has it")
        return
    problem = data.parent / "cases" / "slope-13ha.problem.gz"
    own = median_of_three("solve", problem, "--gap", 0, "--threads", 2)
    with tempfile.TemporaryDirectory() as folder:
        measure("solve", problem, "--export-mps", f"{folder}/model.mps")
        Path(folder, "options").write_text("mip_rel_gap = 0\nthreads = 2\n")
        start = time.perf_counter()
        command = ["highs", "--options_file", "options", "model.mps"]
        log = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout
        seconds = time.perf_counter() - start
    found = re.findall(r"HiGHS [\d.]+|(?:Status|Primal bound) +\S+", log)
    print(f"13 ha: {own.result['value']} {own.result['status']} in {own}")
    print(f"{'; '.join(found)}: {seconds:.1f} s, {seconds / own.seconds:.0f} times as long")


def supports(data: Path) -> None:
    machine = ROOT / "testdata" / "bawald.yaml"
    command = [ROOT / "build/tests/time_supports", data / "profiles/bawald.csv", machine]
    rows = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()
    for row, most_ms in zip(rows, (0.1, 40)):
        met = float(row.split()[1]) <= most_ms
        print(f"Bawald, {row}; {most_ms} ms {'met' if met else 'MISSED'}")


def district(data: Path) -> None:
    """Units of 500 by 400 m all over Mashel; the hundred are every tenth of the thousand."""
    dem = data / "mashel_wa" / "dem.asc"
    with tempfile.TemporaryDirectory() as folder:
        units = write_blocks(dem, Path(folder, "units.gpkg"), 37, 1000)
        files = ["--dem", dem, "--units", units, "--effort", "quick", "--apart"]
        tenth = [*files, "--where", "fid % 10 = 0"]
        few, few_alone = (measure(*tenth, "--threads", threads) for threads in (2, 1))
        print(f"100 units: {few}; on one thread {few_alone}")
        many = measure(*files, "--threads", 2)
        print(f"1,000 units: {many}, {many.seconds / few.seconds:.1f} times the hundred")


def sales(data: Path) -> None:
    """Touching units of 500 by 400 m in the middle of Mashel, as one sale."""
    dem, runs = data / "mashel_wa" / "dem.asc", []
    for columns, count in ((10, 100), (37, 1000)):
        with tempfile.TemporaryDirectory() as folder:
            units = write_blocks(dem, Path(folder, "units.gpkg"), columns, count, touching=True)
            run = measure("--dem", dem, "--units", units, "--effort", "quick", "--threads", 2)
        print(f"a sale of {count:,} units: {run}, gap {run.result['total']['gap_pct']:.1f} %")
        runs.append(run)
    print(f"{runs[1].seconds / runs[0].seconds:.1f} times as long")


def threads(data: Path) -> None:
    """Short runs by turns, since a shared machine's speed drifts during long ones."""
    dem = data / "mashel_wa" / "dem.asc"
    with tempfile.TemporaryDirectory() as folder:
        units = write_blocks(dem, Path(folder, "units.gpkg"), 37, 1000)
        args = ["--dem", dem, "--units", units, "--effort", "quick", "--where", "fid % 40 = 0"]
        args.append("--apart")
        pairs = [[measure(*args, "--threads", n).seconds for n in (1, 2)] for _ in range(9)]
    ratios = sorted(one / two for one, two in pairs)
    span = f"{ratios[0]:.2f} to {ratios[-1]:.2f}"
    print(f"25 units, two threads against one: median {ratios[4]:.2f} times as fast, {span}")


def mosaic(data: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        dem = data / "coweeta_nc" / "dem.tif"
        huge = write_mosaic(dem, Path(folder), 100000)
        for name, path in (("its own DEM", dem), ("100,000 x 100,000 cells", huge)):
            run = median_of_three(*coweeta(data, "WS = 36")[2:], "--effort", "quick", "--dem", path)
            print(f"WS 36, quick, on {name}: {run}, worth {run.result['total']['net_value']:.0f}")


def intricate(data: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for name, args in write_intricate(Path(folder)).items():
            print(f"{name}, quick: {measure(*args, '--effort', 'quick', '--threads', 1)}")


BENCHMARKS: dict[str, Callable[[Path], None]] = {
    benchmark.__name__: benchmark
    for benchmark in (
        speed, plans, problems, density, watersheds, borders, degrees, roads, mirror,
        hidden, optima, highs, ground, locate, supports, mosaic, intricate, district, sales,
        threads, fleet, prices,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"some of {', '.join(BENCHMARKS)} (default: all)")
    parser.add_argument("--data", type=Path, default=DATA)
    args = parser.parse_args()
    if not args.data.is_dir():
        parser.error(f"{args.data} is absent; name the folder with the sites by --data")
    if not set(args.names) <= set(BENCHMARKS):
        parser.error(f"the benchmarks are {', '.join(BENCHMARKS)}")
    for name in args.names or BENCHMARKS:
        BENCHMARKS[name](args.data.resolve())
        sys.stdout.flush()


if __name__ == "__main__":
    main()
