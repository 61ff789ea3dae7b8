"""Finds the plans among a project's layers, and reads what they store."""
import os
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Dict, List

from qgis import core


def file_of(layer: core.QgsMapLayer) -> Path:
    return Path(layer.source().split("|")[0]).absolute()


def facts(path: Path) -> Dict[str, str]:
    """The table `run`, or nothing if the file has none."""
    try:
        with closing(sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True)) as file:
            return dict(file.execute("SELECT key, value FROM run"))
    except sqlite3.Error:
        return {}


def in_project(project: core.QgsProject) -> List[Path]:
    """From the top of the layer tree down, which is the newest first."""
    layers = [node.layer() for node in project.layerTreeRoot().findLayers()]
    paths = [file_of(layer) for layer in layers if layer and layer.providerType() == "ogr"]
    return [p for p in dict.fromkeys(paths) if p.suffix == ".gpkg" and "configuration" in facts(p)]


def edited_inputs(path: Path, project: core.QgsProject) -> List[core.QgsMapLayer]:
    """The layers with unsaved edits whose files the plan was made from."""
    stored = [value for key, value in facts(path).items() if key.startswith("option.")]
    inputs = {Path(line.split("|")[0]) for value in stored for line in str(value).splitlines()}
    layers = [layer for layer in project.mapLayers().values() if layer.providerType() == "ogr"]
    return [layer for layer in layers if layer.isModified() and file_of(layer) in inputs]


def path_of(value: object, context: core.QgsProcessingContext) -> Path:
    """A plan is given as its file, or as any of its layers, or as such a layer's id or name."""
    if isinstance(value, core.QgsProperty):
        value = value.valueAsString(context.expressionContext())[0]
    if isinstance(value, core.QgsMapLayer):
        return file_of(value)
    text, project = str(value), context.project()
    path = Path(os.path.abspath(text.split("|")[0]))
    if path.is_file() or project is None:
        return path
    layer = project.mapLayer(text) or context.temporaryLayerStore().mapLayer(text)
    paths = {file_of(named) for named in ([layer] if layer else project.mapLayersByName(text))}
    if len(paths) > 1:
        raise core.QgsProcessingException(f"Several plans have a layer {text}; name the file")
    return paths.pop() if paths else path
