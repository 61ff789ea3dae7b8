#include "machine/holding.h"

/* The table of rigged trees starts here. */
static const double LEAST_TIE_M = 5, LEAST_FORCE_KN = 10;
static const double TIE_FACTOR = 2.94, FORCE_POWER = 0.316, TIE_POWER = 0.367,
                    BREAST_HEIGHT_M = 1.3;

static bool is_cleared(const hg_site *site, hg_point at) {
    return hg_zone_contains(&site->zones[HG_ZONE_UNIT], at) && hg_site_removal_at(site, at) == 1 &&
           !hg_zone_contains(&site->zones[HG_ZONE_NO_CUT], at);
}

hg_footing hg_footing_at(const hg_site *site, hg_point at, hg_last_trees *last) {
    if (hg_zone_contains(&site->zones[HG_ZONE_ROAD], at)) return (hg_footing){0};
    hg_footing footing = {.trees = hg_cover_trees(&site->cover, at, last)};
    footing.may_anchor = !hg_zone_contains(&site->zones[HG_ZONE_NO_ANCHOR], at);
    footing.stays_timbered = footing.trees.height_m > 0 && !is_cleared(site, at);
    return footing;
}

/* The stem loses a centimetre for each metre up to the tie. */
double hg_tree_needed_cm(double force_n, double height_m, double drop_m) {
    double tie_m = hg_max(height_m + drop_m, LEAST_TIE_M);
    double kn = hg_max(force_n / 1000, LEAST_FORCE_KN);
    return TIE_FACTOR * pow(kn, FORCE_POWER) * pow(tie_m, TIE_POWER) + tie_m - BREAST_HEIGHT_M;
}

static double trees_bear_n(hg_trees trees, double height_m, double drop_m) {
    double tie_m = hg_max(height_m + drop_m, LEAST_TIE_M);
    double at_tie_cm = trees.dbh_cm - tie_m + BREAST_HEIGHT_M;
    if (height_m + drop_m > trees.height_m * 2 / 3 + 1e-9 || at_tie_cm <= 0) return 0;
    double kn = pow(at_tie_cm / (TIE_FACTOR * pow(tie_m, TIE_POWER)), 1 / FORCE_POWER);
    return kn > LEAST_FORCE_KN ? 1000 * kn * (1 - 1e-9) : 0;
}

static double found_bears_n(const hg_footing *footing, double height_m) {
    return footing->found && height_m <= footing->found->height_m + 1e-9
               ? footing->found->capacity_n
               : 0;
}

double hg_footing_bears_n(const hg_footing *footing, double height_m, double drop_m) {
    if (!footing->may_anchor) return 0;
    return hg_max(found_bears_n(footing, height_m), trees_bear_n(footing->trees, height_m, drop_m));
}

hg_anchor hg_footing_hang(const hg_footing *footing, double force_n, double height_m,
                          double drop_m) {
    hg_anchor tree = {.type = HG_TREE,
                      .basis = footing->trees.basis,
                      .height_m = height_m,
                      .force_n = force_n,
                      .count = 1,
                      .needed_cm = hg_tree_needed_cm(force_n, height_m, drop_m),
                      .available_cm = footing->trees.dbh_cm};
    double capacity_n = found_bears_n(footing, height_m);
    if (capacity_n < force_n) return tree;
    tree.basis = HG_BY_PLANNER;
    tree.found = footing->found;
    tree.available_cm =
        hg_tree_needed_cm(isinf(capacity_n) ? force_n : capacity_n, height_m, drop_m);
    return tree;
}

static double stump_needed_cm(double force_n, double divisor) {
    return hg_max(sqrt(force_n / 1000 * divisor), HG_LEAST_STUMP_CM);
}

hg_anchor hg_footing_hold(const hg_footing *footing, hg_tug tug, const hg_anchor_rules *rules) {
    int rank = hg_footing_rank(footing, tug, rules);
    hg_anchor anchor = {.type = footing->stays_timbered ? HG_TREE : HG_STUMP,
                        .basis = footing->trees.basis,
                        .force_n = tug.force_n,
                        .count = hg_max(rank, 1),
                        .available_cm = footing->trees.dbh_cm};
    if (rank == 0) {
        /* The planner vouches for it at any angle, and it shows as the stump that holds as much. */
        double divisor = hg_min(hg_stump_divisor(tug), 40), capacity_n = footing->found->capacity_n;
        anchor.basis = HG_BY_PLANNER;
        anchor.found = footing->found;
        anchor.needed_cm = stump_needed_cm(tug.force_n, divisor);
        anchor.available_cm =
            stump_needed_cm(isinf(capacity_n) ? tug.force_n : capacity_n, divisor);
    } else if (rank < HG_RANK_ARTIFICIAL) {
        anchor.needed_cm = stump_needed_cm(tug.force_n / rank, hg_stump_divisor(tug));
    } else {
        anchor.type = HG_ARTIFICIAL;
        anchor.cost = rules->artificial_cost;
        anchor.count = anchor.needed_cm = NAN;
    }
    return anchor;
}
