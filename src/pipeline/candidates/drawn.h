/* The lines that the planner drew, in --cableways or in an edited plan, as candidates. */
#ifndef HG_PIPELINE_CANDIDATES_DRAWN_H
#define HG_PIPELINE_CANDIDATES_DRAWN_H

#include "pipeline/candidates/finder.h"

bool hg_finder_requires_line_at(const hg_finder *f, const hg_landing *landing);

/* Adds them to the fans of their landings, and tells of those that cannot be rigged. */
bool hg_finder_add_drawn_lines(const hg_finder *f);

#endif
