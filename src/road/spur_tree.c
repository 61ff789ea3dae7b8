#include "road/spur_tree.h"

#include "road/haul.h"

static const double SAME_M = 0.5;

bool hg_spur_tree_root(hg_spur_tree *tree, hg_point at, uint32_t road_point, hg_error *error) {
    const hg_road_point *point = &tree->roads->points.items[road_point];
    hg_spur_vertex root = {
        .end = {.at = at, .heading = point->heading, .ground_m = hg_site_ground_m(tree->site, at)},
        .parent = HG_NONE,
        .mill_m = point->mill_m};
    return HG_APPEND(&tree->vertices, root, error);
}

bool hg_spur_tree_grow(hg_spur_tree *tree, uint32_t parent, const hg_spur_piece *piece,
                       hg_error *error) {
    const hg_spur_vertex *from = &tree->vertices.items[parent];
    double haul_m3 = hg_haul_cost_m3(tree->config, piece->end.length_m,
                                     tree->roads->has_mill ? from->mill_m : NAN);
    double credit = hg_spur_timber_credit(tree->site, tree->config, tree->planned,
                                          (hg_edge){from->end.at, piece->end.at}, haul_m3);
    hg_spur_vertex vertex = {piece->end, parent, from->mill_m, piece->cost,
                             hg_min(credit, piece->cost)};
    return HG_APPEND(&tree->vertices, vertex, error);
}

uint32_t hg_spur_tree_find(const hg_spur_tree *tree, hg_point at) {
    uint32_t nearest = HG_NONE;
    double least_m = SAME_M;
    for (uint32_t i = 0; i < tree->vertices.count; i++) {
        double distance_m = hg_point_distance(tree->vertices.items[i].end.at, at);
        if (distance_m < least_m) {
            least_m = distance_m;
            nearest = i;
        }
    }
    return nearest;
}

/* A landing's pad touches the road from half its width away. */
uint32_t hg_spur_tree_road_under(const hg_spur_tree *tree, hg_point at) {
    return hg_roads_nearest(tree->roads, hg_box_of(at, at),
                            hg_max(HG_SPUR_LEAST_M, tree->config->landing.width_m / 2) + 0.4);
}

/* A long edge is checked in pieces. */
static bool adopt_edge(hg_spur_tree *tree, uint32_t *last, hg_point to, hg_adoption *adoption,
                       hg_error *error) {
    hg_point from = tree->vertices.items[*last].end.at;
    double length_m = hg_point_distance(from, to);
    size_t count = length_m > HG_SPUR_MOST_M + 0.01 ? (size_t)ceil(length_m / HG_SPUR_STEP_M)
                                                    : length_m > 0.01;
    for (size_t i = 1; i <= count && !adoption->fault; i++) {
        hg_point at = i == count ? to : hg_point_between(from, to, (double)i / (double)count);
        uint32_t known = hg_spur_tree_find(tree, at);
        if (known != HG_NONE && tree->vertices.items[known].parent == *last &&
            hg_point_distance(tree->vertices.items[known].end.at, at) < 1e-3) {
            *last = known;
            continue;
        }
        hg_spur_piece piece =
            hg_spur_check(tree->site, &tree->config->roads, &tree->vertices.items[*last].end, at);
        *adoption = (hg_adoption){true, piece.fault, tree->vertices.items[*last].end.at};
        if (!piece.fault && !hg_spur_tree_grow(tree, *last, &piece, error)) return false;
        *last = (uint32_t)tree->vertices.count - 1;
    }
    return true;
}

bool hg_spur_tree_adopt(hg_spur_tree *tree, const hg_point *points, size_t count,
                        hg_adoption *adoption, hg_error *error) {
    uint32_t last = hg_spur_tree_find(tree, points[0]),
             road = hg_spur_tree_road_under(tree, points[0]);
    *adoption = (hg_adoption){.is_joined = last != HG_NONE || road != HG_NONE};
    if (last == HG_NONE && road != HG_NONE) {
        hg_point on_road = tree->roads->points.items[road].at;
        bool falls_short =
            hg_point_distance(on_road, points[0]) > hg_hypot(tree->config->roads.width_m / 2, 2.5);
        last = (uint32_t)tree->vertices.count;
        if (!hg_spur_tree_root(tree, falls_short ? on_road : points[0], road, error) ||
            !adopt_edge(tree, &last, points[0], adoption, error))
            return false;
    }
    for (size_t i = 1; adoption->is_joined && i < count; i++)
        if (!adopt_edge(tree, &last, points[i], adoption, error)) return false;
    return true;
}
