#include "machine/rigged.h"

const char *const hg_anchor_kind_names[HG_ANCHOR_KINDS] = {N_("tailhold"), N_("tailtree"),
                                                           N_("support"), N_("guyline")};
const char *const hg_anchor_type_names[HG_ANCHOR_TYPES] = {N_("stump"), N_("tree"),
                                                           N_("artificial")};

hg_sag hg_sag_hang(hg_point from, hg_point to, double zero_m) {
    double run_m = to.x - from.x, rise_m = to.y - from.y;
    double length_m = hg_hypot(run_m, rise_m), u = 0;
    for (int round = 0; round < 8; round++) {
        u = atanh(length_m / (from.y + to.y - 2 * zero_m));
        length_m = hg_hypot(run_m * sinh(u) / u, rise_m);
    }
    double scale_m = u > 0 && isfinite(length_m) && run_m > 0 ? run_m / (2 * u) : NAN;
    return (hg_sag){from, to, scale_m, asinh(rise_m / (2 * scale_m * sinh(u))) - u};
}

hg_point hg_sag_at(const hg_sag *curve, double share) {
    hg_point at = hg_point_between(curve->from, curve->to, share);
    double half = (at.x - curve->from.x) / (2 * curve->scale_m);
    if (!isnan(half))
        at.y = curve->from.y + 2 * curve->scale_m * sinh(half) * sinh(half + curve->phase);
    return at;
}
