/* The rows of a tract's new roads, with their quantities and profiles. */
#include "pipeline/finish/finisher.h"

/* The stations of one piece, but for the first of all that follow another. */
static void add_stations(hg_plan *plan, hg_road_row *road, const hg_spur_vertex *from,
                         const hg_spur_vertex *to) {
    const hg_graded *graded = &to->graded;
    double rise_m = graded->level_m - from->graded.level_m;
    for (int i = road->length_m > 0; i <= HG_SPUR_STATIONS; i++) {
        double share = (double)i / HG_SPUR_STATIONS;
        hg_road_station_row *row = hg_plan_add_road_station(plan);
        row->road_id = road->road_id;
        row->distance_m = road->length_m + share * to->end.piece_m;
        row->ground_m = graded->ground_m[i];
        row->road_m =
            i == HG_SPUR_STATIONS ? graded->level_m : from->graded.level_m + share * rise_m;
        row->side_slope_pct = 100 * fabs(graded->side_slope[i]);
        road->max_cut_m = hg_max(road->max_cut_m, row->ground_m - row->road_m);
        road->max_fill_m = hg_max(road->max_fill_m, row->road_m - row->ground_m);
    }
    road->max_grade_pct = hg_max(road->max_grade_pct, 100 * fabs(rise_m) / to->end.piece_m);
}

static void add_piece(hg_plan *plan, hg_road_row *road, const hg_spur_vertex *from,
                      const hg_spur_vertex *to) {
    add_stations(plan, road, from, to);
    road->length_m += to->end.piece_m;
    road->cut_m3 += to->graded.cut_m3;
    road->fill_m3 += to->graded.fill_m3;
    road->full_bench_m += to->graded.full_bench_m;
    road->switchbacks += to->is_switchback;
    road->crossings += to->crossings;
}

/* A required road that no timber passes is paid by the nearest unit that is planned. */
static const char *unit_of_required(const hg_finisher *f, const hg_spur_vertex *end) {
    const hg_unit *nearest = f->tract->inputs->road_map.proposed.items[end->proposal].unit;
    const hg_unit_row *rows = f->plan->units.items;
    uint32_t place = hg_names_find(&f->places, nearest->id);
    for (uint32_t i = 0; rows[place].status == HG_UNIT_FAILED && i < f->plan->units.count; i++)
        place = i;
    return rows[place].unit_id;
}

static bool add_road(hg_finisher *f, const hg_spur_segment *segment) {
    const hg_spur_vertex *vertices = f->spurs.vertices.items;
    hg_plan *plan = f->plan;
    hg_point *points;
    uint32_t *way;
    if (!HG_POOL_ARRAY(&f->scratch, points, segment->point_count, f->error)) return false;
    if (!HG_POOL_ARRAY(&f->scratch, way, segment->point_count, f->error)) return false;
    uint32_t vertex = segment->end;
    for (size_t i = segment->point_count; i-- > 0; vertex = vertices[vertex].parent) {
        way[i] = vertex;
        points[i] = vertices[vertex].end.at;
    }

    hg_road_row *row = hg_plan_add_road(plan);
    row->shape = hg_plan_shape_of(plan, points, segment->point_count);
    row->road_id = hg_tract_name(f->tract, 'R', plan->roads.count, &plan->pool, f->error);
    if (!row->road_id || !hg_plan_check(plan, f->error)) return false;
    if (segment->parent != HG_NONE) row->parent_id = plan->roads.items[segment->parent].road_id;
    row->source = vertices[segment->end].proposal == HG_NONE ? HG_ROAD_OF_PROGRAM : HG_ROAD_GIVEN;
    row->volume_m3 = segment->volume_m3;
    row->road_cost = segment->cost;
    row->timber_credit = segment->timber_credit;
    row->length_m = row->max_grade_pct = row->max_cut_m = row->max_fill_m = 0;
    row->cut_m3 = row->fill_m3 = row->full_bench_m = row->switchbacks = row->crossings = 0;
    for (size_t i = 1; i < segment->point_count; i++)
        add_piece(plan, row, &vertices[way[i - 1]], &vertices[way[i]]);
    return hg_plan_check(plan, f->error);
}

/* Gives a road, and those that lead to it, to a unit if they have none yet. */
static void claim(hg_plan *plan, const hg_spur_segments *segments, uint32_t road,
                  const char *unit_id) {
    for (; road != HG_NONE && !plan->roads.items[road].unit_id; road = segments->items[road].parent)
        plan->roads.items[road].unit_id = unit_id;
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
        claim(plan, &segments, road, landing->unit_id);
    }
    for (uint32_t i = 0; i < segments.count; i++)
        if (segments.items[i].is_required)
            claim(plan, &segments, i,
                  unit_of_required(f, &f->spurs.vertices.items[segments.items[i].end]));
    return true;
}

void hg_finish_road_profiles(hg_finisher *f) {
    const hg_road_row *road = f->plan->roads.items;
    for (size_t i = 0; i < f->plan->road_profiles.count; i++) {
        hg_road_station_row *row = &f->plan->road_profiles.items[i];
        road += row->road_id != road->road_id;
        row->unit_id = road->unit_id;
    }
}
