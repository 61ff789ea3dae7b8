"""Puts the layers of a result into a group of the project."""
from pathlib import Path
from typing import List, Sequence

from qgis import core

RANK = "harvestgis/rank"
GROUP = "harvestgis/group"


class Grouper(core.QgsProcessingLayerPostProcessorInterface):
    """Does the grouping for QGIS before 3.32, which loads the layers singly and in any order."""

    def postProcessLayer(
        self,
        layer: core.QgsMapLayer,
        context: core.QgsProcessingContext,
        feedback: core.QgsProcessingFeedback,
    ) -> None:
        root = context.project().layerTreeRoot()
        node, name = root.findLayer(layer.id()), layer.customProperty(GROUP)
        if node is None:
            return
        group = root.findGroup(name)
        if group is None:
            group = root.insertGroup(0, name)
        ranks = [other.layer().customProperty(RANK, 0) for other in group.findLayers()]
        group.insertLayer(sum(rank < layer.customProperty(RANK) for rank in ranks), layer)
        node.parent().removeChildNode(node)


# QGIS deletes each with its context, but holds no reference to the Python half.
groupers: List[Grouper] = []


def layers_from(path: Path, project: core.QgsProject) -> List[core.QgsVectorLayer]:
    return [
        layer
        for layer in project.mapLayers().values()
        if layer.providerType() == "ogr"
        and Path(layer.source().split("|")[0]).resolve() == path.resolve()
    ]


def free_group_name(stem: str, project: core.QgsProject) -> str:
    name, count = stem, 1
    while project.layerTreeRoot().findGroup(name) is not None:
        count += 1
        name = f"{stem} ({count})"
    return name


def load(path: Path, names: Sequence[str], title: str, context: core.QgsProcessingContext) -> None:
    """`names` run from the top of the map down. They are loaded if the caller loads results."""
    project = context.project()
    group = free_group_name(title, project)
    for rank, name in enumerate(names):
        layer = core.QgsVectorLayer(f"{path}|layername={name}", name, "ogr")
        details = core.QgsProcessingContext.LayerDetails(name, project, name)
        details.forceName = True
        if hasattr(details, "groupName"):
            details.groupName, details.layerSortKey = group, len(names) - rank
        else:
            layer.setCustomProperty(GROUP, group)
            layer.setCustomProperty(RANK, rank)
            groupers.append(Grouper())
            details.setPostProcessor(groupers[-1])
        context.temporaryLayerStore().addMapLayer(layer)
        context.addLayerToLoadOnCompletion(layer.id(), details)
