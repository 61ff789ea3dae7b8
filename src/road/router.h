/* Finds spurs from the existing roads to landings, one after another, so that they share trunks.
 * It searches over places and headings that are not tied to a grid (hybrid A*), and keeps the
 * cheapest way for each square, range of headings and band of heights. */
#ifndef HG_ROAD_ROUTER_H
#define HG_ROAD_ROUTER_H

#include "base/monitor.h"
#include "road/spur_tree.h"

typedef struct {
    hg_point at;
    bool is_first;   /* it is sure to be built */
    uint32_t vertex; /* HG_NONE until it is joined */
} hg_spur_target;

/* Joins each target without a vertex that a spur within `box` can reach. What the tree has already
 * counts as built, and is crossed only to save a long way. */
bool hg_router_join(hg_spur_tree *tree, hg_box box, hg_spur_target *targets, size_t count,
                    hg_monitor *monitor, hg_error *error);

/* Grows a tree of spurs to all its targets, those that are sure to be built before the others. Each
 * first target gets a search of its own, which keeps clear of the spurs before it. They are tried
 * from the nearest and from the farthest, and the cheaper tree is kept. */
bool hg_joining_run(hg_spur_tree *tree, hg_box box, hg_spur_target *targets, size_t count,
                    hg_monitor *monitor, hg_error *error);

#endif
