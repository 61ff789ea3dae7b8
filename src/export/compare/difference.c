/* What differs on the ground between two plans. Their ids tell nothing, as each run has its own. */
#include "export/compare/compare.h"

/* Nearer than the first, a landing or a line's end is the same; within the second it has moved. */
static const double SAME_M = 1, MOVED_M = 100;

/* Two roads this near each other are one. */
static const double SAME_ROAD_M = 3;

/* A feasible row, by the x of its landing or spar. */
typedef struct {
    hg_point at;
    const void *row;
    bool is_paired;
} placed_row;

typedef HG_LIST(placed_row) placed_rows;

static int by_x(const void *first, const void *second) {
    const placed_row *a = first, *b = second;
    return a->at.x != b->at.x ? HG_ORDER(a->at.x, b->at.x) : HG_ORDER(a->row, b->row);
}

static bool list_rows(placed_rows *list, const hg_plan *plan, hg_layer_id layer, hg_error *error) {
    for (size_t i = 0; i < plan->layers[layer].count; i++) {
        const hg_row_shape *row = hg_plan_row(plan, layer, i);
        if (hg_row_is_infeasible(layer, row) || row->feature->fault) continue;
        hg_point at = layer == HG_LAYER_LANDINGS ? hg_box_middle(row->feature->box)
                                                 : hg_cableway_ends((const void *)row).a;
        if (!HG_APPEND(list, ((placed_row){at, row, false}), error)) return false;
    }
    hg_sort(list->items, list->count, sizeof *list->items, by_x);
    return true;
}

typedef double row_distance(const placed_row *a, const placed_row *b);

static double between_landings(const placed_row *a, const placed_row *b) {
    return hg_point_distance(a->at, b->at);
}

static double between_lines(const placed_row *a, const placed_row *b) {
    const hg_cableway_row *first = a->row, *second = b->row;
    if (!hg_id_same(first->machine, second->machine)) return INFINITY;
    return hg_max(hg_point_distance(a->at, b->at),
                  hg_point_distance(hg_cableway_ends(first).b, hg_cableway_ends(second).b));
}

/* Pairs a row with the nearest free one within reach, and gives that; else NULL. Rows must come by
 * their x, and `first` starts at 0. */
static const placed_row *pair(placed_row *own, const placed_rows *others, size_t *first,
                              row_distance *distance, double reach_m) {
    placed_row *nearest = NULL;
    while (*first < others->count && others->items[*first].at.x < own->at.x - reach_m)
        ++*first;
    for (size_t i = *first; !own->is_paired && i < others->count; i++) {
        placed_row *other = &others->items[i];
        if (other->at.x > own->at.x + reach_m) break;
        if (other->is_paired || distance(own, other) > reach_m) continue;
        if (!nearest || distance(own, other) < distance(own, nearest)) nearest = other;
    }
    if (nearest) own->is_paired = nearest->is_paired = true;
    return nearest;
}

static bool add_landing(hg_difference *d, hg_change change, const placed_row *before,
                        const placed_row *now, hg_error *error) {
    hg_landing_change added = {change, before ? before->row : NULL, now ? now->row : NULL,
                               before && now ? between_landings(before, now) : NAN};
    return HG_APPEND(&d->landings, added, error);
}

/* The shorter moves are paired first. */
static bool pair_landings(hg_difference *d, const placed_rows *before, const placed_rows *now,
                          hg_error *error) {
    const double reaches_m[] = {SAME_M, MOVED_M / 4, MOVED_M / 2 + SAME_M, MOVED_M};
    for (size_t round = 0; round < HG_COUNT(reaches_m); round++)
        for (size_t i = 0, first = 0; i < before->count; i++) {
            placed_row *own = &before->items[i];
            const placed_row *other = pair(own, now, &first, between_landings, reaches_m[round]);
            if (other && !add_landing(d, round == 0 ? HG_KEPT : HG_MOVED, own, other, error))
                return false;
        }
    for (size_t i = 0; i < before->count; i++)
        if (!before->items[i].is_paired &&
            !add_landing(d, HG_DROPPED, &before->items[i], NULL, error))
            return false;
    for (size_t i = 0; i < now->count; i++)
        if (!now->items[i].is_paired && !add_landing(d, HG_NEW, NULL, &now->items[i], error))
            return false;
    return true;
}

