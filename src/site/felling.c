/* Felling and processing, by the slope and the size of the trees. */
#include "site/site.h"

/* A machine works its way along a slope, and is not stopped by a bank. */
static const double HALF_SLOPE_M = 15;

/* Ground at a limit is too steep, so that rounding does not decide on an even slope. */
static const double MARGIN = 1e-4;

static double cost_m3(const hg_felling_model *model, double tree_m3, double slope) {
    double tree_s = model->fixed_s + model->per_m3_s * tree_m3;
    tree_s *= 1 + model->slope_factor * hg_max(0, slope - model->easy_slope);
    return tree_s / model->utilisation * model->cost_per_s / tree_m3;
}

hg_felling hg_felling_at(const hg_site *site, const hg_config *config, const hg_timber *timber,
                         hg_point at) {
    if (!isnan(config->felling_m3)) return (hg_felling){config->felling_m3, HG_FELLING_WAYS};
    hg_tree_size tree = hg_tree_size_of(timber);
    double slope = fmax(0, hg_site_slope(site, at, HALF_SLOPE_M));
    hg_felling best = {cost_m3(&config->felling[HG_BY_HAND], tree.mean_m3, slope), HG_BY_HAND};
    bool may_drive = !hg_zone_contains(&site->zones[HG_ZONE_NO_GROUND], at);
    for (hg_felling_way way = 0; may_drive && way < HG_BY_HAND; way++) {
        const hg_felling_model *model = &config->felling[way];
        if (slope > model->max_slope - MARGIN || tree.dominant_dbh_m > model->max_dbh_m) continue;
        hg_felling rival = {cost_m3(model, tree.mean_m3, slope), way};
        if (rival.cost_m3 < best.cost_m3) best = rival;
    }
    best.cost_m3 += config->loading_m3;
    return best;
}
