/* Every option, declared once for the parser, the help and the settings. */
#include "config/options.h"

#include <math.h>
#include <string.h>

enum { PLAN = 1 << HG_PLAN, EVALUATE = 1 << HG_EVALUATE, PLANS = PLAN | EVALUATE };
enum { LINE = 1 << HG_LINE, LOCATE = 1 << HG_LOCATE, SOLVE = 1 << HG_SOLVE };
enum { MERGE = 1 << HG_MERGE, REPORT = 1 << HG_REPORT, CONFIG = 1 << HG_CONFIG };
enum { EXPORT = 1 << HG_EXPORT, COMPARE = 1 << HG_COMPARE, SHOWS = REPORT | EXPORT | COMPARE };

// clang-format off
/* The member of hg_settings that takes the value. Its type tells how the value is read. */
#define INTO(member) .offset = offsetof(hg_settings, member),                                      \
    .type = _Generic(((hg_settings *)NULL)->member,                                                \
        bool: HG_OPTION_SWITCH, const char *: HG_OPTION_TEXT, hg_texts: HG_OPTION_TEXTS,                       \
        hg_files: HG_OPTION_FILES, double: HG_OPTION_NUMBER, uint64_t: HG_OPTION_WHOLE,                        \
        hg_point_setting: HG_OPTION_POINT, hg_shard_setting: HG_OPTION_SHARD,                              \
        int: HG_OPTION_ENUM, unsigned: HG_OPTION_ENUM)
#define RANGE(low, high, usual) .least = (low), .most = (high), .fallback = (usual)
#define GIVEN(member) .given_offset = offsetof(hg_settings, member)

