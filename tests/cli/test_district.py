"""A run that is stopped and resumed, or sharded and merged, gives the plan of one left alone."""
import json
import os
import pty
import random
import re
import resource
import signal
import sqlite3
import subprocess
import time
from contextlib import closing, suppress
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from shapely.geometry import LineString, Point, box
from support import (
    PROGRAM, ROOT, assert_refused, contents, crs_of, read_plan, run, run_json, valley,
    write_raster, write_vector,
)

UNFINISHED = Path("plan.gpkg.unfinished")
OFF_THE_DEM = box(5000, 0, 5100, 100)


def district(columns=4, rows=3, dem_crs="EPSG:32610"):
    """Neighbours that are planned apart, so that their lines cross, and a third that fails."""
    shapes = [box(x * 70 - 40, y * 70, x * 70 + 30, y * 70 + 70)
              for y in range(rows) for x in range(columns)]
    shapes.insert(2, OFF_THE_DEM)
    units = [(shape, {"name": f"Å/{i}", "status": i / 3}) for i, shape in enumerate(shapes)]
    dem = write_raster("dem.tif", valley, cell=10, crs=dem_crs)
    return ["--dem", dem, "--units", write_vector("units.gpkg", *units), "--id-field", "name",
            "--apart", "--effort", "quick", "--harvest", "all"]


def left_alone(args):
    result = json.loads(run(*args, "-o", "alone.gpkg", "--json", status=3).stdout)
    return contents("alone.gpkg"), result


def start(*args, **options):
    command = [PROGRAM, *map(str, args), "--progress"]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)


def await_progress(process, share):
    for line in process.stderr:
        if line.startswith(b"progress") and float(line.split()[1]) >= share:
            return
    raise AssertionError("it ended early")


def stop_midway(args, number=signal.SIGKILL):
    def hear_interrupts():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with start(*args, "--threads", 1, preexec_fn=hear_interrupts) as process:
        await_progress(process, 0.3)
        process.send_signal(number)
        complaint = process.stderr.read().decode()
    assert process.returncode == -number and not Path("plan.gpkg").exists()
    return complaint


def resume(args, *more):
    return json.loads(run(*args, *more, "--resume", "--json", status=3).stdout)


def with_dem(args, dem):
    return ["--dem", dem, *args[2:]]


def files():
    return sorted(path.name for path in Path().iterdir())


def test_killed_at_random_moments():
    args = [*district(), "--roads", write_vector("r.gpkg", LineString([(100, -250), (100, 450)]))]
    began = time.monotonic()
    expected, summary = left_alone(args)
    longest, moments = time.monotonic() - began, random.Random(1)
    for _ in range(8):
        with start(*args, "--resume", "--report", "plan.html") as process:
            time.sleep(moments.uniform(0, longest / 3))
            process.kill()
    assert resume(args)["units"] == summary["units"]
    assert contents() == expected
    assert not UNFINISHED.exists()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_finished_units_are_not_planned_again(number):
    args = [*district(), "--export-problem", "problems"]
    complaint = stop_midway(args, number)
    if number != signal.SIGKILL:
        assert "units are kept in plan.gpkg.unfinished, and --resume" in complaint
        assert {path.name for path in UNFINISHED.iterdir()} == {"journal", "journal-wal"}
    first = Path("problems/Å_0.problem")
    first.write_text("mine")
    assert 3 <= resume(args, "--threads", 2)["resumed_units"] < 12
    assert first.read_text() == "mine" and len(list(first.parent.glob("Å*"))) == 12
    assert files() == ["dem.tif", "plan.gpkg", "problems", "units.gpkg"]


def test_a_journal_that_was_cut_short_or_garbled_loses_only_its_end():
    args = district()
    expected, _ = left_alone(args)
    stop_midway(args)
    head, log = ((UNFINISHED / name).read_bytes() for name in ("journal", "journal-wal"))
    kept = resume(args)["resumed_units"]
    of_another_release = b"1JGH" + bytes(4092)
    for journal, journal_log, left in (
        (head, log[:-1], {kept - 1, kept}), (head, log + bytes(99), {kept}),
        (head, log[:900] + b"?" + log[901:], {0}), (of_another_release, b"", {0}),
    ):
        UNFINISHED.mkdir()
        (UNFINISHED / "journal").write_bytes(journal)
        (UNFINISHED / "journal-wal").write_bytes(journal_log)
        assert resume(args, "--overwrite")["resumed_units"] in left
        assert contents() == expected


