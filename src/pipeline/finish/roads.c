#include "pipeline/finish/finisher.h"

static bool add_road(hg_finisher *f, const hg_spur_segment *segment) {
    const hg_spur_vertex *vertices = f->spurs.vertices.items;
    hg_plan *plan = f->plan;
    hg_point *points;
    if (!HG_POOL_ARRAY(&f->scratch, points, segment->point_count, f->error)) return false;
    uint32_t vertex = segment->end;
    for (size_t i = segment->point_count; i-- > 0; vertex = vertices[vertex].parent)
        points[i] = vertices[vertex].end.at;

    hg_road_row *row = hg_plan_add_road(plan);
    row->shape = hg_plan_shape_of(plan, points, segment->point_count);
    row->road_id = hg_tract_name(f->tract, 'R', plan->roads.count, &plan->pool, f->error);
    if (!row->road_id || !hg_plan_check(plan, f->error)) return false;
    if (segment->parent != HG_NONE) row->parent_id = plan->roads.items[segment->parent].road_id;
    row->length_m = segment->length_m;
    row->max_grade_pct = 100 * segment->max_grade;
    row->volume_m3 = segment->volume_m3;
    row->road_cost = segment->cost;
    row->timber_credit = segment->timber_credit;
    return true;
}

bool hg_finish_roads(hg_finisher *f) {
    hg_plan *plan = f->plan;
    hg_spur_load *loads;
    hg_spur_segments segments;
    if (!HG_POOL_ARRAY(&f->scratch, loads, f->ends.count, f->error)) return false;
    for (size_t i = 0; i < f->ends.count; i++)
        loads[i] = (hg_spur_load){f->ends.items[i], plan->landings.items[i].volume_m3};
    if (!hg_spur_segments_find(&segments, &f->spurs, loads, f->ends.count, &f->scratch, f->error))
        return false;
    for (size_t i = 0; i < segments.count; i++)
        if (!add_road(f, &segments.items[i])) return false;
    for (size_t i = 0; i < f->ends.count; i++) {
        hg_landing_row *landing = &plan->landings.items[i];
        uint32_t road = hg_spur_segment_ending_at(&segments, f->ends.items[i]);
        if (road != HG_NONE) landing->road_id = plan->roads.items[road].road_id;
        for (; road != HG_NONE && !plan->roads.items[road].unit_id;
             road = segments.items[road].parent)
            plan->roads.items[road].unit_id = landing->unit_id;
    }
    return true;
}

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
        hg_plan_note(
            f->plan, HG_NOTE_WARNING, unit,
            "spur %s loops over itself to turn back; a switchback there may save some road",
            own->row->road_id);
    for (const drawn_road *other = roads; other < own; other++) {
        if (!hg_box_meets(hg_box_grow(own->box, 1), other->box)) continue;
        if (edges_cross(own, other) || has_vertex_on(own, other) || has_vertex_on(other, own))
            hg_plan_note(f->plan, HG_NOTE_WARNING, unit,
                         "spurs %s and %s cross; a junction there may save some road",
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
