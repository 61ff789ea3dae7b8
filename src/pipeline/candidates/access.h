/* Gives each landing its way to the mill, on an existing road or by a spur, and its cost of haul.
 * Without roads, these do nothing. */
#ifndef HG_PIPELINE_CANDIDATES_ACCESS_H
#define HG_PIPELINE_CANDIDATES_ACCESS_H

#include "pipeline/candidates/finder.h"

/* A landing without a way is marked as cut off, which fails the unit if it is required. Sets
 * `needs_wide` instead if a wider window might help. An edited plan's spurs are checked and priced
 * again; a landing at a vertex of one keeps it, and the others get new spurs. */
bool hg_finder_connect(const hg_finder *f);

/* The same once more, with the spurs of the `chosen` landings laid out first. */
bool hg_finder_reconnect(const hg_finder *f, const bool *chosen);

const char *hg_access_why_cut_off(const hg_unit_brief *brief, const hg_site *site);

#endif
