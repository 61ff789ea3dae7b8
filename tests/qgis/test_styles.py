"""The styles in a GeoPackage, as QGIS loads and draws them."""
import re
import shutil
import xml.etree.ElementTree as xml

import pytest
from osgeo import ogr
from qgis import core
from qgis.PyQt.QtCore import QSize
from shapely.geometry import box
from support import ROOT, read_plan, run, site, valley

NAMES = ["<script>", "=1+1", 'Åsen "2"', "[% 1+1 %]"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("styled")
    units = [(box(0, 100 * i - 100, 200, 100 * i), {"name": name}) for i, name in enumerate(NAMES)]
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        inputs = [*site(valley, *units), "--id-field", "name"]
        run(*inputs, "--effort", "quick", "--machines", "swing-yarder", "--threads", 1)
        run("evaluate", "plan.gpkg", "-o", "evaluated.gpkg")
        run("locate", *inputs[2:], "--takeoff", "500000,5000000", "--spur-cost", 1, "-o", "at.gpkg")
    return folder


def layer_of(path, name):
    layer = core.QgsVectorLayer(f"{path}|layername={name}", name, "ogr")
    assert layer.isValid()
    return layer


def draw(*layers):
    """The image, and the texts of the labels on it."""
    settings = core.QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[0].crs())
    settings.setExtent(core.QgsRectangle(499900, 4999850, 500300, 5000350))
    settings.setOutputSize(QSize(640, 800))
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    assert job.errors() == []
    results = job.takeLabelingResults()
    labels = results.labelsWithinRect(settings.extent())
    return job.renderedImage(), {label.labelText for label in labels}


def colour_at(image, point):
    x, y = (point.x() - 499900) * 1.6, (5000350 - point.y()) * 1.6
    return image.pixelColor(int(x), int(y)).name()


@pytest.mark.parametrize("name", ["plan.gpkg", "evaluated.gpkg", "at.gpkg"])
def test_every_layer_has_its_style(folder, name):
    layers = read_plan(folder / name)
    styles = {row["f_table_name"]: row["styleQML"] for row in layers.pop("layer_styles")}
    assert set(styles) == set(layers)
    for table, qml in styles.items():
        layer, style = layer_of(folder / name, table), xml.fromstring(qml)
        assert layer.displayExpression() == style.findtext("previewExpression")
        assert not any(unit in qml for unit in NAMES)
        texts = [layer.displayExpression()]
        texts += [e.get("value") for e in style.iterfind(".//Option[@name='expression']")]
        texts += [e.get(key) for e in style.iter() for key in ("attr", "fieldName") if e.get(key)]
        for expression in map(core.QgsExpression, texts):
            assert not expression.hasParserError(), expression.expression()
            known = {*layer.fields().names(), core.QgsFeatureRequest.ALL_ATTRIBUTES, "height_ft"}
            assert expression.referencedColumns() <= known


def test_every_system_and_reason_has_a_symbol(folder):
    def values(name):
        layer = layer_of(folder / "plan.gpkg", name)
        return {category.value() for category in layer.renderer().categories()}

    presets = "".join(path.read_text() for path in (ROOT / "presets").iterdir())
    systems = set(re.findall(r"^ +system: (\w+)", presets, re.MULTILINE)) - {"ground"}
    assert len(systems) >= 4 and {*systems, "standing", "infeasible"} <= values("cableways")
    assert values("unharvested") == set("no_cut no_data no_timber unreachable uneconomic".split())


def test_a_plan_is_drawn_with_plain_labels(folder):
    names = "landings cableways units unharvested corridors cutting_units".split()
    image, labels = draw(*[layer_of(folder / "plan.gpkg", name) for name in names])
    assert {*NAMES, "L1 swing-yarder"} <= labels
    pixels = [image.pixelColor(x, y) for x in range(160, 480, 2) for y in range(80, 720, 2)]
    assert sum(pixel.name() == "#ffffff" for pixel in pixels) < 0.1 * len(pixels)
    assert "#ffd600" in {pixel.name() for pixel in pixels}, "a landing"
    assert sum(pixel.blue() > 130 and pixel.red() < 80 for pixel in pixels) > 100, "running lines"


def test_cutting_units_take_the_colour_of_their_landing(folder):
    shutil.copy(folder / "plan.gpkg", "plan.gpkg")
    file = ogr.Open("plan.gpkg", 1)
    for fid, name in enumerate(["L1", "L2", "Åsen", "L1"], 1):
        file.ExecuteSQL(f"UPDATE cutting_units SET landing_id = '{name}' WHERE fid = {fid}")
    del file
    layer = layer_of("plan.gpkg", "cutting_units")
    image, _ = draw(layer)
    middles = [layer.getFeature(fid).geometry().poleOfInaccessibility(1)[0] for fid in range(1, 5)]
    colours = [colour_at(image, middle.asPoint()) for middle in middles]
    assert len(set(colours)) == 3 and colours[0] == colours[3]


def test_map_tips_are_plain_text(folder):
    layer = layer_of(folder / "plan.gpkg", "units")
    context = layer.createExpressionContext()
    context.setFeature(layer.getFeature(1))
    tip = core.QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context)
    assert tip == "&lt;script>"
