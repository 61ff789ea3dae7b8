/* Finds where the roads of a network would be built over each other. */
#include "road/road.h"

/* Two pieces clash if their middles are within the first, and more than the second apart by road.
 */
static const double BESIDE_M = 16, BY_ROAD_M = 90;

typedef struct {
    hg_edge edge;
    hg_point middle;
    uint32_t vertex;
} placed_piece;

static int by_easting(const void *a, const void *b) {
    const placed_piece *first = a, *second = b;
    return first->middle.x != second->middle.x ? HG_ORDER(first->middle.x, second->middle.x)
                                               : HG_ORDER(first->vertex, second->vertex);
}

/* The existing roads count as no way at all. */
static bool are_far_by_road(const hg_spur_vertex *vertices, uint32_t a, uint32_t b) {
    double way_m = 0;
    while (a != b && way_m <= BY_ROAD_M) {
        uint32_t *later = b == HG_NONE || (a != HG_NONE && a > b) ? &a : &b;
        way_m += vertices[*later].end.piece_m;
        *later = vertices[*later].parent;
    }
    return way_m > BY_ROAD_M;
}

static bool clash(const hg_spur_tree *tree, const placed_piece *a, const placed_piece *b) {
    if (hg_point_distance(a->middle, b->middle) >= BESIDE_M) return false;
    return hg_edges_cross(a->edge, b->edge) ||
           are_far_by_road(tree->vertices.items, a->vertex, b->vertex);
}

bool hg_spur_tree_mark_clashes(hg_spur_tree *tree, hg_error *error) {
    hg_spur_vertex *vertices = tree->vertices.items;
    placed_piece *pieces = calloc(tree->vertices.count + 1, sizeof *pieces), *end = pieces;
    if (!pieces) return HG_NO_MEMORY(error);
    for (uint32_t i = 0; i < tree->vertices.count; i++) {
        vertices[i].clashes = false;
        if (!vertices[i].is_sure || vertices[i].parent == HG_NONE) continue;
        hg_edge edge = {vertices[vertices[i].parent].end.at, vertices[i].end.at};
        *end++ = (placed_piece){edge, hg_point_between(edge.a, edge.b, 0.5), i};
    }
    hg_sort(pieces, (size_t)(end - pieces), sizeof *pieces, by_easting);
    for (const placed_piece *a = pieces; a < end; a++)
        for (const placed_piece *b = a + 1; b < end && b->middle.x - a->middle.x < BESIDE_M; b++)
            if (clash(tree, a, b)) vertices[a->vertex].clashes = vertices[b->vertex].clashes = true;
    free(pieces);
    return true;
}
