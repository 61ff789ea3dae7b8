#include "config/options.h"

#include <math.h>
#include <omp.h>
#include <string.h>

enum { PLAN = 1 << HG_PLAN, LINE = 1 << HG_LINE, SOLVE = 1 << HG_SOLVE, CONFIG = 1 << HG_CONFIG };
enum { LOCATE = 1 << HG_LOCATE, MERGE = 1 << HG_MERGE, FLEET = PLAN | LINE | CONFIG };

/* LAYERS are vector files that add up. */
typedef enum { TEXT, CHOICE, NUMBER, WHOLE, LAYERS } value_kind;

typedef struct {
    hg_option_info info; /* a CHOICE lists its words in `value`, parted by bars */
    unsigned commands;
    value_kind kind;
    double least, most;
} option_spec;

static const hg_command_info COMMANDS[HG_COMMAND_COUNT] = {
    [HG_PLAN] = {"plan", "--dem DEM --units FILE",
                 "lay out the harvest and write it as a GeoPackage"},
    [HG_EVALUATE] = {"evaluate", "PLAN -o OUT", "check and price a plan that was edited by hand"},
    [HG_LINE] = {"line", "(--dem DEM --from X,Y --to X,Y | --ground FILE.csv) --machine NAME",
                 "show one cableway's profile and payload"},
    [HG_LOCATE] = {"locate", "(--units POLYGONS | --points FILE)",
                   "find the best landing in the open plane"},
    [HG_SOLVE] = {"solve", "PROBLEM", "run the optimiser alone on a problem file"},
    [HG_MERGE] = {"merge", "-o OUT PART...", "join the plans of shards"},
    [HG_REPORT] = {"report", "PLAN -o FILE.html", "write the report of a stored plan"},
    [HG_CONFIG] = {"config", "", "print a full, commented configuration"},
};

