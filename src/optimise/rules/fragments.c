/* Hands the small detached pieces of each cutting unit to its neighbours. */
#include "optimise/rules/patches.h"

static const double FRAGMENT_M2 = 1000;

static bool starts_patch(const hg_patches *p, uint32_t parcel) {
    return p->offers.owner[parcel] != HG_NONE && !hg_set_has(&p->seen, parcel);
}

/* Finds the area of each setting's largest patch. */
static void find_largest(hg_patches *p, double *largest_m2) {
    for (size_t i = 0; i < p->offers.lines.count; i++)
        largest_m2[hg_offers_setting(&p->offers, p->offers.lines.items[i])] = 0;
    hg_set_clear(&p->seen);
    for (uint32_t parcel = 0; parcel < p->offers.problem->parcels.count; parcel++) {
        if (!starts_patch(p, parcel)) continue;
        uint32_t setting = hg_patches_label(p, parcel);
        largest_m2[setting] = hg_max(largest_m2[setting], hg_patches_gather(p, parcel));
    }
    hg_set_clear(&p->seen);
}

/* True if it handed a patch over. */
static bool sweep(hg_patches *p, double *largest_m2) {
    bool changed = false;
    hg_offers_measure(&p->offers);
    find_largest(p, largest_m2);
    for (uint32_t parcel = 0; parcel < p->offers.problem->parcels.count; parcel++) {
        if (!starts_patch(p, parcel)) continue;
        double least_m2 = hg_min(FRAGMENT_M2, largest_m2[hg_patches_label(p, parcel)]);
        if (hg_patches_gather(p, parcel) < least_m2) changed |= hg_patches_hand_over(p);
    }
    return changed;
}

static bool clear(hg_patches *p, hg_solution *solution, hg_arena *arena) {
    double *largest_m2;
    if (!hg_patches_start(p, solution->open, &(hg_offer_list){0}, arena)) return false;
    if (!HG_ARENA_ROOM(arena, largest_m2, p->offers.problem->nodes.count)) return false;
    while (sweep(p, largest_m2))
        continue; /* each patch handed over leaves one fewer, so this ends */
    hg_solution_settle(solution, p->offers.problem);
    return true;
}

bool hg_fragments_clear(hg_solution *solution, const hg_problem *problem,
                        const hg_rule_geometry *geometry, hg_error *error) {
    hg_patches patches = {.offers = {problem, geometry, .owner = solution->owner}};
    hg_arena arena = {.error = error};
    bool ok = clear(&patches, solution, &arena);
    hg_arena_free(&arena);
    return ok;
}
