"""The Processing plugin, in QGIS itself."""
import configparser
import os
import re
import sys
from pathlib import Path

import pytest
from plugin_support import COMMANDS, NAMES, Log, algorithm, files, process, unit_ids
from qgis import core
from shapely.geometry import LineString, box
from support import EAST, NORTH, PROGRAM, ROOT, SAMPLE, UTM
from support import read_plan, run, run_json, write_raster, write_vector


@pytest.fixture
def stand_in(monkeypatch, tmp_path_factory):
    """Puts a Python script in the program's place."""

    def install(code):
        path = tmp_path_factory.mktemp("bin") / "harvest-gis"
        path.write_text(f"#!{sys.executable}\nimport os, signal, sys, time\n{code}\n")
        path.chmod(0o755)
        monkeypatch.setenv("HARVEST_GIS", str(path))

    return install


@pytest.mark.parametrize("command", COMMANDS)
def test_parameters_are_the_programs_options(command):
    from harvestgis.options import Kind

    tool = algorithm(command)
    command = tool.command.split()[0]
    listed = dict(re.findall(r"^  --([a-z-]+) (\S*)", run(command, "--help").stdout, re.MULTILINE))
    entries = [other for other in map(algorithm, COMMANDS) if other.command.split()[0] == command]
    flags = {option.flag for entry in entries for option in entry.options()} - {"price"}
    flags |= {word[2:] for entry in entries for word in entry.command.split()[1:]}
    assert flags == set(listed) - {"json", "progress", "quiet"}
    for option in (option for option in tool.options() if option.flag != "price"):
        value = listed[option.flag]
        assert (option.kind is Kind.SWITCH) == (value == "")
        if option.flag == "preset":
            assert set(option.detail.split("|")) == {p.stem for p in (ROOT / "presets").iterdir()}
        elif "|" in value or option.kind is Kind.CHOICE:
            assert option.kind is Kind.CHOICE and option.detail == value
        elif option.kind in (Kind.NUMBER, Kind.WHOLE):
            complaint = run(command, f"--{option.flag}=x", status=2).stderr
            least, most = map(float, re.search(r"from (\S+) to (\S+),", complaint).groups())
            whole = "whole" in complaint
            assert whole == (option.kind is Kind.WHOLE)
            assert option.limits == (least, min(most, 2**31 - 1) if whole else most)
    assert all(parameter.help() for parameter in tool.parameterDefinitions())


def test_the_version_is_the_programs():
    import harvestgis

    metadata = configparser.ConfigParser()
    metadata.read(Path(harvestgis.__file__).with_name("metadata.txt"))
    assert metadata["general"]["version"] == run("--version").stdout.split()[1]


def test_the_sample_is_planned_into_a_group(project):
    log = Log()
    values = dict(DEM=str(SAMPLE / "dem.tif"), UNITS=str(SAMPLE / "units.shp"), WHERE="FID = 2")
    values.update(VEGETATION=str(SAMPLE / "vegetation.shp"), TIMBER=str(SAMPLE / "timber.csv"))
    values.update(EFFORT="quick", SET="candidates.azimuth_step=30 deg\n\ncurrency=NOK")
    result = process("plan", dict(values, OUTPUT=os.path.abspath("north.gpkg")), log, load=True)
    facts = {row["key"]: row["value"] for row in read_plan(result["OUTPUT"])["run"]}
    assert facts["currency"] == "NOK" and files() == ["north.gpkg"]
    assert len(set(log.steps)) > 20 and 100 in log.steps and "NOK" in log.textLog()
    (group,) = project.layerTreeRoot().children()
    assert group.name() == "north"
    assert [node.name() for node in group.children()] == algorithm("plan").layers
    assert project.mapLayersByName("landings")[0].labelsEnabled()


def test_overwriting_is_asked_for_and_refreshes_the_layers(small, project):
    process("plan", small, load=True)
    (units,) = project.mapLayersByName("units")
    with pytest.raises(core.QgsProcessingException, match="plan.gpkg exists"):
        process("plan", small)
    process("plan", dict(small, OVERWRITE=True, WHERE="fid = 2"), load=True)
    assert [unit["unit_id"] for unit in units.getFeatures()] == ["2"]
    assert [group.name() for group in project.layerTreeRoot().children()] == ["plan (2)", "plan"]


@pytest.mark.parametrize("name", NAMES)
def test_odd_names_stay_plain_text(small, name):
    output = os.path.abspath(f"{name} $HOME.gpkg")
    process("plan", dict(small, ID_FIELD="name", WHERE=f"name = '{name}'", OUTPUT=output))
    assert unit_ids(output) == [name]


