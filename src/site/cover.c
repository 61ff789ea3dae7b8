/* What grows where: the timber type and standing volume at any point. */
#include "site/site.h"

enum { MIN_SAMPLES_A_SIDE = 10, MAX_SAMPLES_A_SIDE = 40 };

static hg_box box_of(const hg_stand *stand) {
    return stand->zone.edge_count > 0 ? stand->zone.box : HG_NO_BOX;
}

bool hg_stands_index(hg_stands *stands, hg_pool *pool, hg_error *error) {
    hg_box *boxes;
    if (!HG_POOL_ARRAY(pool, boxes, stands->count, error)) return false;
    for (size_t i = 0; i < stands->count; i++)
        boxes[i] = box_of(&stands->items[i]);
    stands->leaves = hg_curve_order(boxes, stands->count, pool, error);
    if (!stands->leaves) return false;
    for (size_t i = 0; i < stands->count; i++)
        boxes[i] = box_of(&stands->items[stands->leaves[i]]);
    return hg_box_tree_build(&stands->tree, boxes, stands->count, pool, error);
}

const hg_stand *hg_stands_find(const hg_stands *stands, hg_point at, const hg_stand *before) {
    const hg_box_tree *tree = &stands->tree;
    if (stands->count == 0) return NULL;
    const hg_stand *from = before ? before + 1 : stands->items;
    const hg_stand *end = stands->items + stands->count, *first = end;
    for (size_t node = hg_box_tree_root(tree);
         (node = hg_box_tree_find(tree, hg_box_of(at, at), node)) > 0;
         node = hg_box_tree_skip(node)) {
        const hg_stand *stand = &stands->items[stands->leaves[node - tree->first_leaf]];
        if (stand >= from && stand < first && hg_zone_contains(&stand->zone, at)) first = stand;
    }
    return first < end ? first : NULL;
}

/* False off the vegetation map. */
static bool read_map(const hg_cover *cover, hg_point at, hg_stocking *stocking) {
    const hg_stand *stand = hg_stands_find(&cover->stands, at, NULL);
    if (stand) {
        *stocking = stand->stocking;
        return true;
    }
    double type = hg_raster_nearest(&cover->type_raster, at);
    *stocking = (hg_stocking){isnan(type) ? HG_NO_TYPE : (int)type, NAN};
    return !isnan(type);
}

/* The samples along a side of a box: enough that the cells it cuts count by their share. */
static int sample_count(const hg_raster *raster, double side_m) {
    return side_m > 0 ? (int)hg_min(hg_max(2 * ceil(side_m / raster->cell_m), MIN_SAMPLES_A_SIDE),
                                    MAX_SAMPLES_A_SIDE)
                      : 1;
}

/* The raster's mean over the box; NaN if it has no data at the centre. */
static double mean_volume(const hg_raster *raster, hg_point centre, hg_box box) {
    double at_centre = hg_raster_nearest(raster, centre);
    if (isnan(at_centre)) return NAN;
    double width = box.right - box.left, height = box.top - box.bottom, sum = 0;
    int columns = sample_count(raster, width), rows = sample_count(raster, height), count = 0;
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++) {
            hg_point at = {box.left + width * (column + 0.5) / columns,
                           box.bottom + height * (row + 0.5) / rows};
            double volume = hg_raster_nearest(raster, at);
            sum += isnan(volume) ? 0 : volume;
            count += !isnan(volume);
        }
    return count > 0 ? sum / count : at_centre;
}

/* `own` is what the unit's own fields say. */
static hg_stocking sample(const hg_cover *cover, hg_stocking own, hg_point at, hg_box around,
                          bool *filled) {
    hg_stocking stocking = {own.type, NAN};
    if (hg_zone_contains(&cover->water, at)) return (hg_stocking){HG_NO_TYPE, 0};
    if (cover->has_map && !read_map(cover, at, &stocking)) return (hg_stocking){HG_NO_TYPE, NAN};
    if (stocking.type == HG_NO_TYPE) return (hg_stocking){HG_NO_TYPE, 0};
    if (!isnan(own.volume_m3_m2)) stocking.volume_m3_m2 = own.volume_m3_m2;
    if (cover->has_volume_raster)
        stocking.volume_m3_m2 = mean_volume(&cover->volume_raster, at, around);
    if (cover->has_weights)
        stocking.volume_m3_m2 *= HG_WATER_KG_M3 / cover->types[stocking.type].density_kg_m3;
    if (cover->has_volume_raster) {
        if (!isnan(stocking.volume_m3_m2) || own.type != HG_NO_TYPE) return stocking;
        if (filled) *filled = true;
    }
    if (isnan(stocking.volume_m3_m2))
        stocking.volume_m3_m2 = cover->types[stocking.type].volume_m3_m2;
    return stocking;
}

hg_stocking hg_cover_sample(const hg_cover *cover, hg_point at, hg_box around, bool *filled) {
    const hg_stand *member = hg_stands_find(&cover->members, at, NULL);
    hg_stocking unit = {cover->default_type, cover->unit_volume_m3_m2};
    return sample(cover, member ? member->stocking : unit, at, around, filled);
}

hg_stocking hg_cover_sample_outside(const hg_cover *cover, hg_point at) {
    if (cover->has_volume_field && !cover->has_map && !cover->has_volume_raster)
        return (hg_stocking){HG_NO_TYPE, NAN};
    return sample(cover, (hg_stocking){cover->default_type, NAN}, at, hg_box_of(at, at), NULL);
}

/* The tallest crown within a few metres, since a fine model has gaps between its trees. NaN without
 * data at the point. */
static double canopy_top_m(const hg_raster *canopy, hg_point at) {
    const double apart_m = 1.5;
    double top_m = hg_raster_nearest(canopy, at);
    int steps = canopy->cell_m < 4 * apart_m && !isnan(top_m) ? 2 : 0;
    for (int row = -steps; row <= steps; row++)
        for (int column = -steps; column <= steps; column++) {
            hg_point near = {at.x + column * apart_m, at.y + row * apart_m};
            top_m = fmax(top_m, hg_raster_nearest(canopy, near));
        }
    return top_m;
}

static hg_trees trees_of(const hg_cover *cover, hg_stocking stocking, double top_m) {
    if (stocking.type != HG_NO_TYPE)
        return hg_trees_of(&cover->types[stocking.type], stocking.volume_m3_m2, top_m);
    bool is_unmapped = isnan(stocking.volume_m3_m2);
    return is_unmapped && !isnan(top_m) ? hg_trees_of_canopy(top_m) : (hg_trees){0};
}

static bool is_same(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

hg_trees hg_cover_trees(const hg_cover *cover, hg_point at, hg_last_trees *last) {
    hg_stocking stocking = hg_cover_sample(cover, at, hg_box_of(at, at), NULL);
    double top_m = cover->canopy.cells ? canopy_top_m(&cover->canopy, at) : NAN;
    if (stocking.type != last->stocking.type ||
        !is_same(stocking.volume_m3_m2, last->stocking.volume_m3_m2) ||
        !is_same(top_m, last->top_m))
        *last = (hg_last_trees){stocking, top_m, trees_of(cover, stocking, top_m)};
    return last->trees;
}
