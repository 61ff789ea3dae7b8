#include "road/road.h"

typedef struct {
    uint32_t branches;    /* of those in use */
    bool is_used, is_end; /* the second by a landing, or a change of source */
    double volume_m3;
} vertex_use;

static void add_load(const hg_spur_tree *tree, vertex_use *uses, hg_spur_load load) {
    if (load.vertex != HG_NONE) uses[load.vertex].is_end = true;
    for (uint32_t at = load.vertex; at != HG_NONE; at = tree->vertices.items[at].parent) {
        uint32_t parent = tree->vertices.items[at].parent;
        if (!uses[at].is_used && parent != HG_NONE) {
            uses[parent].branches++;
            uses[parent].is_end |=
                tree->vertices.items[parent].proposal != tree->vertices.items[at].proposal;
        }
        uses[at].is_used = true;
        uses[at].volume_m3 += load.volume_m3;
    }
}

static bool ends_segment(const hg_spur_tree *tree, const vertex_use *uses, uint32_t vertex) {
    if (tree->vertices.items[vertex].parent == HG_NONE) return false;
    return uses[vertex].is_end || uses[vertex].branches > 1;
}

/* Sums from the end back to the existing road, or to the end of an earlier segment. */
static hg_spur_segment measure(const hg_spur_tree *tree, const uint32_t *by_end, uint32_t vertex) {
    const hg_spur_vertex *vertices = tree->vertices.items;
    hg_spur_segment segment = {
        .end = vertex, .point_count = 1, .is_required = vertices[vertex].is_required};
    do {
        const hg_spur_vertex *own = &vertices[vertex];
        vertex = own->parent;
        segment.point_count++;
        segment.length_m += own->end.piece_m;
        segment.cost += own->cost - own->credit;
        segment.timber_credit += own->credit;
    } while (vertices[vertex].parent != HG_NONE && by_end[vertex] == HG_NONE);
    segment.parent = by_end[vertex];
    return segment;
}

bool hg_spur_segments_find(hg_spur_segments *segments, const hg_spur_tree *tree,
                           const hg_spur_load *loads, size_t load_count, hg_pool *pool,
                           hg_error *error) {
    vertex_use *uses;
    *segments = (hg_spur_segments){0};
    if (!HG_POOL_ARRAY(pool, uses, tree->vertices.count, error)) return false;
    if (!HG_POOL_ARRAY(pool, segments->by_end, tree->vertices.count, error)) return false;
    for (size_t i = 0; i < load_count; i++)
        add_load(tree, uses, loads[i]);
    for (uint32_t vertex = 0; vertex < tree->vertices.count; vertex++)
        if (tree->vertices.items[vertex].is_required)
            add_load(tree, uses, (hg_spur_load){vertex, 0});
    size_t count = 0;
    for (uint32_t vertex = 0; vertex < tree->vertices.count; vertex++)
        count += ends_segment(tree, uses, vertex);
    if (!HG_POOL_ARRAY(pool, segments->items, count, error)) return false;
    for (uint32_t vertex = 0; vertex < tree->vertices.count; vertex++) {
        segments->by_end[vertex] = HG_NONE;
        if (!ends_segment(tree, uses, vertex)) continue;
        segments->items[segments->count] = measure(tree, segments->by_end, vertex);
        segments->items[segments->count].volume_m3 = uses[vertex].volume_m3;
        segments->by_end[vertex] = (uint32_t)segments->count++;
    }
    return true;
}