const hg_option_spec hg_option_table[] = {
    {{"plan", "FILE.gpkg",
        "the plan, whose stored inputs and configuration hold unless others are given; the flag "
        "may be left out"},
        EVALUATE | REPORT | EXPORT, INTO(inputs.plan), .traits = HG_OF_CALL},
    {{"replan", NULL,
        "keep what was moved, drawn or required, and optimise the rest again"},
        EVALUATE, INTO(planning.replan), .traits = HG_OF_CALL},
    {{"plans", "FILE.gpkg",
        "one of the plans; the others are measured against the first; the flag may be left out"},
        COMPARE, INTO(inputs.compared), .traits = HG_REPEATS | HG_OF_CALL},
    {{"part", "FILE.gpkg",
        "one shard's plan; give every shard's, in any order; the flag may be left out"},
        MERGE, INTO(inputs.parts)},
    {{"dem", "RASTER", "elevations, in any format that GDAL reads, or a folder of tiles"},
        PLANS | LINE | LOCATE | SHOWS, INTO(inputs.dem.file)},
    {{"dem-crs", "CRS", "the DEM's coordinate system, such as EPSG:26917, over what it declares"},
        PLANS | LINE | LOCATE | SHOWS, INTO(inputs.dem.crs), .traits = HG_NAMES_CRS},
    {{"dem-z-unit", "m|dm|cm|mm|ft|us-ft", "the unit of the DEM's heights, over what it declares"},
        PLANS | LINE | LOCATE | SHOWS, INTO(inputs.dem.z_unit)},
    {{"units", "POLYGONS",
        "the areas to harvest; any vector file may be written FILE|layername=NAME|subset=SQL"},
        PLANS | LOCATE, INTO(inputs.units.file)},
    {{"units-crs", "CRS", "the units' coordinate system, over what they declare"},
        PLANS | LOCATE, INTO(inputs.units.crs), .traits = HG_NAMES_CRS},
    {{"id-field", "FIELD", "the field that names each unit (default: the feature id)"},
        PLANS | LOCATE, INTO(inputs.units.id_field), .traits = HG_NAMES_FIELD},
    {{"where", "SQL", "take only the units that meet this condition, in OGR SQL"},
        PLANS | LOCATE | REPORT | EXPORT, INTO(inputs.units.where)},
    {{"sale-field", "FIELD",
        "units with the same value are logged together (default: those near enough to share a "
        "landing or a line)"},
        PLANS, INTO(inputs.units.sale_field), .traits = HG_NAMES_FIELD},
    {{"apart", NULL, "appraise each unit as if no other were ever cut, roads included"},
        PLANS, INTO(inputs.units.apart)},
    {{"vegetation", "FILE", "timber type codes, as a raster or polygons"},
        PLANS, INTO(inputs.timber.vegetation)},
    {{"vegetation-field", "FIELD",
        "the field with the codes, in the vegetation polygons (default: type) or, without them, "
        "in the units"},
        PLANS, INTO(inputs.timber.vegetation_field), .traits = HG_NAMES_FIELD},
    {{"share-field", "FIELD,...",
        "for mixed stands: the fields with the share of each species in --vegetation-field, which "
        "is then a list too; without that, fields named after the types"},
        PLANS, INTO(inputs.timber.share_field), .traits = HG_NAMES_FIELD},
    {{"timber", "TABLE", "the timber types, as CSV or XLSX, in place of the configuration's"},
        PLANS | LINE, INTO(inputs.timber.table)},
    {{"volume", "RASTER", "standing volume per area, over the timber type's figure"},
        PLANS, INTO(inputs.timber.volume)},
    {{"volume-field", "FIELD",
        "the same from a field of the units, or else of the vegetation polygons"},
        PLANS, INTO(inputs.timber.volume_field), .traits = HG_NAMES_FIELD},
    {{"volume-unit", "m3/ha|mbf/ac|fbm/ac|t/ha|us-ton/ac|m3|mbf|fbm|t|us-ton",
        "the unit of either; one without an area is a field's total for each polygon (default: "
        "what the name of the field or raster tells, else m3/ha)"},
        PLANS, INTO(inputs.timber.volume_unit)},
    {{"canopy", "RASTER", "a canopy height model, for the size of the trees that hold the ropes"},
        PLANS | LINE, INTO(inputs.timber.canopy)},
    {{"canopy-unit", "m|dm|cm|mm|ft|us-ft",
        "the unit of its heights (default: what it declares, else that of the DEM's heights)"},
        PLANS | LINE, INTO(inputs.timber.canopy_unit)},
    {{"removal", "PCT", "the share of the volume that is cut (default: 100)"},
        PLANS, INTO(inputs.timber.removal_pct), GIVEN(inputs.timber.has_removal),
        RANGE(1, 100, 100)},
    {{"removal-field", "FIELD",
        "the same from a field of the units; --removal fills in where it is empty"},
        PLANS, INTO(inputs.timber.removal_field), .traits = HG_NAMES_FIELD},
    {{"pattern", "fan|parallel",
        "lines fan out from landings (default), or run side by side from --roads"},
        PLANS, INTO(planning.pattern)},
    {{"restrictions", "POLYGONS",
        "zones with a field 'rule', such as no_cut or full_suspension; may be repeated"},
        PLANS, INTO(inputs.restrictions), .traits = HG_REPEATS},
    {{"streams", "FILE",
        "streams as lines and water as polygons, with the buffers and rules of their class; may be "
        "repeated"},
        PLANS | SHOWS, INTO(inputs.streams.files), .traits = HG_REPEATS},
    {{"stream-class-field", "FIELD",
        "the field with each one's class (default: all are streams.default_class)"},
        PLANS, INTO(inputs.streams.class_field), .traits = HG_NAMES_FIELD},
    {{"ownership", "POLYGONS",
        "nothing is built, anchored, rigged or yarded outside these; may be repeated"},
        PLANS, INTO(inputs.ownership), .traits = HG_REPEATS},
    {{"landings", "POINTS",
        "your own landings, with optional fields id, cost, haul_cost, machines and status; may be "
        "repeated"},
        PLANS, INTO(inputs.landings), .traits = HG_REPEATS},
    {{"cableways", "LINES",
        "your own lines, spar first, with optional fields id, machine, tail_height_m and status; "
        "may be repeated"},
        PLANS, INTO(inputs.cableways), .traits = HG_REPEATS | HG_OF_CHOICE},
    {{"anchors", "POINTS",
        "anchors that you have found, with optional fields capacity_kn and height_m; may be "
        "repeated"},
        PLANS, INTO(inputs.anchors), .traits = HG_REPEATS},
    {{"only-given", NULL, "use no landings but yours, and no lines but yours if you drew any"},
        PLANS, INTO(planning.only_given), .traits = HG_OF_CHOICE},
    {{"from", "X,Y", "the spar, in the DEM's coordinate system"}, LINE, INTO(line.from)},
    {{"to", "X,Y", "the tailhold"}, LINE, INTO(line.to)},
    {{"ground", "FILE.csv", "a survey: distances and heights, x y z, or legs with slopes"},
        LINE, INTO(line.ground)},
    {{"machine", "NAME", "a machine of the configuration"}, LINE, INTO(line.machine)},
    {{"tail-height", "M",
        "the rope's height at the tailhold, in metres (default: the lowest that yards farthest)"},
        LINE, INTO(line.tail_height_m), RANGE(0, 200, NAN)},
    {{"supports", "M:M,...",
        "a standing skyline's, each as distance:height, or none (default: the fewest and lowest)"},
        LINE, INTO(line.supports)},
    {{"pretension", "KN",
        "the empty rope's tension at the spar, with --supports (default: chosen)"},
        LINE, INTO(line.pretension_kn), RANGE(0.1, 10000, NAN)},
    {{"model", "euclidean|rectilinear|inclined",
        "logs go straight (default), along and across rows, or are slid on a slope"},
        LOCATE, INTO(locate.model)},
    {{"group-by", "FIELD",
        "features with the same value are one unit, with one account; in locate, each may have "
        "the fields turns, b0, b1, b2 and wander"},
        PLANS | LOCATE, INTO(inputs.units.group_by), .traits = HG_NAMES_FIELD},
    {{"points", "FILE", "loads in place of areas: points, or a table with x, y and mass"},
        LOCATE, INTO(locate.points)},
    {{"takeoff", "X,Y", "a straight spur runs from this point to the landing"},
        LOCATE, INTO(locate.takeoff)},
    {{"roads", "LINES",
        "the existing roads, from which spurs run to the landings; may be repeated"},
        PLANS | LOCATE | SHOWS, INTO(inputs.roads.files), .traits = HG_REPEATS},
    {{"proposed-roads", "LINES",
        "roads that are drawn but not built, with optional fields id, cost and status; may be "
        "repeated"},
        PLANS, INTO(inputs.roads.proposed), .traits = HG_REPEATS},
    {{"mill", "X,Y", "where the wood leaves the roads, in the units' coordinate system"},
        PLANS, INTO(inputs.roads.mill)},
    {{"spur-cost", "C", "the cost of a metre of spur"},
        LOCATE, INTO(locate.spur_cost_m), RANGE(0, 1e12, NAN)},
    {{"row-azimuth", "DEG", "rectilinear: the direction of the rows (default: 0)"},
        LOCATE, INTO(locate.row_azimuth_deg), RANGE(-360, 360, 0)},
    {{"slope", "DEG", "inclined: the plane's slope; or --dem fits a plane to each unit"},
        LOCATE, INTO(locate.slope_deg), RANGE(0, 89, NAN)},
    {{"aspect", "DEG", "inclined: the azimuth in which it falls"},
        LOCATE, INTO(locate.aspect_deg), RANGE(-360, 360, NAN)},
    {{"friction", "MU", "inclined: the logs' coefficient of friction (default: 0.6)"},
        LOCATE, INTO(locate.friction), GIVEN(locate.has_friction), RANGE(0.001, 10, 0.6)},
    {{"within", "POLYGONS", "where a landing may stand; may be repeated"},
        LOCATE, INTO(locate.within), .traits = HG_REPEATS},
    {{"count", "N", "landings for each unit (default: 1)"},
        LOCATE, INTO(locate.count), GIVEN(locate.has_count), RANGE(1, 50, 1)},
    {{"at", "X,Y", "price this spot against the best"}, LOCATE, INTO(locate.at)},
    {{"problem", "FILE", "the problem, plain or gzipped; the flag may be left out"},
        SOLVE, INTO(inputs.problem)},
    {{"preset", "NAME", "the configuration to start from: default, alpine or harvey-creek"},
        PLANS | LINE | CONFIG, INTO(config.preset), .traits = HG_OF_CONFIG},
    {{"config", "FILE.yaml", "settings over the preset's"},
        PLANS | LINE | CONFIG, INTO(config.file), .traits = HG_OF_CONFIG},
    {{"set", "KEY=VALUE",
        "one setting over those, such as 'candidates.azimuth_step=5 deg'; may be repeated"},
        PLANS | LINE | CONFIG, INTO(config.sets), .traits = HG_OF_CONFIG | HG_UNRECORDED},
    {{"machines", "A,B", "use only these of the configuration's machines"},
        PLANS | LINE | CONFIG, INTO(config.machines), .traits = HG_OF_CONFIG},
    {{"cell-size", "M", "the side of a parcel, in metres (default: 10)"},
        PLANS, INTO(planning.cell_m), RANGE(1, 100, 10)},
    {{"harvest", "economic|all",
        "leave timber that does not pay (default), or cut all that can be reached"},
        PLANS, INTO(planning.harvest)},
    {{"solver", "search|cascade", "a search with a proven bound (default), or Dykstra's heuristic"},
        PLANS | SOLVE, INTO(solver.kind), .traits = HG_OF_CHOICE},
    {{"effort", "quick|normal|thorough", "how much work the search may do (default: normal)"},
        PLANS | SOLVE, INTO(solver.effort), .traits = HG_OF_SEARCH | HG_OF_CHOICE,
        .fallback = HG_EFFORT_NORMAL},
    {{"gap", "PCT",
        "stop within this share of the logging cost from the bound (default: 1); 0 branches until "
        "the optimum is proven"},
        PLANS | SOLVE, INTO(solver.gap_pct), .traits = HG_OF_SEARCH | HG_OF_CHOICE,
        RANGE(0, 100, 1)},
    {{"time-limit", "S", "stop the search after this many seconds, for each unit"},
        PLANS | SOLVE, INTO(solver.time_limit_s), .traits = HG_OF_SEARCH | HG_OF_CHOICE,
        RANGE(0, 1e9, INFINITY)},
    {{"seed", "N", "another seed gives another search (default: 1)"},
        PLANS | SOLVE, INTO(solver.seed), .traits = HG_OF_SEARCH | HG_OF_CHOICE,
        RANGE(0, 1e15, 1)},
    {{"threads", "N", "the most threads to use (default: one for each core)"},
        PLANS | SOLVE, INTO(run.threads), .traits = HG_OF_CALL, .least = 1, .most = 1024},
    {{"resume", NULL,
        "go on from the work that a stopped run finished, if there is any; the inputs and "
        "options must be the same"},
        PLAN, INTO(run.resume), .traits = HG_OF_CALL},
    {{"shard", "I/N", "plan only every Nth tract, starting with the Ith, as a part for 'merge'"},
        PLAN, INTO(run.shard), .traits = HG_OF_CALL},
    {{"output", "FILE",
        "the GeoPackage to write (for plan, by default plan.gpkg); for report and compare, HTML; "
        "for export, .kml, .kmz, .gpx, .dxf, .xlsx or .pdf; -o for short"},
        PLANS | LOCATE | MERGE | SHOWS, INTO(output.path), .traits = HG_OF_CALL},
    {{"overwrite", NULL, "replace output that exists"},
        PLANS | LINE | LOCATE | SOLVE | MERGE | SHOWS, INTO(output.overwrite),
        .traits = HG_OF_CALL},
    {{"export-problem", "DIR", "also write the candidates as problem files for 'solve'"},
        PLAN, INTO(output.problem_folder), .traits = HG_OF_CALL},
    {{"export-mps", "FILE", "also write the problem as a mixed-integer model for other solvers"},
        SOLVE, INTO(output.mps), .traits = HG_OF_CALL},
    {{"report", "FILE.html",
        "also write the plan's report, with maps and profiles, to read or print"},
        PLANS | MERGE, INTO(output.report), .traits = HG_OF_CALL},
    {{"crew", NULL, "one sheet for each landing and each line, in place of the report"},
        REPORT, INTO(output.crew), .traits = HG_OF_CALL},
    {{"language", "en|de|fr", "of a report, a crew's sheets, an export or a comparison (default: en)"},
        PLANS | MERGE | SHOWS, INTO(output.language), .traits = HG_OF_CALL},
    {{"svg", "FILE.svg", "also draw the ground, the rope and the payload"},
        LINE, INTO(output.svg), .traits = HG_OF_CALL},
    {{"measure", "metric|imperial",
        "imperial prints feet, acres and Mbf, and adds such fields to a plan"},
        PLANS | LINE | SHOWS, INTO(output.measure)},
    {{"json", NULL, "print the result as JSON"},
        PLANS | LINE | SOLVE | LOCATE | MERGE | COMPARE, INTO(output.json), .traits = HG_OF_CALL},
};
// clang-format on

const size_t hg_option_count = HG_COUNT(hg_option_table);
_Static_assert(HG_COUNT(hg_option_table) <= HG_MAX_OPTIONS, "hg_options has too few places");

const hg_option_spec *hg_option_find(const char *name) {
    for (size_t i = 0; i < hg_option_count; i++)
        if (strcmp(name, hg_option_table[i].info.name) == 0) return &hg_option_table[i];
    return NULL;
}

int hg_option_choice(const hg_option_spec *option, const char *word) {
    int place = 0;
    for (const char *at = option->info.value; *at; at += *at == '|', place++) {
        size_t length = strcspn(at, "|");
        if (strlen(word) == length && hg_word_starts(at, word)) return place;
        at += length;
    }
    return -1;
}