@pytest.mark.parametrize("damage", ["sales SET sale_id = NULL", "units SET net_value = 1e9"])
def test_a_journal_with_a_changed_value_counts_as_empty(damage):
    args = district()
    stop_midway(args)
    with closing(sqlite3.connect(UNFINISHED / "journal")) as journal, journal:
        assert journal.execute("UPDATE " + damage).rowcount > 0
    assert resume(args)["resumed_units"] == 0


def test_a_full_disk_keeps_the_finished_units_and_the_old_plan():
    args = [*district(), "--overwrite"]
    expected, _ = left_alone(args)
    Path("plan.gpkg").write_text("old")
    most = Path("alone.gpkg").stat().st_size - 4096
    with start(
        *args, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most, most))
    ) as process:
        complaint = process.communicate()[1].decode()
    assert process.returncode == 1 and Path("plan.gpkg").read_text() == "old"
    assert "cannot be written" in complaint and "--resume" in complaint
    assert resume(args)["resumed_units"] > 0
    assert contents() == expected


def test_finished_units_are_not_thrown_away_unasked():
    args = district()
    stop_midway(args)
    assert_refused(args, "plan.gpkg.unfinished", "--resume", "--overwrite")
    assert "Resumed" not in run(*args, "--overwrite", "--seed", 2, status=3).stdout


def test_changed_options_and_inputs_are_not_resumed():
    Path("t.csv").write_text("type,volume_m3_ha,log_m3,density_kg_m3,price_m3\n1,300,1,900,80")
    zone = (box(0, 0, 9, 9), {"rule": "no_cut"})
    args = [*district(), "--timber", "t.csv", "--restrictions", write_vector("z.gpkg", zone),
            "--landings", write_vector("l.gpkg", (Point(50, 50), {"cost": 1}))]
    stop_midway(args)
    args.append("--resume")
    for change, name in (
        (["--seed", 2], "--seed"), (["--effort", "normal"], "--effort"),
        (["--shard", "1/2"], "--shard"), (["--set", "costs.felling=20 /m3"], "configuration"),
        (["--machines", "skidder"], "configuration"), (["--where", "fid > 1"], "--units"),
        (["--measure", "imperial"], "--measure"), (["--export-problem", "p"], "--export-problem"),
    ):
        assert_refused([*args, *change], "cannot be resumed", name)

    def rewrite(path, *rows):
        Path(path).unlink()
        write_vector(path, *rows)

    for path, name, edit in (
        ("dem.tif", "--dem", lambda: write_raster("dem.tif", lambda x, y: valley(x, y) + 1, 10)),
        ("t.csv", "--timber", lambda: Path("t.csv").write_text(Path("t.csv").read_text() + ".5")),
        ("z.gpkg", "--restrictions", lambda: rewrite("z.gpkg", (zone[0], {"rule": "no_road"}))),
        ("l.gpkg", "--landings", lambda: rewrite("l.gpkg", (Point(50, 50), {"cost": 2}))),
    ):
        before = Path(path).read_bytes()
        edit()
        assert_refused(args, f"a change in the data of {name};")
        Path(path).write_bytes(before)
    # Neither a new date, nor another name, nor another layer in a file is a change.
    Path("dem.tif").rename("moved.tif")
    write_vector("units.gpkg", Point(0, 0), layer_name="notes")
    moved = ["--dem", "moved.tif", "--units", "units.gpkg|layername=units", *args[4:]]
    assert resume(moved)["resumed_units"] > 0


def test_resuming_a_finished_run_changes_nothing():
    args = district(2, 1)
    first = resume(args)
    before = Path("plan.gpkg").read_bytes()
    again = resume(args, "--report", "plan.html")
    assert (first["resumed_units"], again["resumed_units"]) == (0, 3)
    assert dict(again, resumed_units=0) == first and Path("plan.gpkg").read_bytes() == before
    assert files() == ["dem.tif", "plan.gpkg", "plan.html", "units.gpkg"]
    assert_refused([*args, "--resume", "--seed", 2], "plan.gpkg exists", "--seed", "--overwrite")


