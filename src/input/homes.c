/* Which unit a point or a line of the planner's belongs to. */
#include "input/inputs.h"

/* A line is judged by this many points, and one this far from a unit is of no use to it. */
enum { LINE_POINTS = 16 };
static const double FAR_M = 30;

/* A line needs the ground this far around its tailhold. */
static const double TAIL_ROOM_M = 15;

static double remoteness(hg_bench *bench, const hg_shape *unit, hg_edge path) {
    double sum_m = 0;
    for (int i = 1; i <= LINE_POINTS; i++) {
        hg_point at = hg_point_between(path.a, path.b, (double)i / LINE_POINTS);
        sum_m += hg_min(FAR_M, hg_shape_distance(bench, unit, at));
    }
    return sum_m;
}

bool hg_inputs_find_home(const hg_inputs *inputs, hg_edge path, double reach_m,
                         const hg_unit **home, hg_error *error) {
    double least = INFINITY;
    bool is_line = hg_point_distance(path.a, path.b) > 0;
    hg_bench bench;
    *home = NULL;
    if (!hg_bench_start(&bench, error)) return false;
    for (const hg_unit *unit = inputs->units; unit < inputs->units + inputs->unit_count; unit++) {
        if (unit->fault || hg_box_distance(unit->feature->box, hg_box_of(path.a, path.a)) > reach_m)
            continue;
        const hg_shape *shape = hg_shape_read(&bench, unit->feature->wkb);
        double distance_m = hg_shape_distance(&bench, shape, path.a);
        double score = is_line ? remoteness(&bench, shape, path) + distance_m / 1000 : distance_m;
        if (distance_m <= reach_m && score < least) {
            least = score;
            *home = unit;
        }
    }
    bool ok = hg_bench_check(&bench, error);
    hg_bench_free(&bench);
    return ok;
}

void hg_inputs_cover_line(hg_inputs *inputs, const hg_given_line *line) {
    double reach_m = 0;
    for (size_t i = 0; i < inputs->config->machines.count; i++)
        reach_m = hg_max(reach_m, inputs->config->machines.items[i].reach_m);
    if (!line->home || line->home->fault || hg_point_distance(line->ends.a, line->ends.b) > reach_m)
        return;
    hg_unit *unit = &inputs->units[line->home - inputs->units];
    hg_box window = hg_inputs_window(inputs, unit->feature->box);
    double beyond_m =
        hg_box_distance(hg_box_grow(window, -TAIL_ROOM_M), hg_box_of(line->ends.b, line->ends.b));
    unit->extra_window_m = hg_max(unit->extra_window_m, hg_min(beyond_m, reach_m));
    inputs->surroundings = hg_box_join(
        inputs->surroundings,
        hg_box_grow(hg_inputs_wide_window(inputs, unit->feature->box), unit->extra_window_m));
}
