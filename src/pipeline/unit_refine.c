/* Adds candidates where a first layout shows them to be worth having: lines between those of its
 * settings, and landings around its own. */
#include "pipeline/unit.h"

#include <string.h>

/* A setting that the relaxation opens this far is as good as chosen. */
static const double LEAST_OPENING = 0.3;

/* New landings lie on a ring of this share of the landing spacing. */
static const double RING_SHARE = 0.3;
enum { RING_POINTS = 6, TASKS = 16 };

typedef struct {
    size_t landing;
    bool *machines; /* those that it is favoured with */
    bool is_open;
} favourite;

typedef HG_LIST(favourite) favourites;

static bool list_favourites(hg_unit_work *work, favourites *found, hg_error *error) {
    const hg_solution *solution = &work->solution;
    for (size_t node = 0; node < work->problem.nodes.count; node++) {
        hg_meaning meaning = work->meanings.items[node];
        hg_node_kind kind = work->problem.nodes.items[node].kind;
        if (kind == HG_CABLEWAY && solution->open[node])
            meaning.line->chosen_m = solution->reaches_m[node];
        if (kind != HG_SETTING || meaning.landing->is_stand ||
            !(solution->open[node] || solution->openings[node] >= LEAST_OPENING))
            continue;
        favourite next = {(size_t)(meaning.landing - work->landings.items), NULL, false};
        if ((found->count == 0 || found->items[found->count - 1].landing != next.landing) &&
            (!HG_POOL_ARRAY(&work->pool, next.machines, work->inputs->config->machines.count,
                            error) ||
             !HG_APPEND(found, next, error)))
            return false;
        found->items[found->count - 1].is_open |= solution->open[node];
        found->items[found->count - 1].machines[meaning.line->machine->index] = true;
    }
    return true;
}

static bool is_taken(const hg_unit_work *work, hg_point at, double radius_m) {
    for (size_t i = 0; i < work->landings.count; i++)
        if (!work->landings.items[i].allows &&
            hg_point_distance(work->landings.items[i].at, at) < radius_m)
            return true;
    return false;
}

static bool add_landing(hg_unit_work *work, hg_point at, const bool *machines, hg_error *error) {
    const hg_config *config = work->inputs->config;
    hg_landing landing = hg_landing_survey(&work->site, config, at);
    bool *allows, allows_any = false;
    if (!HG_POOL_ARRAY(&work->pool, allows, config->machines.count, error)) return false;
    for (size_t i = 0; i < config->machines.count; i++) {
        allows[i] = machines[i] && hg_landing_suits(&landing, &config->machines.items[i]);
        allows_any = allows_any || allows[i];
    }
    landing.allows = allows;
    return !allows_any || HG_APPEND(&work->landings, landing, error);
}

/* The planner's own landings stay where they are, and those on a road are close together already.
 */
static bool add_ring(hg_unit_work *work, favourite centre, hg_error *error) {
    const hg_config *config = work->inputs->config;
    hg_landing landing = work->landings.items[centre.landing];
    double radius_m = RING_SHARE * config->candidates.landing_spacing_m;
    for (int i = 0; !landing.id && !landing.is_on_road && i < RING_POINTS; i++) {
        hg_point at =
            hg_point_along(landing.at, hg_point_heading(2 * HG_PI * i / RING_POINTS), radius_m);
        if (hg_landing_is_allowed(&work->site, config, work->shunned, at) &&
            !is_taken(work, at, radius_m / 3) && !add_landing(work, at, centre.machines, error))
            return false;
    }
    return true;
}

static int by_direction(const void *a, const void *b) {
    const hg_candidate *first = a, *second = b;
    if (first->azimuth_rad != second->azimuth_rad)
        return HG_ORDER(first->azimuth_rad, second->azimuth_rad);
    if (first->machine != second->machine)
        return HG_ORDER(first->machine->index, second->machine->index);
    if (first->drawn != second->drawn)
        return strcmp(first->drawn ? first->drawn->id : "", second->drawn ? second->drawn->id : "");
    return first->tail != second->tail ? HG_ORDER(first->tail, second->tail)
                                       : HG_ORDER(first->tail_height_m, second->tail_height_m);
}

static void add_azimuths(hg_unit_work *work, favourite chosen, hg_error *first_error) {
    const hg_config *config = work->inputs->config;
    hg_candidate_fan *fan = &work->fans[chosen.landing];
    hg_error error;
    for (size_t i = 0; i < config->machines.count; i++) {
        const hg_machine *machine = &config->machines.items[i];
        if (chosen.machines[i] && machine->system != HG_GROUND && !work->inputs->only_drawn &&
            !hg_fan_refine(fan, &work->site, config, &work->landings.items[chosen.landing], machine,
                           &error)) {
#pragma omp critical(hg_fan_error)
            *first_error = error;
        }
    }
    hg_sort(fan->lines.items, fan->lines.count, sizeof *fan->lines.items, by_direction);
}

static bool reconnect(hg_unit_work *work, const favourites *found, hg_error *error) {
    bool *chosen;
    if (!HG_POOL_ARRAY(&work->pool, chosen, work->landings.count, error)) return false;
    for (size_t i = 0; i < found->count; i++)
        chosen[found->items[i].landing] = found->items[i].is_open;
    for (size_t i = 0; i < work->landings.count; i++)
        chosen[i] = chosen[i] || work->landings.items[i].required;
    return hg_unit_reconnect_landings(work, chosen, error);
}

static bool add_candidates(hg_unit_work *work, const favourites *found, hg_error *error) {
    for (size_t i = 0; i < found->count; i++)
        if (!add_ring(work, found->items[i], error)) return false;
    if (!reconnect(work, found, error)) return false;
    error->status = HG_OK;
    for (size_t first = 0; first < TASKS; first++) {
#pragma omp task firstprivate(first, work, found, error)
        for (size_t i = first; i < found->count; i += TASKS)
            add_azimuths(work, found->items[i], error);
    }
#pragma omp taskwait
    return error->status == HG_OK && hg_unit_find_fans(work, 0.05, error);
}

bool hg_unit_refine(hg_unit_work *work, hg_choices *start, hg_error *error) {
    favourites found = {0};
    bool ok = list_favourites(work, &found, error) && add_candidates(work, &found, error) &&
              hg_unit_build_problem(work, error);
    free(found.items);
    hg_solution_free(&work->solution);
    for (uint32_t node = 0; ok && node < work->problem.nodes.count; node++) {
        const hg_candidate *line = work->meanings.items[node].line;
        if (work->problem.nodes.items[node].kind == HG_CABLEWAY && line->chosen_m > 0)
            ok = HG_APPEND(start, ((hg_choice){node, line->chosen_m}), error);
    }
    return ok;
}
