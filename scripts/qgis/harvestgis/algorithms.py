"""One algorithm for each of the program's commands."""
import json
from typing import Optional, Sequence

from qgis import core
from qgis.core import QgsProcessingContext as Context
from qgis.core import QgsProcessingFeedback as Feedback

from . import parameters, program, sources
from .call import Call, Values
from .command import Command, DocumentCommand, LayersCommand
from .options import Kind, Option

FLEET = "preset config set machines"
MAP = "dem dem-crs dem-z-unit streams roads"
SEARCH = "solver gap time-limit seed"


class Plan(LayersCommand):
    command, title = "plan", "Plan a harvest"
    about = (
        "Chooses landings, machines, cableways, skid trails and spur roads, and prices them.\n"
        "<b>Ground and stands</b> are all that is needed. The log names each default that stood "
        "in for missing data.\n"
        "<b>Roads</b> give the spurs a start, and <b>streams</b> get their buffers.\n"
        "<b>The price</b> is for all timber, in the preset's currency: EUR for alpine, otherwise "
        "USD. For a price by species, leave it unset and give a timber table under Advanced.\n"
        "<b>Your machines</b> are chosen from the preset's, whose costs are examples.\n"
        "Save the result to a file to keep it. Then run <i>Print crew sheets</i> or "
        "<i>Export a plan</i>.\n"
        "A plan is a desk study: check its anchor trees and landings on site."
    )
    needed = "dem units output"
    usual = (
        "dem units id-field volume-field roads streams measure price preset machines overwrite "
        "output report"
    )
    advanced = (
        "vegetation vegetation-field share-field timber volume volume-unit removal removal-field "
        "canopy canopy-unit stream-class-field restrictions ownership proposed-roads mill "
        "landings cableways anchors only-given pattern harvest sale-field apart where group-by "
        f"language config set dem-crs dem-z-unit units-crs cell-size effort {SEARCH} threads "
        "resume shard export-problem"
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
        "share-field proposed-roads canopy canopy-unit anchors cell-size harvest threads measure "
        "language"
    )
    layers = Plan.layers
    keeps_inputs = True


class Replan(Evaluate):
    command, title = "evaluate --replan", "Plan again around your edits"
    about = (
        "Keeps the landings and lines that you moved, drew or marked as required, and optimises "
        "the rest again. It writes a new plan.\n"
        "The inputs and configuration stored in the plan hold, unless you give others."
    )
    usual = "plan effort overwrite output report"
    advanced = f"{Evaluate.advanced} cableways only-given {SEARCH}"


class Report(DocumentCommand):
    command, title = "report", "Write a plan's report"
    about = (
        "Writes the maps, accounts and cableway profiles of a plan as one HTML file, to read or "
        "print. Evaluate an edited plan first, so that its figures fit its lines."
    )
    needed = "plan output"
    usual = "plan language measure overwrite output"
    advanced = f"where {MAP}"


class Crew(Report):
    command, title = "report --crew", "Print crew sheets"
    about = (
        "Writes one sheet for each landing and each line, as an HTML file to print from a browser. "
        "Evaluate an edited plan first, so that its figures fit its lines."
    )
    document = Option("output", Kind.DESTINATION, "Crew sheets", "To print.", "html")


class Export(Report):
    command, title = "export", "Export a plan (KMZ, GPX, PDF, DXF, Excel)"
    about = (
        "Writes a plan for the field or the office. The file's ending picks the format:\n"
        "<b>.kmz</b> or <b>.kml</b> for Google Earth and phones, <b>.gpx</b> for a GPS receiver, "
        "<b>.pdf</b> for a map, <b>.dxf</b> for CAD, <b>.xlsx</b> for a workbook.\n"
        "A temporary file is a KMZ. The ground, roads and streams under Advanced are for the PDF."
    )
    document = Option(
        "output", Kind.DESTINATION, "File (.kmz, .kml, .gpx, .pdf, .dxf or .xlsx)",
        "Its ending picks the format.", "|".join(parameters.FORMATS),
    )


class Compare(DocumentCommand):
    command, title = "compare", "Compare plans"
    about = "Sets two or more plans side by side, in the log and as a page, and says what differs."
    needed = "plans output"
    usual = "plans language measure overwrite output"
    advanced = MAP
    document = Option("output", Kind.DESTINATION, "Comparison", "To read or print.", "html")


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


ALGORITHMS = (Plan, Evaluate, Replan, Report, Crew, Export, Compare, Locate, Line)
