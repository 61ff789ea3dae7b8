/* The candidate landings: the planner's, those on the roads, and those that the program finds. */
#ifndef HG_PIPELINE_CANDIDATES_LANDINGS_H
#define HG_PIPELINE_CANDIDATES_LANDINGS_H

#include "pipeline/candidates/finder.h"

/* For an edited plan, only its own. */
bool hg_finder_list_landings(const hg_finder *f);

#endif
