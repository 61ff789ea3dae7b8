/* The commands and their options, declared once for the parser, the help and the library. */
#ifndef HG_CONFIG_OPTIONS_H
#define HG_CONFIG_OPTIONS_H

#include "base/plane.h"
#include "base/text.h"

typedef enum {
    HG_PLAN,
    HG_EVALUATE,
    HG_LINE,
    HG_LOCATE,
    HG_SOLVE,
    HG_MERGE,
    HG_REPORT,
    HG_CONFIG,
    HG_COMMAND_COUNT
} hg_command;

typedef enum {
    HG_OPT_PLAN,
    HG_OPT_PART,
    HG_OPT_DEM,
    HG_OPT_DEM_CRS,
    HG_OPT_DEM_Z_UNIT,
    HG_OPT_UNITS,
    HG_OPT_UNITS_CRS,
    HG_OPT_ID_FIELD,
    HG_OPT_WHERE,
    HG_OPT_VEGETATION,
    HG_OPT_VEGETATION_FIELD,
    HG_OPT_TIMBER,
    HG_OPT_VOLUME,
    HG_OPT_VOLUME_FIELD,
    HG_OPT_VOLUME_UNIT,
    HG_OPT_REMOVAL,
    HG_OPT_REMOVAL_FIELD,
    HG_OPT_PATTERN,
    HG_OPT_RESTRICTIONS,
    HG_OPT_STREAMS,
    HG_OPT_STREAM_CLASS_FIELD,
    HG_OPT_OWNERSHIP,
    HG_OPT_LANDINGS,
    HG_OPT_CABLEWAYS,
    HG_OPT_ONLY_GIVEN,
    HG_OPT_FROM,
    HG_OPT_TO,
    HG_OPT_GROUND,
    HG_OPT_MACHINE,
    HG_OPT_TAIL_HEIGHT,
    HG_OPT_SUPPORTS,
    HG_OPT_PRETENSION,
    HG_OPT_MODEL,
    HG_OPT_GROUP_BY,
    HG_OPT_POINTS,
    HG_OPT_TAKEOFF,
    HG_OPT_ROADS,
    HG_OPT_MILL,
    HG_OPT_SPUR_COST,
    HG_OPT_ROW_AZIMUTH,
    HG_OPT_SLOPE,
    HG_OPT_ASPECT,
    HG_OPT_FRICTION,
    HG_OPT_WITHIN,
    HG_OPT_COUNT,
    HG_OPT_AT,
    HG_OPT_PROBLEM,
    HG_OPT_PRESET,
    HG_OPT_CONFIG,
    HG_OPT_SET,
    HG_OPT_MACHINES,
    HG_OPT_CELL_SIZE,
    HG_OPT_HARVEST,
    HG_OPT_SOLVER,
    HG_OPT_EFFORT,
    HG_OPT_GAP,
    HG_OPT_TIME_LIMIT,
    HG_OPT_SEED,
    HG_OPT_THREADS,
    HG_OPT_RESUME,
    HG_OPT_SHARD,
    HG_OPT_OUTPUT,
    HG_OPT_OVERWRITE,
    HG_OPT_EXPORT_PROBLEM,
    HG_OPT_EXPORT_MPS,
    HG_OPT_REPORT,
    HG_OPT_SVG,
    HG_OPT_MEASURE,
    HG_OPT_JSON,
    HG_OPTION_COUNT
} hg_option;

typedef HG_LIST(const char *) hg_option_list;

/* Starts zeroed but for the command. */
typedef struct {
    hg_command command;
    const char *values[HG_OPTION_COUNT]; /* the last; NULL if not given, empty for a switch */
    hg_option_list sets, parts, layers[HG_OPTION_COUNT]; /* of the options that add up */
    bool is_new[HG_OPTION_COUNT];                        /* set since the job was last run */
    const char *stored_yaml; /* a plan's configuration, which stands in for the default preset */
    const struct hg_settings *settings; /* TEMPORARY */
    hg_pool pool;
} hg_options;

/* TEMPORARY: fills `settings`. */
bool hg_options_attach(const hg_options *options, hg_error *error);

/* HG_COMMAND_COUNT for an unknown name. */
hg_command hg_command_find(const char *name);
const char *hg_option_name(hg_option option);
bool hg_option_is_of(hg_option option, hg_command command);
bool hg_option_names_file(hg_option option);

/* Checks what can be told from the value alone: choices, and the ranges of numbers. Refuses a
 * second file where only one can be used. */
bool hg_options_set(hg_options *options, const char *name, const char *value, hg_error *error);

/* Lets the files be replaced for another run. */
void hg_options_end_run(hg_options *options);

/* The last value of an option; NULL if it is not given, or if `name` is NULL. */
const char *hg_options_get(const hg_options *options, const char *name);

/* Adds all values to `copy`, whatever its command. */
bool hg_options_copy(hg_options *copy, const hg_options *options, hg_error *error);

/* The values that count, in the order given; NULL past the last. */
const char *hg_options_value(const hg_options *options, hg_option option, size_t index);

bool hg_options_check(const hg_options *options, hg_error *error);

/* True if one of the options given cannot be used with this one. */
bool hg_options_exclude(const hg_options *options, hg_option option);

bool hg_options_is(const hg_options *options, hg_option option, const char *choice);
double hg_options_number(const hg_options *options, hg_option option, double fallback);
bool hg_options_point(const hg_options *options, hg_option option, hg_point *point,
                      hg_error *error);
int hg_options_threads(const hg_options *options);

/* A shell command that repeats the job. */
void hg_options_command_line(const hg_options *options, hg_text *text);
void hg_options_free(hg_options *options);

#endif
