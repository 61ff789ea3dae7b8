"""What QGIS shows is what the program gets: prices, layers and plans."""
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from plugin_support import COMMANDS, Log, algorithm, facts, files, process
from qgis import core
from shapely.geometry import box
from support import SAMPLE, UTM, read_plan, run, write_raster, write_vector


def arguments(command, **values):
    from harvestgis.call import Call

    context, tool = core.QgsProcessingContext(), algorithm(command)
    context.setProject(core.QgsProject.instance())
    call = Call(tool, values, context)
    for option in sorted(tool.options(), key=lambda option: option.flag == "price"):
        call.add(option)
    return call.arguments[1:]


@pytest.mark.parametrize("preset", ["default", "alpine", "harvey-creek"])
@pytest.mark.parametrize("measure, unit", [("metric", "m3"), ("imperial", "Mbf")])
def test_the_price_is_that_of_every_type(preset, measure, unit):
    words = arguments("plan", PRESET=preset, MEASURE=measure, PRICE=77.5)
    printed = run("config", *[word for word in words if "measure" not in word]).stdout
    assert printed.count(" price: ") == printed.count(f" price: 77.5 /{unit} ") > 0


@pytest.mark.parametrize(
    "other", [dict(TIMBER=str(SAMPLE / "timber.csv")), dict(SET="timber.types.1.price=5 /m3")]
)
def test_a_price_that_would_not_count_is_refused(small, other):
    with pytest.raises(core.QgsProcessingException, match="price.*; clear"):
        process("plan", dict(small, PRICE=80, **other))


def test_names_are_texts_or_lists():
    for names in ("b,a", ["b", "a"]):
        given = arguments("plan", VEGETATION_FIELD=names, SHARE_FIELD=names, MACHINES=names)
        assert sorted(given) == ["--machines=b,a", "--share-field=b,a", "--vegetation-field=b,a"]


@pytest.mark.parametrize("change", ["filter", "selection", "edit", "crs"])
def test_every_vector_input_is_as_qgis_shows_it(project, change):
    from harvestgis.options import Kind

    write_vector("two.gpkg", box(0, 0, 9, 9), box(20, 0, 29, 9))
    value = layer = project.addMapLayer(core.QgsVectorLayer("two.gpkg"))
    if change == "filter":
        layer.setSubsetString("fid = 2")
    elif change == "selection":
        layer.selectByIds([2])
        value = core.QgsProcessingFeatureSourceDefinition(layer.id(), True)
    elif change == "edit":
        assert layer.startEditing() and layer.deleteFeature(1)
    else:
        layer.setCrs(core.QgsCoordinateReferenceSystem("EPSG:25832"))
    kinds = [Kind.FEATURES] if change == "selection" else [Kind.FEATURES, Kind.LAYER]
    inputs = {o.name: c for c in COMMANDS for o in algorithm(c).options() if o.kind in kinds}
    assert len(inputs) > 10
    for name, command in inputs.items():
        copy = ogr.Open(arguments(command, **{name: value})[-1].split("=", 1)[1])
        if change == "crs":
            assert copy[0].GetSpatialRef().GetAuthorityCode(None) == "25832"
        else:
            assert [feature.GetFID() for feature in copy[0]] == [2]
    layer.rollBack()


def test_every_raster_has_the_crs_assigned_in_qgis(small, project):
    def raster(name, value):
        layer = core.QgsRasterLayer(write_raster(name, lambda x, y: value + 0 * x, crs=None))
        layer.setCrs(core.QgsCoordinateReferenceSystem(UTM))
        return project.addMapLayer(layer)

    values = dict(small, WHERE="fid = 1", VOLUME=raster("mbf_ac.tif", 20))
    values.update(CANOPY=raster("canopy.tif", 30), VEGETATION=raster("types.tif", 1))
    before = files()
    with pytest.raises(core.QgsProcessingException):
        process("plan", dict(values, MACHINES="none-such"))
    assert files() == before
    process("plan", values)
    for flag in ("volume", "canopy", "vegetation"):
        crs = gdal.Open(facts()[f"option.{flag}"]).GetSpatialRef()
        assert f"EPSG:{crs.GetAuthorityCode(None)}" == UTM
    process("evaluate", dict(PLAN="plan.gpkg", OUTPUT="again.gpkg"))
    (unit,) = read_plan("again.gpkg")["units"]
    assert unit["volume_m3"] == pytest.approx(20 * 4.53 / 0.4047 * 0.48, rel=0.1)


def test_documents_of_a_plan_and_its_unsaved_edits(small, project):
    process("plan", dict(small, WHERE="fid = 1", LANGUAGE="de"), load=True)
    (landings,) = project.mapLayersByName("landings")
    for ending in ("kml", "gpx", "dxf", "xlsx", "pdf"):
        result = process("export", dict(PLAN=landings, OUTPUT=f"out.{ending}"))
        assert Path(result["OUTPUT"]).stat().st_size > 0
    process("crew", dict(PLAN=landings.id(), LANGUAGE="fr", OUTPUT="crew.html"))
    process("evaluate", dict(PLAN=landings, LANGUAGE="de", OUTPUT="b.gpkg", REPORT="b.html"))
    assert 'lang="fr"' in Path("crew.html").read_text()
    assert 'lang="de"' in Path("b.html").read_text()
    stands, log = project.addMapLayer(core.QgsVectorLayer("units.gpkg", "stands")), Log()
    assert stands.startEditing() and stands.deleteFeature(1)
    process("evaluate", dict(PLAN=landings, OUTPUT="TEMPORARY_OUTPUT"), log)
    assert "stands is an input of plan.gpkg, and has unsaved edits" in log.textLog()
    stands.rollBack()
    assert landings.startEditing() and landings.deleteFeature(1)
    for command in ("replan", "report", "crew", "export", "compare"):
        values = dict(PLAN=landings, PLANS=["b.gpkg", landings], OUTPUT="TEMPORARY_OUTPUT")
        with pytest.raises(core.QgsProcessingException, match="unsaved edits in landings"):
            process(command, values)
    landings.rollBack()
