"""Gives the program a file for a layer: the layer's own, or else a copy."""
from pathlib import Path
from typing import List, Optional

from osgeo import gdal
from qgis import core

# The copy's key holds the source's feature ids, since those name the units by default.
KEY = "source_fid"


def fields_of(**kinds: str) -> core.QgsFields:
    """By way of a memory layer, as QgsField's own types differ between releases."""
    uri = "None?" + "&".join(f"field={name}:{kind}" for name, kind in kinds.items())
    return core.QgsVectorLayer(uri, "", "memory").fields()


def is_part(value: object) -> bool:
    return isinstance(value, core.QgsProcessingFeatureSourceDefinition) and bool(
        value.selectedFeaturesOnly
        or value.featureLimit != -1
        or getattr(value, "filterExpression", "")
    )


def own_file(layer: Optional[core.QgsVectorLayer]) -> Optional[str]:
    """None unless the file holds just what QGIS shows."""
    if layer is None or layer.providerType() != "ogr":
        return None
    provider = layer.dataProvider()
    path, *rest = layer.source().split("|")
    if (
        layer.isModified()
        or layer.subsetString()
        or layer.crs() != provider.crs()
        or layer.fields().names() != provider.fields().names()
        or not all(part.startswith("layername=") for part in rest)
        or not Path(path).exists()
    ):
        return None
    return "|".join([str(Path(path).absolute()), *rest])


def write_vrt(source: str, crs: str, path: Path) -> None:
    """The same cells in another coordinate system."""
    try:
        path.parent.mkdir(exist_ok=True)
        written = gdal.Translate(str(path), source, format="VRT", outputSRS=crs) is not None
    except (OSError, RuntimeError):
        written = False
    if not written:
        raise core.QgsProcessingException(f"{source} cannot be given its CRS in {path}")


def attributes_of(feature: core.QgsFeature) -> List[object]:
    """An unsaved feature may have a word such as 'Autogenerate' in place of a number."""
    return [
        None if field.isNumeric() and isinstance(value, str) and feature.id() < 0 else value
        for field, value in zip(feature.fields(), feature.attributes())
    ]


def write_copy(
    source: core.QgsProcessingFeatureSource, path: Path, context: core.QgsProcessingContext
) -> None:
    key = KEY
    while source.fields().lookupField(key) >= 0:
        key += "_"
    fields = fields_of(**{key: "long"})
    fields.extend(source.fields())
    options = core.QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = "GPKG", "UTF-8"
    options.layerOptions = [f"FID={key}"]
    writer = core.QgsVectorFileWriter.create(
        str(path), fields, source.wkbType(), source.sourceCrs(), context.transformContext(), options
    )
    # The program repairs invalid polygons itself, and says so.
    unchecked = core.QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    features = list(source.getFeatures(core.QgsFeatureRequest(), unchecked))
    # Unsaved features have ids below zero, and take the numbers after the others.
    features.sort(key=lambda feature: (feature.id() < 0, abs(feature.id())))
    number = 0
    for feature in features:
        number = feature.id() if feature.id() >= 0 else number + 1
        copy = core.QgsFeature(fields)
        copy.setGeometry(feature.geometry())
        copy.setAttributes([number, *attributes_of(feature)])
        if writer.hasError() or not writer.addFeature(copy):
            break
    failed, why = writer.hasError(), writer.errorMessage()
    del writer  # closes the file
    if failed:
        raise core.QgsProcessingException(f"{source.sourceName()} cannot be saved as {path}: {why}")