def test_a_selection_keeps_its_ids_and_can_be_evaluated(small, project):
    layer = project.addMapLayer(core.QgsVectorLayer(str(SAMPLE / "units.shp")))
    selected = core.QgsProcessingFeatureSourceDefinition(layer.id(), True)
    with pytest.raises(core.QgsProcessingException, match="no feature is selected"):
        process("locate", dict(UNITS=selected, OUTPUT="at.gpkg"))
    layer.selectByIds([0, 2])
    process("locate", dict(UNITS=selected, OUTPUT="at.gpkg"))
    assert [row["unit_id"] for row in read_plan("at.gpkg")["landings"]] == ["0", "2"]

    layer = project.addMapLayer(core.QgsVectorLayer("units.gpkg"))
    layer.selectByIds([3])
    process("plan", dict(small, UNITS=core.QgsProcessingFeatureSourceDefinition(layer.id(), True)))
    assert len(list(Path().glob("plan-units-*.gpkg"))) == 1
    result = process("evaluate", dict(PLAN="plan.gpkg", OUTPUT="TEMPORARY_OUTPUT"))
    (unit,) = read_plan(result["OUTPUT"])["units"]
    assert (unit["unit_id"], unit["name"]) == ("3", NAMES[2])
    assert unit["net_change"] == pytest.approx(0, abs=0.01)


def test_memory_layers_filters_and_unsaved_edits(small):
    def located(layer, **more):
        result = process("locate", dict(UNITS=layer, OUTPUT="TEMPORARY_OUTPUT", **more))
        return [row["unit_id"] for row in read_plan(result["OUTPUT"])["landings"]]

    memory = core.QgsVectorLayer(f"Polygon?crs={UTM}&field=name:string&field=fid:int", "", "memory")
    layer = core.QgsVectorLayer("units.gpkg")
    bow_tie = f"POLYGON(({EAST} {NORTH}, {EAST + 50} {NORTH + 50}, {EAST + 50} {NORTH}, "
    bow_tie = core.QgsGeometry.fromWkt(bow_tie + f"{EAST} {NORTH + 50}, {EAST} {NORTH}))")
    for name in NAMES:
        feature = core.QgsVectorLayerUtils.createFeature(memory, bow_tie, {0: name, 1: 7})
        memory.dataProvider().addFeature(feature)
    assert located(memory, ID_FIELD="name") == NAMES
    layer.setSubsetString("fid > 1")
    assert located(layer) == ["2", "3"]
    layer.setSubsetString("")
    layer.startEditing()
    layer.addFeature(core.QgsVectorLayerUtils.createFeature(layer, bow_tie))
    assert located(layer) == ["1", "2", "3", "4"]
    layer.rollBack()


def test_evaluate_sees_saved_edits_and_refuses_unsaved_ones(small, project):
    process("plan", small, load=True)
    (landings,) = project.mapLayersByName("landings")
    landings.startEditing()
    landings.deleteFeature(1)
    values = dict(PLAN=small["OUTPUT"], OUTPUT="edited.gpkg")
    with pytest.raises(core.QgsProcessingException, match="unsaved edits in landings"):
        process("evaluate", values)
    assert landings.commitChanges(False), landings.commitErrors()
    process("evaluate", values)
    landings.rollBack()
    assert "infeasible" in {row["status"] for row in read_plan("edited.gpkg")["cableways"]}


def in_degrees(x, y):
    systems = map(core.QgsCoordinateReferenceSystem, (UTM, "EPSG:4326"))
    point = core.QgsCoordinateTransform(*systems, core.QgsProject.instance()).transform(x, y)
    return f"{point.x()},{point.y()} [EPSG:4326]"


def test_a_crs_assigned_in_qgis_and_a_mill_reach_the_program(small):
    dem = core.QgsRasterLayer(write_raster("bare.tif", crs=None))
    dem.setCrs(core.QgsCoordinateReferenceSystem(UTM))
    roads = write_vector("roads.gpkg", LineString([(-50, 90), (250, 90)]))
    process("plan", dict(small, DEM=dem, ROADS=roads, MILL=in_degrees(EAST - 50, NORTH + 90)))
    facts = {row["key"]: row["value"] for row in read_plan()["run"]}
    mill = [float(word) for word in facts["option.mill"].split(",")]
    assert facts["option.dem-crs"] == UTM
    assert mill == pytest.approx([EAST - 50, NORTH + 90], abs=0.01)


