"""The real dialogs, filled in as a new user would."""
import os
import zipfile
from pathlib import Path
from unittest import mock

import pytest
from plugin_support import COMMANDS, algorithm, facts, process, unit_ids
from qgis import core, gui
from qgis.PyQt.QtCore import QEvent, QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QCheckBox
from support import SAMPLE


@pytest.fixture
def dialog(monkeypatch):
    """Opens an algorithm's dialog, without QGIS's main window."""
    import processing.gui.AlgorithmDialog as module

    monkeypatch.setattr(module, "iface", mock.Mock(**{"mapCanvas.return_value": None}))
    opened = []

    def open_dialog(name, **values):
        opened.append(module.AlgorithmDialog(algorithm(name)))
        opened[-1].setParameters(values)
        opened[-1].show()
        return opened[-1]

    yield open_dialog
    for window in opened:
        window.close()
    core.QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def choices(window, name):
    picker = window.mainWidget().wrappers[name].widget
    picker.menu.aboutToShow.emit()
    boxes = [action.defaultWidget() for action in picker.menu.actions()]
    return {box.text().split()[0]: box for box in boxes if isinstance(box, QCheckBox)}


def press_run(window):
    loop = QEventLoop()
    window.algorithmFinished.connect(loop.quit)
    QTimer.singleShot(60_000, loop.quit)
    QTimer.singleShot(0, window.runButton().click)
    loop.exec()
    return window.results()["OUTPUT"]


def add(project, name):
    kind = core.QgsRasterLayer if name.endswith(".tif") else core.QgsVectorLayer
    return project.addMapLayer(kind(str(SAMPLE / name), Path(name).stem))


def test_from_three_layers_to_crew_sheets_and_a_kmz(dialog, project):
    dem, stands, roads = (add(project, name) for name in ("dem.tif", "units.shp", "roads.shp"))
    stands.setSubsetString("name = 'Two Benches'")
    window = dialog("plan", ROADS=roads, ID_FIELD="name", PRICE=120, EFFORT="quick", THREADS=1)
    choices(window, "MACHINES")["swing-yarder"].click()
    plan = press_run(window)
    assert unit_ids(plan) == ["Two Benches"] and facts(plan)["option.dem"] == dem.source()
    assert facts(plan)["option.machines"] == "swing-yarder"
    assert "price: 120 /m3" in facts(plan)["configuration"]
    # The next dialogs find the plan by themselves.
    assert "Two Benches" in Path(press_run(dialog("crew"))).read_text()
    kmz = press_run(dialog("export"))
    assert kmz.endswith(".kmz") and b"Two Benches" in zipfile.ZipFile(kmz).read("doc.kml")


def test_fields_come_from_the_type_map_or_else_the_units(dialog, project):
    add(project, "units.shp")
    types = add(project, "vegetation.shp")
    window = dialog("plan", UNITS=project.mapLayersByName("units")[0])
    assert list(choices(window, "VEGETATION_FIELD")) == ["name"]
    window.setParameters(dict(VEGETATION=types))
    assert list(choices(window, "SHARE_FIELD")) == ["type"]
    assert set(choices(window, "VOLUME_FIELD")) == {"name", "type"}
    choices(window, "VOLUME_FIELD")["name"].click()
    choices(window, "VOLUME_FIELD")["type"].click()
    assert window.mainWidget().wrappers["VOLUME_FIELD"].parameterValue() == "type"


def test_the_machines_are_the_presets(dialog):
    window = dialog("plan", PRESET="alpine", MACHINES="skidder")
    boxes = choices(window, "MACHINES")
    assert boxes["skidder"].isChecked() and "swing-yarder" not in boxes
    boxes["tower-small"].click()
    assert window.mainWidget().wrappers["MACHINES"].parameterValue() == "skidder,tower-small"


def test_plans_are_compared_from_the_project(dialog, small):
    process("plan", dict(small, WHERE="fid = 1"), load=True)
    process("replan", dict(PLAN="landings", EFFORT="quick", OUTPUT=os.path.abspath("b.gpkg")),
            load=True)
    window = dialog("compare")
    plans = window.createProcessingParameters()["PLANS"].splitlines()
    assert [Path(plan).name for plan in plans] == ["plan.gpkg", "b.gpkg"]
    assert "<svg" in Path(press_run(window)).read_text()
    assert "swing-yarder" in choices(dialog("evaluate"), "MACHINES")


@pytest.mark.parametrize("command", COMMANDS)
def test_batches_keep_the_widgets_of_qgis(command):
    from processing.gui.wrappers import WidgetWrapper, WidgetWrapperFactory

    window, tool = type("BatchAlgorithmDialog", (gui.QgsDialog,), {})(), algorithm(command)
    for parameter in tool.parameterDefinitions():
        assert not isinstance(WidgetWrapperFactory.create_wrapper(parameter, window), WidgetWrapper)


def test_the_modeller_keeps_the_widgets_of_qgis():
    from processing.modeler.ModelerParametersDialog import ModelerParametersDialog

    tool, model = algorithm("export"), core.QgsProcessingModelAlgorithm()
    window = ModelerParametersDialog(tool, model)
    assert window.findChildren(gui.QgsProcessingModelerParameterWidget)
