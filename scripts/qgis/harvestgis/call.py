"""Turns the values of an algorithm's parameters into the program's arguments."""
import os
import re
import uuid
from pathlib import Path
from typing import Any, Dict, List, Optional

from qgis import core

from . import configuration, plans, sources
from .options import OPTIONS, Kind, Option

Values = Dict[str, Any]


def wkt(crs: core.QgsCoordinateReferenceSystem) -> str:
    if crs.authid().startswith("EPSG:"):
        return str(crs.authid())
    return str(crs.toWkt(core.QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def items_of(value: object) -> List[object]:
    """A list, or a text with one item a line."""
    if isinstance(value, str):
        return [line.strip() for line in value.splitlines() if line.strip()]
    if value is None or value == core.NULL:
        return []
    return list(value) if isinstance(value, list) else [value]


class Call:
    def __init__(
        self,
        algorithm: core.QgsProcessingAlgorithm,
        values: Values,
        context: core.QgsProcessingContext,
    ) -> None:
        self.algorithm, self.values, self.context = algorithm, values, context
        self.arguments: List[str] = algorithm.command.split()
        self.outputs: Dict[str, Path] = {}
        self.copies: List[Path] = []

    def get(self, kind: str, option: Option) -> Any:
        reader = getattr(self.algorithm, "parameterAs" + kind)
        return reader(self.values, option.name, self.context)

    def is_given(self, option: Option) -> bool:
        value = self.values.get(option.name)
        return not (value is None or value == core.NULL or value in ("", []))

    def add(self, option: Option) -> None:
        """A value is joined to its flag, so that none can pass for an option."""
        if not self.is_given(option):
            return
        if option.flag == "language" and not self.outputs.keys() - self.algorithm.untranslated:
            return
        if option.kind is Kind.PRICE:
            self.arguments += self.prices(option)
        elif option.kind in (Kind.FILE, Kind.PLAN, Kind.PLANS):
            self.arguments += [f"--{option.flag}={path}" for path in self.files(option)]
        elif option.kind is Kind.SWITCH:
            self.arguments += [f"--{option.flag}"] if self.get("Boolean", option) else []
        elif option.kind is Kind.TEXT_LINES:
            value = self.values[option.name]
            lines = value if isinstance(value, list) else self.get("String", option).splitlines()
            self.arguments += [f"--{option.flag}={line.strip()}" for line in lines if line.strip()]
        elif text := self.text(option):
            self.arguments.append(f"--{option.flag}={text}")

    def files(self, option: Option) -> List[Path]:
        if not self.is_given(option):
            return []
        if option.kind is Kind.FILE:
            return [Path(os.path.abspath(str(self.get("File", option)).split("|")[0]))]
        return [plans.path_of(item, self.context) for item in items_of(self.values[option.name])]

    def prices(self, option: Option) -> List[str]:
        """A setting for each timber type, so the configuration's options must be added first."""
        if self.is_given(OPTIONS["timber"]):
            raise core.QgsProcessingException(
                "The timber table has its own prices; clear the price or the table"
            )
        if any(re.match(r"--set=\s*timber\.types\..*\.price\s*=", w) for w in self.arguments):
            raise core.QgsProcessingException("The settings have a price too; clear one of the two")
        unit = "Mbf" if "--measure=imperial" in self.arguments else "m3"
        price = f"{self.get('Double', option):.15g} /{unit}"
        types = configuration.timber_types(configuration.printed(self.arguments))
        if not types:
            raise core.QgsProcessingException("The configuration has no timber type for the price")
        return [f"--set=timber.types.{name}.price={price}" for name in types]

    def text(self, option: Option) -> str:
        if option.kind in (Kind.RASTER, Kind.LAYER):
            return self.layer(option)
        if option.kind is Kind.FEATURES:
            return self.features(option)
        if option.kind in (Kind.DESTINATION, Kind.FOLDER):
            return self.destination(option)
        if option.kind is Kind.POINT:
            point = self.algorithm.parameterAsPoint(
                self.values, option.name, self.context, self.crs_of_points(option)
            )
            return f"{point.x()!r},{point.y()!r}"
        if option.kind is Kind.CRS:
            return wkt(self.get("Crs", option))
        if option.kind in (Kind.NUMBER, Kind.WHOLE):
            return f"{self.get('Double', option):.15g}"
        if isinstance(names := self.values[option.name], list):
            return ",".join(map(str, names))
        return str(self.get("String", option))

    def destination(self, option: Option) -> str:
        name = self.get("FileOutput", option)
        if not name:
            return ""
        path = self.outputs[option.name] = Path(name).absolute()
        return str(path)

    def unreadable(self, option: Option) -> Exception:
        error: Exception = core.QgsProcessingException(
            f"{option.label}: QGIS cannot open {self.values[option.name]}; check the layer or file"
        )
        return error

    def layer(self, option: Option) -> str:
        layer = self.get("RasterLayer" if option.kind is Kind.RASTER else "Layer", option)
        if layer is None:
            raise self.unreadable(option)
        if isinstance(layer, core.QgsVectorLayer):
            return self.features(option)
        if layer.providerType() != "gdal":
            raise core.QgsProcessingException(
                f"{option.label}: {layer.name()} is not a file; export it as a GeoTIFF"
            )
        is_assigned = layer.crs().isValid() and layer.crs() != layer.dataProvider().crs()
        if option.flag == "dem" and is_assigned and not self.is_given(OPTIONS["dem-crs"]):
            self.arguments.append(f"--dem-crs={wkt(layer.crs())}")
        source = str(layer.source())
        source = os.path.abspath(source) if os.path.exists(source) else source
        if option.flag == "dem" or not is_assigned:
            return source
        # The raster keeps its name, in a folder of its own, as the name may tell its unit.
        self.copies.append(self.place_for_copy(option).with_suffix("") / f"{Path(source).stem}.vrt")
        sources.write_vrt(source, wkt(layer.crs()), self.copies[-1])
        return str(self.copies[-1])

    def features(self, option: Option) -> str:
        if not sources.is_part(self.values[option.name]):
            if file := sources.own_file(self.get("VectorLayer", option)):
                return file
        source = self.get("Source", option)
        if source is None:
            raise self.unreadable(option)
        if source.featureCount() == 0 and sources.is_part(self.values[option.name]):
            raise core.QgsProcessingException(f"{option.label}: no feature is selected")
        self.copies.append(self.place_for_copy(option))
        sources.write_copy(source, self.copies[-1], self.context)
        return str(self.copies[-1])

    def place_for_copy(self, option: Option) -> Path:
        """Beside a plan, where `evaluate` will look for it, and never over an older plan's copy."""
        plan: Optional[Path] = self.outputs.get("OUTPUT") if self.algorithm.keeps_inputs else None
        if plan is None or not plan.parent.is_dir():
            return Path(core.QgsProcessingUtils.generateTempFilename(f"{option.flag}.gpkg"))
        return plan.with_name(f"{plan.stem}-{option.flag}-{uuid.uuid4().hex[:6]}.gpkg")

    def crs_of_points(self, option: Option) -> core.QgsCoordinateReferenceSystem:
        """The program takes X,Y in the system of the units or loads, or else of the DEM."""
        if self.arguments[0] == "evaluate" and not self.is_given(OPTIONS["units"]):
            raise core.QgsProcessingException(f"{option.label}: give the units too, for their CRS")
        for flag in ("units-crs", "units", "points", "dem-crs", "dem"):
            other = OPTIONS[flag]
            if not self.is_given(other):
                continue
            if other.kind is Kind.FEATURES:
                source = self.get("Source", other)
                crs = source.sourceCrs() if source is not None else None
            else:
                crs = self.get("Crs", other)
            if crs is not None and crs.isValid():
                return crs
        return core.QgsCoordinateReferenceSystem()

    def discard_copies(self) -> None:
        for path in self.copies:
            path.unlink(missing_ok=True)
            if path.suffix == ".vrt" and path.parent.is_dir():
                path.parent.rmdir()
