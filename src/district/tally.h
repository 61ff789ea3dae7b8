/* What a plan's rows add up to, for its summary. */
#ifndef HG_DISTRICT_TALLY_H
#define HG_DISTRICT_TALLY_H

#include "base/rows.h"
#include "pipeline/unit_plan.h"

typedef struct {
    hg_unit_summary summary;
    double standing_m2[HG_HARVESTED], skidded_m2, spur_m;
    double timber_credit; /* of the spurs; their cost in the accounts is after it */
    size_t landings, lines, crossing_lines;
    hg_notes warnings;
} hg_tallied_unit;

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_tallied_unit) units;
    size_t failed;
    hg_notes assumptions, warnings; /* about the whole run */
    hg_pool pool;
} hg_tally;

/* A row of `units` starts a unit, and the rows that follow it count towards that one. */
bool hg_tally_add(hg_tally *tally, const hg_rows *rows, hg_error *error);

/* Puts the run's warnings in an order that does not depend on which unit met them first. */
void hg_tally_sort_warnings(hg_tally *tally);

/* Over the units that did not fail. */
hg_tallied_unit hg_tally_total(const hg_tally *tally);
void hg_tally_free(hg_tally *tally);

#endif