// clang-format off
static const option_spec OPTIONS[HG_OPTION_COUNT] = {
    [HG_OPT_PLAN] = {{"plan", "FILE.gpkg",
        "the plan, whose stored inputs and configuration hold unless others are given; the flag "
        "may be left out"}, .commands = 1 << HG_EVALUATE},
    [HG_OPT_PART] = {{"part", "FILE.gpkg",
        "one shard's plan; give every shard's, in any order; the flag may be left out"},
        .commands = MERGE},
    [HG_OPT_DEM] = {{"dem", "RASTER",
        "elevations, in any format that GDAL reads, or a folder of tiles"}, .commands = PLAN | LINE | LOCATE},
    [HG_OPT_DEM_CRS] = {{"dem-crs", "CRS",
        "the DEM's coordinate system, such as EPSG:26917, over what it declares"},
        .commands = PLAN | LINE | LOCATE},
    [HG_OPT_DEM_Z_UNIT] = {{"dem-z-unit", "m|dm|cm|mm|ft|us-ft",
        "the unit of the DEM's heights, over what it declares"},
        .commands = PLAN | LINE | LOCATE, .kind = CHOICE},
    [HG_OPT_UNITS] = {{"units", "POLYGONS",
        "the areas to harvest; any vector file may be written FILE|layername=NAME|subset=SQL"},
        .commands = PLAN | LOCATE},
    [HG_OPT_UNITS_CRS] = {{"units-crs", "CRS",
        "the units' coordinate system, over what they declare"}, .commands = PLAN | LOCATE},
    [HG_OPT_ID_FIELD] = {{"id-field", "FIELD",
        "the field that names each unit (default: the feature id)"}, .commands = PLAN | LOCATE},
    [HG_OPT_WHERE] = {{"where", "SQL",
        "take only the units that meet this condition, in OGR SQL"}, .commands = PLAN | LOCATE},
    [HG_OPT_VEGETATION] = {{"vegetation", "FILE",
        "timber type codes, as a raster or polygons"}, .commands = PLAN},
    [HG_OPT_VEGETATION_FIELD] = {{"vegetation-field", "FIELD",
        "the field with the codes, in the vegetation polygons (default: type) or, without them, "
        "in the units"}, .commands = PLAN},
    [HG_OPT_TIMBER] = {{"timber", "TABLE",
        "the timber types, as CSV or XLSX, in place of the configuration's"},
        .commands = PLAN | LINE},
    [HG_OPT_VOLUME] = {{"volume", "RASTER",
        "standing volume per area, over the timber type's figure"}, .commands = PLAN},
    [HG_OPT_VOLUME_FIELD] = {{"volume-field", "FIELD",
        "the same from a field of the units, or else of the vegetation polygons"}, .commands = PLAN},
    [HG_OPT_VOLUME_UNIT] = {{"volume-unit", "m3/ha|mbf/ac|fbm/ac",
        "the unit of either (default: what the name of the field or raster tells, else m3/ha)"},
        .commands = PLAN, .kind = CHOICE},
    [HG_OPT_REMOVAL] = {{"removal", "PCT",
        "the share of the volume that is cut (default: 100)"},
        .commands = PLAN, .kind = NUMBER, .least = 1, .most = 100},
    [HG_OPT_REMOVAL_FIELD] = {{"removal-field", "FIELD",
        "the same from a field of the units; --removal fills in where it is empty"},
        .commands = PLAN},
    [HG_OPT_PATTERN] = {{"pattern", "fan|parallel",
        "lines fan out from landings (default), or run side by side from --roads"},
        .commands = PLAN, .kind = CHOICE},
    [HG_OPT_RESTRICTIONS] = {{"restrictions", "POLYGONS",
        "zones with a field 'rule', such as no_cut or full_suspension; may be repeated"},
        .commands = PLAN, .kind = LAYERS},
    [HG_OPT_STREAMS] = {{"streams", "FILE",
        "streams as lines and water as polygons, with the buffers and rules of their class; may be "
        "repeated"}, .commands = PLAN, .kind = LAYERS},
    [HG_OPT_STREAM_CLASS_FIELD] = {{"stream-class-field", "FIELD",
        "the field with each one's class (default: all are streams.default_class)"},
        .commands = PLAN},
    [HG_OPT_OWNERSHIP] = {{"ownership", "POLYGONS",
        "nothing is built, anchored, rigged or yarded outside these; may be repeated"},
        .commands = PLAN, .kind = LAYERS},
    [HG_OPT_LANDINGS] = {{"landings", "POINTS",
        "your own landings, with optional fields id, cost, haul_cost, machines and status; may be "
        "repeated"}, .commands = PLAN, .kind = LAYERS},
    [HG_OPT_CABLEWAYS] = {{"cableways", "LINES",
        "your own lines, spar first, with optional fields id, machine, tail_height_m and status; "
        "may be repeated"}, .commands = PLAN, .kind = LAYERS},
    [HG_OPT_ONLY_GIVEN] = {{"only-given", NULL,
        "use no landings but yours, and no lines but yours if you drew any"}, .commands = PLAN},
    [HG_OPT_FROM] = {{"from", "X,Y",
        "the spar, in the DEM's coordinate system"}, .commands = LINE},
    [HG_OPT_TO] = {{"to", "X,Y",
        "the tailhold"}, .commands = LINE},
    [HG_OPT_GROUND] = {{"ground", "FILE.csv",
        "a survey: distances and heights, x y z, or legs with slopes"},
        .commands = LINE},
    [HG_OPT_MACHINE] = {{"machine", "NAME",
        "a machine of the configuration"}, .commands = LINE},
    [HG_OPT_TAIL_HEIGHT] = {{"tail-height", "M",
        "the rope's height at the tailhold, in metres (default: the lowest that yards farthest)"},
        .commands = LINE, .kind = NUMBER, .least = 0, .most = 200},
    [HG_OPT_SUPPORTS] = {{"supports", "M:M,...",
        "a standing skyline's, each as distance:height, or none (default: the fewest and lowest)"},
        .commands = LINE},
    [HG_OPT_PRETENSION] = {{"pretension", "KN",
        "the empty rope's tension at the spar, with --supports (default: chosen)"},
        .commands = LINE, .kind = NUMBER, .least = 0.1, .most = 10000},
    [HG_OPT_MODEL] = {{"model", "euclidean|rectilinear|inclined",
        "logs go straight (default), along and across rows, or are slid on a slope"},
        .commands = LOCATE, .kind = CHOICE},
    [HG_OPT_GROUP_BY] = {{"group-by", "FIELD",
        "features with the same value are one unit and share landings; in locate, each may have "
        "the fields turns, b0, b1, b2 and wander"}, .commands = PLAN | LOCATE},
    [HG_OPT_POINTS] = {{"points", "FILE",
        "loads in place of areas: points, or a table with x, y and mass"}, .commands = LOCATE},
    [HG_OPT_TAKEOFF] = {{"takeoff", "X,Y",
        "a straight spur runs from this point to the landing"}, .commands = LOCATE},
    [HG_OPT_ROADS] = {{"roads", "LINES",
        "the existing roads, from which spurs run to the landings; may be repeated"},
        .commands = PLAN | LOCATE, .kind = LAYERS},
    [HG_OPT_MILL] = {{"mill", "X,Y",
        "where the wood leaves the roads, in the units' coordinate system"}, .commands = PLAN},
    [HG_OPT_SPUR_COST] = {{"spur-cost", "C",
        "the cost of a metre of spur"},
        .commands = LOCATE, .kind = NUMBER, .least = 0, .most = 1e12},
    [HG_OPT_ROW_AZIMUTH] = {{"row-azimuth", "DEG",
        "rectilinear: the direction of the rows (default: 0)"},
        .commands = LOCATE, .kind = NUMBER, .least = -360, .most = 360},
    [HG_OPT_SLOPE] = {{"slope", "DEG",
        "inclined: the plane's slope; or --dem fits a plane to each unit"},
        .commands = LOCATE, .kind = NUMBER, .least = 0, .most = 89},
    [HG_OPT_ASPECT] = {{"aspect", "DEG",
        "inclined: the azimuth in which it falls"},
        .commands = LOCATE, .kind = NUMBER, .least = -360, .most = 360},
    [HG_OPT_FRICTION] = {{"friction", "MU",
        "inclined: the logs' coefficient of friction (default: 0.6)"},
        .commands = LOCATE, .kind = NUMBER, .least = 0.001, .most = 10},
    [HG_OPT_WITHIN] = {{"within", "POLYGONS",
        "where a landing may stand; may be repeated"}, .commands = LOCATE, .kind = LAYERS},
    [HG_OPT_COUNT] = {{"count", "N",
        "landings for each unit (default: 1)"},
        .commands = LOCATE, .kind = WHOLE, .least = 1, .most = 50},
    [HG_OPT_AT] = {{"at", "X,Y",
        "price this spot against the best"}, .commands = LOCATE},
    [HG_OPT_PROBLEM] = {{"problem", "FILE",
        "the problem, plain or gzipped; the flag may be left out"}, .commands = SOLVE},
    [HG_OPT_PRESET] = {{"preset", "NAME",
        "the configuration to start from: default, alpine or harvey-creek"}, .commands = FLEET},
    [HG_OPT_CONFIG] = {{"config", "FILE.yaml",
        "settings over the preset's"}, .commands = FLEET},
    [HG_OPT_SET] = {{"set", "KEY=VALUE",
        "one setting over those, such as 'candidates.azimuth_step=5 deg'; may be repeated"},
        .commands = FLEET},
    [HG_OPT_MACHINES] = {{"machines", "A,B",
        "use only these of the configuration's machines"}, .commands = FLEET},
    [HG_OPT_CELL_SIZE] = {{"cell-size", "M",
        "the side of a parcel, in metres (default: 10)"},
        .commands = PLAN, .kind = NUMBER, .least = 1, .most = 100},
    [HG_OPT_HARVEST] = {{"harvest", "economic|all",
        "leave timber that does not pay (default), or cut all that can be reached"},
        .commands = PLAN, .kind = CHOICE},
    [HG_OPT_SOLVER] = {{"solver", "search|cascade",
        "a search with a proven bound (default), or Dykstra's heuristic"},
        .commands = PLAN | SOLVE, .kind = CHOICE},
    [HG_OPT_EFFORT] = {{"effort", "quick|normal|thorough",
        "how much work the search may do (default: normal)"},
        .commands = PLAN | SOLVE, .kind = CHOICE},
    [HG_OPT_GAP] = {{"gap", "PCT",
        "stop within this share of the logging cost from the bound (default: 1); 0 branches until "
        "the optimum is proven"}, .commands = PLAN | SOLVE, .kind = NUMBER, .least = 0, .most = 100},
    [HG_OPT_TIME_LIMIT] = {{"time-limit", "S",
        "stop the search after this many seconds, for each unit"},
        .commands = PLAN | SOLVE, .kind = NUMBER, .least = 0, .most = 1e9},
    [HG_OPT_SEED] = {{"seed", "N",
        "another seed gives another search (default: 1)"},
        .commands = PLAN | SOLVE, .kind = WHOLE, .least = 0, .most = 1e15},
    [HG_OPT_THREADS] = {{"threads", "N",
        "the most threads to use (default: one for each core)"},
        .commands = PLAN | SOLVE, .kind = WHOLE, .least = 1, .most = 1024},
    [HG_OPT_RESUME] = {{"resume", NULL,
        "go on from the units that a stopped run finished, if there are any; the inputs and "
        "options must be the same"}, .commands = PLAN},
    [HG_OPT_SHARD] = {{"shard", "I/N",
        "plan only every Nth unit, starting with the Ith, as a part for 'merge'"}, .commands = PLAN},
    [HG_OPT_OUTPUT] = {{"output", "FILE",
        "the GeoPackage to write (for plan, by default plan.gpkg), or for report the HTML file; "
        "-o for short"},
        .commands = PLAN | LOCATE | MERGE},
    [HG_OPT_OVERWRITE] = {{"overwrite", NULL,
        "replace output that exists"}, .commands = PLAN | LINE | LOCATE | SOLVE | MERGE},
    [HG_OPT_EXPORT_PROBLEM] = {{"export-problem", "DIR",
        "also write each unit's candidates as a problem file for 'solve'"}, .commands = PLAN},
    [HG_OPT_EXPORT_MPS] = {{"export-mps", "FILE",
        "also write the problem as a mixed-integer model for other solvers"}, .commands = SOLVE},
    [HG_OPT_REPORT] = {{"report", "FILE.html",
        "also write the plan's report, with maps and profiles, to read or print"},
        .commands = PLAN | MERGE},
    [HG_OPT_SVG] = {{"svg", "FILE.svg",
        "also draw the ground, the rope and the payload"}, .commands = LINE},
    [HG_OPT_MEASURE] = {{"measure", "metric|imperial",
        "imperial prints feet, acres and Mbf, and adds such fields to a plan"},
        .commands = PLAN | LINE, .kind = CHOICE},
    [HG_OPT_JSON] = {{"json", NULL,
        "print the result as JSON"}, .commands = PLAN | LINE | SOLVE | LOCATE | MERGE},
};
// clang-format on

