/* Applies the rules for compact shapes to the search's layout. */
#include "optimise/rules/tidy.h"
#include "pipeline/layout/adoption.h"

/* Teeth of up to about this size are smoothed, where the cells allow it. */
static const double RADIUS_M = 33, LEAST_RADIUS_CELLS = 1.5, MOST_RADIUS_CELLS = 4.6;

/* Straightening takes the corners off a patch, so it needs this much more than the least area. */
static const double PATCH_MARGIN = 1.3;

/* Scraps are up to this share of a cell. A patch that loses some may keep this share of its least.
 */
static const double SCRAP_SHARE = 0.5, SECOND_SHARE = 0.94;

/* The logging cost of a square metre, which makes the charge free of the currency. */
static double cost_m2(const hg_solution *solution, const hg_site *site) {
    double area_m2 = 0;
    for (size_t i = 0; i < site->parcel_count; i++)
        if (solution->owner[site->parcels[i].number] != HG_NONE)
            area_m2 += site->parcels[i].area_m2;
    return area_m2 > 0 ? solution->logging_cost / area_m2 : 0;
}

static bool smooth(hg_patches *patches, const hg_solution *solution, const hg_quotes *quotes,
                   hg_arena *arena) {
    const hg_site *site = &quotes->ground->site;
    double charge_m = quotes->brief->config->borders.charge_m * cost_m2(solution, site);
    double cell_m = site->grid.cell_m;
    double radius_m =
        hg_min(hg_max(RADIUS_M, LEAST_RADIUS_CELLS * cell_m), MOST_RADIUS_CELLS * cell_m);
    return charge_m == 0 || hg_borders_smooth(patches, charge_m, radius_m, cell_m, arena);
}

static bool tidy(hg_patches *patches, const hg_solution *solution, const hg_quotes *quotes,
                 hg_arena *arena) {
    const hg_config *config = quotes->brief->config;
    const hg_site *site = &quotes->ground->site;
    bool may_leave = quotes->brief->planning->harvest != HG_HARVEST_ALL;
    double least_m2 =
        config->borders.least_patch_m2 * (config->borders.straighten ? PATCH_MARGIN : 1);
    bool *is_gone;
    hg_box *boxes;
    if (!HG_ARENA_ARRAY(arena, is_gone, site->parcel_count)) return false;
    if (!HG_ARENA_ARRAY(arena, boxes, site->parcel_count)) return false;
    for (const hg_parcel *parcel = site->parcels; parcel < site->parcels + site->parcel_count;
         parcel++) {
        is_gone[parcel->number] = hg_ground_is_cut(quotes->ground, parcel);
        boxes[parcel->number] = quotes->ground->mosaic.pieces[parcel->piece].box;
    }
    patches->is_gone = is_gone;
    if (!hg_patches_start(patches, solution->open, &quotes->adopted, arena)) return false;
    if (!smooth(patches, solution, quotes, arena)) return false;
    if (!hg_specks_clear(patches, least_m2, may_leave, arena)) return false;
    if (config->borders.charge_m == 0) return true;
    hg_scraps_attach(patches, boxes, SCRAP_SHARE * site->grid.cell_m * site->grid.cell_m,
                     may_leave);
    return hg_specks_clear(patches, hg_max(config->borders.least_patch_m2, SECOND_SHARE * least_m2),
                           may_leave, arena);
}

bool hg_layout_tidy(hg_block_layout *layout, hg_quotes *quotes, hg_error *error) {
    hg_patches patches = {
        .offers = {&quotes->problem->model, &layout->geometry, .owner = layout->solution.owner}};
    size_t count = quotes->ground->site.parcel_count;
    if (!hg_quotes_add_open(quotes, &layout->solution, error)) return false;
    if (!HG_POOL_ARRAY(&layout->pool, layout->was_left, count, error)) return false;
    for (size_t number = 0; number < count; number++)
        layout->was_left[number] = layout->solution.owner[number] == HG_NONE;
    hg_arena arena = {.error = error};
    bool is_tidy = tidy(&patches, &layout->solution, quotes, &arena);
    hg_arena_free(&arena);
    return is_tidy;
}
