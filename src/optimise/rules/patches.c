#include "optimise/rules/patches.h"

bool hg_patches_start(hg_patches *patches, const bool *open, const hg_offer_list *adopted,
                      hg_arena *arena) {
    size_t parcels = patches->offers.problem->parcels.count;
    if (!hg_offers_list(&patches->offers, open, adopted, arena)) return false;
    if (!hg_arena_set(arena, &patches->seen, parcels)) return false;
    if (!hg_arena_set(arena, &patches->patch, parcels)) return false;
    if (!HG_ARENA_ARRAY(arena, patches->new_owners, parcels)) return false;
    return HG_ARENA_ARRAY(arena, patches->saved_m, patches->offers.lines.count);
}

double hg_patches_gather(hg_patches *patches, uint32_t first) {
    const hg_rule_geometry *geometry = patches->offers.geometry;
    hg_set *patch = &patches->patch;
    uint32_t label = hg_patches_label(patches, first);
    double area_m2 = 0;
    hg_set_clear(patch);
    hg_set_add(patch, first);
    for (size_t i = 0; i < patch->count; i++) {
        hg_group neighbours = hg_groups_get(&geometry->neighbours, patch->items[i]);
        hg_set_add(&patches->seen, patch->items[i]);
        area_m2 += geometry->areas_m2[patch->items[i]];
        for (size_t k = 0; k < neighbours.count; k++)
            if (hg_patches_label(patches, neighbours.items[k]) == label)
                hg_set_add(patch, neighbours.items[k]);
    }
    return area_m2;
}

/* Whether a setting has a parcel next to this one, or is about to. */
static bool borders(const hg_patches *p, uint32_t parcel, uint32_t setting) {
    hg_group neighbours = hg_groups_get(&p->offers.geometry->neighbours, parcel);
    for (size_t i = 0; i < neighbours.count; i++) {
        uint32_t other = neighbours.items[i];
        uint32_t line =
            hg_set_has(&p->patch, other) ? p->new_owners[other] : p->offers.owner[other];
        if (hg_offers_setting(&p->offers, line) == setting) return true;
    }
    return false;
}

/* The best offer of a bordering setting; `only` is HG_NONE, or the one that may take it. */
static const hg_parcel_offer *best_offer(const hg_patches *p, uint32_t parcel, uint32_t only) {
    const hg_parcel_offer *best = NULL;
    hg_group own = hg_groups_get(&p->offers.by_parcel, parcel);
    for (size_t i = 0; i < own.count; i++) {
        const hg_parcel_offer *offer = &p->offers.items[own.items[i]];
        uint32_t setting = hg_offers_setting(&p->offers, offer->line);
        if (only != HG_NONE && setting != only) continue;
        if (best && offer->value <= best->value) continue;
        if (borders(p, parcel, setting) && hg_offers_is_clear(&p->offers, offer)) best = offer;
    }
    return best;
}

/* Lets settings grow into the patch, and gives its value to them; minus infinity if some is left.
 * The ropes that it lengthens are booked at once, so that they keep clear of each other. */
static double share_out(hg_patches *p, uint32_t only, bool for_good) {
    hg_offers *offers = &p->offers;
    size_t left = p->patch.count;
    double value = 0;
    for (size_t i = 0; i < offers->lines.count; i++)
        p->saved_m[i] = offers->used_m[offers->lines.items[i]];
    for (size_t i = 0; i < p->patch.count; i++)
        p->new_owners[p->patch.items[i]] = HG_NONE;
    for (size_t before = 0; left > 0 && left != before;) {
        before = left;
        for (size_t i = 0; i < p->patch.count; i++) {
            uint32_t parcel = p->patch.items[i];
            const hg_parcel_offer *offer =
                p->new_owners[parcel] == HG_NONE ? best_offer(p, parcel, only) : NULL;
            if (!offer) continue;
            p->new_owners[parcel] = offer->line;
            hg_offers_lengthen(offers, offer);
            value += offer->value;
            left--;
        }
    }
    if (for_good)
        for (size_t i = 0; i < p->patch.count; i++)
            offers->owner[p->patch.items[i]] = p->new_owners[p->patch.items[i]];
    else
        for (size_t i = 0; i < offers->lines.count; i++)
            offers->used_m[offers->lines.items[i]] = p->saved_m[i];
    return left == 0 ? value : -INFINITY;
}

/* Tries all the neighbours together, and each alone. */
bool hg_patches_hand_over(hg_patches *patches) {
    const hg_offers *offers = &patches->offers;
    hg_ranked_node best = {share_out(patches, HG_NONE, false), HG_NONE};
    hg_group own = hg_groups_get(&offers->by_parcel, patches->patch.items[0]);
    for (size_t i = 0; i < own.count; i++) {
        uint32_t setting = hg_offers_setting(offers, offers->items[own.items[i]].line);
        hg_keep_greater(&best, share_out(patches, setting, false), setting);
    }
    if (best.key == -INFINITY) return false;
    return share_out(patches, best.node, true) > -INFINITY;
}