/* An option, and those of which it needs one where the command has them. */
static const hg_option NEEDS[][3] = {
    {HG_OPT_DEM_CRS, HG_OPT_DEM, HG_OPT_DEM},
    {HG_OPT_DEM_Z_UNIT, HG_OPT_DEM, HG_OPT_DEM},
    {HG_OPT_FROM, HG_OPT_DEM, HG_OPT_DEM},
    {HG_OPT_TO, HG_OPT_DEM, HG_OPT_DEM},
    {HG_OPT_VOLUME_UNIT, HG_OPT_VOLUME, HG_OPT_VOLUME_FIELD},
    {HG_OPT_ONLY_GIVEN, HG_OPT_LANDINGS, HG_OPT_CABLEWAYS},
    {HG_OPT_ID_FIELD, HG_OPT_UNITS, HG_OPT_UNITS},
    {HG_OPT_STREAM_CLASS_FIELD, HG_OPT_STREAMS, HG_OPT_STREAMS},
    {HG_OPT_TAKEOFF, HG_OPT_SPUR_COST, HG_OPT_SPUR_COST},
    {HG_OPT_ROADS, HG_OPT_SPUR_COST, HG_OPT_SPUR_COST},
    {HG_OPT_SPUR_COST, HG_OPT_TAKEOFF, HG_OPT_ROADS},
    {HG_OPT_MILL, HG_OPT_ROADS, HG_OPT_ROADS},
    {HG_OPT_ASPECT, HG_OPT_SLOPE, HG_OPT_SLOPE},
    {HG_OPT_PRETENSION, HG_OPT_SUPPORTS, HG_OPT_SUPPORTS},
};

