#include "optimise/rules/offers.h"

static double needed_reach_m(const hg_offers *offers, const hg_parcel_offer *offer) {
    const hg_rope_path *rope = &offers->geometry->ropes[offer->line];
    if (rope->length_m == 0) return 0;
    hg_tile along = hg_rule_along(offers->geometry, rope, offer->host / HG_LANES);
    return hg_rule_reach_m(offers->geometry, along.of[offer->host % HG_LANES]);
}

void hg_offers_lengthen(hg_offers *offers, const hg_parcel_offer *offer) {
    double *used_m = &offers->used_m[offer->line];
    *used_m = hg_max(*used_m, needed_reach_m(offers, offer));
}

/* The problem may have cut a line short, as before the rope of an earlier block. */
static void add_adopted(hg_offers *offers, const hg_offer_list *adopted, uint32_t count,
                        hg_arena *arena) {
    for (uint32_t i = 0; i < count; i++)
        hg_offers_lengthen(offers, &offers->items[i]);
    for (size_t i = 0; i < adopted->count; i++) {
        const hg_parcel_offer *offer = &adopted->items[i];
        if (needed_reach_m(offers, offer) > offers->used_m[offer->line]) continue;
        hg_arena_link(arena, offer->parcel, count);
        offers->items[count++] = *offer;
    }
}

bool hg_offers_list(hg_offers *offers, const bool *open, const hg_offer_list *adopted,
                    hg_arena *arena) {
    const hg_node *nodes = offers->problem->nodes.items;
    size_t node_count = offers->problem->nodes.count, most = adopted->count;
    if (!hg_arena_set(arena, &offers->lines, node_count)) return false;
    if (!HG_ARENA_ROOM(arena, offers->used_m, node_count)) return false;
    for (uint32_t line = 0; line < node_count; line++) {
        if (!open[line] || nodes[line].kind != HG_CABLEWAY) continue;
        hg_set_add(&offers->lines, line);
        offers->used_m[line] = 0;
        most += nodes[line].tiles.count * HG_LANES;
    }
    if (!HG_ARENA_ROOM(arena, offers->items, most)) return false;
    uint32_t count = 0;
    for (size_t i = 0; i < offers->lines.count; i++) {
        uint32_t line = offers->lines.items[i];
        for (hg_tile_walk walk = {0}; hg_tiles_next(&nodes[line].tiles, &walk);) {
            hg_arena_link(arena, walk.parcel, count);
            offers->items[count++] =
                (hg_parcel_offer){line, walk.parcel, walk.parcel, .value = walk.value};
        }
    }
    if (adopted->count > 0) add_adopted(offers, adopted, count, arena);
    return hg_arena_groups(arena, &offers->by_parcel, offers->problem->parcels.count);
}

const hg_parcel_offer *hg_offers_find(const hg_offers *offers, uint32_t parcel, uint32_t line) {
    hg_group own = hg_groups_get(&offers->by_parcel, parcel);
    for (size_t i = 0; i < own.count; i++)
        if (offers->items[own.items[i]].line == line) return &offers->items[own.items[i]];
    return NULL;
}

double hg_offers_value(const hg_offers *offers, uint32_t parcel) {
    const hg_parcel_offer *offer = hg_offers_find(offers, parcel, offers->owner[parcel]);
    return offer ? offer->value : hg_offers_leave(offers, parcel);
}

void hg_offers_measure(hg_offers *offers) {
    for (size_t i = 0; i < offers->lines.count; i++)
        offers->used_m[offers->lines.items[i]] = 0;
    for (uint32_t parcel = 0; parcel < offers->problem->parcels.count; parcel++) {
        const hg_parcel_offer *offer = hg_offers_find(offers, parcel, offers->owner[parcel]);
        if (offer) hg_offers_lengthen(offers, offer);
    }
}

/* The others keep clear of all of a required line, which may cross another such. */
bool hg_offers_is_clear(const hg_offers *offers, const hg_parcel_offer *offer) {
    const hg_rope_path *ropes = offers->geometry->ropes, *own = &ropes[offer->line];
    const hg_node *nodes = offers->problem->nodes.items;
    double reach_m = needed_reach_m(offers, offer);
    if (nodes[offer->line].required || reach_m <= offers->used_m[offer->line]) return true;
    for (size_t i = 0; i < offers->lines.count; i++) {
        uint32_t other = offers->lines.items[i];
        double other_m = nodes[other].required ? ropes[other].length_m : offers->used_m[other];
        if (!hg_ropes_may_meet(own, &ropes[other])) continue;
        if (hg_rule_clear_reach_m(offers->geometry, own, &ropes[other], other_m) < reach_m)
            return false;
    }
    return true;
}

const hg_parcel_offer *hg_offers_best(const hg_offers *offers, uint32_t parcel, uint32_t setting) {
    const hg_parcel_offer *best = NULL;
    hg_group own = hg_groups_get(&offers->by_parcel, parcel);
    for (size_t i = 0; i < own.count; i++) {
        const hg_parcel_offer *offer = &offers->items[own.items[i]];
        if (hg_offers_setting(offers, offer->line) != setting) continue;
        if (best && offer->value <= best->value) continue;
        if (hg_offers_is_clear(offers, offer)) best = offer;
    }
    return best;
}

void hg_offers_give(hg_offers *offers, uint32_t parcel, const hg_parcel_offer *offer) {
    offers->owner[parcel] = offer ? offer->line : HG_NONE;
    if (offer) hg_offers_lengthen(offers, offer);
}