static bool pair_lines(hg_difference *d, const placed_rows *before, const placed_rows *now,
                       hg_error *error) {
    for (size_t i = 0, first = 0; i < before->count; i++) {
        bool is_kept = pair(&before->items[i], now, &first, between_lines, SAME_M) != NULL;
        hg_edge_list *lines = &d->lines[is_kept ? HG_KEPT : HG_DROPPED];
        if (!HG_APPEND(lines, hg_cableway_ends(before->items[i].row), error)) return false;
    }
    for (size_t i = 0; i < now->count; i++)
        if (!now->items[i].is_paired &&
            !HG_APPEND(&d->lines[HG_NEW], hg_cableway_ends(now->items[i].row), error))
            return false;
    return true;
}

static bool compare_rows(hg_difference *d, const hg_plan *before, const hg_plan *now,
                         hg_layer_id layer, hg_error *error) {
    placed_rows first = {0}, second = {0};
    bool is_paired =
        list_rows(&first, before, layer, error) && list_rows(&second, now, layer, error) &&
        (layer == HG_LAYER_LANDINGS ? pair_landings : pair_lines)(d, &first, &second, error);
    free(first.items);
    free(second.items);
    return is_paired;
}

typedef struct {
    const hg_plan *plan;
    hg_box_tree tree;
    const uint32_t *leaves; /* the road of each of the tree's */
} spur_index;

static bool index_spurs(spur_index *index, const hg_plan *plan, hg_pool *pool, hg_error *error) {
    size_t count = plan->roads.count;
    hg_box *boxes;
    if (!HG_POOL_ARRAY(pool, boxes, count, error)) return false;
    for (size_t i = 0; i < count; i++)
        boxes[i] = plan->roads.items[i].shape.feature->box;
    *index = (spur_index){plan, .leaves = hg_curve_order(boxes, count, pool, error)};
    if (!index->leaves) return false;
    for (size_t i = 0; i < count; i++)
        boxes[i] = plan->roads.items[index->leaves[i]].shape.feature->box;
    return hg_box_tree_build(&index->tree, boxes, count, pool, error);
}

static bool is_on_spur(const spur_index *index, hg_point at) {
    const hg_box_tree *tree = &index->tree;
    hg_box near = hg_box_grow(hg_box_of(at, at), SAME_ROAD_M);
    for (size_t node = hg_box_tree_root(tree); (node = hg_box_tree_find(tree, near, node)) > 0;
         node = hg_box_tree_skip(node)) {
        const hg_road_row *road = &index->plan->roads.items[index->leaves[node - tree->first_leaf]];
        if (hg_edges_distance_m(&road->shape.feature->edges, at) <= SAME_ROAD_M) return true;
    }
    return false;
}

/* Sorts the edges of one plan's spurs by whether the other plan has them. `shared` may be NULL. */
static bool sort_spurs(const hg_plan *plan, const spur_index *other, hg_edge_list *own,
                       hg_edge_list *shared, hg_error *error) {
    for (size_t k = 0; k < plan->roads.count; k++) {
        const hg_edge_list *edges = &plan->roads.items[k].shape.feature->edges;
        for (size_t i = 0; i < edges->count; i++) {
            hg_edge edge = edges->items[i];
            hg_edge_list *list =
                is_on_spur(other, edge.a) && is_on_spur(other, edge.b) ? shared : own;
            if (list && !HG_APPEND(list, edge, error)) return false;
        }
    }
    return true;
}

static bool compare_spurs(hg_difference *d, const hg_plan *before, const hg_plan *now,
                          hg_pool *scratch, hg_error *error) {
    spur_index first, second;
    if (!index_spurs(&first, before, scratch, error)) return false;
    if (!index_spurs(&second, now, scratch, error)) return false;
    if (!sort_spurs(before, &second, &d->spurs[HG_DROPPED], NULL, error)) return false;
    return sort_spurs(now, &first, &d->spurs[HG_NEW], &d->spurs[HG_KEPT], error);
}

