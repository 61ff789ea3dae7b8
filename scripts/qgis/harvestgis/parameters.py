"""Makes a Processing parameter of an option."""
from typing import Any, Callable, Dict

from qgis import core
from qgis.core import QgsProcessingParameterDefinition as Parameter

from .options import OPTIONS, Kind, Option

Source = core.QgsProcessing.SourceType
GEOMETRIES = {
    "point": Source.TypeVectorPoint,
    "line": Source.TypeVectorLine,
    "polygon": Source.TypeVectorPolygon,
    "any": Source.TypeVector,
}
FORMATS = {
    "kmz": "Google Earth and phones",
    "kml": "Google Earth, unpacked",
    "gpx": "GPS receivers",
    "pdf": "Map",
    "dxf": "CAD",
    "xlsx": "Workbook",
}
WIDGETS = {
    Kind.FIELDS: "Fields",
    Kind.EITHER_FIELD: "Fields",
    Kind.MACHINE: "Machines",
    Kind.MACHINES: "Machines",
    Kind.PLAN: "Plan",
    Kind.PLANS: "Plans",
}


class PlanParameter(core.QgsProcessingParameterFile):
    """A file for which any of its layers may stand."""

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        return isinstance(value, (core.QgsMapLayer, core.QgsProperty, str)) and bool(value != "")


def text(option: Option) -> Parameter:
    lines = option.kind in (Kind.TEXT_LINES, Kind.PLANS)
    return core.QgsProcessingParameterString(option.name, option.label, multiLine=lines)


def file_filter(option: Option) -> str:
    endings = option.detail.split("|")
    if endings == list(FORMATS):
        return ";;".join(f"{use} (*.{ending})" for ending, use in FORMATS.items())
    return f"{endings[0].upper()} files ({' '.join('*.' + ending for ending in endings)})"


def number(option: Option) -> Parameter:
    kinds = core.QgsProcessingParameterNumber.Type
    kind = kinds.Integer if option.kind is Kind.WHOLE else kinds.Double
    least, most = option.limits
    return core.QgsProcessingParameterNumber(
        option.name, option.label, kind, minValue=least, maxValue=most
    )


MAKERS: Dict[Kind, Callable[[Option], Parameter]] = {
    Kind.RASTER: lambda o: core.QgsProcessingParameterRasterLayer(o.name, o.label),
    Kind.FEATURES: lambda o: core.QgsProcessingParameterFeatureSource(
        o.name, o.label, [GEOMETRIES[word] for word in o.detail.split("|")]
    ),
    Kind.LAYER: lambda o: core.QgsProcessingParameterMapLayer(
        o.name, o.label, types=[Source.TypeRaster, Source.TypeVectorPolygon]
    ),
    Kind.FILE: lambda o: core.QgsProcessingParameterFile(
        o.name, o.label, fileFilter=file_filter(o) + ";;All files (*.*)"
    ),
    Kind.FIELD: lambda o: core.QgsProcessingParameterField(
        o.name, o.label, parentLayerParameterName=OPTIONS[o.detail].name
    ),
    Kind.CRS: lambda o: core.QgsProcessingParameterCrs(o.name, o.label),
    Kind.POINT: lambda o: core.QgsProcessingParameterPoint(o.name, o.label),
    Kind.CHOICE: lambda o: core.QgsProcessingParameterEnum(
        o.name, o.label, o.detail.split("|"), usesStaticStrings=True
    ),
    Kind.NUMBER: number,
    Kind.WHOLE: number,
    Kind.PRICE: number,
    Kind.PLAN: lambda o: PlanParameter(o.name, o.label, fileFilter=file_filter(o)),
    Kind.SWITCH: lambda o: core.QgsProcessingParameterBoolean(o.name, o.label, False),
    Kind.DESTINATION: lambda o: core.QgsProcessingParameterFileDestination(
        o.name, o.label, file_filter(o), createByDefault=o.flag == "output"
    ),
    Kind.FOLDER: lambda o: core.QgsProcessingParameterFolderDestination(
        o.name, o.label, createByDefault=False
    ),
}


def make(option: Option, needed: bool, advanced: bool) -> Parameter:
    parameter = MAKERS.get(option.kind, text)(option)
    flag = "set" if option.kind is Kind.PRICE else option.flag
    parameter.setHelp(f"{option.help} (--{flag})")
    if option.kind in WIDGETS:
        widget = f"{__package__}.widgets.{WIDGETS[option.kind]}"
        parameter.setMetadata({"widget_wrapper": {"class": widget}})
    if option.kind is Kind.PRICE:
        parameter.setMetadata({"widget_wrapper": {"decimals": 2}})
    if option.kind is Kind.FOLDER:  # a dialog shows even an advanced output on its first page
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagHidden)
    if not needed:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagOptional)
    if advanced:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagAdvanced)
    return parameter
