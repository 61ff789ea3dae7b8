/* From where each parcel's logs can be winched in. */
#include "machine/ground/driving.h"

/* Ground higher than this over the straight line from log to machine fouls the rope. It allows for
 * the fairlead's height, and for a pull over the edge of a bench. */
static const double MOST_RIB_M = 3;

/* The log's way along the ground; NaN if a rib or a gap in the DEM is in it. */
static double drag_m(const hg_site *site, hg_edge path, double start_m, double end_m) {
    double flat_m = hg_point_distance(path.a, path.b), length_m = 0, last_m = start_m;
    int steps = (int)hg_max(1, ceil(flat_m / HG_DRIVING_STEP_M - 1e-9));
    for (int i = 1; i <= steps; i++) {
        double share = (double)i / steps;
        double here_m =
            i == steps ? end_m : hg_site_ground_m(site, hg_point_between(path.a, path.b, share));
        if (!(here_m <= start_m + share * (end_m - start_m) + MOST_RIB_M)) return NAN;
        length_m += hg_hypot(flat_m / steps, here_m - last_m);
        last_m = here_m;
    }
    return length_m;
}

bool hg_network_can_winch(const hg_network *network, const hg_parcel *parcel, hg_point at,
                          hg_hitch *hitch) {
    const hg_site *site = network->site;
    const hg_machine *machine = network->machine;
    hg_edge path = {parcel->at, at};
    double flat_m = hg_point_distance(path.a, path.b);
    if (parcel->suspension != HG_SUSPEND_NONE ||
        flat_m > hg_max(HG_BESIDE_M, machine->lateral_reach_m) + 1e-6)
        return false;
    double ground_m = hg_site_ground_m(site, at), rise_m = ground_m - parcel->ground_m;
    double reach_m =
        hg_max(HG_BESIDE_M, rise_m > 0 ? machine->winch.uphill_m : machine->winch.downhill_m) +
        1e-6;
    if (!(hg_hypot(flat_m, rise_m) <= reach_m)) return false;
    double pull_m = drag_m(site, path, parcel->ground_m, ground_m);
    unsigned barriers =
        HG_DRAG_BARRIERS | (pull_m > HG_BESIDE_M ? HG_ZONE_BIT(HG_ZONE_NO_CABLEWAY) : 0);
    if (!(pull_m <= reach_m) || hg_site_entry(site, parcel->near_zones & barriers, path) < INFINITY)
        return false;
    hitch->pull_m = (float)pull_m;
    hitch->outside_m = parcel->near_zones & HG_ZONE_BIT(HG_ZONE_UNIT)
                           ? (float)(flat_m * hg_site_outside_share(site, path))
                           : 0;
    return true;
}

static int by_pull(const void *first, const void *second) {
    const hg_hitch *a = first, *b = second;
    return a->pull_m != b->pull_m ? HG_ORDER(a->pull_m, b->pull_m) : HG_ORDER(a->node, b->node);
}

bool hg_network_find_hitches(hg_network *network, hg_error *error) {
    const hg_site *site = network->site;
    double reach_m = hg_max(HG_BESIDE_M, network->machine->lateral_reach_m);
    hg_node_list near = {0};
    bool ok = HG_POOL_ARRAY(&network->pool, network->hitch_starts, site->parcel_count + 1, error);
    for (size_t i = 0; ok && i < site->parcel_count; i++) {
        const hg_parcel *parcel = &site->parcels[i];
        ok = hg_network_list_near(network, parcel->at, reach_m, &near, error);
        for (size_t k = 0; ok && k < near.count; k++) {
            hg_hitch hitch = {.node = near.items[k]};
            ok = !hg_network_can_winch(network, parcel, network->places[hitch.node], &hitch) ||
                 HG_APPEND(&network->hitches, hitch, error);
        }
        size_t first = network->hitch_starts[i];
        network->hitch_starts[i + 1] = network->hitches.count;
        if (network->hitches.count > first)
            hg_sort(&network->hitches.items[first], network->hitches.count - first,
                    sizeof(hg_hitch), by_pull);
    }
    free(near.items);
    return ok;
}

bool hg_network_is_beside(const hg_network *network, size_t parcel) {
    for (size_t i = network->hitch_starts[parcel]; i < network->hitch_starts[parcel + 1]; i++)
        if (network->hitches.items[i].pull_m <= HG_BESIDE_M) return true;
    return false;
}
