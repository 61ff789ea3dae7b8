/* Where one ground machine may drive on a site, and from where it reaches each parcel. */
#ifndef HG_MACHINE_GROUND_NETWORK_H
#define HG_MACHINE_GROUND_NETWORK_H

#include "machine/ground/nodes.h"

/* Starts zeroed but for the driver. */
typedef struct {
    hg_driver driver;
    hg_ground_nodes nodes;
    size_t *way_starts; /* by the node that they lead to, with one more for the end */
    hg_way *ways;
    size_t *hookup_starts;      /* by parcel, with one more for the end */
    HG_LIST(hg_hookup) hookups; /* each parcel's shortest pull first */
    hg_pool pool;
} hg_network;

bool hg_network_build(hg_network *network, hg_error *error);
void hg_network_free(hg_network *network);

/* Whether the machine can stand beside the parcel. */
bool hg_network_is_beside(const hg_network *network, size_t parcel);

#endif
