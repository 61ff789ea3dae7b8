/* Grows a tree of spurs to all its targets, those that are sure to be built before the others. */
#ifndef HG_ROAD_JOINING_H
#define HG_ROAD_JOINING_H

#include "road/router.h"

/* Each first target gets a search of its own, which keeps clear of the spurs before it. They are
 * tried from the nearest and from the farthest, and the cheaper tree is kept. */
bool hg_joining_run(hg_spur_tree *tree, hg_box box, hg_spur_target *targets, size_t count,
                    hg_monitor *monitor, hg_error *error);

#endif
