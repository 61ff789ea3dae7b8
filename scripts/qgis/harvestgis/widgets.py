"""Puts the pickers into an algorithm's dialog. Only a dialog imports this."""
from typing import Any, Dict, Optional, Sequence

from processing.gui.wrappers import WidgetWrapper
from processing.tools.dataobjects import createContext
from qgis import core
from qgis.gui import QgsGui, QgsProcessingGui

from . import configuration, plans
from .call import Call, items_of
from .options import OPTIONS, Kind, Option
from .pickers import NamePicker, PlanPicker, PlansPicker


class Wrapper(WidgetWrapper):
    def __new__(cls, parameter: Any, dialog: Any, *place: int) -> Any:
        """Models and batches keep QGIS's own widgets, which can take another step's result."""
        registry, kind = QgsGui.processingGuiRegistry(), type(dialog).__name__
        if kind == "ModelerParametersDialog":
            plain = registry.createModelerParameterWidget(
                dialog.model, dialog.childId, parameter, dialog.context
            )
        elif kind == "BatchAlgorithmDialog":
            batch = QgsProcessingGui.WidgetType.Batch
            plain = registry.createParameterWidgetWrapper(parameter, batch)
        else:
            return super().__new__(cls)
        plain.setDialog(dialog)
        return plain

    def option(self) -> Option:
        return OPTIONS[self.parameterDefinition().name().lower().replace("_", "-")]


class Names(Wrapper):
    def createWidget(self) -> NamePicker:
        self.others: Dict[str, Any] = {}
        several = self.option().kind in (Kind.FIELDS, Kind.MACHINES)
        return NamePicker(self.offer, several, self.option().hint)

    def postInitialize(self, wrappers: Sequence[Any]) -> None:
        self.others = {other.parameterDefinition().name(): other for other in wrappers}

    def call(self) -> Call:
        """Of the dialog as it is now."""
        values = {name: other.parameterValue() for name, other in self.others.items()}
        return Call(self.dialog.algorithm(), values, createContext())

    def offer(self) -> Dict[str, str]:
        raise NotImplementedError

    def setValue(self, value: object) -> None:
        self.widget.line.setText(",".join(map(str, items_of(value))))

    def value(self) -> Optional[str]:
        return ",".join(self.widget.names()) or None


class Fields(Names):
    def offer(self) -> Dict[str, str]:
        """Types and shares are the type map's if there is one; a volume may be either layer's."""
        call, offered = self.call(), {}
        layers = [OPTIONS[flag] for flag in self.option().detail.split("|")]
        given = [layer for layer in layers if call.is_given(layer)]
        for layer in given[:1] if self.option().kind is Kind.FIELDS else reversed(given):
            source = call.get("Source", layer)
            for field in source.fields() if source is not None else []:
                offered[field.name()] = f"{field.name()} ({source.sourceName()})"
        if not offered:
            raise core.QgsProcessingException("Choose a polygon layer with fields first")
        return offered


class Machines(Names):
    def offer(self) -> Dict[str, str]:
        call, stored = self.call(), ""
        if call.is_given(OPTIONS["plan"]) and not call.is_given(OPTIONS["preset"]):
            stored = plans.facts(call.files(OPTIONS["plan"])[0]).get("configuration", "")
        for flag in ("preset", "config", "set"):
            call.add(OPTIONS[flag])
        machines = configuration.machines(stored or configuration.printed(call.arguments))
        return {name: f"{name} ({system})" for name, system in machines.items()}


def project_plans() -> Sequence[str]:
    return [str(path) for path in plans.in_project(core.QgsProject.instance())]


def paths_of(value: object) -> Sequence[str]:
    return [str(plans.path_of(item, createContext())) for item in items_of(value)]


class Plan(Wrapper):
    def createWidget(self) -> PlanPicker:
        return PlanPicker(project_plans())

    def setValue(self, value: object) -> None:
        self.widget.box.setEditText("".join(paths_of(value)))

    def value(self) -> Optional[str]:
        return self.widget.box.currentText() or None


class Plans(Wrapper):
    def createWidget(self) -> PlansPicker:
        return PlansPicker(project_plans()[::-1])

    def setValue(self, value: object) -> None:
        self.widget.list.clear()
        self.widget.add(paths_of(value))

    def value(self) -> Optional[str]:
        return "\n".join(self.widget.ticked()) or None
