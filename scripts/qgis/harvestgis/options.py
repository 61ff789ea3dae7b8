"""The program's options, as the dialogs show them. A test compares them with --help."""
from enum import Enum, auto
from typing import NamedTuple, Tuple


class Kind(Enum):
    RASTER = auto()
    FEATURES = auto()
    LAYER = auto()
    FILE = auto()
    FIELD = auto()
    FIELDS = auto()
    EITHER_FIELD = auto()
    MACHINE = auto()
    MACHINES = auto()
    PLAN = auto()
    PLANS = auto()
    PRICE = auto()
    CRS = auto()
    POINT = auto()
    CHOICE = auto()
    NUMBER = auto()
    WHOLE = auto()
    TEXT = auto()
    TEXT_LINES = auto()
    SWITCH = auto()
    DESTINATION = auto()
    FOLDER = auto()


class Option(NamedTuple):
    """`detail` lists choices, geometries or file endings, or the options with a field's layer."""

    flag: str
    kind: Kind
    label: str
    help: str
    detail: str = ""
    limits: Tuple[float, float] = (0, 0)
    hint: str = ""

    @property
    def name(self) -> str:
        return self.flag.upper().replace("-", "_")


OPTIONS = {option.flag: option for option in [
    Option("plan", Kind.PLAN, "Plan",
           "One that is in the project, or its GeoPackage. Save your edits first.", "gpkg"),
    Option("plans", Kind.PLANS, "Plans (the others are measured against the first)",
           "Two or more. Drag them into order."),
    Option("dem", Kind.RASTER, "Ground (elevation model)",
           "The bare ground, in any coordinate system."),
    Option("dem-crs", Kind.CRS, "Elevation model's CRS",
           "Overrides what the file declares."),
    Option("dem-z-unit", Kind.CHOICE, "Unit of the heights",
           "Overrides what the elevation model declares.", "m|dm|cm|mm|ft|us-ft"),
    Option("units", Kind.FEATURES, "Stands to harvest (units)",
           "The areas to harvest.", "polygon"),
    Option("units-crs", Kind.CRS, "Units' CRS",
           "Overrides what the layer declares."),
    Option("id-field", Kind.FIELD, "Field with the stands' names",
           "Names each unit. Without it the feature id does.", "units"),
    Option("where", Kind.TEXT, "Unit filter",
           "An SQL condition that the units must meet, such as year = 2027."),
    Option("group-by", Kind.FIELD, "Group units by",
           "Features with the same value are one unit, with one account.", "units"),
    Option("sale-field", Kind.FIELD, "Sale field",
           "Units with the same value are logged together. Without it, those that are near enough "
           "to share a landing or a line.", "units"),
    Option("apart", Kind.SWITCH, "Appraise each unit alone",
           "As if no other were ever cut, roads included."),
    Option("vegetation", Kind.LAYER, "Timber type map",
           "Timber type codes, as a raster or polygons."),
    Option("vegetation-field", Kind.FIELDS, "Timber type field",
           "The field with the codes: of the type map (by default 'type'), or else of the units. "
           "Mixed stands may have several.", "vegetation|units"),
    Option("share-field", Kind.FIELDS, "Fields with the species' shares",
           "For mixed stands, with commas between: one for each timber type field, or else fields "
           "that are named after the types.", "vegetation|units"),
    Option("timber", Kind.FILE, "Timber table (volume, log size and price of each type)",
           "A row for each type, in place of the configuration's types.", "csv|xlsx"),
    Option("volume", Kind.RASTER, "Volume raster",
           "Standing volume per area, over the timber type's figure."),
    Option("volume-field", Kind.EITHER_FIELD, "Field with the standing volume",
           "Standing volume from a field of the units, or else of the type map.",
           "units|vegetation", hint="None: the volume of the timber type"),
    Option("volume-unit", Kind.CHOICE, "Unit of the volume",
           "Of the volume raster or field; by default what its name tells, or else m3/ha. "
           "One without an area is a stand's total.",
           "m3/ha|mbf/ac|fbm/ac|t/ha|us-ton/ac|m3|mbf|fbm|t|us-ton"),
    Option("canopy", Kind.RASTER, "Canopy height model",
           "For the size of the trees that hold the ropes."),
    Option("canopy-unit", Kind.CHOICE, "Unit of the canopy heights",
           "By default what the raster declares, or else that of the elevation model.",
           "m|dm|cm|mm|ft|us-ft"),
    Option("removal", Kind.NUMBER, "Removal, %",
           "The share of the volume that is cut; by default 100.", limits=(1, 100)),
    Option("removal-field", Kind.FIELD, "Removal field",
           "Each unit's own removal, in percent.", "units"),
    Option("pattern", Kind.CHOICE, "Pattern of lines",
           "Lines fan out from landings (the default), or run side by side from the roads.",
           "fan|parallel"),
    Option("restrictions", Kind.FEATURES, "Restrictions",
           "Zones with a field 'rule', such as no_cut or full_suspension.", "polygon"),
    Option("streams", Kind.FEATURES, "Streams",
           "Streams and water, which get the buffers and rules of their class.", "line|polygon"),
    Option("stream-class-field", Kind.FIELD, "Stream class field",
           "Without it all are of the configuration's default class.", "streams"),
    Option("ownership", Kind.FEATURES, "Ownership",
           "Nothing is built, anchored, rigged or yarded outside these polygons.", "polygon"),
    Option("roads", Kind.FEATURES, "Existing roads",
           "Spurs run from these to the landings.", "line"),
    Option("proposed-roads", Kind.FEATURES, "Proposed roads",
           "Drawn but not built, with the optional fields id, cost and status.", "line"),
    Option("mill", Kind.POINT, "Way to the mill",
           "Where the wood leaves the roads."),
    Option("landings", Kind.FEATURES, "Your landings",
           "With the optional fields id, cost, haul_cost, machines and status.", "point"),
    Option("cableways", Kind.FEATURES, "Your cableways",
           "Drawn spar first, with the optional fields id, machine, tail_height_m and status.",
           "line"),
    Option("anchors", Kind.FEATURES, "Your anchors",
           "Found on the ground, with the optional fields capacity_kn and height_m.", "point"),
    Option("only-given", Kind.SWITCH, "Use only your landings and cableways",
           "No landings but yours, and no lines but yours if you drew any."),
    Option("from", Kind.POINT, "Spar",
           "Where the yarder stands."),
    Option("to", Kind.POINT, "Tailhold",
           "The far end of the line."),
    Option("ground", Kind.FILE, "Surveyed profile",
           "In place of the elevation model: distance_m, ground_m and optionally suspension.",
           "csv"),
    Option("machine", Kind.MACHINE, "Machine",
           "A yarder of the configuration, such as swing-yarder."),
    Option("tail-height", Kind.NUMBER, "Tail height, m",
           "The rope's height at the tailhold; by default the lowest that yards farthest.",
           limits=(0, 200)),
    Option("supports", Kind.TEXT, "Intermediate supports",
           "Of a standing skyline, in metres as distance:height with commas between, or none. "
           "By default the fewest and lowest."),
    Option("pretension", Kind.NUMBER, "Pretension, kN",
           "The empty rope's tension at the spar, with given supports; by default it is chosen.",
           limits=(0.1, 10000)),
    Option("model", Kind.CHOICE, "Model",
           "Logs go straight (the default), along and across rows, or are slid on a slope.",
           "euclidean|rectilinear|inclined"),
    Option("points", Kind.FEATURES, "Loads",
           "In place of units: points, or a table with x, y and mass.", "any"),
    Option("takeoff", Kind.POINT, "Take-off",
           "A straight spur runs from here to the landing."),
    Option("spur-cost", Kind.NUMBER, "Cost of a metre of spur",
           "Needed with a take-off or roads.", limits=(0, 1e12)),
    Option("row-azimuth", Kind.NUMBER, "Azimuth of the rows",
           "For the rectilinear model, in degrees; by default 0.", limits=(-360, 360)),
    Option("slope", Kind.NUMBER, "Slope, degrees",
           "For the inclined model, in place of an elevation model.", limits=(0, 89)),
    Option("aspect", Kind.NUMBER, "Aspect, degrees",
           "The azimuth in which that slope falls.", limits=(-360, 360)),
    Option("friction", Kind.NUMBER, "Friction",
           "The logs' coefficient in the inclined model; by default 0.6.", limits=(0.001, 10)),
    Option("within", Kind.FEATURES, "Ground for landings",
           "Where a landing may stand.", "polygon"),
    Option("count", Kind.WHOLE, "Landings for each unit",
           "By default 1.", limits=(1, 50)),
    Option("at", Kind.POINT, "Spot to price",
           "Compared with the best place."),
    Option("preset", Kind.CHOICE, "Preset of machines and costs",
           "The machines and costs to start from. The default's prices are illustrative.",
           "default|alpine|harvey-creek"),
    Option("config", Kind.FILE, "Configuration",
           "Your machines and costs, over the preset's.", "yaml|yml"),
    Option("set", Kind.TEXT_LINES, "Settings",
           "One KEY=VALUE a line, over the configuration: candidates.azimuth_step=5 deg."),
    Option("price", Kind.PRICE, "Price at the mill, per m³ (per Mbf if imperial)",
           "For all timber, in the preset's currency: EUR for alpine, otherwise USD. A timber "
           "table has its own prices, so give one or the other.", limits=(0, 1e6)),
    Option("machines", Kind.MACHINES, "Your machines",
           "Plan with only these of the preset's or the configuration's machines.",
           hint="The usual fleet"),
    Option("cell-size", Kind.NUMBER, "Cell size, m",
           "The side of a parcel of the planning grid; by default 10.", limits=(1, 100)),
    Option("harvest", Kind.CHOICE, "What to harvest",
           "Leave timber that does not pay (the default), or cut all that can be reached.",
           "economic|all"),
    Option("solver", Kind.CHOICE, "Solver",
           "A search with a proven bound (the default), or Dykstra's heuristic.", "search|cascade"),
    Option("effort", Kind.CHOICE, "Effort",
           "How much work the search may do; by default normal.", "quick|normal|thorough"),
    Option("gap", Kind.NUMBER, "Gap, %",
           "Stop within this share of the logging cost from the bound; by default 1.",
           limits=(0, 100)),
    Option("time-limit", Kind.NUMBER, "Time limit, s",
           "For each unit; those that are planned together pool theirs.", limits=(0, 1e9)),
    Option("seed", Kind.WHOLE, "Seed",
           "Another seed gives another search; by default 1.", limits=(0, 2**31 - 1)),
    Option("threads", Kind.WHOLE, "Threads",
           "By default one for each core.", limits=(1, 1024)),
    Option("resume", Kind.SWITCH, "Resume",
           "Go on from the work that a stopped run finished, and keep it if this one is "
           "cancelled."),
    Option("shard", Kind.TEXT, "Shard",
           "I/N plans only every Nth tract from the Ith on, as a part for the command 'merge'."),
    Option("measure", Kind.CHOICE, "Metric (if not selected) or imperial",
           "Imperial shows feet, acres and Mbf, and adds such fields to a plan.",
           "metric|imperial"),
    Option("language", Kind.CHOICE, "Language of the report or sheets",
           "English (the default), German or French.", "en|de|fr"),
    Option("overwrite", Kind.SWITCH, "Overwrite existing output",
           "Any edits in the old file are lost."),
    Option("output", Kind.DESTINATION, "Result (GeoPackage)",
           "Takes all the layers, with their styles.", "gpkg"),
    Option("report", Kind.DESTINATION, "Report",
           "Maps, accounts and profiles in one file, to read or print.", "html"),
    Option("svg", Kind.DESTINATION, "Drawing",
           "The ground, the rope and the payload.", "svg"),
    Option("export-problem", Kind.FOLDER, "Problem files",
           "The candidates, for the command 'solve'."),
]}