def test_rasters_that_share_a_file_or_fill_a_folder_are_told_apart():
    args = district(1, 1)
    write_raster("higher.tif", lambda x, y: valley(x, y) + 1, cell=10)
    for name in ("dem", "higher"):
        options = [f"RASTER_TABLE={name}", "APPEND_SUBDATASET=YES"]
        gdal.Translate("site.gpkg", f"{name}.tif", creationOptions=options)
    resume(with_dem(args, "GPKG:site.gpkg:dem"))
    assert_refused([*with_dem(args, "GPKG:site.gpkg:higher"), "--resume"], "the data of --dem")
    replacing = [*with_dem(args, "GPKG:site.gpkg:dem"), "-o", "site.gpkg", "--overwrite"]
    assert_refused(replacing, "also the input of --dem")

    gdal.Translate("dem.zarr", "dem.tif", format="Zarr")
    resume(with_dem(args, "dem.zarr"), "--overwrite")
    chunk = Path("dem.zarr/dem/0.0")
    chunk.write_bytes(chunk.read_bytes()[4:] + chunk.read_bytes()[:4])
    assert_refused([*with_dem(args, "dem.zarr"), "--resume"], "the data of --dem")


def test_a_change_behind_a_vrt_is_seen_in_a_raster_named_as_part_of_a_file():
    args = with_dem(district(1, 1), "dem.vrt")
    gdal.Translate("site.gpkg", "dem.tif", creationOptions=["RASTER_TABLE=dtm"])
    gdal.BuildVRT("dem.vrt", ["GPKG:site.gpkg:dtm"])
    resume(args)
    resume(args)
    write_raster("higher.tif", lambda x, y: valley(x, y) + 1, cell=10)
    Path("site.gpkg").unlink()
    gdal.Translate("site.gpkg", "higher.tif", creationOptions=["RASTER_TABLE=dtm"])
    assert_refused([*args, "--resume"], "the data of --dem")


def test_a_system_without_a_name_counts_in_full():
    def declare(easting):
        system = f"+proj=tmerc +lon_0=-123 +k=0.9996 +x_0={easting} +datum=WGS84"
        wkt = crs_of(system).ExportToWkt()
        Path("v.tif.aux.xml").write_text(f"<PAMDataset><SRS>{wkt}</SRS></PAMDataset>")

    args = [*district(1, 1), "--volume", write_raster("v.tif", lambda x, y: 400 + x / 2)]
    declare(500000)
    resume(args)
    declare(500100)
    assert_refused([*args, "--resume"], "the data of --volume")


def test_a_finished_plan_leaves_the_units_of_another_run_alone():
    args = district()
    resume(args)
    Path("plan.gpkg").rename("first.gpkg")
    stop_midway([*args, "--seed", 2])
    Path("first.gpkg").rename("plan.gpkg")
    resume(args)
    assert resume(args, "--seed", 2, "--overwrite")["resumed_units"] > 0


def test_a_finished_plan_clears_away_what_its_own_run_left():
    args = district()
    resume(args)
    Path("plan.gpkg").rename("first.gpkg")
    stop_midway(args)
    Path("first.gpkg").rename("plan.gpkg")
    resume(args)
    assert not UNFINISHED.exists()


def test_resuming_does_not_pass_over_other_outputs_in_silence():
    args = district()
    stop_midway([*args, "--export-problem", "a"])
    assert_refused([*args, "--resume", "--export-problem", "b"], "--export-problem")
    resume(args, "--export-problem", "a")
    resume(args, "--export-problem", "a")
    assert_refused([*args, "--resume", "--export-problem", "b"], "--export-problem")
    Path("plan.html").write_text("of an earlier plan")
    done = run(*args, "--resume", "--report", "plan.html", status=3)
    assert "plan.html exists, and is left as it is" in done.stderr


def test_two_runs_do_not_share_an_output():
    args = district()
    with start(*args, "--threads", 1) as process:
        await_progress(process, 0.01)
        process.send_signal(signal.SIGSTOP)
        try:
            assert_refused([*args, "--overwrite"], "another run")
        finally:
            process.send_signal(signal.SIGCONT)
        process.communicate()
    assert process.returncode == 3 and len(read_plan()["units"]) == 13


def test_a_plan_that_is_opened_during_the_run_is_not_replaced():
    args = [*district(), "--overwrite"]
    Path("plan.gpkg").write_text("old")
    with start(*args, "--threads", 1) as process:
        await_progress(process, 0.01)
        Path("plan.gpkg-wal").write_text("edits")
        complaint = process.communicate()[1].decode()
    assert process.returncode == 1 and Path("plan.gpkg").read_text() == "old"
    kept = contents(re.search(r"is kept as (\S+?\.gpkg);", complaint)[1])
    Path("plan.gpkg-wal").unlink()
    assert resume(args)["resumed_units"] == 12 and contents() == kept


