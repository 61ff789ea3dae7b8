"""The commands of harvest-gis as QGIS Processing algorithms."""
from .provider import Plugin


def classFactory(iface: object) -> Plugin:
    return Plugin()
