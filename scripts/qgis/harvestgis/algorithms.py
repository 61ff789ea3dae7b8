"""One algorithm for each of the program's commands."""
import json
from pathlib import Path
from typing import Optional, Sequence

from qgis import core
from qgis.core import QgsProcessingContext as Context
from qgis.core import QgsProcessingFeedback as Feedback

from . import loading, parameters, program, sources
from .call import Call, Values
from .options import OPTIONS, Kind, Option

FLEET = "preset config set machines"


class Command(core.QgsProcessingAlgorithm):
    """`usual` and `advanced` list its options in the dialog's order; it must have the `needed`."""

    command = title = about = needed = usual = advanced = ""
    keeps_inputs = False

    def createInstance(self) -> "Command":
        return type(self)()

    def name(self) -> str:
        return self.command

    def displayName(self) -> str:
        return self.title

    def shortHelpString(self) -> str:
        return self.about

    def options(self) -> Sequence[Option]:
        return [OPTIONS[flag] for flag in f"{self.usual} {self.advanced}".split()]

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        needed, advanced = self.needed.split(), self.advanced.split()
        for option in self.options():
            self.addParameter(
                parameters.make(option, option.flag in needed, option.flag in advanced)
            )

    def run_program(self, call: Call, feedback: Feedback) -> Optional[str]:
        """Returns what the program printed, or None if it was cancelled."""
        printed = None
        try:
            # Outputs come first, since copies of the inputs go beside them.
            for option in sorted(self.options(), key=lambda o: o.kind is not Kind.DESTINATION):
                call.add(option)
            printed = program.run(call.arguments, list(call.outputs.values()), feedback)
        finally:
            if printed is None or not self.keeps_inputs:
                call.discard_copies()
        return printed


class LayersCommand(Command):
    """Writes a GeoPackage, whose `layers` are listed from the top of the map down."""

    layers: Sequence[str] = ()
    written: Optional[Path] = None
    loads = False

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        super().initAlgorithm()
        load = core.QgsProcessingParameterBoolean("LOAD", "Load the layers", True, optional=True)
        load.setHelp("Into a group of the project. Turn it off for a middle step of a model.")
        self.addParameter(load)
        for name in self.layers:
            self.addOutput(core.QgsProcessingOutputVectorLayer(f"{name.upper()}_LAYER", name))

    def processAlgorithm(self, values: Values, context: Context, feedback: Feedback) -> Values:
        call = Call(self, values, context)
        summary = self.run_program(call, feedback)
        if summary is None:
            return {}
        feedback.pushConsoleInfo(summary)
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
                title = self.command if path.stem == "OUTPUT" else path.stem
                loading.load(path, self.layers, title, context)
        return {}


class Plan(LayersCommand):
    command, title = "plan", "Plan a harvest"
    about = (
        "Chooses landings, machines, cableways, skid trails and spur roads, and prices them. "
        "Neighbouring units are planned together as a sale, and each keeps its own account. Only "
        "the elevation model and the units are needed; the log names each default that stood in "
        "for missing data.\n"
        "A plan is a desk study: check its anchor trees and landings on site."
    )
    needed = "dem units output"
    usual = (
        "dem units id-field sale-field apart vegetation vegetation-field timber canopy "
        "restrictions streams stream-class-field roads proposed-roads landings cableways "
        "anchors only-given removal pattern preset config effort measure overwrite output report"
    )
    advanced = (
        "dem-crs dem-z-unit units-crs where group-by volume volume-field volume-unit "
        "share-field canopy-unit removal-field ownership mill set machines cell-size harvest "
        "solver gap time-limit seed threads resume shard export-problem"
    )
    layers = (
        "landings supports anchors roads cableways skid_trails sales units unharvested corridors "
        "cutting_units warnings shares profiles road_profiles"
    ).split()
    keeps_inputs = True


class Evaluate(LayersCommand):
    command, title = "evaluate", "Evaluate an edited plan"
    about = (
        "Checks and prices a plan whose landings, cableways, spurs or cutting units you have "
        "edited, and writes a new one. What cannot work is drawn in red, with the cause in its "
        "field 'message'.\n"
        "The inputs and configuration stored in the plan hold, unless you give others."
    )
    needed = "plan output"
    usual = "plan overwrite output report"
    advanced = (
        "dem dem-crs dem-z-unit units units-crs id-field where group-by sale-field apart "
        "vegetation vegetation-field timber volume volume-field volume-unit removal removal-field "
        f"pattern restrictions streams stream-class-field ownership roads mill landings {FLEET} "
        "share-field proposed-roads canopy canopy-unit anchors cell-size harvest threads measure"
    )
    layers = Plan.layers
    keeps_inputs = True

    def prepareAlgorithm(self, values: Values, context: Context, feedback: Feedback) -> bool:
        plan = Path(Call(self, values, context).text(OPTIONS["plan"]))
        shown = loading.layers_from(plan, context.project()) if context.project() else []
        self.unsaved = [layer.name() for layer in shown if layer.isModified()]
        return True

    def processAlgorithm(self, values: Values, context: Context, feedback: Feedback) -> Values:
        if self.unsaved:
            raise core.QgsProcessingException(
                f"The plan has unsaved edits in {', '.join(self.unsaved)}; save them first"
            )
        return super().processAlgorithm(values, context, feedback)


