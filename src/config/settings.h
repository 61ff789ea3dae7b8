/* A command's options as typed values, grouped by the stage that reads them. Text that is not given
 * is NULL, and a number has its default, or NaN if it has none. The texts are borrowed. */
#ifndef HG_CONFIG_SETTINGS_H
#define HG_CONFIG_SETTINGS_H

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
    HG_EXPORT,
    HG_COMPARE,
    HG_CONFIG,
    HG_COMMAND_COUNT
} hg_command;

typedef struct {
    const char *const *items;
    size_t count;
} hg_texts;

/* The input file of an option, or its files if it may be repeated. */
typedef struct {
    const char *flag; /* the option's name without its dashes, for messages */
    const char *path; /* the last one; NULL if none is given */
    hg_texts paths;
    bool may_repeat;
} hg_files;

/* A point in the coordinates that the user wrote. */
typedef struct {
    const char *flag;
    const char *text; /* as written; NULL if it is not given */
    hg_point at;
} hg_point_setting;

/* The part of a run that plans every `count`th tract. A whole run is 0 of 1. */
typedef struct {
    const char *text; /* as written; NULL for a whole run */
    size_t index, count;
} hg_shard_setting;

/* Each of these is in the order of its option's words. */
typedef enum { HG_PATTERN_FAN, HG_PATTERN_PARALLEL } hg_line_pattern;
typedef enum { HG_HARVEST_ECONOMIC, HG_HARVEST_ALL } hg_harvest_goal;
typedef enum { HG_SOLVER_SEARCH, HG_SOLVER_CASCADE } hg_solver_kind;
typedef enum { HG_EFFORT_QUICK, HG_EFFORT_NORMAL, HG_EFFORT_THOROUGH } hg_search_effort;
typedef enum { HG_MEASURE_METRIC, HG_MEASURE_IMPERIAL } hg_measure_system;
typedef enum { HG_MODEL_EUCLIDEAN, HG_MODEL_RECTILINEAR, HG_MODEL_INCLINED } hg_locate_model;

typedef struct {
    hg_files file;
    const char *crs, *z_unit;
} hg_dem_settings;

typedef struct {
    hg_files file;
    const char *crs, *id_field, *where, *group_by, *sale_field;
    bool apart;
} hg_unit_settings;

typedef struct {
    hg_files vegetation, table, volume, canopy;
    const char *vegetation_field, *share_field, *volume_field, *volume_unit, *canopy_unit,
        *removal_field;
    double removal_pct;
    bool has_removal;
} hg_timber_settings;

typedef struct {
    hg_files files;
    const char *class_field;
} hg_stream_settings;

typedef struct {
    hg_files files, proposed;
    hg_point_setting mill;
} hg_road_settings;

typedef struct {
    hg_dem_settings dem;
    hg_unit_settings units;
    hg_timber_settings timber;
    hg_stream_settings streams;
    hg_road_settings roads;
    hg_files restrictions, ownership, landings, cableways, anchors;
    hg_files plan;     /* the stored plan of `evaluate`, `report` and `export` */
    hg_files problem;  /* of `solve` */
    hg_files compared; /* the plans of `compare` */
    hg_texts parts;    /* of `merge` */
} hg_input_settings;

/* What the configuration is made of, later members over earlier ones. */
typedef struct {
    const char *stored_yaml, *stored_in; /* a plan's own, in place of the default preset */
    const char *preset;
    hg_files file;
    hg_texts sets;
    const char *machines;
} hg_config_sources;

typedef struct {
    hg_line_pattern pattern;
    hg_harvest_goal harvest;
    bool only_given, replan;
    double cell_m;
} hg_planning_settings;

typedef struct {
    hg_solver_kind kind;
    hg_search_effort effort;
    double gap_pct;
    double time_limit_s; /* infinite if there is none */
    uint64_t seed;
} hg_solver_settings;

typedef struct {
    uint64_t threads; /* from 1 to 1024, or one for each core */
    bool resume;
    hg_shard_setting shard;
} hg_run_settings;

typedef struct {
    const char *path, *report, *svg, *problem_folder, *mps, *language;
    bool overwrite, json, crew;
    hg_measure_system measure;
} hg_output_settings;

typedef struct {
    hg_point_setting from, to;
    hg_files ground;
    const char *machine, *supports;
    double tail_height_m, pretension_kn;
} hg_line_settings;

typedef struct {
    hg_locate_model model;
    hg_files points, within;
    hg_point_setting takeoff, at;
    double spur_cost_m, row_azimuth_deg, slope_deg, aspect_deg, friction;
    uint64_t count;
    bool has_friction, has_count;
} hg_locate_settings;

/* An option as it was written, for code that treats all options alike. */
typedef struct {
    const char *name;  /* without its dashes; the same as `flag` of its hg_files */
    hg_texts values;   /* one, unless it may be repeated; a switch has an empty one */
    bool is_input;     /* it names files that are read */
    bool names_field;  /* its value is the name of a field of an input */
    bool decides_plan; /* it changes the plan, and not by way of the configuration */
    bool is_recorded;  /* a plan keeps it as option.NAME */
} hg_given_option;

typedef struct hg_settings {
    hg_command command;
    hg_input_settings inputs;
    hg_config_sources config;
    hg_planning_settings planning;
    hg_solver_settings solver;
    hg_run_settings run;
    hg_output_settings output;
    hg_line_settings line;
    hg_locate_settings locate;

    const hg_given_option *given; /* in the order of the help */
    size_t given_count;
} hg_settings;

/* Reads I/N, with I from 1; NULL is the whole run. */
bool hg_shard_setting_parse(const char *text, hg_shard_setting *shard, hg_error *error);

/* True if --preset, --config, --set or --machines is given. */
bool hg_config_sources_are_given(const hg_config_sources *sources);

/* A shell command that repeats the job. */
void hg_settings_command_line(const hg_settings *settings, hg_text *text);

#endif
