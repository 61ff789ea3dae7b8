/* What a plan adds up to, unit by unit, for its summary. This is all that a run keeps of a unit
 * once it is written. */
#ifndef HG_PLAN_TOTALS_H
#define HG_PLAN_TOTALS_H

#include "plan/plan.h"

/* A landing or a line that `evaluate` found not to work. */
typedef struct {
    const char *landing_id, *message;
    const char *cableway_id; /* NULL for a landing */
} hg_infeasible_item;

/* What a unit sends over one of the totals' `roads`. */
typedef struct {
    uint32_t road;
    double volume_m3;
} hg_road_use;

typedef struct {
    double timber_credit, volume_m3;
} hg_road_totals;

/* A landing, a line or a spur counts for the unit that it belongs to. */
typedef struct {
    hg_unit_row row; /* without its shape */
    double standing_ha[HG_HARVESTED], skidded_ha, spur_m;
    HG_LIST(hg_road_use) road_uses;
    size_t landings, cableways, crossing_lines; /* without the infeasible ones */
    HG_LIST(hg_infeasible_item) infeasible;     /* landings first */
    hg_notes warnings, edits;
} hg_unit_totals;

typedef struct {
    hg_sale_row row; /* without its shape */
    hg_indexes units;
} hg_sale_totals;

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_unit_totals) units;
    HG_LIST(hg_sale_totals) sales;
    HG_LIST(hg_road_totals) roads;
    hg_names sale_ids, road_ids; /* the places in those two */
    size_t failed;
    hg_notes assumptions, warnings; /* about the whole run, each once */
    hg_plan store;                  /* has no rows, and holds the text of the others */
} hg_plan_totals;

/* What an earlier run had finished: units, and blocks of the tracts of other units. */
typedef struct {
    size_t units, blocks;
} hg_resumed;

/* Adds one unit's plan, or the rows about the whole run. */
bool hg_plan_totals_add(hg_plan_totals *totals, const hg_plan *plan, hg_error *error);

/* The sum over the units that did not fail, with the unit_id "total" and no lists. */
hg_unit_totals hg_plan_totals_sum(const hg_plan_totals *totals);

/* The same for one sale's units, with its id. */
hg_unit_totals hg_sale_totals_sum(const hg_plan_totals *totals, const hg_sale_totals *sale);

/* The shares that the units from `first` to before `end` have of the credit for the timber on the
 * spurs' right of way. Their road_cost is after it. */
double hg_plan_totals_credit(const hg_plan_totals *totals, size_t first, size_t end);

void hg_unit_row_add(hg_unit_row *sum, const hg_unit_row *row);
void hg_plan_totals_free(hg_plan_totals *totals);

#endif
