#include "pipeline/plan/builder.h"

/* A segment in the working plane, from the road that it leaves outwards. */
typedef struct {
    const char *id;
    hg_point *points;
    size_t count;
} drawn_road;

static bool add_road(hg_plan_builder *b, const hg_spur_segment *segment, drawn_road *roads,
                     size_t index) {
    const hg_spur_vertex *vertices = b->stages->candidates.spurs.vertices.items;
    drawn_road *road = &roads[index];
    road->count = segment->point_count;
    road->id = hg_pool_format(&b->plan->pool, b->error, "R%zu", index + 1);
    if (!road->id) return false;
    if (!HG_POOL_ARRAY(&b->scratch, road->points, road->count, b->error)) return false;
    uint32_t vertex = segment->end;
    for (size_t i = road->count; i-- > 0; vertex = vertices[vertex].parent)
        road->points[i] = vertices[vertex].end.at;

    hg_road_row *row = hg_plan_add_road(b->plan);
    row->shape = hg_plan_shape_of(b->plan, road->points, road->count);
    row->road_id = road->id;
    if (segment->parent != HG_NONE) row->parent_id = roads[segment->parent].id;
    row->length_m = segment->length_m;
    row->max_grade_pct = 100 * segment->max_grade;
    row->volume_m3 = segment->volume_m3;
    row->road_cost = segment->cost;
    row->timber_credit = segment->timber_credit;
    b->accounts.costs[HG_ROAD_COST] += segment->cost;
    return true;
}

static bool edges_cross(const drawn_road *a, const drawn_road *b) {
    for (size_t i = 1; i < a->count; i++)
        for (size_t k = 1; k < b->count; k++)
            if (hg_edges_cross((hg_edge){a->points[i - 1], a->points[i]},
                               (hg_edge){b->points[k - 1], b->points[k]}))
                return true;
    return false;
}

/* On even ground two spurs climb in equal steps, and may cross just at a vertex. */
static bool has_vertex_on(const drawn_road *a, const drawn_road *b) {
    for (size_t i = 1; i + 1 < a->count; i++)
        for (size_t k = 1; k < b->count; k++) {
            hg_edge edge = {b->points[k - 1], b->points[k]};
            if (hg_point_distance(a->points[i], hg_edge_nearest(edge, a->points[i])) < 0.01)
                return true;
        }
    return false;
}

/* Compares a road with itself and with those before it. */
static void warn_of_crossings(const drawn_road *roads, size_t index, hg_notes *warnings) {
    const drawn_road *own = &roads[index];
    if (edges_cross(own, own))
        hg_notes_add(
            warnings,
            "spur %s loops over itself to turn back; a switchback there may save some road",
            own->id);
    for (const drawn_road *other = roads; other < own; other++)
        if (edges_cross(own, other) || has_vertex_on(own, other) || has_vertex_on(other, own))
            hg_notes_add(warnings, "spurs %s and %s cross; a junction there may save some road",
                         other->id, own->id);
}

/* Where a landing's timber enters the existing roads. */
static hg_point junction_of(const hg_plan_builder *b, size_t landing) {
    const hg_spur_vertex *vertices = b->stages->candidates.spurs.vertices.items;
    const hg_landing_row *row = &b->plan->landings.items[landing];
    hg_point at = {row->x * b->plan->unit_m, row->y * b->plan->unit_m};
    for (uint32_t up = b->loads.items[landing].vertex; up != HG_NONE; up = vertices[up].parent)
        at = vertices[up].end.at;
    return at;
}

bool hg_draw_roads(hg_plan_builder *b) {
    hg_spur_segments segments;
    drawn_road *roads;
    if (!hg_spur_segments_find(&segments, &b->stages->candidates.spurs, b->loads.items,
                               b->loads.count, &b->scratch, b->error))
        return false;
    if (!HG_POOL_ARRAY(&b->scratch, roads, segments.count, b->error)) return false;
    for (size_t i = 0; i < segments.count; i++) {
        if (!add_road(b, &segments.items[i], roads, i)) return false;
        warn_of_crossings(roads, i, &b->log->warnings);
    }
    for (size_t i = 0; i < b->plan->landings.count; i++) {
        uint32_t last = hg_spur_segment_ending_at(&segments, b->loads.items[i].vertex);
        if (last != HG_NONE) b->plan->landings.items[i].road_id = roads[last].id;
        hg_road_networks_note_use(&b->stages->brief.road_map->roads, junction_of(b, i),
                                  &b->log->warnings);
    }
    return true;
}
