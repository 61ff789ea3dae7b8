/* Tries every tailhold and tail height along a ray for one machine, and keeps the few worth having.
 */
#ifndef HG_MACHINE_CABLE_TAILHOLDS_H
#define HG_MACHINE_CABLE_TAILHOLDS_H

#include "machine/cable/quick_search.h"
#include "machine/cable/tailhold_list.h"

/* The timber of one type at one station, as one mean pickup. */
typedef struct {
    hg_pickup mean;
    int type;
    double volume_m3;
} hg_station_timber;

/* The best rig so far for some purpose: the most timber, and then the least cost. */
typedef struct {
    size_t tail; /* 0 while there is none */
    double tail_height_m, volume_m3, cost;
} hg_best_rig;

/* Starts zeroed, and can be used again. */
typedef struct {
    hg_tailhold_list found; /* the rest is scratch */
    HG_LIST(hg_station_timber) timber;
    HG_LIST(hg_best_rig) best;
    HG_LIST(hg_lanes) payloads_kg, back_slopes; /* by station */
    hg_quick_search quick;
    HG_LIST(hg_load) loads;
} hg_tailhold_search;

/* Keeps the best rig for each multiple of the length step, and for each tail height that yards more
 * than the lower ones; then drops those that another is sure to beat. */
bool hg_tailholds_find(hg_tailhold_search *search, const hg_tailhold_query *query, hg_error *error);
void hg_tailhold_search_free(hg_tailhold_search *search);

#endif
