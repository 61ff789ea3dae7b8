/* The rules are for conifers; docs/anchors.md gives their sources and errors. */
#include "input/trees.h"

const char *const hg_anchor_basis_names[HG_ANCHOR_BASES] = {
    N_("estimate"), N_("table"), N_("canopy"), N_("given"), N_("backspar")};

/* A dominant tree, over the stand's mean. */
static const double DOMINANT_DBH = 1.25, DOMINANT_HEIGHT = 1.15;

static const double HEIGHT_FACTOR = 2.4, HEIGHT_POWER = 0.68;

static double height_for_m(double dbh_cm) {
    return HEIGHT_FACTOR * pow(dbh_cm, HEIGHT_POWER);
}

static double dbh_for_cm(double height_m) {
    return pow(height_m / HEIGHT_FACTOR, 1 / HEIGHT_POWER);
}

static const double DBH_FACTOR = 35, DBH_POWER = 0.38;

static double dbh_of_volume_cm(double tree_m3) {
    return DBH_FACTOR * pow(tree_m3, DBH_POWER);
}

/* The mean height of a closed stand with this volume. */
static double closed_height_m(double volume_m3_m2) {
    return 1.3 * sqrt(volume_m3_m2 * HG_HECTARE_M2);
}

hg_trees hg_trees_of_canopy(double top_m) {
    return (hg_trees){dbh_for_cm(top_m), top_m, HG_BY_CANOPY};
}

/* The lesser of what the volume and the logs tell. A log counts as a whole tree. */
static hg_trees estimate(const hg_timber *timber, double volume_m3_m2) {
    double dbh_cm = dbh_of_volume_cm(timber->log_m3), height_m = height_for_m(dbh_cm);
    if (closed_height_m(volume_m3_m2) < height_m) {
        height_m = closed_height_m(volume_m3_m2);
        dbh_cm = dbh_for_cm(height_m);
    }
    return (hg_trees){DOMINANT_DBH * dbh_cm, DOMINANT_HEIGHT * height_m, HG_BY_ESTIMATE};
}

static bool has_size(const hg_timber *timber) {
    return !isnan(timber->dbh_m) || !isnan(timber->height_m);
}

static hg_trees from_table(const hg_timber *timber) {
    hg_trees trees = {100 * timber->dbh_m, timber->height_m, HG_BY_TABLE};
    if (isnan(trees.dbh_cm)) trees.dbh_cm = dbh_for_cm(trees.height_m);
    if (isnan(trees.height_m)) trees.height_m = height_for_m(trees.dbh_cm);
    return trees;
}

/* A tree is no smaller than the piece that is yarded. */
hg_tree_size hg_tree_size_of(const hg_timber *timber) {
    if (!has_size(timber))
        return (hg_tree_size){timber->log_m3,
                              DOMINANT_DBH * dbh_of_volume_cm(timber->log_m3) / 100};
    double dbh_cm = from_table(timber).dbh_cm;
    double mean_m3 = pow(dbh_cm / DOMINANT_DBH / DBH_FACTOR, 1 / DBH_POWER);
    return (hg_tree_size){hg_max(mean_m3, timber->log_m3), dbh_cm / 100};
}

/* Trees of the same form that are no taller than this. */
static hg_trees cut_down_to(hg_trees trees, double height_m, hg_anchor_basis basis) {
    if (!(height_m < trees.height_m)) return trees;
    return (hg_trees){trees.dbh_cm * pow(height_m / trees.height_m, 1 / HEIGHT_POWER), height_m,
                      basis};
}

hg_trees hg_trees_of(const hg_timber *timber, double volume_m3_m2, double top_m) {
    if (volume_m3_m2 == 0 || (isnan(volume_m3_m2) && isnan(top_m))) return (hg_trees){0};
    if (!has_size(timber))
        return isnan(top_m) ? estimate(timber, volume_m3_m2) : hg_trees_of_canopy(top_m);
    hg_trees trees = from_table(timber);
    if (!isnan(top_m)) return cut_down_to(trees, top_m, HG_BY_CANOPY);
    if (volume_m3_m2 >= timber->volume_m3_m2) return trees;
    /* A quarter of a closed stand's volume may be large trees far apart. Less is taken for a
     * clearing or young growth, which the table does not describe. */
    return cut_down_to(trees, DOMINANT_HEIGHT * closed_height_m(4 * volume_m3_m2), HG_BY_ESTIMATE);
}

void hg_trees_note_estimates(const hg_timber *types, size_t type_count, bool has_canopy,
                             hg_notes *assumptions) {
    enum { NAMED = 8 };
    hg_text sizes = {0};
    size_t count = 0;
    for (size_t i = 0; i < type_count; i++) {
        const hg_timber *timber = &types[i];
        if (has_size(timber) || timber->volume_m3_m2 == 0 || count++ >= NAMED) continue;
        hg_trees trees = estimate(timber, timber->volume_m3_m2);
        hg_text_format(&sizes, "%s" HG_STORED("type %s %.0f cm and %.0f m"), count > 1 ? ", " : "",
                       timber->code, trees.dbh_cm, trees.height_m);
    }
    if (count > 0)
        hg_notes_add(assumptions,
                     "Anchor trees are estimated from volume and log size%s: %s%s, and smaller "
                     "where less volume is mapped. Give dbh_cm and height_m in --timber%s.",
                     has_canopy ? " where --canopy has no data" : "", hg_text_get(&sizes),
                     count > NAMED ? " and so on" : "", has_canopy ? "" : ", or --canopy");
    hg_text_free(&sizes);
}

const hg_found_anchor *hg_found_anchors_next(const hg_found_anchors *anchors, hg_box box,
                                             size_t *node) {
    const hg_box_tree *tree = &anchors->tree;
    if (anchors->count == 0) return NULL;
    *node =
        hg_box_tree_find(tree, box, *node > 0 ? hg_box_tree_skip(*node) : hg_box_tree_root(tree));
    return *node > 0 ? &anchors->items[*node - tree->first_leaf] : NULL;
}
