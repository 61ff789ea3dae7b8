#include "geometry/zone.h"

bool hg_box_tree_build(hg_box_tree *tree, const hg_box *leaves, size_t count, hg_pool *pool,
                       hg_error *error) {
    *tree = (hg_box_tree){0};
    if (count == 0) return true;
    size_t first_leaf = 1;
    while (first_leaf < count)
        first_leaf *= 2;
    if (!HG_POOL_ARRAY(pool, tree->boxes, 2 * first_leaf, error)) return false;
    tree->first_leaf = first_leaf;
    for (size_t i = 0; i < first_leaf; i++)
        tree->boxes[first_leaf + i] = i < count ? leaves[i] : HG_NO_BOX;
    for (size_t node = first_leaf - 1; node > 0; node--)
        tree->boxes[node] = hg_box_join(tree->boxes[2 * node], tree->boxes[2 * node + 1]);
    return true;
}

hg_curve_point hg_curve_point_of(uint32_t column, uint32_t row, uint32_t index) {
    uint64_t place = 0;
    for (uint32_t side = 1U << 23; side > 0; side /= 2) {
        bool right = column & side, upper = row & side;
        place = 4 * place + (right ? 3U - upper : upper);
        if (!upper) {
            uint32_t flip = right ? UINT32_MAX : 0, turned = column ^ flip;
            column = row ^ flip;
            row = turned;
        }
    }
    return (hg_curve_point){place, index};
}

static int along_curve(const void *a, const void *b) {
    const hg_curve_point *first = a, *second = b;
    return first->place != second->place ? HG_ORDER(first->place, second->place)
                                         : HG_ORDER(first->index, second->index);
}

void hg_curve_sort(hg_curve_point *points, size_t count) {
    hg_sort(points, count, sizeof *points, along_curve);
}

/* In whole metres from the corner; an empty box counts as lying there. */
static uint32_t steps_of(double distance) {
    return (uint32_t)hg_min(hg_max(distance, 0), (1U << 24) - 1);
}

uint32_t *hg_curve_order(const hg_box *boxes, size_t count, hg_pool *pool, hg_error *error) {
    hg_pool scratch = {0};
    hg_curve_point *points;
    uint32_t *order;
    if (!HG_POOL_ARRAY(pool, order, count, error)) return NULL;
    if (!HG_POOL_ARRAY(&scratch, points, count, error)) return NULL;
    hg_box all = HG_NO_BOX;
    for (size_t i = 0; i < count; i++)
        all = hg_box_join(all, boxes[i]);
    for (uint32_t i = 0; i < count; i++) {
        hg_point middle = hg_box_middle(boxes[i]);
        points[i] =
            hg_curve_point_of(steps_of(middle.x - all.left), steps_of(middle.y - all.bottom), i);
    }
    hg_curve_sort(points, count);
    for (size_t i = 0; i < count; i++)
        order[i] = points[i].index;
    hg_pool_free(&scratch);
    return order;
}
