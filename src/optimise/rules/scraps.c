/* An outline cuts scraps off the cells along it. A border that takes the long way round one ends in
 * a hook, so each goes with the neighbours that it shares most of its edges with. */
#include "optimise/rules/tidy.h"

enum { MOST_SWEEPS = 4 };

/* A scrap moves only to shorten a border by more than this. */
static const double LEAST_SAVED_M = 1;

/* The length of a parcel's edges with those of a label, as far as their boxes tell. */
static double shared_m(const hg_patches *p, const hg_box *boxes, uint32_t parcel, uint32_t label) {
    hg_group neighbours = hg_groups_get(&p->offers.geometry->neighbours, parcel);
    double length_m = 0;
    for (size_t i = 0; i < neighbours.count; i++) {
        uint32_t other = neighbours.items[i];
        bool is_repeated = false;
        for (size_t k = 0; k < i; k++)
            is_repeated |= neighbours.items[k] == other;
        if (is_repeated || hg_patches_label(p, other) != label) continue;
        hg_box both = hg_box_common(boxes[parcel], boxes[other]);
        if (!hg_box_is_empty(both))
            length_m += hg_hypot(both.right - both.left, both.top - both.bottom);
    }
    return length_m;
}

/* True if it moved the scrap. */
static bool attach(hg_patches *p, const hg_box *boxes, uint32_t parcel, bool may_leave) {
    hg_group neighbours = hg_groups_get(&p->offers.geometry->neighbours, parcel);
    uint32_t own = hg_patches_label(p, parcel);
    hg_ranked_node best = {shared_m(p, boxes, parcel, own) + LEAST_SAVED_M, own};
    for (size_t i = 0; i < neighbours.count; i++) {
        uint32_t label = hg_patches_label(p, neighbours.items[i]);
        if (label == own) continue;
        if (label == HG_NONE ? !may_leave : !hg_offers_best(&p->offers, parcel, label)) continue;
        hg_keep_greater(&best, shared_m(p, boxes, parcel, label), label);
    }
    if (best.node == own) return false;
    hg_offers_give(&p->offers, parcel, hg_offers_best(&p->offers, parcel, best.node));
    return true;
}

void hg_scraps_attach(hg_patches *patches, const hg_box *boxes, double most_m2, bool may_leave) {
    bool changed = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && changed; sweep++) {
        changed = false;
        for (uint32_t parcel = 0; parcel < patches->offers.problem->parcels.count; parcel++) {
            if (patches->offers.geometry->areas_m2[parcel] > most_m2) continue;
            if (hg_patches_label(patches, parcel) == HG_GONE) continue;
            changed |= attach(patches, boxes, parcel, may_leave);
        }
    }
}
