#include "pipeline/candidates/finder.h"

static const double NEAR_M = 15;
static const double LEAST_COSINE = 0.866; /* 30 degrees */
enum { POINTS = 16 };

typedef struct {
    const hg_finder *f;
    hg_finder_step *connect;
    size_t first;
    const hg_landing *before; /* the new landings, before they are connected */
    int *is_connected;        /* so the landings themselves may be read */
    double share;             /* of each */
} fan_filler;

static bool is_useless(const fan_filler *filler, size_t index) {
    const hg_block_candidates *found = filler->f->found;
    int is_connected;
#pragma omp atomic read seq_cst
    is_connected = *filler->is_connected;
    return is_connected && (found->needs_wide || found->landings.items[index].is_cut_off);
}

/* The first task connects the landings, and each other fills a fan. */
static bool fill_fan(const void *user, size_t task, hg_error *error) {
    const fan_filler *filler = user;
    hg_finder f = *filler->f;
    f.error = error;
    if (task == 0) {
        if (filler->connect && !filler->connect(&f)) return false;
#pragma omp atomic write seq_cst
        *filler->is_connected = 1;
        return true;
    }
    const hg_landing *landing = &filler->before[task - 1];
    size_t index = filler->first + task - 1;
    if (!hg_monitor_advance(f.log->monitor, filler->share, error)) return false;
    if (is_useless(filler, index)) return true;
    return hg_fleet_add_candidates(hg_finder_fleet(&f, landing), landing,
                                   &f.found->fans.items[index], error);
}

bool hg_finder_add_fans(const hg_finder *f, double share, hg_finder_step *connect) {
    hg_block_candidates *found = f->found;
    size_t first = found->fans.count, count = found->landings.count - first;
    int is_connected = !connect;
    fan_filler filler = {f,    connect,       first,
                         NULL, &is_connected, f->log->share_left * share / (double)(count + 1)};
    for (size_t i = 0; i < count; i++)
        if (!HG_APPEND(&found->fans, (hg_candidate_fan){0}, f->error)) return false;
    filler.before = hg_pool_copy(&found->pool, found->landings.items + first, count,
                                 sizeof *filler.before, f->error);
    if (!filler.before || !hg_tasks_run(1 + count, fill_fan, &filler, f->error)) return false;
    f->log->share_left -= filler.share * (double)count;
    for (size_t i = first; i < first + count; i++)
        if (is_useless(&filler, i)) hg_fan_free(&found->fans.items[i]);
    return true;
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