def test_line_takes_points_in_any_system():
    write_raster("dem.tif", lambda x, y: 500 + 0.003 * (y - 50) ** 2 + 0 * x)
    ends = (EAST, NORTH + 200), (EAST, NORTH)
    values = dict(DEM="dem.tif", FROM=in_degrees(*ends[0]), TO=in_degrees(*ends[1]))
    result = process("line", dict(values, MACHINE="swing-yarder", OUTPUT="memory:"))
    spar, tail = (f"{x},{y}" for x, y in ends)
    own = run_json(*f"line --dem dem.tif --from {spar} --to {tail} --machine swing-yarder".split())
    assert result["FEASIBLE"] and result["SPAN_M"] == pytest.approx(200)
    assert result["PAYLOAD_KG"] == pytest.approx(own["payload_kg"], rel=0.01)
    assert result["OUTPUT"].fields().names() == list(own["profile"][0])
    assert result["OUTPUT"].maximumValue(0) == pytest.approx(200)


def test_reports_and_drawings(small):
    first = process("plan", dict(small, REPORT="first.html"))
    again = process("report", dict(PLAN=first["OUTPUT"], OUTPUT="TEMPORARY_OUTPUT"))
    assert again["OUTPUT"].endswith(".html")
    values = dict(DEM="dem.tif", FROM=f"{EAST},{NORTH + 200}", TO=f"{EAST},{NORTH}")
    line = process("line", dict(values, MACHINE="swing-yarder", SVG="line.svg"))
    for path in (first["REPORT"], again["OUTPUT"], line["SVG"]):
        assert "<svg" in Path(path).read_text()


def test_locate_with_a_spur(small, project):
    write_vector("roads.gpkg", LineString([(0, -50), (200, -50)]))
    values = dict(UNITS="units.gpkg", ROADS="roads.gpkg", SPUR_COST=0, OUTPUT="TEMPORARY_OUTPUT")
    process("locate", values, load=True)
    (group,) = project.layerTreeRoot().children()
    assert group.name() == "locate"
    assert [node.layer().featureCount() for node in group.children()] == [3, 3, 3]


def test_a_standing_line_with_a_support(small):
    values, log = dict(DEM="dem.tif", FROM=f"{EAST},{NORTH + 200}", TO=f"{EAST},{NORTH}"), Log()
    values.update(PRESET="alpine", MACHINE="tower-medium", SUPPORTS="100:12")
    assert process("line", values, log)["FEASIBLE"] and "support at" in log.textLog()


def test_errors_are_the_programs_sentence_and_leave_nothing(small):
    memory = core.QgsVectorLayer("units.gpkg").materialize(core.QgsFeatureRequest())
    before = files()
    with pytest.raises(core.QgsProcessingException) as caught:
        process("plan", dict(small, UNITS=memory, MACHINES="--help"))
    own = run("config", "--machines=--help", status=2).stderr
    sentence, legend = str(caught.value).splitlines()
    assert f"harvest-gis: {sentence}\n" == own and files() == before
    assert legend == "In the dialog, --machines is 'Your machines'."


def test_a_plan_with_failed_units_is_a_result(small):
    write_vector("far.gpkg", box(0, 0, 60, 80), box(5000, 0, 5060, 80))
    log = Log()
    process("plan", dict(small, UNITS="far.gpkg"), log)
    assert unit_ids() == ["1", "2"] and "failed" in log.textLog()


def cancelled_plan(values):
    log = Log()
    log.progressChanged.connect(log.cancel)
    return process("plan", values, log)


def test_sales_by_nearness_by_a_field_and_apart(small):
    def sales(**more):
        result = process("plan", dict(small, OVERWRITE=True, **more))
        assert core.QgsVectorLayer(result["SHARES_LAYER"]).featureCount() > 0
        return [row["sale_id"] for row in core.QgsVectorLayer(result["SALES_LAYER"]).getFeatures()]

    assert sales() == ["S1"] and sales(APART=True) == ["S1", "S2", "S3"]
    assert sales(SALE_FIELD="name") == list(NAMES)


def test_cancelling_leaves_nothing():
    values = dict(DEM=str(SAMPLE / "dem.tif"), UNITS=str(SAMPLE / "units.shp"), THREADS=1)
    assert cancelled_plan(dict(values, OUTPUT="plan.gpkg")) == {} and files() == []


@pytest.mark.parametrize("resume", [False, True])
def test_finished_units_are_kept_only_to_resume(small, resume):
    write_vector("row.gpkg", *[box(x, 0, x + 50, 90) for x in range(-100, 300, 50)])
    values, log = dict(small, UNITS="row.gpkg", APART=True, RESUME=resume), Log()
    log.progressChanged.connect(lambda percent: percent > 20 and log.cancel())
    assert process("plan", values, log) == {}
    assert Path("plan.gpkg.unfinished").exists() == resume
    log = Log()
    process("plan", values, log)
    assert ("Resumed with" in log.textLog()) == resume and len(unit_ids()) == 8


