/* The steps after a tract's last block. They work on a plan with the rows of all its blocks. */
#ifndef HG_PIPELINE_FINISH_FINISHER_H
#define HG_PIPELINE_FINISH_FINISHER_H

#include "pipeline/stages.h"

typedef struct {
    const hg_tract *tract;
    const hg_unit *units; /* all of the run's */
    hg_plan *plan;
    hg_names places;    /* of the tract's units, by their ids */
    hg_spur_tree spurs; /* only its vertices */
    hg_indexes ends;    /* by row of `landings`: its vertex, or HG_NONE */
    hg_pool scratch;
    hg_error *error;
} hg_finisher;

static inline const hg_unit *hg_finisher_unit(const hg_finisher *f, const char *id) {
    return &f->units[f->tract->units.items[hg_names_find(&f->places, id)]];
}

/* Fills `roads`, and gives each landing's row its road. Each road is the unit's of some landing
 * that needs it. */
bool hg_finish_roads(hg_finisher *f);

/* Once each road has its unit, the rows of its profile get it too. */
void hg_finish_road_profiles(hg_finisher *f);

/* Likewise: warns of roads that cross, and of those that start on an existing
 * road which may lead nowhere. */
bool hg_finish_road_warnings(hg_finisher *f);

/* Names, in each line's message, the lines from other landings of its sale that it crosses. */
bool hg_finish_crossings(hg_finisher *f);

/* Warns of landings side by side, of lines over another landing, and of lines rigged twice. */
bool hg_finish_clashes(hg_finisher *f);

/* In a sale of several units, spreads what a yarder's stands have paid once over all of them, by
 * volume. */
void hg_finish_stands(hg_finisher *f, hg_move_in paid);

/* Numbers the cutting units of each sale in an order of work. Needs the roads. */
bool hg_finish_sequence(hg_finisher *f);

/* What `evaluate` can say of the edits only once the whole tract is drawn again. */
void hg_finish_edits(hg_finisher *f);

/* Sets what each unit has gained or lost against the former plan. */
void hg_finish_changes(hg_finisher *f);

#endif