/* The ground that a machine cuts, or for NULL all of them. */
static const hg_shape *cut_by(hg_bench *bench, const hg_plan *plan, const char *machine) {
    hg_shape_list shapes = {0};
    bool is_listed = true;
    for (size_t i = 0; is_listed && i < plan->cutting_units.count; i++) {
        const hg_cutting_unit_row *cut = &plan->cutting_units.items[i];
        if (!cut->shape.feature->fault && (!machine || hg_id_same(cut->machine, machine)))
            is_listed = HG_APPEND(&shapes, hg_shape_read(bench, cut->shape.feature->wkb), NULL);
    }
    const hg_shape *all = is_listed ? hg_shape_union(bench, shapes.items, shapes.count) : NULL;
    free(shapes.items);
    return all;
}

static bool is_first_of_machine(const hg_plan *plan, size_t index) {
    const char *machine = plan->cutting_units.items[index].machine;
    for (size_t i = 0; i < index; i++)
        if (hg_id_same(plan->cutting_units.items[i].machine, machine)) return false;
    return machine != NULL;
}

static bool compare_ground(hg_difference *d, const hg_plan *before, const hg_plan *now,
                           hg_bench *bench, hg_error *error) {
    const hg_shape *first = cut_by(bench, before, NULL), *second = cut_by(bench, now, NULL);
    const hg_shape *shapes[HG_GROUND_CHANGES] = {hg_shape_difference(bench, first, second),
                                                 hg_shape_difference(bench, second, first),
                                                 hg_shape_intersection(bench, first, second)};
    for (size_t i = 0; i < before->cutting_units.count; i++) {
        const char *machine = before->cutting_units.items[i].machine;
        if (!is_first_of_machine(before, i)) continue;
        const hg_shape *same = hg_shape_intersection(bench, cut_by(bench, before, machine),
                                                     cut_by(bench, now, machine));
        shapes[HG_OTHER_MACHINE] = hg_shape_difference(bench, shapes[HG_OTHER_MACHINE], same);
    }
    if (!hg_bench_check(bench, error)) return false;
    for (size_t i = 0; i < HG_GROUND_CHANGES; i++) {
        if (!shapes[i]) return HG_NO_MEMORY(error);
        d->ground[i].area_m2 = hg_shape_area(bench, shapes[i]);
        d->ground[i].box = hg_shape_bounds(bench, shapes[i]);
        if (!hg_shape_edges(bench, shapes[i], &d->ground[i].edges, error)) return false;
    }
    return true;
}

bool hg_difference_find(hg_difference *d, const hg_plan *before, const hg_plan *now,
                        hg_error *error) {
    if (!compare_rows(d, before, now, HG_LAYER_LANDINGS, error)) return false;
    if (!compare_rows(d, before, now, HG_LAYER_CABLEWAYS, error)) return false;
    hg_pool scratch = {0};
    bool has_spurs = compare_spurs(d, before, now, &scratch, error);
    hg_pool_free(&scratch);
    if (!has_spurs) return false;
    hg_bench bench = {0};
    bool is_found = hg_bench_start(&bench, error) && compare_ground(d, before, now, &bench, error);
    hg_bench_free(&bench);
    return is_found;
}

void hg_difference_free(hg_difference *d) {
    free(d->landings.items);
    for (size_t i = 0; i < HG_CHANGES; i++) {
        free(d->lines[i].items);
        free(d->spurs[i].items);
    }
    for (size_t i = 0; i < HG_GROUND_CHANGES; i++)
        free(d->ground[i].edges.items);
}

size_t hg_difference_count_landings(const hg_difference *d, hg_change change) {
    size_t count = 0;
    for (size_t i = 0; i < d->landings.count; i++)
        count += d->landings.items[i].change == change;
    return count;
}

double hg_difference_spur_m(const hg_difference *d, hg_change change) {
    return hg_edges_length_m(d->spurs[change].items, d->spurs[change].count);
}
