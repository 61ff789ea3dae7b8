#include "gis/buffer.h"

#include <geos_c.h>

enum { QUADRANT_CHORDS = 16, MOST_EDGES = 64 };

/* GEOS draws an arc as chords inside it, each over at most 1.5 times the nominal angle. The
 * millimetre covers the rounding of later overlays. */
static double safe_radius_m(double radius_m) {
    return radius_m / cos(0.75 * HG_PI / 2 / QUADRANT_CHORDS) + 1e-3;
}

static bool is_same(hg_point a, hg_point b) {
    return a.x == b.x && a.y == b.y;
}

static bool is_near(hg_edge edge, hg_box box) {
    return hg_box_meets(hg_box_of(edge.a, edge.b), box);
}

/* How many edges join up into one open line. GEOS may lose the inner side of a closed one. */
static unsigned run_length(const hg_edge *edges, size_t count, hg_box box) {
    unsigned length = 1;
    while (length < count && length < MOST_EDGES && is_near(edges[length], box) &&
           is_same(edges[length - 1].b, edges[length].a) && !is_same(edges[length].b, edges[0].a))
        length++;
    return length;
}

static const hg_shape *buffer_run(hg_bench *bench, const hg_edge *edges, unsigned count,
                                  double radius_m) {
    const hg_shape *line = hg_shape_line(bench, edges, count);
    return hg_bench_keep(bench,
                         line ? GEOSBuffer_r(bench->geos, line, radius_m, QUADRANT_CHORDS) : NULL);
}

const hg_shape *hg_buffer_edges(hg_bench *bench, const hg_edge_list *edges, double radius_m,
                                hg_box window) {
    radius_m = safe_radius_m(radius_m);
    hg_box box = hg_box_grow(window, radius_m);
    hg_shape_list parts = {0};
    hg_error error;
    bool ok = true;
    for (size_t i = 0; ok && i < edges->count;) {
        const hg_edge *first = &edges->items[i];
        unsigned count = is_near(*first, box) ? run_length(first, edges->count - i, box) : 0;
        ok = count == 0 || HG_APPEND(&parts, buffer_run(bench, first, count, radius_m), &error);
        i += count > 0 ? count : 1;
    }
    const hg_shape *all =
        ok ? hg_shape_union(bench, parts.items, parts.count) : hg_bench_keep(bench, NULL);
    free(parts.items);
    return hg_shape_clip(bench, all, window);
}
