/* The ropes of a layout's open cableways, laid out so that vector instructions can rule out most of
 * them before the exact tests of geometry.h. */
#ifndef HG_OPTIMISE_RULES_RIGGED_ROPES_H
#define HG_OPTIMISE_RULES_RIGGED_ROPES_H

#include "optimise/rules/geometry.h"

/* A line that may be in another's way, though not within the first `clear_m` of that. */
typedef struct {
    uint32_t line;
    float clear_m;
} hg_near_rope;

/* Starts zeroed. */
typedef struct {
    HG_LIST(struct hg_rope_group) groups;      /* each has some ropes of one landing, or is spare */
    HG_LIST(struct hg_rope_group_boxes) boxes; /* of those, several to an item */
    HG_LIST(hg_near_rope) near;
} hg_rigged_ropes;

/* Adds a rope, gives it another reach, or with a reach of 0 takes it away. `near` keeps what it
 * holds. False for want of memory. */
bool hg_rigged_ropes_set(hg_rigged_ropes *ropes, const hg_rope_path *rope, float reach_m);

/* Sets `near` to those that the rules may set against a rope. Returns its work. */
uint64_t hg_rigged_ropes_find_near(hg_rigged_ropes *ropes, const hg_rope_path *rope);
void hg_rigged_ropes_free(hg_rigged_ropes *ropes);

#endif