static const hg_option EXCLUSIONS[][2] = {
    {HG_OPT_VOLUME, HG_OPT_VOLUME_FIELD}, {HG_OPT_DEM, HG_OPT_GROUND},
    {HG_OPT_DEM, HG_OPT_SLOPE},           {HG_OPT_UNITS, HG_OPT_POINTS},
    {HG_OPT_TAKEOFF, HG_OPT_ROADS},       {HG_OPT_AT, HG_OPT_COUNT},
    {HG_OPT_SHARD, HG_OPT_REPORT},
};

hg_command hg_command_find(const char *name) {
    hg_command command = HG_PLAN;
    while (command < HG_COMMAND_COUNT && (!name || strcmp(name, COMMANDS[command].name) != 0))
        command++;
    return command;
}

const hg_command_info *hg_command_at(size_t index) {
    return index < HG_COMMAND_COUNT ? &COMMANDS[index] : NULL;
}

/* `evaluate` takes the options of `plan`, but for those about choosing a layout and long runs. */
bool hg_option_is_of(hg_option option, hg_command command) {
    static const hg_option CHOOSING[] = {
        HG_OPT_CABLEWAYS,  HG_OPT_ONLY_GIVEN, HG_OPT_SOLVER,         HG_OPT_EFFORT, HG_OPT_GAP,
        HG_OPT_TIME_LIMIT, HG_OPT_SEED,       HG_OPT_EXPORT_PROBLEM, HG_OPT_RESUME, HG_OPT_SHARD};
    static const hg_option REPORTING[] = {
        HG_OPT_PLAN,    HG_OPT_DEM,   HG_OPT_DEM_CRS, HG_OPT_DEM_Z_UNIT, HG_OPT_WHERE,
        HG_OPT_STREAMS, HG_OPT_ROADS, HG_OPT_OUTPUT,  HG_OPT_OVERWRITE,  HG_OPT_MEASURE};
    for (size_t i = 0; command == HG_REPORT && i < HG_COUNT(REPORTING); i++)
        if (option == REPORTING[i]) return true;
    unsigned bits = 1U << command | (command == HG_EVALUATE ? PLAN : 0);
    for (size_t i = 0; command == HG_EVALUATE && i < HG_COUNT(CHOOSING); i++)
        if (option == CHOOSING[i]) return false;
    return (OPTIONS[option].commands & bits) != 0;
}

