/* What a block's candidates may no longer yard: ground that earlier blocks have cut, and what lies
 * beyond a rope or a landing that is sure to be there, as theirs are and those that the planner
 * requires. */
#ifndef HG_PIPELINE_PROBLEM_SEAMS_H
#define HG_PIPELINE_PROBLEM_SEAMS_H

#include "pipeline/stages.h"

/* Starts zeroed. */
typedef struct {
    hg_point origin;
    hg_rule_geometry geometry;
    hg_tile *gone; /* HG_ABSENT for a parcel that is cut, and else 0 */
    HG_LIST(hg_rope_path) ropes;
    hg_tile *values; /* room for one candidate's */
    uint32_t *places;
    hg_pool pool;
} hg_seams;

bool hg_seams_find(hg_seams *seams, const hg_block_brief *brief, const hg_block_ground *ground,
                   const hg_landing_list *landings, hg_error *error);

/* The candidate's own tiles, or a copy in the pool without what it may not yard. */
bool hg_seams_trim(const hg_seams *seams, hg_node_meaning line, hg_tiles *tiles, hg_pool *pool,
                   hg_error *error);
void hg_seams_free(hg_seams *seams);

/* Sets the parcels' centres, from an origin, and their areas. */
bool hg_geometry_place_parcels(hg_rule_geometry *geometry, const hg_site *site, hg_point origin,
                               hg_pool *pool, hg_error *error);

/* A candidate's rope, at its full length. `landing` tells its landing from the others. */
hg_rope_path hg_geometry_rope_of(const hg_rule_geometry *geometry, hg_node_meaning line,
                                 uint32_t landing, hg_point origin);

#endif
