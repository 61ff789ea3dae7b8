/* The way of a parcel's logs over the ground to a machine that stands near. */
#include "machine/ground/network.h"

enum {
    DRAG_BARRIERS = (HG_LOG_BARRIERS & ~HG_ZONE_BIT(HG_ZONE_NO_CABLEWAY)) |
                    HG_ZONE_BIT(HG_ZONE_PARTIAL_SUSPENSION) | HG_ZONE_BIT(HG_ZONE_FULL_SUSPENSION)
};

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

bool hg_hookup_measure(hg_hookup *hookup, const hg_site *site, const hg_parcel *parcel, hg_point at,
                       double uphill_m, double downhill_m) {
    if (parcel->sale != site->sale || parcel->suspension != HG_SUSPEND_NONE) return false;
    hg_edge path = {parcel->at, at};
    double flat_m = hg_point_distance(path.a, path.b);
    if (flat_m > hg_max(HG_BESIDE_M, hg_max(uphill_m, downhill_m)) + 1e-6) return false;
    double ground_m = hg_site_ground_m(site, at), rise_m = ground_m - parcel->ground_m;
    double reach_m = hg_max(HG_BESIDE_M, rise_m > 0 ? uphill_m : downhill_m) + 1e-6;
    if (!(hg_hypot(flat_m, rise_m) <= reach_m)) return false;
    double pull_m = drag_m(site, path, parcel->ground_m, ground_m);
    if (!(pull_m <= reach_m)) return false;
    unsigned barriers =
        DRAG_BARRIERS | (pull_m > HG_BESIDE_M ? HG_ZONE_BIT(HG_ZONE_NO_CABLEWAY) : 0);
    if (hg_site_entry(site, parcel->near_zones & barriers, path) < INFINITY) return false;
    hookup->pull_m = (float)pull_m;
    hookup->outside_m = parcel->near_zones & HG_ZONE_BIT(HG_ZONE_UNIT)
                            ? (float)(flat_m * hg_site_outside_share(site, path))
                            : 0;
    return true;
}