bool hg_option_names_file(hg_option option) {
    static const char *const KINDS[] = {"FILE", "RASTER", "TABLE", "POINTS", "LINES", "POLYGONS"};
    const char *value = OPTIONS[option].info.value;
    for (size_t i = 0; value && i < HG_COUNT(KINDS); i++)
        if (strstr(value, KINDS[i])) return true;
    return false;
}

const hg_option_info *hg_option_at(const char *command, size_t index) {
    hg_command found = hg_command_find(command);
    for (hg_option i = 0; i < HG_OPTION_COUNT; i++)
        if (hg_option_is_of(i, found) && index-- == 0) return &OPTIONS[i].info;
    return NULL;
}

const char *hg_option_name(hg_option option) {
    return OPTIONS[option].info.name;
}

static bool is_choice(const char *choices, const char *value) {
    for (const char *at = choices; *at; at += *at == '|') {
        size_t length = strcspn(at, "|");
        if (strlen(value) == length && hg_word_starts(at, value)) return true;
        at += length;
    }
    return false;
}

static bool check_value(const option_spec *spec, const char *value, hg_error *error) {
    const hg_option_info *info = &spec->info;
    if (!info->value) return !value || HG_REFUSE(error, "--%s takes no value", info->name);
    if (!value || !*value)
        return HG_REFUSE(error, "--%s needs a value: %s", info->name, info->value);
    if (spec->kind == CHOICE && !is_choice(info->value, value))
        return HG_REFUSE(error, "--%s takes %s, not '%s'", info->name, info->value, value);
    double number;
    if ((spec->kind == NUMBER || spec->kind == WHOLE) &&
        (!hg_number_parse(value, &number) || number < spec->least || number > spec->most ||
         (spec->kind == WHOLE && number != floor(number))))
        return HG_REFUSE(error, "--%s takes a %snumber from %g to %g, not '%s'", info->name,
                         spec->kind == WHOLE ? "whole " : "", spec->least, spec->most, value);
    return true;
}