def test_a_program_that_will_not_stop_is_killed(small, stand_in, monkeypatch):
    monkeypatch.setattr("harvestgis.program.GRACE_MS", 50)
    stand_in(
        "signal.signal(signal.SIGTERM, signal.SIG_IGN)\n"
        "open(f'draft-{os.getpid()}-0-plan.gpkg', 'w')\n"
        "print('progress 0.50', file=sys.stderr, flush=True)\n"
        "time.sleep(30)"
    )
    assert cancelled_plan(small) == {} and not list(Path().glob("*plan*"))


def test_qgis_keeps_its_libraries_to_itself(small, stand_in, monkeypatch):
    monkeypatch.setenv("GDAL_DRIVER_PATH", "/nowhere")
    stand_in("sys.exit(os.environ.get('GDAL_DRIVER_PATH', 'unset'))")
    with pytest.raises(core.QgsProcessingException, match="^unset$"):
        process("plan", small)


def test_the_program_is_found_by_setting_variable_or_path(monkeypatch):
    from harvestgis import program
    from processing.core.ProcessingConfig import ProcessingConfig

    monkeypatch.delenv("HARVEST_GIS")
    monkeypatch.setenv("PATH", os.getcwd())
    with pytest.raises(core.QgsProcessingException, match="not on the path"):
        program.find()
    os.symlink(PROGRAM, "harvest-gis")
    assert program.find() == os.path.abspath("harvest-gis")
    monkeypatch.setenv("HARVEST_GIS", "gone")
    with pytest.raises(core.QgsProcessingException, match="HARVEST_GIS names gone"):
        program.find()
    monkeypatch.setattr(ProcessingConfig.settings[program.SETTING], "value", PROGRAM)
    assert program.find() == PROGRAM


def test_in_the_background_as_the_toolbox_runs_it(small, project):
    from processing.gui.Postprocessing import handleAlgorithmResults
    from qgis.PyQt.QtCore import QEventLoop

    tool, context, log, loop = algorithm("plan"), core.QgsProcessingContext(), Log(), QEventLoop()
    context.setProject(project)
    task = core.QgsProcessingAlgRunnerTask(tool, small, context, log)
    task.executed.connect(loop.quit)
    core.QgsApplication.taskManager().addTask(task)
    loop.exec()
    handleAlgorithmResults(tool, context, log, False)
    assert len(project.layerTreeRoot().findGroup("plan").children()) == len(tool.layers)


def test_a_model_chains_plan_and_evaluate(small):
    import processing

    Source, model = core.QgsProcessingModelChildParameterSource, core.QgsProcessingModelAlgorithm()
    for command, values in dict(plan=small, evaluate={"OUTPUT": "edited.gpkg"}).items():
        child = core.QgsProcessingModelChildAlgorithm(f"harvestgis:{command}")
        child.setChildId(command)
        for name, value in dict(values, LOAD=False).items():
            child.addParameterSources(name, [Source.fromStaticValue(value)])
        if command == "evaluate":
            child.addParameterSources("PLAN", [Source.fromChildOutput("plan", "OUTPUT")])
        model.addChildAlgorithm(child)
    steps = processing.run(model, {}, feedback=Log())["CHILD_RESULTS"]
    assert core.QgsVectorLayer(steps["evaluate"]["UNITS_LAYER"]).featureCount() == 3


@pytest.mark.parametrize("dialog", ["Standard", "Batch"])
@pytest.mark.parametrize("command", COMMANDS)
def test_an_untouched_widget_gives_no_option(command, dialog):
    from harvestgis.call import Call
    from qgis.gui import QgsGui, QgsProcessingGui

    tool, context, values = algorithm(command), core.QgsProcessingContext(), {}
    options = [o for o in tool.options() if o.flag not in tool.needed.split()]
    if dialog == "Batch":  # it has its own widgets for outputs
        options = [o for o in options if not tool.parameterDefinition(o.name).isDestination()]
    for option in options:
        parameter = tool.parameterDefinition(option.name)
        wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
            parameter, getattr(QgsProcessingGui.WidgetType, dialog)
        )
        widget = wrapper.createWrappedWidget(context)
        values[option.name] = wrapper.parameterValue()
        assert parameter.checkValueIsAcceptable(values[option.name]), option.flag
        widget.deleteLater()
    call = Call(tool, values, context)
    for option in options:
        call.add(option)
    assert call.arguments == tool.command.split()