class Report(Command):
    command, title = "report", "Write a plan's report"
    about = (
        "Writes the maps, accounts and cableway profiles of a plan as one HTML file, to read or "
        "print. Evaluate an edited plan first, so that its figures fit its lines."
    )
    needed = "plan output"
    usual = "plan where measure overwrite output"
    advanced = "dem dem-crs dem-z-unit streams roads"

    def options(self) -> Sequence[Option]:
        page = OPTIONS["report"]._replace(flag="output")
        return [page if option.flag == "output" else option for option in super().options()]

    def processAlgorithm(self, values: Values, context: Context, feedback: Feedback) -> Values:
        call = Call(self, values, context)
        if self.run_program(call, feedback) is None:
            return {}
        return {"OUTPUT": str(call.outputs["OUTPUT"])}


class Locate(LayersCommand):
    command, title = "locate", "Locate the best landing"
    about = (
        "Finds the landing with the least yarding and spur cost for each unit, or for a set of "
        "loads, on open ground without obstacles. Give the units or the loads."
    )
    needed = "output"
    usual = "units id-field points model count roads takeoff spur-cost within overwrite output"
    advanced = (
        "units-crs where group-by row-azimuth dem dem-crs dem-z-unit slope aspect friction at"
    )
    layers = ("landings", "spurs", "areas")


class Line(Command):
    command, title = "line", "Check one cableway"
    about = (
        "Works out how far one line can yard, and its payload at each point. Give the elevation "
        "model with the spar and the tailhold, or else a surveyed profile."
    )
    needed = "machine"
    usual = "dem from to ground machine tail-height supports pretension preset config"
    advanced = "dem-crs dem-z-unit timber canopy canopy-unit set machines measure overwrite svg"
    figures = {
        "span_m": "Span, m",
        "yarding_m": "Yarding distance, m",
        "tail_height_m": "Tail height, m",
        "payload_kg": "Payload, kg",
        "rigging_cost": "Rigging cost",
    }

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        super().initAlgorithm()
        table = core.QgsProcessingParameterFeatureSink(
            "OUTPUT", "Profile", parameters.Source.TypeVector, optional=True
        )
        table.setHelp("A table of the ground, the carriage and the payload along the line.")
        self.addParameter(table)
        self.addOutput(core.QgsProcessingOutputBoolean("FEASIBLE", "Feasible"))
        self.addOutput(core.QgsProcessingOutputString("REASON", "What ends the yarding"))
        for key, label in self.figures.items():
            self.addOutput(core.QgsProcessingOutputNumber(key.upper(), label))

    def write_profile(self, rows: Sequence[Values], values: Values, context: Context) -> str:
        names = (
            "distance_m ground_m carriage_m suspension payload_kg effective_payload_kg tension_kn"
            " mainline_kn"
        ).split()
        fields = sources.fields_of(**{**dict.fromkeys(names, "double"), "suspension": "string"})
        sink, place = self.parameterAsSink(
            values, "OUTPUT", context, fields, core.QgsWkbTypes.Type.NoGeometry
        )
        for row in rows if sink is not None else []:
            feature = core.QgsFeature(fields)
            feature.setAttributes([row[name] for name in names])
            if not sink.addFeature(feature):
                raise core.QgsProcessingException(f"{place} cannot be written: {sink.lastError()}")
        return str(place)

    def processAlgorithm(self, values: Values, context: Context, feedback: Feedback) -> Values:
        call = Call(self, values, context)
        summary = self.run_program(call, feedback)
        if summary is None:
            return {}
        feedback.pushConsoleInfo(summary)
        # One line takes a moment, so it is worked out again for its figures.
        again = [word for word in call.arguments if not word.startswith("--svg=")]
        line = json.loads(program.run([*again, "--json"], [], Feedback()) or "")
        return {
            "OUTPUT": self.write_profile(line["profile"], values, context),
            "FEASIBLE": line["feasible"],
            "REASON": line["reason"] or line["yarding_limit"],
            **{key.upper(): line[key] for key in self.figures},
            **{name: str(output) for name, output in call.outputs.items()},
        }


ALGORITHMS = (Plan, Evaluate, Report, Locate, Line)
