/* Warns of new roads that cross, and of existing ones that may lead nowhere. */
#include "pipeline/finish/finisher.h"

/* A road in the working plane. */
typedef struct {
    const hg_road_row *row;
    hg_point *points;
    size_t count;
    hg_box box;
} drawn_road;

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
static void warn_of_crossings(hg_finisher *f, const drawn_road *roads, const drawn_road *own) {
    const hg_unit *unit = hg_finisher_unit(f, own->row->unit_id);
    if (edges_cross(own, own))
        hg_plan_note(f->plan, HG_NOTE_WARNING, unit,
                     "spur %s crosses itself; check the levels of the two in road_profiles",
                     own->row->road_id);
    for (const drawn_road *other = roads; other < own; other++) {
        if (!hg_box_meets(hg_box_grow(own->box, 1), other->box)) continue;
        if (edges_cross(own, other) || has_vertex_on(own, other) || has_vertex_on(other, own))
            hg_plan_note(f->plan, HG_NOTE_WARNING, unit,
                         "spurs %s and %s cross; check their levels in road_profiles, and make a "
                         "junction there",
                         other->row->road_id, own->row->road_id);
    }
}

/* Where a landing's timber enters the existing roads. */
static hg_point junction_of(const hg_finisher *f, size_t landing) {
    const hg_spur_vertex *vertices = f->spurs.vertices.items;
    const hg_landing_row *row = &f->plan->landings.items[landing];
    hg_point at = {row->x * f->plan->unit_m, row->y * f->plan->unit_m};
    for (uint32_t up = f->ends.items[landing]; up != HG_NONE; up = vertices[up].parent)
        at = vertices[up].end.at;
    return at;
}

bool hg_finish_road_warnings(hg_finisher *f) {
    hg_plan *plan = f->plan;
    drawn_road *roads;
    if (!HG_POOL_ARRAY(&f->scratch, roads, plan->roads.count, f->error)) return false;
    for (size_t i = 0; i < plan->roads.count; i++) {
        const hg_road_row *row = &plan->roads.items[i];
        drawn_road *road = &roads[i];
        *road = (drawn_road){row, NULL, row->shape.point_count, HG_NO_BOX};
        if (!HG_POOL_ARRAY(&f->scratch, road->points, road->count, f->error)) return false;
        for (size_t k = 0; k < road->count; k++) {
            road->points[k] = hg_plan_point_m(plan, row->shape.points[k]);
            road->box = hg_box_join(road->box, hg_box_of(road->points[k], road->points[k]));
        }
        warn_of_crossings(f, roads, road);
    }
    for (size_t i = 0; i < plan->landings.count; i++) {
        if (plan->landings.items[i].status == HG_ROW_INFEASIBLE) continue;
        hg_notes warnings = {0};
        hg_road_networks_note_use(&f->tract->inputs->road_map.roads, junction_of(f, i), &warnings);
        hg_plan_add_notes(plan, plan->landings.items[i].unit_id, HG_NOTE_WARNING, &warnings);
        hg_notes_free(&warnings);
    }
    return true;
}