def test_the_bar_shows_the_time_left():
    screen, terminal = pty.openpty()
    command = [PROGRAM, *map(str, district()), "--threads", "1"]
    # In a session of its own, since a group with a stopped member is hung up if it is orphaned.
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=terminal, start_new_session=True
    ) as process:
        os.close(terminal)
        shown = b""
        while b"%" not in shown:
            shown += os.read(screen, 999)
        process.send_signal(signal.SIGSTOP)
        time.sleep(1.1)
        process.send_signal(signal.SIGCONT)
        with suppress(OSError):  # the end of a terminal's output, on Linux
            while more := os.read(screen, 999):
                shown += more
    os.close(screen)
    assert process.returncode == 3 and b"100 %" in shown, shown[-500:]
    assert re.search(rb"\[#+\.+\] +\d+ %  \d+ s left", shown)


def plan_shards(args, count, numbers=None, stem="part"):
    parts = []
    for number in numbers or range(1, count + 1):
        parts.append(f"{stem}{number}.gpkg")
        command = [PROGRAM, *map(str, args), "--shard", f"{number}/{count}", "-o", parts[-1]]
        assert subprocess.run(command, capture_output=True).returncode in (0, 3)
    return parts


def add_rare_fields(path):
    file = ogr.Open(path, 1)
    for name, kind, value in (
        ("big", "INTEGER", "9007199254740993"), ("day", "DATE", "'2020-02-29'"),
        ("moment", "DATETIME", "'2020-02-29T01:02:03.456Z'"), ("photo", "BLOB", "x'00ff'"),
        ("flag", "BOOLEAN", "1"), ("small", "FLOAT", "0.5"), ("blank", "TEXT", "''"),
    ):
        file.ExecuteSQL(f"ALTER TABLE units ADD COLUMN {name} {kind} DEFAULT {value}")


@pytest.mark.parametrize(
    "crs, more", [("EPSG:32610", []), ("EPSG:2913", ["--measure", "imperial", "--dem-z-unit", "m"])]
)
def test_shards_merge_into_the_whole(crs, more):
    given = write_vector("l.gpkg", (Point(30, 35), {"id": "A", "cost": 0}))
    args = [*district(3, 2, crs), *more, "--landings", given]
    add_rare_fields("units.gpkg")
    expected, summary = left_alone(args)
    parts = plan_shards(args, 3)
    assert [unit["unit_id"] for unit in read_plan(parts[1])["units"]] == ["Å/1", "Å/4"]
    flags = ["-o", "plan.gpkg", "--json", "--report", "r.html"]
    done = run("merge", *flags, *reversed(parts), status=3)
    assert contents() == expected
    assert json.loads(done.stdout) == dict(summary, output="plan.gpkg")
    assert "also serves unit" in done.stderr and "Å/6" in Path("r.html").read_text()
    checked = json.loads(run("evaluate", "plan.gpkg", "-o", "e.gpkg", "--json", status=3).stdout)
    assert checked["total"]["net_change"] == 0


def test_shards_that_are_empty_or_all_failed_still_merge():
    args = district(2, 1)
    expected, _ = left_alone(args)
    run("merge", "-o", "plan.gpkg", *plan_shards(args, 4), status=3)
    assert contents() == expected


def test_an_empty_shard_says_so_and_has_no_figures():
    said = run(*district(2, 1), "--shard", "4/4").stdout
    assert said.startswith("No units fall to this shard") and "This is shard 4/4" in said
    assert "net value" not in said and "Chosen from" not in said and not said.endswith(":\n")


def test_the_report_of_a_shard_says_that_it_is_one():
    run("report", *plan_shards(district(2, 1), 2, [2]), "-o", "part.html")
    assert "only shard 2/2" in Path("part.html").read_text()


