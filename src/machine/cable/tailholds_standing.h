/* The tailholds of a standing skyline along a ray. The quick search proposes them with their
 * supports, and their costs come from the exact check, as those of a written line do. */
#ifndef HG_MACHINE_CABLE_TAILHOLDS_STANDING_H
#define HG_MACHINE_CABLE_TAILHOLDS_STANDING_H

#include "machine/cable/quick_search.h"
#include "machine/cable/tailhold_list.h"

/* Fills `kept` and `costs` of a list that has its pickups. `loads` has room for every station. */
bool hg_tailholds_find_standing(hg_tailhold_list *found, const hg_tailhold_query *query,
                                hg_demand demand, hg_quick_search *quick, hg_load *loads,
                                hg_error *error);

#endif
