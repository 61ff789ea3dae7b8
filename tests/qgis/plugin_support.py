"""Runs the plugin's algorithms for the tests."""
from pathlib import Path

from qgis import core
from support import read_plan

NAMES = ["<script>", "=1+1", 'Åsen "2"']
COMMANDS = "plan evaluate replan report crew export compare locate line".split()


class Log(core.QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.steps = []
        self.progressChanged.connect(self.steps.append)


def process(command, values, log=None, load=False):
    import processing

    runner = processing.runAndLoadResults if load else processing.run
    return runner(f"harvestgis:{command}", values, feedback=log or Log())


def algorithm(command):
    return core.QgsApplication.processingRegistry().createAlgorithmById(f"harvestgis:{command}")


def unit_ids(path="plan.gpkg"):
    return [row["unit_id"] for row in read_plan(path)["units"]]


def files():
    return sorted(path.name for path in Path().iterdir())


def facts(path="plan.gpkg"):
    return {row["key"]: row["value"] for row in read_plan(path)["run"]}
