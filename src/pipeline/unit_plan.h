/* The result for one unit: all that the plan's file and the summary say about it. */
#ifndef HG_PIPELINE_UNIT_PLAN_H
#define HG_PIPELINE_UNIT_PLAN_H

#include "gis/shape.h"
#include "machine/rigged.h"
#include "machine/trail.h"
#include "site/accounts.h"
#include "site/site.h"

/* Outlines are in the units of the plan's coordinate system. */
typedef struct {
    const char *id, *message;
    hg_point at;
    double ground_m, slope, haul_m3;
    bool is_stand;
    uint32_t spur;       /* as in hg_landing */
    const char *road_id; /* of the spur that ends at it, or NULL */
    bool required;
    bool is_given;        /* by the planner */
    const char *machines; /* their names; NULL at a required landing that is not worth one */
    hg_accounts accounts;
} hg_planned_landing;

typedef struct {
    const char *landing_id;
    const hg_machine *machine;
    hg_accounts accounts;
    hg_wkb cutting_unit;
    size_t first_trail, trail_count;
} hg_planned_setting;

typedef struct {
    const char *id, *landing_id, *message;
    hg_point ends[2]; /* spar and tailhold */
    double azimuth_rad;
    bool tail_outside, required;
    bool is_downhill; /* its timber, by volume, stands above the landing */
    hg_rigged rigged;
    hg_accounts accounts;
    hg_wkb corridor;
} hg_planned_line;

typedef struct {
    double area_m2, volume_m3;
    hg_wkb outline; /* without bytes if there is no such ground */
} hg_standing;

/* A new spur, from the road that it leaves outwards. */
typedef struct {
    const char *id, *parent_id; /* the parent is NULL on an existing road */
    const hg_point *points;
    size_t point_count;
    double length_m, max_grade;
    double volume_m3;           /* hauled over it */
    double cost, timber_credit; /* the cost is after the credit */
} hg_planned_road;

/* NaN without a bound. */
double hg_unit_gap_pct(const hg_unit_summary *summary);

/* Starts zeroed. */
typedef struct {
    hg_unit_summary summary;
    hg_wkb outline;
    HG_LIST(hg_planned_landing) landings;
    HG_LIST(hg_planned_setting) settings;
    HG_LIST(hg_planned_line) lines;
    HG_LIST(hg_planned_road) roads;
    hg_trail_list trails;
    hg_standing standing[HG_HARVESTED];
    hg_notes warnings;
    hg_notes file_warnings; /* worded alike by every unit that meets them, and shown once a run */
    hg_pool pool;
} hg_unit_plan;

#define HG_CROSSES "crosses "

/* Names, in its message, the lines from other landings whose yarded stretch a line's own crosses.
 */
bool hg_unit_plan_mark_crossings(hg_unit_plan *plan, hg_error *error);

/* Adds words, unless they are NULL, to a feature's message. */
bool hg_unit_plan_remark(hg_unit_plan *plan, const char **message, const char *words,
                         hg_error *error);

void hg_unit_plan_free(hg_unit_plan *plan);

#endif
