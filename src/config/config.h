/* Machines, timber, costs and the density of candidates, checked and in SI. */
#ifndef HG_CONFIG_CONFIG_H
#define HG_CONFIG_CONFIG_H

#include "base/hash.h"
#include "base/quantity.h"
#include "base/table.h"
#include "config/machine.h"
#include "config/settings.h"

#include <math.h>
#include <stdbool.h>

/* No forest holds more; a larger figure is in the wrong unit. */
#define HG_MAX_VOLUME_M3_M2 0.3

#define HG_NO_TYPE (-1)

typedef struct {
    const char *code;
    double volume_m3_m2, log_m3, density_kg_m3, price_m3;
    double dbh_m, height_m;      /* of the dominant trees; NaN to estimate them */
    double max_logs;             /* NaN for each machine's own */
    double *max_logs_by_machine; /* NaN for `max_logs` */
} hg_timber;

/* A truck's day (Dykstra 1976, appendix VIII). */
typedef struct {
    double load_m3, driving_s, waiting_s;
    double past_mill_s, road_m_s, spur_m_s;
    struct {
        double length_s, driving_per_s, waiting_per_s;
    } regular, overtime;
} hg_truck_day;

typedef struct {
    double landing_spacing_m, azimuth_step_rad, tailhold_spacing_m, length_step_m, tail_beyond_m;
    double road_spacing_m;
} hg_candidate_rules;

typedef struct {
    double max_outside_m, max_pull_in_zone_m, profile_step_m, canopy_height_m;
    bool over_no_cut;
} hg_yarding_rules;

typedef struct {
    double cost, roadside_cost, width_m, earthwork_m3, cut_slope, min_spacing_m;
} hg_landing_rules;

typedef struct {
    double cost_m, earthwork_m3, end_haul_m3, steep_fill_m3;
    double cut_slope, fill_slope, shrinkage, full_bench_slope, end_haul_slope, width_m, clearing_m;
    double max_favourable, max_adverse, max_side_slope, max_cut_m, max_fill_m;
    double min_radius_m, sharp_radius_m, max_length_m, max_gap_m, detour_m;
    struct {
        double cost, max_grade, max_side_slope;
    } switchback;
} hg_road_rules;

typedef enum { HG_BY_MACHINE, HG_BY_TETHERED_MACHINE, HG_BY_HAND, HG_FELLING_WAYS } hg_felling_way;

/* Felling, delimbing and bucking one tree. */
typedef struct {
    double max_slope, max_dbh_m; /* unused by hand */
    double fixed_s, per_m3_s, easy_slope, slope_factor;
    double cost_per_s, utilisation;
} hg_felling_model;

/* A stream that is drawn as a line is twice this wide. */
#define HG_HALF_CHANNEL_M 0.5

/* Widths are to each side of a stream's line, or out from the shore. */
typedef struct {
    const char *name;
    double buffer_m, suspension_m;
    hg_suspension suspension;
    bool yard_across, skid_across;
    double spur_crossing_cost; /* NaN if no spur may cross */
} hg_stream_class;

typedef struct {
    const char *default_class, *crossing_class;
    double crossing_width_m;
    hg_stream_class *classes;
    size_t class_count;
} hg_stream_rules;

/* The buffer, or the channel if that is wider. */
static inline double hg_stream_bed_m(const hg_stream_class *stream) {
    return hg_max(stream->buffer_m, HG_HALF_CHANNEL_M);
}

/* The widest of its zones. */
static inline double hg_stream_reach_m(const hg_stream_class *stream) {
    return hg_max(hg_stream_bed_m(stream),
                  stream->suspension == HG_SUSPEND_NONE ? 0 : stream->suspension_m);
}

/* What a restriction may forbid or demand on its ground. */
typedef enum {
    HG_RULE_NO_CUT,
    HG_RULE_FULL_SUSPENSION,
    HG_RULE_PARTIAL_SUSPENSION,
    HG_RULE_NO_GROUND,
    HG_RULE_NO_YARDING,
    HG_RULE_NO_CABLEWAY,
    HG_RULE_NO_ANCHOR,
    HG_RULE_NO_LANDING,
    HG_RULE_NO_ROAD,
    HG_RULE_COUNT
} hg_rule;

/* As the user writes it in --restrictions. */
static inline const char *hg_rule_name(hg_rule rule) {
    static const char *const NAMES[HG_RULE_COUNT] = {
        "no_cut",      "full_suspension", "partial_suspension", "no_ground", "no_yarding",
        "no_cableway", "no_anchor",       "no_landing",         "no_road"};
    return NAMES[rule];
}

/* The ways in which two codes of timber match, from the strictest. */
typedef enum { HG_SAME_TEXT, HG_SAME_WORD, HG_SAME_NUMBER, HG_CODE_MATCHES } hg_code_match;

/* For each way, the first type that a code matches and the second. Starts zeroed. */
typedef struct {
    hg_names first[HG_CODE_MATCHES], second[HG_CODE_MATCHES];
} hg_type_codes;

bool hg_type_codes_add(hg_type_codes *codes, const char *code, uint32_t type, hg_pool *pool,
                       hg_error *error);