const char *hg_options_value(const hg_options *options, hg_option option, size_t index) {
    const hg_option_list *list = option == HG_OPT_SET    ? &options->sets
                                 : option == HG_OPT_PART ? &options->parts
                                                         : &options->layers[option];
    if (list->count > 0) return index < list->count ? list->items[index] : NULL;
    return index == 0 ? options->values[option] : NULL;
}

static bool has_value(const hg_options *options, hg_option option, const char *value) {
    const char *own;
    for (size_t i = 0; (own = hg_options_value(options, option, i)); i++)
        if (strcmp(own, value) == 0) return true;
    return false;
}

static bool take_value(hg_options *options, hg_option option, const char *value, hg_error *error) {
    bool is_layer = OPTIONS[option].kind == LAYERS;
    hg_option_list *list = option == HG_OPT_SET    ? &options->sets
                           : option == HG_OPT_PART ? &options->parts
                           : is_layer              ? &options->layers[option]
                                                   : NULL;
    if (is_layer && has_value(options, option, value)) return true;
    if (!list && hg_option_names_file(option) && options->is_new[option] &&
        !has_value(options, option, value))
        return HG_REFUSE(error,
                         "--%s is given twice, as %s and as %s, but takes one file; give one",
                         hg_option_name(option), options->values[option], value);
    const char *copy = hg_pool_text(&options->pool, value, error);
    if (!copy || (list && !HG_APPEND(list, copy, error))) return false;
    options->values[option] = copy;
    options->is_new[option] = true;
    return true;
}

void hg_options_end_run(hg_options *options) {
    memset(options->is_new, 0, sizeof options->is_new);
}

bool hg_options_set(hg_options *options, const char *name, const char *value, hg_error *error) {
    const char *command = COMMANDS[options->command].name;
    hg_nearest nearest = {.wanted = name};
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++) {
        const option_spec *spec = &OPTIONS[option];
        if (!hg_option_is_of(option, options->command)) continue;
        hg_nearest_offer(&nearest, spec->info.name);
        if (strcmp(name, spec->info.name) == 0)
            return check_value(spec, value, error) &&
                   take_value(options, option, value ? value : "", error);
    }
    if (nearest.distance <= 2)
        return HG_REFUSE(error, "%s has no option --%s; did you mean --%s?", command, name,
                         nearest.best);
    return HG_REFUSE(error, "%s has no option --%s; see 'harvest-gis %s --help'", command, name,
                     command);
}

static hg_option first_missing(const hg_options *options) {
    static const hg_option LISTS[][5] = {
        [HG_PLAN] = {HG_OPT_DEM, HG_OPT_UNITS, HG_OPTION_COUNT},
        [HG_EVALUATE] = {HG_OPT_PLAN, HG_OPT_OUTPUT, HG_OPTION_COUNT},
        [HG_LINE] = {HG_OPT_DEM, HG_OPT_FROM, HG_OPT_TO, HG_OPT_MACHINE, HG_OPTION_COUNT},
        [HG_LOCATE] = {HG_OPT_UNITS, HG_OPTION_COUNT},
        [HG_SOLVE] = {HG_OPT_PROBLEM, HG_OPTION_COUNT},
        [HG_MERGE] = {HG_OPT_OUTPUT, HG_OPT_PART, HG_OPTION_COUNT},
        [HG_REPORT] = {HG_OPT_PLAN, HG_OPT_OUTPUT, HG_OPTION_COUNT},
        [HG_CONFIG] = {HG_OPTION_COUNT},
    };
    const hg_option *needed = LISTS[options->command] + (options->values[HG_OPT_POINTS] != NULL);
    while (options->values[HG_OPT_GROUND] && *needed != HG_OPT_MACHINE)
        needed++;
    while (*needed != HG_OPTION_COUNT && options->values[*needed])
        needed++;
    return *needed;
}

