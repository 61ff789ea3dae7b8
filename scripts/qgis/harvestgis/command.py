"""What the algorithms share: their parameters, running the program, and loading its result."""
import re
from pathlib import Path
from typing import AbstractSet, List, Optional, Sequence

from qgis import core
from qgis.core import QgsProcessingContext as Context
from qgis.core import QgsProcessingFeedback as Feedback

from . import loading, parameters, plans, program
from .call import Call, Values
from .options import OPTIONS, Kind, Option

# Copies of the inputs go beside the outputs, and the price needs the configuration.
ORDER = {Kind.DESTINATION: -1, Kind.PRICE: 1}


class Command(core.QgsProcessingAlgorithm):
    """`usual` and `advanced` list its options in the dialog's order; it must have the `needed`."""

    command = title = about = needed = usual = advanced = ""
    keeps_inputs = False
    untranslated: AbstractSet[str] = frozenset()  # the outputs that have no language

    def createInstance(self) -> "Command":
        return type(self)()

    def name(self) -> str:
        return type(self).__name__.lower()

    def displayName(self) -> str:
        return self.title

    def shortHelpString(self) -> str:
        return "".join(f"<p>{line}</p>" for line in self.about.splitlines())

    def options(self) -> Sequence[Option]:
        return [OPTIONS[flag] for flag in f"{self.usual} {self.advanced}".split()]

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        needed, advanced = self.needed.split(), self.advanced.split()
        for option in self.options():
            self.addParameter(
                parameters.make(option, option.flag in needed, option.flag in advanced)
            )

    def prepareAlgorithm(self, values: Values, context: Context, feedback: Feedback) -> bool:
        """Runs in the project's own thread. Plans and tables are read whole, from their files."""
        self.refusal = ""
        call, project = Call(self, values, context), context.project()
        for option in self.options():
            if project is None or option.kind not in (Kind.FILE, Kind.PLAN, Kind.PLANS):
                continue
            for path in call.files(option):
                shown = loading.layers_from(path, project)
                if unsaved := ", ".join(layer.name() for layer in shown if layer.isModified()):
                    self.refusal = f"{path.name} has unsaved edits in {unsaved}; save them first"
                if any(layer.subsetString() for layer in shown):
                    feedback.pushWarning(f"All of {path.name} is read, despite its filters")
                for layer in plans.edited_inputs(path, project):
                    feedback.pushWarning(
                        f"{layer.name()} is an input of {path.name}, and has unsaved edits; they "
                        "count only if you save them or pick the layer under Advanced"
                    )
        return True

    def legend(self, message: str) -> List[str]:
        """What the dialog calls the options that the program names."""
        named = re.findall(r"--([a-z-]+)", message)
        return [f"In the dialog, --{o.flag} is '{o.label}'." for o in self.options()
                if o.flag in named]

    def run_program(self, call: Call, feedback: Feedback) -> Optional[str]:
        """Returns what the program printed, or None if it was cancelled."""
        if self.refusal:
            raise core.QgsProcessingException(self.refusal)
        printed = None
        try:
            for option in sorted(self.options(), key=lambda o: ORDER.get(o.kind, 0)):
                call.add(option)
            printed = program.run(call.arguments, list(call.outputs.values()), feedback)
        except core.QgsProcessingException as error:
            lines = [str(error), *self.legend(str(error))]
            raise core.QgsProcessingException("\n".join(lines)) from None
        finally:
            if printed is None or not self.keeps_inputs:
                call.discard_copies()
        return printed


class LayersCommand(Command):
    """Writes a GeoPackage, whose `layers` are listed from the top of the map down."""

    layers: Sequence[str] = ()
    written: Optional[Path] = None
    loads = False
    untranslated = frozenset({"OUTPUT", "EXPORT_PROBLEM"})

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        super().initAlgorithm()
        load = core.QgsProcessingParameterBoolean("LOAD", "Load the layers", True, optional=True)
        load.setHelp("Into a group of the project. Turn it off for a middle step of a model.")
        load.setFlags(load.flags() | core.QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.addParameter(load)
        for name in self.layers:
            self.addOutput(core.QgsProcessingOutputVectorLayer(f"{name.upper()}_LAYER", name))

    def processAlgorithm(self, values: Values, context: Context, feedback: Feedback) -> Values:
        call = Call(self, values, context)
        summary = self.run_program(call, feedback)
        if summary is None:
            return {}
        feedback.pushConsoleInfo("\n".join([summary, *self.legend(summary)]))
        path = self.written = call.outputs["OUTPUT"]
        self.loads = self.parameterAsBoolean(values, "LOAD", context)
        return {
            **{name: str(output) for name, output in call.outputs.items()},
            **{f"{name.upper()}_LAYER": f"{path}|layername={name}" for name in self.layers},
        }

    def postProcessAlgorithm(self, context: Context, feedback: Feedback) -> Values:
        """Runs in the project's own thread."""
        path = self.written
        if path is not None and context.project() is not None:
            for replaced in loading.layers_from(path, context.project()):
                replaced.reload()
                replaced.triggerRepaint()
            if self.loads:
                title = self.name() if path.stem == "OUTPUT" else path.stem
                loading.load(path, self.layers, title, context)
        return {}


class DocumentCommand(Command):
    """Writes one file from finished plans."""

    document = OPTIONS["report"]

    def options(self) -> Sequence[Option]:
        output = self.document._replace(flag="output")
        return [output if option.flag == "output" else option for option in super().options()]

    def processAlgorithm(self, values: Values, context: Context, feedback: Feedback) -> Values:
        call = Call(self, values, context)
        summary = self.run_program(call, feedback)
        if summary is None:
            return {}
        feedback.pushConsoleInfo(summary)
        return {"OUTPUT": str(call.outputs["OUTPUT"])}
