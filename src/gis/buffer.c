#include "gis/shape.h"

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

const hg_shape *hg_buffer_edges(hg_bench *geos, const hg_edge_list *edges, double radius_m,
                                hg_box window) {
    radius_m = safe_radius_m(radius_m);
    hg_box box = hg_box_grow(window, radius_m);
    const hg_shape **parts = calloc(edges->count + 1, sizeof(hg_shape *));
    if (!parts) return hg_bench_keep(geos, NULL);
    size_t part_count = 0;
    for (size_t i = 0; i < edges->count; i++) {
        if (!is_near(edges->items[i], box)) continue;
        unsigned count = run_length(&edges->items[i], edges->count - i, box);
        const hg_shape *line = hg_shape_line(geos, &edges->items[i], count);
        hg_shape *part = line ? GEOSBuffer_r(geos->context, line, radius_m, QUADRANT_CHORDS) : NULL;
        parts[part_count++] = hg_bench_keep(geos, part);
        i += count - 1;
    }
    const hg_shape *all = hg_shape_union(geos, parts, part_count);
    free(parts);
    return hg_shape_clip(geos, all, window);
}
