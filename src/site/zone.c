#include "site/zone.h"

enum { MAX_BANDS = 1024 };

static double side_of(hg_edge edge, hg_point at) {
    return (edge.b.x - edge.a.x) * (at.y - edge.a.y) - (edge.b.y - edge.a.y) * (at.x - edge.a.x);
}

static double distance_of_ends(hg_edge edge, hg_edge to) {
    return hg_min(hg_point_distance(edge.a, hg_edge_nearest(to, edge.a)),
                  hg_point_distance(edge.b, hg_edge_nearest(to, edge.b)));
}

double hg_edge_distance(hg_edge a, hg_edge b) {
    if (hg_box_meets(hg_box_of(a.a, a.b), hg_box_of(b.a, b.b)) &&
        side_of(a, b.a) * side_of(a, b.b) < 0 && side_of(b, a.a) * side_of(b, a.b) < 0)
        return 0;
    return hg_min(distance_of_ends(a, b), distance_of_ends(b, a));
}

static size_t band_of(const hg_zone *zone, double y) {
    double band =
        (y - zone->box.bottom) / (zone->box.top - zone->box.bottom) * (double)zone->band_count;
    return (size_t)hg_min(hg_max(band, 0), (double)(zone->band_count - 1));
}

bool hg_zone_build(hg_zone *zone, const hg_edge *edges, size_t count, hg_pool *pool,
                   hg_error *error) {
    *zone = (hg_zone){0};
    if (count == 0)
        return true;
    hg_zone built = {HG_NO_BOX, count / 4 < MAX_BANDS ? count / 4 + 1 : MAX_BANDS, NULL, NULL};
    for (size_t i = 0; i < count; i++)
        built.box = hg_box_join(built.box, hg_box_of(edges[i].a, edges[i].b));
    if (!HG_POOL_ARRAY(pool, built.band_starts, built.band_count + 2, error))
        return false;
    size_t *starts = built.band_starts;
    for (size_t i = 0; i < count; i++) {
        hg_box box = hg_box_of(edges[i].a, edges[i].b);
        for (size_t band = band_of(&built, box.bottom); band <= band_of(&built, box.top); band++)
            starts[band + 2]++;
    }
    for (size_t band = 0; band < built.band_count; band++)
        starts[band + 2] += starts[band + 1];
    if (!HG_POOL_ARRAY(pool, built.edges, starts[built.band_count + 1], error))
        return false;
    for (size_t i = 0; i < count; i++) {
        hg_box box = hg_box_of(edges[i].a, edges[i].b);
        for (size_t band = band_of(&built, box.bottom); band <= band_of(&built, box.top); band++)
            built.edges[starts[band + 1]++] = edges[i];
    }
    *zone = built;
    return true;
}

bool hg_zone_list_edges(const hg_zone *zone, hg_box box, hg_edge_list *edges, hg_error *error) {
    for (size_t band = 0; band < zone->band_count; band++)
        for (size_t i = zone->band_starts[band]; i < zone->band_starts[band + 1]; i++) {
            hg_box own = hg_box_of(zone->edges[i].a, zone->edges[i].b);
            if (band_of(zone, own.bottom) == band && hg_box_meets(own, box) &&
                !HG_APPEND(edges, zone->edges[i], error))
                return false;
        }
    return true;
}

typedef struct {
    const hg_edge *first, *end;
} edge_range;

/* Holds every edge that may meet the box, some more than once. */
static edge_range edges_near(const hg_zone *zone, hg_box box) {
    if (zone->band_count == 0 || !hg_box_meets(zone->box, box))
        return (edge_range){NULL, NULL};
    return (edge_range){zone->edges + zone->band_starts[band_of(zone, box.bottom)],
                        zone->edges + zone->band_starts[band_of(zone, box.top) + 1]};
}

bool hg_zone_contains(const hg_zone *zone, hg_point at) {
    bool inside = false;
    edge_range near = edges_near(zone, hg_box_of(at, at));
    for (const hg_edge *edge = near.first; edge != near.end; edge++) {
        hg_point a = edge->a, b = edge->b;
        if ((a.y > at.y) != (b.y > at.y) && at.x < a.x + (at.y - a.y) / (b.y - a.y) * (b.x - a.x))
            inside = !inside;
    }
    return inside;
}

bool hg_zone_borders(const hg_zone *zone, hg_point at, double radius) {
    hg_box box = hg_box_grow(hg_box_of(at, at), radius);
    edge_range near = edges_near(zone, box);
    for (const hg_edge *edge = near.first; edge != near.end; edge++) {
        if (!hg_box_meets(box, hg_box_of(edge->a, edge->b)))
            continue;
        if (hg_point_distance(at, hg_edge_nearest(*edge, at)) <= radius)
            return true;
    }
    return false;
}

bool hg_zone_touches(const hg_zone *zone, hg_point at, double radius) {
    return hg_zone_contains(zone, at) || hg_zone_borders(zone, at, radius);
}

/* Where the path next meets the outline after `from`, or 1. An edge counts as a hair longer than it
 * is, so that no path slips through a corner; a crossing too many does no harm. */
static double next_crossing(const hg_zone *zone, hg_edge path, double from) {
    const double hair = 1e-9;
    hg_box box = hg_box_of(hg_point_between(path.a, path.b, from), path.b);
    double dx = path.b.x - path.a.x, dy = path.b.y - path.a.y, next = 1;
    edge_range near = edges_near(zone, box);
    for (const hg_edge *edge = near.first; edge != near.end; edge++) {
        if (!hg_box_meets(box, hg_box_of(edge->a, edge->b)))
            continue;
        double ex = edge->b.x - edge->a.x, ey = edge->b.y - edge->a.y;
        double ax = edge->a.x - path.a.x, ay = edge->a.y - path.a.y, cross = dx * ey - dy * ex;
        if (cross == 0)
            continue;
        double on_path = (ax * ey - ay * ex) / cross, on_edge = (ax * dy - ay * dx) / cross;
        if (on_edge >= -hair && on_edge <= 1 + hair && on_path > from + hair && on_path < next)
            next = on_path;
    }
    return next;
}

bool hg_zone_next_stretch(const hg_zone *zone, hg_edge path, hg_stretch *stretch) {
    while (zone->band_count > 0 && stretch->to < 1) {
        *stretch = (hg_stretch){stretch->to, next_crossing(zone, path, stretch->to)};
        if (hg_zone_contains(zone,
                             hg_point_between(path.a, path.b, (stretch->from + stretch->to) / 2)))
            return true;
    }
    return false;
}

double hg_zone_entry(const hg_zone *zone, hg_edge path) {
    hg_stretch stretch = {0, 0};
    return hg_zone_next_stretch(zone, path, &stretch) ? stretch.from : INFINITY;
}
