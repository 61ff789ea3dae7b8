#include "pipeline/candidates/finder.h"

static const double NEAR_M = 15;
static const double LEAST_COSINE = 0.866; /* 30 degrees */
enum { POINTS = 16, TASKS = 64 /* libgomp runs tasks on the spot once too many wait */ };

static bool fill_fan(const hg_finder *f, size_t index, double share, hg_error *error) {
    const hg_landing *landing = &f->found->landings.items[index];
    if (!hg_monitor_advance(f->log->monitor, share, error)) return false;
    if (landing->is_cut_off) return true;
    return hg_fleet_add_candidates(hg_finder_fleet(f, landing), landing,
                                   &f->found->fans.items[index], error);
}

/* As tasks, so that threads with no tract of their own left help with this one. */
bool hg_finder_add_fans(const hg_finder *f, double share) {
    size_t first = f->found->fans.count, end = f->found->landings.count;
    for (size_t i = first; i < end; i++)
        if (!HG_APPEND(&f->found->fans, (hg_candidate_fan){0}, f->error)) return false;
    double each = f->log->share_left * share / (double)(end - first + 1);
    f->error->status = HG_OK;
    for (size_t task = 0; task < TASKS; task++) {
#pragma omp task firstprivate(f, first, end, task, each)
        for (size_t i = first + task; i < end; i += TASKS) {
            hg_error error;
            if (fill_fan(f, i, each, &error)) continue;
#pragma omp critical(hg_fan_error)
            *f->error = error;
        }
    }
#pragma omp taskwait
    f->log->share_left -= each * (double)(end - first);
    return f->error->status == HG_OK;
}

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
        if (line.drawn || !hg_candidate_has_line(&line) || !runs_along(rope, forbidden))
            fan->lines.items[kept++] = line;
    }
    fan->lines.count = kept;
}

void hg_finder_drop_forbidden_lines(const hg_finder *f) {
    hg_box window = hg_window_around(&f->brief->road_map->roads, f->config, f->site->box);
    for (size_t k = 0; k < f->brief->given->lines.count; k++) {
        const hg_given_line *line = &f->brief->given->lines.items[k];
        if (line->status != HG_FORBIDDEN) continue;
        if (!hg_box_meets(window, hg_box_of(line->ends.a, line->ends.b))) continue;
        for (size_t i = 0; i < f->found->fans.count; i++)
            clear_fan(&f->found->fans.items[i], f->found->landings.items[i].at,
                      f->config->yarding.profile_step_m, line->ends);
    }
}
