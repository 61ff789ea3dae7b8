#include "gis/buffer.h"

#include <geos_c.h>

enum { QUADRANT_CHORDS = 16, MOST_EDGES = 64 };

/* GEOS draws an arc as chords inside it, each over at most 1.5 times the nominal angle. The
 * millimetre covers the rounding of later overlays. */
static double safe_radius_m(double radius_m) {
    return radius_m / cos(0.75 * HG_PI / 2 / QUADRANT_CHORDS) + 1e-3;
}

static bool is_near(hg_edge edge, hg_box box) {
    return hg_box_meets(hg_box_of(edge.a, edge.b), box);
}

/* How many edges join up into one open line. GEOS may lose the inner side of a closed one. */
static unsigned run_length(const hg_edge *edges, size_t count, hg_box box) {
    for (unsigned length = 1;; length++) {
        if (length == count || length == MOST_EDGES) return length;
        hg_edge next = edges[length];
        bool goes_on = hg_edge_follows(edges[length - 1], next) && is_near(next, box);
        if (!goes_on || hg_edge_follows(next, edges[0])) return length;
    }
}

static bool buffer_runs(hg_bench *geos, const hg_edge_list *edges, double radius_m, hg_box box,
                        hg_shape_list *parts) {
    for (size_t i = 0; i < edges->count; i++) {
        if (!is_near(edges->items[i], box)) continue;
        unsigned count = run_length(&edges->items[i], edges->count - i, box);
        const hg_shape *line = hg_shape_line(geos, &edges->items[i], count);
        if (!line) return false;
        hg_shape *part = GEOSBuffer_r(geos->context, line, radius_m, QUADRANT_CHORDS);
        if (!HG_APPEND(parts, hg_bench_keep(geos, part), NULL)) return false;
        i += count - 1;
    }
    return true;
}

const hg_shape *hg_buffer_edges(hg_bench *geos, const hg_edge_list *edges, double radius_m,
                                hg_box window) {
    radius_m = safe_radius_m(radius_m);
    hg_shape_list parts = {0};
    const hg_shape *all = buffer_runs(geos, edges, radius_m, hg_box_grow(window, radius_m), &parts)
                              ? hg_shape_union(geos, parts.items, parts.count)
                              : hg_bench_keep(geos, NULL);
    free(parts.items);
    return hg_shape_clip(geos, all, window);
}