void hg_type_codes_free(hg_type_codes *codes);

typedef struct {
    const char *currency;
    bool illustrative;
    double mbf_m3;
    double felling_m3; /* NaN to work it out by `felling` and `loading_m3` */
    hg_felling_model felling[HG_FELLING_WAYS];
    double loading_m3, haul_m3, other_m3, work_day_s;
    bool is_haul_given;
    hg_truck_day truck;
    hg_road_rules roads;
    hg_landing_rules landing;
    hg_yarding_rules yarding;
    hg_anchor_rules anchors;
    hg_stream_rules streams;
    hg_candidate_rules candidates;
    double parallel_spacing_m;
    struct {
        double charge_m, least_patch_m2, felling_reach_m;
        bool straighten;
    } borders;
    double max_landings; /* NaN for no limit */

    const char *fleet;                   /* as written */
    HG_LIST(hg_machine) machines;        /* those in the fleet */
    HG_LIST(const char *) machine_names; /* of all that are described */

    const char *default_code;
    HG_LIST(hg_timber) types;
    size_t mix_count;          /* the last of the types are mixes of the others */
    hg_type_codes codes;       /* of the types that are no mixes */
    const char *timber_source; /* for messages */
    bool has_board_feet;       /* in the table of types */

    const char *preset; /* NULL if the configuration builds on none */
    const char *yaml;   /* all of it, with comments */
    bool is_file_empty; /* --config is given, and sets nothing */
    hg_pool pool;
} hg_config;

/* Lays --config, --set and --machines over the preset. */
bool hg_config_load(hg_config *config, const hg_config_sources *sources, hg_error *error);
void hg_config_free(hg_config *config);

/* NULL if the fleet has none of this name. */
const hg_machine *hg_config_machine(const hg_config *config, const char *name);

/* Refuses a name that is no described machine's, in the fleet or not. */
bool hg_config_need_machine(const hg_config *config, const char *name, hg_error *error);

/* Matches the text, else in any letter case, else by number, so that 7 finds 007. */
bool hg_config_find_type(const hg_config *config, const char *code, int *type, hg_error *error);

/* The type of ground that has no vegetation map. */
bool hg_config_default_type(const hg_config *config, int *type, hg_error *error);

/* Adds a type whose limits on logs a turn are all still open. */
hg_timber *hg_config_add_type(hg_config *config, const char *code, hg_error *error);

/* A type, and its share in the volume of a stand. */
typedef struct {
    int type;
    double share;
} hg_species;

/* Adds the type of a stand with several species, whose shares add up to 1. */
bool hg_config_add_mix(hg_config *config, const char *code, const hg_species *species, size_t count,
                       hg_error *error);

double hg_timber_max_logs(const hg_timber *timber, const hg_machine *machine);
double hg_truck_day_cost_m3(const hg_truck_day *truck);

/* How far outside a unit's box the fleet reads the terrain. */
double hg_config_margin_m(const hg_config *config);

/* The farthest that any machine of the fleet pulls logs sideways. */
double hg_config_lateral_reach_m(const hg_config *config);

/* What a cubic metre on a landing is worth, after overheads and these costs. */
static inline double hg_timber_worth_m3(const hg_config *config, const hg_timber *timber,
                                        double felling_m3, double haul_m3) {
    return timber->price_m3 - felling_m3 - config->other_m3 - haul_m3;
}

static inline hg_measures hg_config_measures(const hg_config *config) {
    return (hg_measures){config->mbf_m3, config->currency, 0};
}

#define HG_TIMBER_KEY_COLUMN "type"

/* Puts the table's types in the place of the configuration's. */
bool hg_timber_table_apply(const hg_table *table, hg_config *config, hg_notes *warnings,
                           hg_error *error);

/* Metric or imperial units for what people read. */
typedef struct {
    bool imperial;
    double mbf_m3;
    const struct hg_wording *wording; /* the reader's language; NULL for English */
} hg_measure;

hg_measure hg_measure_in(hg_measure_system system, const hg_config *config);

typedef struct {
    char name[64];
    double factor; /* from the metric figure */
} hg_imperial_field;

/* The imperial field for a metric one, such as span_ft for span_m. False if the measure is metric
 * or the name has no unit. */
bool hg_measure_imperial_field(hg_measure measure, const char *field, hg_imperial_field *imperial);

/* Earth is not measured in board feet. */
#define HG_EARTH_UNIT "m3 of earth"

/* The unit to print in place of that, or of a metric one such as "m", "ha", "/m3" or "kN". */
typedef struct {
    const char *label;
    double factor;
} hg_shown_unit;

hg_shown_unit hg_measure_unit(hg_measure measure, const char *metric);

/* The timber on a piece of ground. */
typedef struct {
    int type;            /* HG_NO_TYPE where there is no timber, and off the vegetation map */
    double volume_m3_m2; /* NaN where it is not known */
} hg_stocking;

static inline bool hg_stocking_is_same(hg_stocking a, hg_stocking b) {
    if (a.type != b.type) return false;
    if (isnan(a.volume_m3_m2)) return isnan(b.volume_m3_m2);
    return a.volume_m3_m2 == b.volume_m3_m2;
}

#endif
