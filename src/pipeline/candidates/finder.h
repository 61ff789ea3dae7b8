/* The steps that find a unit's candidates. */
#ifndef HG_PIPELINE_CANDIDATES_FINDER_H
#define HG_PIPELINE_CANDIDATES_FINDER_H

#include "pipeline/stages.h"

typedef struct {
    hg_unit_candidates *found;
    const hg_unit_brief *brief;
    const hg_config *config;
    const hg_unit_ground *ground;
    const hg_site *site;
    hg_unit_log *log;
    hg_error *error;
} hg_finder;

/* A landing's `allows`, with no machine allowed yet. */
static inline bool *hg_finder_new_allows(const hg_finder *f) {
    return hg_pool_alloc(&f->found->pool, f->config->machines.count, sizeof(bool), f->error);
}

/* The candidate landings: the planner's, those on the roads, and those that the program finds. For
 * an edited plan, only its own. */
bool hg_finder_list_landings(const hg_finder *f);

/* `--pattern parallel`: a yarder moves in once, and shifts from stand to stand along the roads.
 * Adds the stands, and takes the yarders away from the program's other landings. */
bool hg_finder_add_stands(const hg_finder *f);

bool hg_finder_is_stand(const hg_finder *f, const hg_edited_landing *edited);

/* A stand needs no pad, and its lines yard only their own strips. */
void hg_landing_make_stand(hg_landing *landing, const hg_config *config);

/* Gives each landing its way to the mill, on an existing road or by a spur, and its cost of haul.
 * Without roads, it does nothing. A landing without a way is marked as cut off, which fails the
 * unit if it is required. Sets `needs_wide` instead if a wider window might help. An edited plan's
 * spurs are checked and priced again; a landing at a vertex of one keeps it, and the others get new
 * spurs. */
bool hg_finder_connect(const hg_finder *f);

/* The same once more, with the spurs of the `chosen` landings laid out first. */
bool hg_finder_reconnect(const hg_finder *f, const bool *chosen);

const char *hg_access_why_cut_off(const hg_unit_brief *brief, const hg_site *site);

/* Gives a fan to each landing without one. `share` is of the progress that is left. */
bool hg_finder_add_fans(const hg_finder *f, double share);

/* Drops the program's lines that run along one that the planner forbids. */
void hg_finder_drop_forbidden_lines(const hg_finder *f);

bool hg_finder_requires_line_at(const hg_finder *f, const hg_landing *landing);

/* Adds the lines that the planner drew, in --cableways or in an edited plan, to the fans of their
 * landings, and tells of those that cannot be rigged. */
bool hg_finder_add_drawn_lines(const hg_finder *f);

#endif
