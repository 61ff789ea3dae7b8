/* Which machines stand at each landing of an edited plan. The landing, its lines and its cutting
 * units each name them, and the planner may have changed any. */
#ifndef HG_EVALUATE_MACHINES_H
#define HG_EVALUATE_MACHINES_H

#include "evaluate/edited.h"

bool hg_edited_unit_settle_machines(hg_edited_unit *unit, const hg_config *config, hg_pool *pool,
                                    hg_error *error);

#endif
