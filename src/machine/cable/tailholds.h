/* Tries every tailhold and tail height along a ray for one machine, and keeps the few worth having.
 */
#ifndef HG_MACHINE_CABLE_TAILHOLDS_H
#define HG_MACHINE_CABLE_TAILHOLDS_H

#include "machine/cable/bundle.h"
#include "machine/cable/screen.h"
#include "machine/cable/strip.h"

typedef struct {
    const hg_site *site;
    const hg_config *config;
    const hg_machine *machine;
    const hg_turn_model *models; /* by timber type */
    const hg_profile *profile;
    const hg_strip *strip;
} hg_prospect;

typedef struct {
    size_t tail;
    double tail_height_m;
    double rigging_cost;
    size_t first_cost, cost_count; /* into `costs` */
    hg_supports supports;
} hg_tailhold;

/* The timber of one type at one station, as one mean pickup. */
typedef struct {
    hg_pickup mean;
    int type;
    double volume_m3;
} hg_batch;

/* The best rig so far for some purpose: the most timber, and then the least cost. */
typedef struct {
    size_t tail; /* 0 while there is none */
    double tail_height_m, volume_m3, cost;
} hg_champion;

/* Starts zeroed, and can be used again. */
typedef struct {
    HG_LIST(hg_tailhold) kept;
    HG_LIST(hg_pickup) pickups; /* those that suit the machine, by station */
    HG_LIST(double) costs;      /* of yarding each of the first pickups; NaN where a line cannot */

    HG_LIST(hg_batch) batches;
    HG_LIST(hg_champion) champions;
    HG_LIST(hg_lanes) payloads_kg, back_slopes; /* by station */
    hg_screen screen;
    HG_LIST(hg_load) loads;
} hg_tailholds;

/* Keeps the best rig for each multiple of the length step, and for each tail height that yards more
 * than the lower ones; then drops those that another is sure to beat. */
bool hg_tailholds_find(hg_tailholds *tailholds, const hg_prospect *prospect, hg_error *error);
void hg_tailholds_free(hg_tailholds *tailholds);

/* The part of hg_tailholds_find that fills `kept` and `costs` for a standing skyline. */
bool hg_tailholds_find_standing(hg_tailholds *found, const hg_prospect *prospect, hg_demand demand,
                                hg_error *error);

#endif