def test_merge_refuses_what_is_not_one_whole_run():
    args = [*district(2, 2), "--machines", "shotgun-tower", "--where", "fid <> 3"]
    one, two, three = plan_shards(args, 3)
    merge = ["merge", "-o", "plan.gpkg"]
    assert_refused(merge, "--part is missing")
    assert_refused([*merge, one, three], "shard 2 of 3 is missing")
    assert_refused([*merge, two], "shards 1, 3 of 3 are missing")
    assert_refused([*merge, one, two, three, two], "both shard 2/3")
    assert_refused([*merge, one, two, *plan_shards(args, 4, [3], "x")], "one of 3", "one of 4")
    assert_refused([*merge, one, two, *plan_shards([*args, "--seed", 2], 3, [3], "y")], "--seed")
    assert_refused([*merge, one, two, three, "units.gpkg"], "units.gpkg is not a plan")
    assert_refused(["merge", "-o", one, "--overwrite", one, two, three], "also a part")
    assert_refused(["merge", "-o", "units.gpkg", "--overwrite", one, two, three], "--units")
    assert_refused(["evaluate", one, "-o", "e.gpkg"], "only shard 1/3", "merge")
    assert run_json(*merge, one, two, three)["total"]["area_ha"] == pytest.approx(4 * 0.49)
    assert_refused(["merge", "-o", "m.gpkg", "plan.gpkg", two, three], "not made with --shard")
    write_raster("dem.tif", lambda x, y: valley(x, y) + 1, cell=10)
    other = plan_shards(args, 3, [3], "z")
    assert_refused(["merge", "-o", "m.gpkg", one, two, *other], "differ in the data of --dem")
    file = ogr.Open(two, 1)
    file.GetLayer("cableways").DeleteFeature(1)
    del file
    assert_refused(["merge", "-o", "m.gpkg", one, two, three], two, "cableways was changed")


SBATCH = """#!/bin/sh
echo "$@" >>submitted
tasks=0
while case $1 in --array=*) tasks=$(seq "${1##*-}") ;; -*) ;; *) false ;; esac; do shift; done
for task in $tasks; do env -u HARVEST_GIS -u MERGE_OPTIONS SLURM_ARRAY_TASK_ID=$task "$@" >&2; done
wc -l <submitted
"""


def slurm(configuration="MaxArraySize            = 1001"):
    """Puts stand-ins for Slurm's programs on the path of the environment that it returns."""
    for name, text in (("sbatch", SBATCH), ("scontrol", f"#!/bin/sh\necho '{configuration}'")):
        Path(name).write_text(text)
        Path(name).chmod(0o755)
    return dict(os.environ, HARVEST_GIS=PROGRAM, PATH=f"{os.getcwd()}:{os.environ['PATH']}")


@pytest.mark.parametrize("limit, report", [
    ("MaxArraySize            = 3", ["--report", "my plan.html"]),
    ("MaxArraySize = 9\nSchedulerParameters = max_array_tasks=2,defer", ["--report=my plan.html"]),
])
def test_the_slurm_script_keeps_to_the_array_size_and_passes_options_on(limit, report):
    Path("plan.gpkg").write_text("old")
    command = [ROOT / "scripts" / "slurm-district", "3", "plan.gpkg", *report, *district(2, 1)]
    variables = dict(slurm(limit), MERGE_OPTIONS="--json")
    done = subprocess.run([*command, "--overwrite"], env=variables, capture_output=True, text=True)
    submitted = re.findall(r"--(?:array|dependency)=(\S+)", Path("submitted").read_text())
    assert submitted == ["1-2", "1-1", "afterany:1:2"]
    assert len(read_plan()["units"]) == 3 and '"output": "plan.gpkg"' in done.stderr
    assert all(f"Å/{i}" in Path("my plan.html").read_text() for i in range(3))


def test_the_slurm_script_with_a_stand_in_that_runs_each_job_at_once():
    args = district(2, 1)
    expected, _ = left_alone(args)
    variables = slurm()
    command = [ROOT / "scripts" / "slurm-district", "3", "my plan.gpkg", *args]
    for _ in range(2):
        Path("my plan.gpkg").unlink(missing_ok=True)
        done = subprocess.run(command, env=variables, check=True, capture_output=True, text=True)
        assert contents("my plan.gpkg") == expected
    assert done.stderr.count("was finished already") == 3
    # Every shard now refuses to go on, and the parts of the earlier call are still there.
    Path("my plan.gpkg").unlink()
    done = subprocess.run([*command, "--seed", "2"], env=variables, capture_output=True, text=True)
    assert "shards 1 2 3 did not finish" in done.stderr and not Path("my plan.gpkg").exists()


@pytest.mark.parametrize("shard", ["0/2", "3/2", "1", "1/", "1.5/2", "a/b"])
def test_wrong_shards(shard):
    assert_refused([*district(1, 1), "--shard", shard], "--shard takes I/N")
