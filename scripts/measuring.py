"""Runs the program as the benchmarks do, and names the sites' files."""
import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = Path(os.environ.get("HARVEST_GIS", ROOT / "build" / "harvest-gis"))
DATA = ROOT.parent / "shared" / "data"
SOME_FAILED = 3


@dataclass
class Run:
    result: Any
    seconds: float
    mebibytes: float
    busy_seconds: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s ({self.busy_seconds:.2f} s of CPU), {self.mebibytes:.0f} MiB"


def measure(*args: object, program: Path = PROGRAM, may_fail: int = 0) -> Run:
    """Run the program as a whole process, in a folder of its own.

    GNU time starts it, since a child of this process would count this one's memory as its own.
    Up to `may_fail` units may fail.
    """
    with tempfile.TemporaryDirectory() as folder:
        command = [str(program), *map(str, args), "--json"]
        timed = ["time", "--format=%M %U %S", "--output=usage", *command]
        start = time.perf_counter()
        done = subprocess.run(timed, cwd=folder, capture_output=True, text=True)
        seconds = time.perf_counter() - start
        units = json.loads(done.stdout)["units"] if done.returncode == SOME_FAILED else []
        if done.returncode and not 0 < sum(u["status"] == "failed" for u in units) <= may_fail:
            raise SystemExit(f"failed: {' '.join(command)}\n{done.stderr}")
        kibibytes, user, system = map(float, Path(folder, "usage").read_text().split()[-3:])
    return Run(json.loads(done.stdout), seconds, kibibytes / 1024, user + system)


def median_run(runs: list[Run]) -> Run:
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def coweeta(data: Path, where: str, dem: str = "dem.tif") -> list[object]:
    site = data / "coweeta_nc"
    units = ["--units", site / "watersheds.shp", "--id-field", "WS", "--where", where]
    return ["--dem", site / dem, *units, "--threads", 2]
