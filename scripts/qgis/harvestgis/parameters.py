"""Makes a Processing parameter of an option."""
from typing import Callable, Dict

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


def file_filter(option: Option) -> str:
    endings = option.detail.split("|")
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
    Kind.TEXT: lambda o: core.QgsProcessingParameterString(o.name, o.label),
    Kind.TEXT_LINES: lambda o: core.QgsProcessingParameterString(o.name, o.label, multiLine=True),
    Kind.SWITCH: lambda o: core.QgsProcessingParameterBoolean(o.name, o.label, False),
    Kind.DESTINATION: lambda o: core.QgsProcessingParameterFileDestination(
        o.name, o.label, file_filter(o), createByDefault=o.flag == "output"
    ),
    Kind.FOLDER: lambda o: core.QgsProcessingParameterFolderDestination(
        o.name, o.label, createByDefault=False
    ),
}


def make(option: Option, needed: bool, advanced: bool) -> Parameter:
    parameter = MAKERS[option.kind](option)
    parameter.setHelp(f"{option.help} (--{option.flag})")
    if not needed:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagOptional)
    if advanced:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagAdvanced)
    return parameter