bool hg_options_check(const hg_options *options, hg_error *error) {
    const char *const *given = options->values;
    const hg_command_info *command = &COMMANDS[options->command];
    hg_option missing = first_missing(options);
    if (missing != HG_OPTION_COUNT)
        return HG_REFUSE(error, "--%s is missing; call 'harvest-gis %s %s'",
                         hg_option_name(missing), command->name, command->usage);
    if (given[HG_OPT_PLAN] && options->command != HG_PLAN) /* the rest needs its stored options */
        return true;
    for (size_t i = 0; i < HG_COUNT(NEEDS); i++) {
        const hg_option *need = NEEDS[i];
        bool two = need[1] != need[2];
        bool applies = OPTIONS[need[1]].commands & 1U << options->command;
        if (applies && given[need[0]] && !given[need[1]] && !given[need[2]])
            return HG_REFUSE(error, "--%s cannot be used without --%s%s%s", hg_option_name(need[0]),
                             hg_option_name(need[1]), two ? " or --" : "",
                             two ? hg_option_name(need[2]) : "");
    }
    if (options->command == HG_PLAN && hg_options_is(options, HG_OPT_PATTERN, "parallel") &&
        (!given[HG_OPT_ROADS] || given[HG_OPT_ONLY_GIVEN]))
        return HG_REFUSE(error, "--pattern parallel places its own lines along the roads; %s",
                         given[HG_OPT_ROADS] ? "drop --only-given" : "give --roads");
    for (size_t i = 0; i < HG_COUNT(EXCLUSIONS); i++)
        if (given[EXCLUSIONS[i][0]] && given[EXCLUSIONS[i][1]])
            return HG_REFUSE(error, "give --%s or --%s, not both", hg_option_name(EXCLUSIONS[i][0]),
                             hg_option_name(EXCLUSIONS[i][1]));
    return true;
}

bool hg_options_exclude(const hg_options *options, hg_option option) {
    for (size_t i = 0; i < HG_COUNT(EXCLUSIONS); i++)
        for (int side = 0; side < 2; side++)
            if (EXCLUSIONS[i][side] == option && options->values[EXCLUSIONS[i][!side]]) return true;
    return false;
}

bool hg_options_is(const hg_options *options, hg_option option, const char *choice) {
    return options->values[option] && hg_word_same(options->values[option], choice);
}

double hg_options_number(const hg_options *options, hg_option option, double fallback) {
    double number;
    return options->values[option] && hg_number_parse(options->values[option], &number) ? number
                                                                                        : fallback;
}

bool hg_options_point(const hg_options *options, hg_option option, hg_point *point,
                      hg_error *error) {
    const char *text = options->values[option], *rest = hg_number_scan(text, &point->x);
    rest = rest ? rest + strspn(rest, " ") : "";
    return (*rest == ',' && hg_number_parse(rest + 1, &point->y)) ||
           HG_REFUSE(error, "--%s takes X,Y, such as 512300.5,4871200, not '%s'",
                     hg_option_name(option), text);
}

static void add_flag(hg_text *text, hg_option option, const char *value) {
    hg_text_format(text, " --%s", hg_option_name(option));
    if (!*value) return;
    bool plain = !strpbrk(value, " \t\n'\"\\$`|&;<>()*?[]{}#~!");
    hg_text_add(text, plain ? " " : " '");
    for (; *value; value++)
        if (*value == '\'')
            hg_text_add(text, "'\\''");
        else
            hg_text_bytes(text, value, 1);
    hg_text_add(text, plain ? "" : "'");
}

void hg_options_command_line(const hg_options *options, hg_text *text) {
    hg_text_format(text, "harvest-gis %s", COMMANDS[options->command].name);
    const char *value;
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++)
        for (size_t i = 0; (value = hg_options_value(options, option, i)); i++)
            add_flag(text, option, value);
}

void hg_options_free(hg_options *options) {
    free(options->sets.items);
    free(options->parts.items);
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++)
        free(options->layers[option].items);
    hg_pool_free(&options->pool);
}

int hg_options_threads(const hg_options *options) {
    return (int)hg_options_number(options, HG_OPT_THREADS, omp_get_max_threads());
}
