/* The fans of the program's own candidates. */
#ifndef HG_PIPELINE_CANDIDATES_FANS_H
#define HG_PIPELINE_CANDIDATES_FANS_H

#include "pipeline/candidates/finder.h"

/* Gives a fan to each landing without one. `share` is of the progress that is left. */
bool hg_finder_add_fans(const hg_finder *f, double share);

/* Drops the program's lines that run along one that the planner forbids. */
void hg_finder_drop_forbidden_lines(const hg_finder *f);

#endif
