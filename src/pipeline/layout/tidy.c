/* Applies the rules for compact shapes to the search's layout. */
#include "optimise/rules/tidy.h"
#include "pipeline/layout/adoption.h"

/* Teeth of up to about this size are smoothed, where the cells allow it. */
static const double RADIUS_M = 23, LEAST_RADIUS_CELLS = 1.5, MOST_RADIUS_CELLS = 4.6;

/* Straightening takes the corners off a patch, so it needs this much more than the least area. */
static const double PATCH_MARGIN = 1.15;

/* The logging cost of a square metre, which makes the charge free of the currency. */
static double cost_m2(const hg_solution *solution, const hg_site *site) {
    double area_m2 = 0;
    for (size_t i = 0; i < site->parcel_count; i++)
        if (solution->owner[site->parcels[i].number] != HG_NONE)
            area_m2 += site->parcels[i].area_m2;
    return area_m2 > 0 ? solution->logging_cost / area_m2 : 0;
}

static bool tidy(hg_patches *patches, const hg_solution *solution, const hg_quotes *quotes,
                 hg_arena *arena) {
    const hg_config *config = quotes->brief->config;
    const hg_site *site = &quotes->ground->site;
    double charge_m = config->borders.charge_m * cost_m2(solution, site);
    double radius_m = hg_min(hg_max(RADIUS_M, LEAST_RADIUS_CELLS * site->grid.cell_m),
                             MOST_RADIUS_CELLS * site->grid.cell_m);
    double least_m2 =
        config->borders.least_patch_m2 * (config->borders.straighten ? PATCH_MARGIN : 1);
    bool *is_gone;
    if (!HG_ARENA_ARRAY(arena, is_gone, site->parcel_count)) return false;
    for (size_t i = 0; i < site->parcel_count; i++)
        is_gone[site->parcels[i].number] = hg_ground_is_cut(quotes->ground, &site->parcels[i]);
    patches->is_gone = is_gone;
    if (!hg_patches_start(patches, solution->open, &quotes->adopted, arena)) return false;
    if (charge_m > 0 && !hg_borders_smooth(patches, charge_m, radius_m, arena)) return false;
    return hg_specks_clear(patches, least_m2, quotes->brief->planning->harvest != HG_HARVEST_ALL,
                           arena);
}

bool hg_layout_tidy(hg_block_layout *layout, const hg_quotes *quotes,
                    const hg_rule_geometry *geometry, hg_error *error) {
    hg_patches patches = {.offers = {&quotes->problem->model, geometry, layout->solution.owner}};
    hg_arena arena = {.error = error};
    bool is_tidy = tidy(&patches, &layout->solution, quotes, &arena);
    hg_arena_free(&arena);
    return is_tidy;
}
