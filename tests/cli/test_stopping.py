"""A signal ends any command whatever it is busy with, and a place that takes no output is named."""
import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import pytest
from shapely.geometry import box
from support import PROGRAM, SAMPLE, hillside, run, site

QUICK = ["--effort", "quick", "--threads", "1"]


def files(folder="."):
    return sorted(str(path) for path in Path(folder).rglob("*"))


def start(*args, **options):
    return subprocess.Popen(
        [PROGRAM, *map(str, args)], stdout=subprocess.DEVNULL, **options,
        preexec_fn=lambda: signal.signal(signal.SIGTERM, signal.SIG_DFL))


def terminate(process):
    process.terminate()
    try:
        assert process.wait(60) == -signal.SIGTERM
    finally:
        process.kill()


@pytest.mark.parametrize("args", [
    ["--dem", "pipe", "--units", SAMPLE / "units.shp", "--report", "plan.html"],
    ["locate", "--units", "pipe", "-o", "out.gpkg"],
    ["evaluate", "pipe", "-o", "out.gpkg"], ["merge", "pipe", "-o", "out.gpkg"],
    ["report", "pipe", "-o", "out.html"], ["solve", "pipe", "--export-mps", "out.mps"],
    ["line", "--dem", "pipe", "--from", "0,0", "--to", "90,0", "--machine", "swing-yarder",
     "--svg", "out.svg"],
], ids=lambda args: args[0])
def test_within_a_call_of_gdal_that_never_returns(args):
    os.mkfifo("pipe")
    with start(*args, stderr=subprocess.PIPE) as process:
        while process.poll() is None:
            try:
                writer = os.open("pipe", os.O_WRONLY | os.O_NONBLOCK)
                break
            except OSError:  # it has no reader yet
                os.sched_yield()
        terminate(process)
        os.close(writer)
        assert b"cancelled" in process.stderr.read()
    assert files() == ["pipe"]


def test_with_a_draft_open_and_a_stderr_that_nobody_reads():
    args = site()
    before = files()
    reader, writer = os.pipe2(os.O_NONBLOCK)
    with pytest.raises(BlockingIOError):
        while True:
            os.write(writer, bytes(4096))
    os.set_blocking(writer, True)
    with start(*args, "--progress", stderr=writer) as process:
        while process.poll() is None and not Path("plan.gpkg.unfinished/draft.gpkg").exists():
            os.sched_yield()
        process.terminate()
        assert process.wait(60) < 0
    os.close(reader)
    os.close(writer)
    assert files() == before


@pytest.fixture
def locked():
    """Runs the program, not as root, in a folder that has inputs and the read-only folder `ro`."""
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.chmod(".", 0o777)
        program = shutil.copy(PROGRAM, folder)
        args = [*site(hillside, box(0, 0, 60, 60)), *QUICK]
        run(*args)
        run(*args, "--shard", "1/1", "-o", "part.gpkg")
        shutil.copy(SAMPLE / "table-4.problem", ".")
        Path("ground.csv").write_text("distance_m,ground_m\n0,100\n100,50\n200,40\n")
        Path("ro").mkdir(0o555)
        Path("closed").mkdir(0o444)
        user = 65534 if os.geteuid() == 0 else None
        yield args, lambda *words: subprocess.run(
            [program, *words], user=user, capture_output=True, text=True)


def test_a_read_only_folder_is_named_as_the_cause(locked):
    args, call = locked
    plan = [*args, "-o", "new.gpkg"]
    before = files()
    for *words, output in (
        [*args, "-o", "ro/p.gpkg"], [*args, "-o", "closed/p.gpkg"],
        [*plan, "--report", "ro/p.html"], [*plan, "--export-problem", "ro"],
        [*plan, "--export-problem", "ro/a/b"], ["evaluate", "plan.gpkg", "-o", "ro/p.gpkg"],
        ["merge", "part.gpkg", "-o", "ro/p.gpkg"], ["report", "plan.gpkg", "-o", "ro/p.html"],
        ["locate", "--units", "units.gpkg", "-o", "ro/p.gpkg"],
        ["solve", "table-4.problem", "--export-mps", "ro/p.mps"],
        ["line", "--ground", "ground.csv", "--machine", "swing-yarder", "--svg", "ro/p.svg"],
    ):
        done = call(*words, output)
        assert done.returncode == 2 and output in done.stderr, done.stderr
        assert "its folder is read-only" in done.stderr and files() == before
    assert "its folder does not exist" in call(*args, "-o", "ro/none/p.gpkg").stderr
