/* Finds the vertex of a tree of spurs that is nearest to a point. */
#include "road/road.h"

/* The side of the squares by which vertices are filed, and how near two are to be on one spot. */
static const double SQUARE_M = 2, ONE_SPOT_M = 1e-3;

static int64_t square_of(double metres) {
    return (int64_t)floor(hg_min(hg_max(metres, -1e15), 1e15) / SQUARE_M);
}

static uint32_t *bucket_of(const hg_spur_index *index, int64_t column, int64_t row) {
    uint64_t state = (uint64_t)column << 32 ^ (uint64_t)row;
    return &index->lasts[hg_random_bits(&state) & (index->capacity - 1)];
}

/* Leaves the index empty. */
static bool make_room(hg_spur_index *index, size_t count, hg_pool *pool, hg_error *error) {
    hg_spur_index grown = {.capacity = 64};
    while (grown.capacity < count)
        grown.capacity *= 2;
    if (!HG_POOL_ROOM(pool, grown.lasts, grown.capacity, error)) return false;
    if (!HG_POOL_ROOM(pool, grown.earlier, grown.capacity, error)) return false;
    for (size_t i = 0; i < grown.capacity; i++)
        grown.lasts[i] = HG_NONE;
    *index = grown;
    return true;
}

bool hg_spur_tree_index(hg_spur_tree *tree, hg_pool *pool, hg_error *error) {
    hg_spur_index *index = &tree->index;
    size_t count = tree->vertices.count;
    if (count > index->capacity && !make_room(index, count, pool, error)) return false;
    for (; index->count < count; index->count++) {
        hg_point at = tree->vertices.items[index->count].end.at;
        uint32_t *last = bucket_of(index, square_of(at.x), square_of(at.y));
        index->earlier[index->count] = *last;
        *last = (uint32_t)index->count;
    }
    return true;
}

/* What lies less than `within_m` from a point, among the vertices from `from` on. */
typedef struct {
    const hg_spur_tree *tree;
    hg_point at;
    double within_m;
    uint32_t from;
    uint32_t first, nearest; /* of two equally near, the later; HG_NONE without any */
    double nearest_m;
} neighbours;

static double distance_m(const neighbours *n, uint32_t vertex) {
    return hg_point_distance(n->tree->vertices.items[vertex].end.at, n->at);
}

static void consider(neighbours *n, uint32_t vertex) {
    double own_m = distance_m(n, vertex);
    if (!(own_m < n->within_m)) return;
    if (vertex < n->first) n->first = vertex;
    if (own_m > n->nearest_m || (own_m == n->nearest_m && vertex < n->nearest)) return;
    n->nearest = vertex;
    n->nearest_m = own_m;
}

static void consider_indexed(neighbours *n) {
    const hg_spur_index *index = &n->tree->index;
    hg_box box = hg_box_grow(hg_box_of(n->at, n->at), n->within_m + ONE_SPOT_M);
    int64_t last_row = square_of(box.top), last_column = square_of(box.right);
    for (int64_t row = square_of(box.bottom); row <= last_row; row++)
        for (int64_t column = square_of(box.left); column <= last_column; column++)
            for (uint32_t i = *bucket_of(index, column, row); i != HG_NONE && i >= n->from;
                 i = index->earlier[i])
                consider(n, i);
}

/* The index is of no help if there are more squares to look at than it has vertices. */
static neighbours look_around(const hg_spur_tree *tree, hg_point at, double within_m,
                              uint32_t from) {
    neighbours n = {tree, at, within_m, from, HG_NONE, HG_NONE, INFINITY};
    double squares_a_side = 2 * within_m / SQUARE_M + 2;
    if (squares_a_side * squares_a_side < (double)tree->index.count - from) {
        consider_indexed(&n);
        from = (uint32_t)tree->index.count;
    }
    for (uint32_t i = from; i < tree->vertices.count; i++)
        consider(&n, i);
    return n;
}

/* The circle starts small, so that the work does not grow with the crowd around the nearest. */
uint32_t hg_spur_tree_find(const hg_spur_tree *tree, hg_point at, double within_m) {
    double start_m = tree->index.count > 0 ? hg_min(SQUARE_M / 8, within_m) : within_m;
    neighbours n = look_around(tree, at, start_m, 0);
    while (n.nearest == HG_NONE && n.within_m < within_m)
        n = look_around(tree, at, hg_min(4 * n.within_m, within_m), 0);
    uint32_t found = HG_NONE;
    for (uint32_t next = n.nearest; next != HG_NONE;) {
        found = next;
        double spot_m = hg_min(distance_m(&n, found) + ONE_SPOT_M, within_m);
        next = look_around(tree, at, spot_m, found + 1).first;
    }
    return found;
}
