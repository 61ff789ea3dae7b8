/* Gives each parcel that is left its reason, from this block and the earlier ones. */
#include "pipeline/reasons/reasons.h"

/* Ground that is out of reach is looked into at one parcel in each square of this side. */
static const double SQUARE_M = 40;

static bool is_left(const hg_block_reasons *reasons, const hg_parcel *parcel) {
    hg_fate fate = reasons->fates[parcel->piece];
    return fate == HG_UNREACHABLE || fate == HG_UNECONOMIC;
}

/* The lowest price holds. A block that does not own a parcel may see a use for it that only lasts
 * until its neighbours are cut. */
static bool overrules(hg_why_left found, hg_why_left earlier, bool is_own) {
    if (!hg_price_helps(found)) return is_own || earlier.cause < HG_LEFT_BY_CLASH;
    if (hg_price_helps(earlier)) return found.rise < earlier.rise;
    return is_own || earlier.cause < HG_LEFT_BY_CLASH;
}

static bool explain_reached(hg_block_reasons *reasons, const hg_block_stages *stages,
                            hg_error *error) {
    const hg_site *site = &stages->ground.site;
    hg_why_left *whys;
    bool *is_asked;
    if (!HG_POOL_ARRAY(&reasons->pool, whys, site->parcel_count, error)) return false;
    if (!HG_POOL_ARRAY(&reasons->pool, is_asked, site->parcel_count, error)) return false;
    const hg_parcel *end = site->parcels + site->parcel_count;
    for (const hg_parcel *parcel = site->parcels; parcel < end; parcel++) {
        uint32_t number = parcel->number;
        is_asked[number] = is_left(reasons, parcel) && stages->problem.is_reached[number] &&
                           !stages->layout.is_kept_ahead[number];
        whys[number].cause = HG_LEFT_BY_CLASH;
    }
    if (!hg_break_even_find(whys, is_asked, stages, error)) return false;
    for (const hg_parcel *parcel = site->parcels; parcel < end; parcel++) {
        hg_why_left *why = &reasons->whys[parcel->piece];
        if (is_asked[parcel->number] &&
            overrules(whys[parcel->number], *why, hg_brief_owns(&stages->brief, parcel->at)))
            *why = whys[parcel->number];
    }
    return true;
}

static bool explain_unreached(hg_block_reasons *reasons, const hg_block_stages *stages,
                              hg_error *error) {
    const hg_site *site = &stages->ground.site;
    hg_grid squares = hg_grid_over(site->box, SQUARE_M);
    uint32_t *samples; /* by square: 1 more than the index of the last parcel looked into */
    if (!HG_POOL_ARRAY(&reasons->pool, samples, squares.columns * squares.rows, error))
        return false;
    for (uint32_t i = 0; i < site->parcel_count; i++) {
        const hg_parcel *parcel = &site->parcels[i];
        hg_why_left *why = &reasons->whys[parcel->piece];
        if (!is_left(reasons, parcel) || why->cause != HG_LEFT_IN_ZONE) continue;
        if (!hg_brief_owns(&stages->brief, parcel->at)) continue;
        uint32_t *sample = &samples[hg_grid_cell(&squares, parcel->at)];
        const hg_parcel *like = *sample > 0 ? &site->parcels[*sample - 1] : NULL;
        if (like && like->type == parcel->type && like->unit == parcel->unit) {
            *why = reasons->whys[like->piece];
            continue;
        }
        *sample = i + 1;
        if (!hg_out_of_reach_explain(why, parcel, stages, error)) return false;
    }
    return true;
}

bool hg_brief_has_slot(const hg_block_brief *brief, hg_slot slot) {
    for (size_t i = 0; i < brief->config->machines.count; i++)
        if (hg_machine_slot(&brief->config->machines.items[i]) == slot) return true;
    return false;
}

bool hg_lacks_stands(const hg_block_brief *brief, const hg_site *site) {
    if (brief->planning->pattern != HG_PATTERN_PARALLEL) return false;
    if (brief->planning->only_given) return false;
    return !hg_roads_come_near(&brief->road_map->roads, &site->zones[HG_ZONE_UNIT],
                               brief->config->yarding.max_outside_m);
}

/* That comes before whatever keeps the ground machines from reaching it, and is told beside their
 * price. */
static void blame_lack_of_stands(hg_block_reasons *reasons, const hg_block_stages *stages) {
    if (!hg_brief_has_slot(&stages->brief, HG_YARDER_SLOT)) return;
    for (size_t unit = 0; unit < stages->ground.unit_count; unit++) {
        const hg_unit_survey *survey = &stages->ground.units[unit];
        if (!survey->is_live || !hg_lacks_stands(&stages->brief, &survey->site)) continue;
        for (size_t i = 0; i < survey->site.parcel_count; i++) {
            hg_why_left *why = &reasons->whys[survey->first_piece + survey->site.parcels[i].piece];
            if (why->cause < HG_LEFT_BY_CLASH)
                *why = (hg_why_left){.cause = HG_LEFT_WITHOUT_STANDS};
            why->lacks_stands = true;
        }
    }
}

static bool explain(hg_block_reasons *reasons, const hg_block_stages *stages, hg_error *error) {
    const hg_site *site = &stages->ground.site;
    if (stages->brief.edited) {
        for (size_t i = 0; i < site->parcel_count; i++)
            reasons->whys[site->parcels[i].piece].cause = HG_LEFT_BY_EDITS;
        return true;
    }
    if (!explain_reached(reasons, stages, error)) return false;
    if (!explain_unreached(reasons, stages, error)) return false;
    blame_lack_of_stands(reasons, stages);
    return true;
}

bool hg_reasons_find(hg_block_reasons *reasons, const hg_block_stages *stages, hg_error *error) {
    const hg_block_ground *ground = &stages->ground;
    size_t count = ground->mosaic.count;
    reasons->fates =
        hg_pool_copy(&reasons->pool, stages->layout.fates, count, sizeof(hg_fate), error);
    if (!reasons->fates) return false;
    if (!HG_POOL_ARRAY(&reasons->pool, reasons->whys, count, error)) return false;
    if (!HG_POOL_ARRAY(&reasons->pool, reasons->patch_of, count, error)) return false;
    for (size_t i = 0; i < count; i++) {
        reasons->whys[i] = ground->pieces[i].why;
        reasons->patch_of[i] = HG_NONE;
    }
    if (!explain(reasons, stages, error)) return false;
    for (size_t unit = 0; unit < ground->unit_count; unit++) {
        if (!ground->units[unit].is_live || !hg_brief_closes(&stages->brief, unit)) continue;
        if (!hg_patches_left_find(reasons, stages, unit, error)) return false;
    }
    return true;
}
