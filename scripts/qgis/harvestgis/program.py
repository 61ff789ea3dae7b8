"""Finds and runs the program, and passes on what it says."""
import os
import re
import shlex
import shutil
from pathlib import Path
from typing import List, Optional, Sequence

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtCore import QProcess, QProcessEnvironment

SETTING = "HARVESTGIS_PROGRAM"
SOME_UNITS_FAILED = 3
POLL_MS = 100
GRACE_MS = 5000
LIBRARY_VARIABLES = ("GDAL_DRIVER_PATH", "GDAL_DATA", "PROJ_DATA", "PROJ_LIB")
REMEDY = "name it under Settings > Options > Processing > Providers > Harvest GIS"


def find() -> str:
    for origin, name in (
        ("The Processing setting", ProcessingConfig.getSetting(SETTING)),
        ("HARVEST_GIS", os.environ.get("HARVEST_GIS")),
    ):
        if name:
            found = shutil.which(str(name))
            if not found:
                raise QgsProcessingException(f"{origin} names {name}, not a program; {REMEDY}")
            return os.path.abspath(found)
    found = shutil.which("harvest-gis")
    if not found:
        raise QgsProcessingException(
            f"The program harvest-gis is not on the path; install it, set HARVEST_GIS, or {REMEDY}"
        )
    return found


def environment(program: str) -> QProcessEnvironment:
    """QGIS's drivers and databases suit only a program that was installed along with it."""
    variables = QProcessEnvironment.systemEnvironment()
    home = Path(os.environ.get("OSGEO4W_ROOT") or QgsApplication.prefixPath()).resolve()
    if home not in Path(program).resolve().parents:
        for name in LIBRARY_VARIABLES:
            variables.remove(name)
    return variables


class Listener:
    """Sorts the lines of stderr into progress, warnings and the rest."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self.feedback = feedback
        self.unfinished = b""
        self.has_progress = False
        self.complaints: List[str] = []

    def hear(self, chunk: bytes) -> None:
        *lines, self.unfinished = (self.unfinished + chunk).split(b"\n")
        for raw in lines:
            line = re.sub("^harvest-gis: ", "", raw.decode(errors="replace").rstrip())
            if re.fullmatch(r"progress \d\.\d+", line):
                self.has_progress = True
                self.feedback.setProgress(100 * float(line.split()[1]))
            elif line.startswith("warning: "):
                self.feedback.pushWarning(line)
            elif line:
                self.complaints.append(line)


def stop(process: QProcess, outputs: Sequence[Path], has_begun: bool) -> None:
    """A program that has to be killed, as always on Windows, cannot remove its own drafts.

    The finished units are kept only for someone who asked to resume. Before the run has begun,
    they may be another's.
    """
    drafts = f"draft-{process.processId()}-*"
    process.terminate()
    if os.name == "nt" or not process.waitForFinished(GRACE_MS):
        process.kill()
        process.waitForFinished()
        for output in outputs:
            for draft in output.parent.glob(drafts):
                draft.unlink()
    if "--resume" not in process.arguments() and has_begun:
        for output in outputs:
            shutil.rmtree(f"{output}.unfinished", ignore_errors=True)


def run(
    arguments: Sequence[str], outputs: Sequence[Path], feedback: QgsProcessingFeedback
) -> Optional[str]:
    """Returns stdout, or None if cancelled. No shell sees the arguments."""
    program = find()
    feedback.pushCommandInfo(" ".join(map(shlex.quote, [program, *arguments])))
    process, listener = QProcess(), Listener(feedback)
    process.setProcessEnvironment(environment(program))
    process.start(program, [*arguments, "--progress"])
    if not process.waitForStarted():
        raise QgsProcessingException(f"{program} does not start: {process.errorString()}")
    while process.state() != QProcess.ProcessState.NotRunning:
        if feedback.isCanceled():
            stop(process, outputs, listener.has_progress)
        else:
            process.waitForFinished(POLL_MS)
        listener.hear(bytes(process.readAllStandardError()))
    listener.hear(b"\n")
    complaint = "\n".join(listener.complaints)
    crashed = process.exitStatus() != QProcess.ExitStatus.NormalExit
    if crashed or process.exitCode() not in (0, SOME_UNITS_FAILED):
        if feedback.isCanceled():
            return None
        raise QgsProcessingException(complaint or f"{program} ended without a result or a message")
    if complaint:
        feedback.reportError(complaint, False)
    return bytes(process.readAllStandardOutput()).decode(errors="replace")
