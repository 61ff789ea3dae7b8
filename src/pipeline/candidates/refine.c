#include "pipeline/candidates/finder.h"

/* A setting that the relaxation opens this far is as good as chosen. */
static const double LEAST_OPENING = 0.3;

/* New landings lie on a ring of this share of the landing spacing. */
static const double RING_SHARE = 0.3;
enum { RING_POINTS = 6 };

/* A landing with settings that are chosen, or nearly so. */
typedef struct {
    size_t landing;
    bool *machines; /* those of the settings */
} favourite;

typedef HG_LIST(favourite) favourite_list;

static bool favour(const hg_finder *f, favourite_list *list, hg_node_meaning setting) {
    size_t landing = (size_t)(setting.landing - f->found->landings.items);
    if (list->count == 0 || list->items[list->count - 1].landing != landing) {
        favourite next = {landing, hg_finder_new_allows(f)};
        if (!next.machines) return false;
        if (!HG_APPEND(list, next, f->error)) return false;
    }
    favourite *last = &list->items[list->count - 1];
    last->machines[setting.candidate->machine->index] = true;
    return true;
}

/* Marks the draft's lines. */
static void mark_chosen(const hg_finder *f, const hg_block_problem *problem,
                        const hg_solution *draft) {
    for (size_t node = 0; node < problem->model.nodes.count; node++) {
        hg_node_meaning meaning = problem->meanings.items[node];
        if (problem->model.nodes.items[node].kind != HG_CABLEWAY) continue;
        hg_candidate *lines =
            f->found->fans.items[meaning.landing - f->found->landings.items].lines.items;
        lines[meaning.candidate - lines].chosen_m = draft->open[node] ? draft->reaches_m[node] : 0;
    }
}

/* By landing, with room for those on the rings. Also says whether any of them needs a new spur. */
static double *sum_volumes(const hg_finder *f, const hg_block_problem *problem,
                           const hg_solution *draft) {
    hg_block_candidates *found = f->found;
    double *volumes_m3 = hg_pool_alloc(&found->pool, found->landings.count * (1 + RING_POINTS),
                                       sizeof *volumes_m3, f->error);
    found->has_spurs = false;
    for (size_t i = 0; volumes_m3 && i < problem->model.parcels.count; i++) {
        if (draft->owner[i] == HG_NONE) continue;
        const hg_landing *landing = problem->meanings.items[draft->owner[i]].landing;
        volumes_m3[landing - found->landings.items] += problem->model.parcels.items[i].volume_m3;
        found->has_spurs |= landing->spur != HG_NONE && landing->spur >= found->known_vertices;
    }
    return volumes_m3;
}

static bool list_favourites(const hg_finder *f, const hg_block_problem *problem,
                            const hg_solution *draft, favourite_list *favourites) {
    for (size_t node = 0; node < problem->model.nodes.count; node++) {
        hg_node_meaning meaning = problem->meanings.items[node];
        if (problem->model.nodes.items[node].kind != HG_SETTING || meaning.landing->is_stand)
            continue;
        if (!draft->open[node] && draft->openings[node] < LEAST_OPENING) continue;
        if (!favour(f, favourites, meaning)) return false;
    }
    return true;
}

/* Only a pad that is open to every machine stands in the way of a new one. */
static bool is_taken(const hg_landing_list *landings, hg_point at, double radius_m) {
    for (size_t i = 0; i < landings->count; i++)
        if (!landings->items[i].allows && !landings->items[i].is_on_road &&
            hg_point_distance(landings->items[i].at, at) < radius_m)
            return true;
    return false;
}

static bool add_landing(const hg_finder *f, hg_point at, const bool *machines) {
    hg_landing landing = hg_landing_survey(f->site, f->config, at);
    bool *allows = hg_finder_new_allows(f), allows_any = false;
    if (!allows) return false;
    for (size_t i = 0; i < f->config->machines.count; i++)
        if (machines[i] && hg_landing_suits(&landing, &f->config->machines.items[i]))
            allows[i] = allows_any = true;
    landing.allows = allows;
    if (!allows_any || !hg_finder_place_landing(f, &landing)) return true;
    return HG_APPEND(&f->found->landings, landing, f->error);
}

/* The planner's landings stay where they are, and those on a road are close together already. */
static bool add_ring(const hg_finder *all, favourite centre) {
    hg_landing landing = all->found->landings.items[centre.landing];
    const hg_finder own = hg_finder_for_sale(all, landing.sale), *f = &own;
    double radius_m = RING_SHARE * f->config->candidates.landing_spacing_m;
    if (landing.id || landing.is_on_road) return true;
    for (int i = 0; i < RING_POINTS; i++) {
        hg_point at =
            hg_point_along(landing.at, hg_point_heading(2 * HG_PI * i / RING_POINTS), radius_m);
        if (!hg_landing_is_allowed(f->site, f->config, f->found->shunned, at)) continue;
        if (is_taken(&f->found->landings, at, radius_m / 3)) continue;
        if (!add_landing(f, at, centre.machines)) return false;
    }
    return true;
}

typedef struct {
    const hg_finder *f;
    const favourite *favourites;
} line_adder;

static bool add_lines(const void *user, size_t index, hg_error *error) {
    const line_adder *adder = user;
    favourite at = adder->favourites[index];
    const hg_landing *landing = &adder->f->found->landings.items[at.landing];
    return hg_fleet_refine_candidates(hg_finder_fleet(adder->f, landing), landing, at.machines,
                                      &adder->f->found->fans.items[at.landing], error);
}

static bool refine(const hg_finder *f, const hg_block_problem *problem,
                   const hg_block_layout *layout, favourite_list *favourites) {
    const hg_solution *draft = &layout->solution;
    mark_chosen(f, problem, draft);
    const double *volumes_m3 = sum_volumes(f, problem, draft);
    if (!volumes_m3) return false;
    if (layout->draft == HG_DRAFT_FOR_TWINS) {
        f->found->has_twins = true;
        return hg_finder_add_twins(f, volumes_m3);
    }
    if (layout->draft == HG_DRAFT_TO_SETTLE) {
        f->found->is_settled = true;
        f->found->bound = draft->bound;
        return hg_finder_settle(f, volumes_m3);
    }
    if (!list_favourites(f, problem, draft, favourites)) return false;
    for (size_t i = 0; i < favourites->count; i++)
        if (!add_ring(f, favourites->items[i])) return false;
    if (!hg_finder_reconnect(f, volumes_m3)) return false;
    if (!hg_tasks_run(favourites->count, add_lines, &(line_adder){f, favourites->items}, f->error))
        return false;
    if (!hg_finder_add_fans(f, 0.05, NULL)) return false;
    hg_finder_drop_forbidden_lines(f);
    return true;
}

bool hg_candidates_refine(hg_block_candidates *candidates, const hg_block_brief *brief,
                          const hg_block_ground *ground, const hg_block_problem *problem,
                          const hg_block_layout *draft, hg_block_log *log, hg_error *error) {
    const hg_finder f = {candidates, brief, brief->config, ground, &ground->site, log, error};
    favourite_list favourites = {0};
    bool is_refined = refine(&f, problem, draft, &favourites);
    free(favourites.items);
    candidates->drafts++;
    return is_refined;
}
