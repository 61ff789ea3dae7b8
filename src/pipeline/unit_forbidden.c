/* Keeps the program's lines away from those that the planner forbids. */
#include "pipeline/unit.h"

static const double NEAR_M = 15;
static const double LEAST_COSINE = 0.866; /* 30 degrees */
enum { POINTS = 16 };

/* True if the two run alike, and half of the shorter lies near the longer. */
static bool runs_along(hg_edge a, hg_edge b) {
    double a_m = hg_point_distance(a.a, a.b), b_m = hg_point_distance(b.a, b.b);
    double dot = hg_point_dot(hg_point_from(a.a, a.b), hg_point_from(b.a, b.b));
    if (fabs(dot) < LEAST_COSINE * a_m * b_m) return false;
    hg_edge shorter = a_m < b_m ? a : b, longer = a_m < b_m ? b : a;
    int near = 0;
    for (int i = 0; i < POINTS; i++) {
        hg_point at = hg_point_between(shorter.a, shorter.b, (i + 0.5) / POINTS);
        near += hg_point_distance(at, hg_edge_nearest(longer, at)) < NEAR_M;
    }
    return 2 * near >= POINTS;
}

static void clear_fan(hg_candidate_fan *fan, hg_point spar, double step_m, hg_edge forbidden) {
    size_t kept = 0;
    for (size_t i = 0; i < fan->lines.count; i++) {
        hg_candidate line = fan->lines.items[i];
        hg_edge rope = {spar, hg_point_along(spar, hg_point_heading(line.azimuth_rad),
                                             (double)line.tail * step_m)};
        if (line.drawn || line.machine->system == HG_GROUND || !runs_along(rope, forbidden))
            fan->lines.items[kept++] = line;
    }
    fan->lines.count = kept;
}

void hg_unit_drop_forbidden_lines(hg_unit_work *work) {
    const hg_inputs *inputs = work->inputs;
    hg_box window = hg_inputs_window(inputs, work->site.zones[HG_ZONE_UNIT].box);
    for (size_t k = 0; k < inputs->lines.count; k++) {
        hg_edge ends = inputs->lines.items[k].ends;
        if (inputs->lines.items[k].status != HG_FORBIDDEN ||
            !hg_box_meets(window, hg_box_of(ends.a, ends.b)))
            continue;
        for (size_t i = 0; i < work->fan_count; i++)
            clear_fan(&work->fans[i], work->landings.items[i].at,
                      inputs->config->yarding.profile_step_m, ends);
    }
}
