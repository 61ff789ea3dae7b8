#include "optimise/search/search.h"

/* Work is counted in passes over all the cableways. */
typedef struct {
    int rounds, steps; /* of the relaxation, and in each of them */
    int late_steps;    /* see tighten */
    double last_step_size;
    double first_moves, moves, branching;
    double wide_pct; /* see moves_left */
} effort_plan;

static const effort_plan EFFORTS[] = {
    [HG_EFFORT_QUICK] = {.rounds = 15, .steps = 10, .last_step_size = 0.005, .moves = 60},
    [HG_EFFORT_NORMAL] = {.rounds = 23,
                          .steps = 12,
                          .late_steps = 28,
                          .last_step_size = 0.002,
                          .first_moves = 70,
                          .moves = 850,
                          .branching = 1000,
                          .wide_pct = 1.5},
    [HG_EFFORT_THOROUGH] = {.rounds = 60,
                            .steps = 20,
                            .last_step_size = 0.0005,
                            .first_moves = 100,
                            .moves = 6000,
                            .branching = 10000},
};

static const effort_plan ROUGH = {.rounds = 12, .steps = 10, .last_step_size = 0.008, .moves = 25};

static const double FIRST_STEP_SIZE = 0.12;

/* The temperature is a share of a fan's cost. */
static const double FIRST_TEMPERATURE = 0.15, MOST_ROUNDS = 100;

/* A small problem's passes count as this many times their size, up to this many tiles. */
static const double SMALL_FACTOR = 200, SMALL_TILES = 3e5;

/* In small passes. A layout that cuts all that it must is worth more work than a better one. */
static const double LEAST_COVERING = 100;

/* Roads are dear if they cost more than this share of a layout's logging cost. */
static const double DEAR_SHARE = 0.1;

/* The search is run again without each of this many further needs. */
enum { RETRIES = 3 };

/* Cableways past this many in a tile earn no more moves, so that time grows with area. */
static const double DEEPEST = 1600;

typedef struct {
    hg_solver *solver;
    hg_solver_task *task;
    const hg_graph *graph;
    effort_plan effort;
    hg_relax relax;
    hg_hints hints;
    hg_chains chains;
    hg_branch branch;
    hg_solution *best;
    double bound;
    double best_joined; /* the value of the best joined layout that was finished, or put by */
    double resolution;  /* see hg_problem_resolution */
    double pass;        /* the work of one pass */
    double done;        /* the share of its progress that it has reported */
    hg_tile *prices;    /* of the relaxation before anything is fixed on trial */
    hg_choices lines;   /* a layout on its way to the chains */
    hg_choices put_by;  /* that joined layout, if it is yet to be finished */
    hg_error *error;
} search_solver;

static bool advance(search_solver *s, double share) {
    s->done += share;
    return hg_monitor_advance(s->task->budget.monitor, share * s->task->share, s->error);
}

/* A layout that is better by no more than this is the same to a user, or cannot exist. */
static double margin(const search_solver *s) {
    return hg_max(0.9 * s->resolution, hg_min(0.005, 2e-7 * s->best->logging_cost));
}

/* The bound at which the search stops. */
static double goal(const search_solver *s) {
    return s->best->value +
           hg_max(margin(s), s->task->settings.gap_pct / 100 * s->best->logging_cost);
}

static bool goes_on(search_solver *s) {
    return s->bound > goal(s) && hg_budget_has_time(&s->task->budget);
}

static void lower_bound(search_solver *s, double bound) {
    if (s->resolution > 0)
        bound = hg_min(bound, s->resolution * floor(bound / s->resolution + 0.05));
    s->bound = hg_min(s->bound, bound);
}

/* The price of a parcel that is forced to be cut can fall by far more than its timber is worth. A
 * setting that rests would sleep through that, and leave a useless bound. */
static bool may_rest(const hg_problem *problem) {
    for (size_t i = 0; i < problem->parcels.count; i++)
        if (problem->parcels.items[i].leave < 0) return false;
    return true;
}

/* Runs the relaxation's rounds between two shares of them all. All of them make `progress`. */
static bool run_rounds(search_solver *s, double from, double to, double progress) {
    bool lets_rest = may_rest(s->graph->problem);
    int rounds = s->effort.rounds, end = (int)(to * rounds);
    for (int first = (int)(from * rounds), round = first;
         round < end && hg_budget_has_time(&s->task->budget); round++) {
        double fall = pow(s->effort.last_step_size / FIRST_STEP_SIZE, round / (rounds - 1.0));
        hg_relax_run(&s->relax, (hg_relax_round){(float)(FIRST_STEP_SIZE * fall), s->effort.steps,
                                                 lets_rest && round > first});
        if (!advance(s, progress / rounds)) return false;
    }
    return true;
}

static void take_bound(search_solver *s) {
    lower_bound(s, s->graph->base + hg_relax_prove(&s->relax));
    memcpy(s->prices, hg_relax_prices(&s->relax), s->graph->tile_count * sizeof *s->prices);
}

/* Runs those rounds, and takes the bound and the hints. */
static bool relax(search_solver *s, double from, double to) {
    if (!run_rounds(s, from, to, 0.4)) return false;
    take_bound(s);
    if (s->task->only_bound) return true;
    return hg_hints_make(&s->hints, &s->relax, &s->solver->arena);
}

static bool copy_joined(const search_solver *s, hg_choices *copy) {
    copy->count = 0;
    for (size_t i = 0; i < s->chains.joined.count; i++)
        if (!HG_APPEND(copy, s->chains.joined.items[i], s->error)) return false;
    return true;
}

/* Gives a layout its last touches under the rules, and keeps it if it is then the best. */
static bool finish(search_solver *s, const hg_choices *lines) {
    hg_layout *layout = &s->chains.chains[0].mover.layout;
    hg_layout_restore(layout, lines);
    return hg_solver_keep(s->solver, layout, s->best);
}

static bool finish_joined(search_solver *s, bool always) {
    if (!always && s->chains.value <= s->best_joined) return true;
    if (s->chains.value > s->best_joined) s->put_by.count = 0;
    s->best_joined = hg_max(s->best_joined, s->chains.value);
    return finish(s, &s->chains.joined);
}

/* Finishing is slow, and the next round is likely to do better. So the best layout so far is only
 * put by, unless it may be good enough. */
static bool put_by_joined(search_solver *s) {
    if (s->chains.value <= s->best_joined) return true;
    if (s->graph->base + s->chains.value + (goal(s) - s->best->value) >= s->bound ||
        !hg_solution_has_layout(s->best))
        return finish_joined(s, false);
    s->best_joined = s->chains.value;
    return copy_joined(s, &s->put_by);
}

static bool offer(search_solver *s, const hg_choices *choices) {
    if (!hg_chains_offer(&s->chains, choices, s->error)) return false;
    return finish_joined(s, false);
}

/* Moves that lose are kept less and less often. */
static bool anneal(search_solver *s, double passes, double share) {
    int rounds = (int)hg_min(MOST_ROUNDS, passes / 8 + 1);
    uint64_t work = (uint64_t)(passes * s->pass / (rounds * HG_SEARCH_CHAINS));
    if (s->hints.setting_count == 0) return true;
    for (int round = 0; round < rounds && goes_on(s); round++) {
        double left = hg_max(0, 1 - 1.15 * round / rounds);
        double temperature =
            FIRST_TEMPERATURE * hg_min(1, passes / 1000) * s->hints.fan_cost * left * sqrt(left);
        if (!hg_chains_round(&s->chains, work, temperature, s->error)) return false;
        bool is_due = left == 0 && (rounds - round) % 2 == 1;
        if (!(is_due ? finish_joined(s, true) : put_by_joined(s))) return false;
        if (!advance(s, share / rounds)) return false;
    }
    bool is_finished = s->put_by.count == 0 || finish(s, &s->put_by);
    s->put_by.count = 0;
    return is_finished;
}

/* The search only prices the parcels that must be cut, so it can miss the few layouts that cut all.
 */
static bool cover(search_solver *s) {
    double work = s->task->settings.gap_pct > 0
                      ? hg_max(s->effort.moves, LEAST_COVERING) * SMALL_TILES
                      : 1e18;
    if (!hg_cover_musts(s->solver, (uint64_t)work)) return false;
    if (s->best->verdict == HG_INFEASIBLE) return true;
    if (!hg_solver_keep(s->solver, &s->solver->layout, s->best)) return false;
    if (!hg_layout_save(&s->solver->layout, &s->lines, s->error)) return false;
    return offer(s, &s->lines);
}

static bool adopt_branch_layout(search_solver *s) {
    hg_solution *found = &s->branch.best;
    if (found->value <= s->best->value) return true;
    s->lines.count = 0;
    for (uint32_t line = 0; line < s->graph->node_count; line++) {
        if (!found->open[line] || s->graph->nodes[line].kind != HG_CABLEWAY) continue;
        if (!HG_APPEND(&s->lines, ((hg_choice){line, HG_WHOLE}), s->error)) return false;
    }
    if (!s->task->geometry) hg_solution_keep_better(s->best, found);
    return offer(s, &s->lines);
}

/* Halves the gap again and again, so that work which is cut short has still lowered the bound. */
static bool branch(search_solver *s, double work) {
    bool is_endless = work == INFINITY && s->task->budget.deadline_s == INFINITY, proven = true;
    uint64_t most_work = work == INFINITY ? UINT64_MAX : s->relax.work + (uint64_t)work;
    if (work < 500 * (double)s->graph->size || !goes_on(s)) return true;
    if (!s->branch.relax && !hg_branch_start(&s->branch, s->solver, &s->relax)) return false;
    for (int pass = 0; proven && goes_on(s); pass++) {
        s->branch.value = hg_max(s->branch.value, s->best->value);
        s->branch.margin = margin(s);
        double least = hg_max(goal(s), s->branch.value + s->branch.margin);
        if (s->bound <= least) break;
        bool is_last = is_endless || pass == 4 || s->bound - least < 1e-3 * s->best->logging_cost;
        double aim = is_last ? least : (least + s->bound) / 2;
        if (!hg_branch_prove(&s->branch, aim, most_work, &proven)) return false;
        if (proven) lower_bound(s, hg_max(aim, s->branch.value + s->branch.margin));
        if (!adopt_branch_layout(s)) return false;
    }
    return true;
}

static bool start_relaxation(search_solver *s) {
    if (!HG_ARENA_ARRAY(&s->solver->arena, s->prices, s->graph->tile_count)) return false;
    if (!hg_relax_start(&s->relax, s->graph, &s->solver->arena)) return false;
    for (uint32_t node = 0; node < s->graph->node_count; node++)
        if (s->solver->layout.forced[node]) hg_fix(&s->relax, node, HG_OPEN);
    return true;
}

/* Keeps the better of a new layout and the joined one, if there is any. */
static bool build_layout(search_solver *s) {
    bool has_other = s->chains.value > -INFINITY;
    if (!copy_joined(s, &s->lines)) return false;
    if (!hg_chains_build(&s->chains, s->error)) return false;
    if (!finish_joined(s, false)) return false;
    return !has_other || offer(s, &s->lines);
}

/* A road that only many settings together pay for is found by no move. So where the layout lacks
 * dear roads that the relaxation has, another is built on them. */
static bool build_on_roads(search_solver *s) {
    double lacking = 0;
    for (uint32_t node = 0; node < s->graph->node_count; node++)
        if (hg_hints_open_road(&s->hints, s->graph, node) && !s->best->open[node])
            lacking += s->graph->nodes[node].cost;
    if (lacking <= DEAR_SHARE * s->best->logging_cost || !goes_on(s)) return true;
    s->hints.holds_roads = true;
    return build_layout(s);
}

/* An easy problem is within the gap before the relaxation is done. */
static bool find_first_layout(search_solver *s) {
    double early = s->task->is_rough ? 1 : 0.6;
    if (!relax(s, 0, early)) return false;
    if (!hg_chains_start(&s->chains, s->solver, &s->hints)) return false;
    if (s->task->start ? !offer(s, s->task->start) : !build_layout(s)) return false;
    bool relaxes_on = early < 1 && goes_on(s);
    if (relaxes_on && !relax(s, early, 1)) return false;
    if ((relaxes_on || s->task->start) && goes_on(s) && !build_layout(s)) return false;
    return hg_solution_has_layout(s->best) ? build_on_roads(s) : cover(s);
}

/* Builds and anneals a layout from the relaxation under its present fixings, if that leaves room
 * for a better one. */
static bool search_again(search_solver *s) {
    if (!run_rounds(s, 0.25, 0.75, 0)) return false;
    double bound = s->graph->base + hg_relax_prove(&s->relax);
    if (bound <= s->best->value + margin(s)) return true;
    if (!hg_hints_make(&s->hints, &s->relax, &s->solver->arena)) return false;
    if (!hg_chains_build(&s->chains, s->error)) return false;
    if (!finish_joined(s, false)) return false;
    if (bound <= goal(s)) return true;
    return anneal(s, s->effort.moves / 3, 0);
}

/* The dearest further need that the best layout has by choice, and that is not among `tried`. */
static uint32_t dearest_need(const search_solver *s, const uint32_t *tried, size_t count) {
    hg_ranked_node dearest = {-INFINITY, HG_NONE};
    for (size_t i = 0; i < s->graph->shared.count; i++) {
        uint32_t node = s->graph->shared.items[i];
        bool is_choice = s->best->open[node] && !s->solver->layout.forced[node];
        for (size_t k = 0; k < count; k++)
            if (tried[k] == node) is_choice = false;
        if (is_choice) hg_keep_greater(&dearest, s->graph->nodes[node].cost, node);
    }
    return dearest.node;
}

/* Searches again without the dearest further needs, one at a time. Another fleet changes too much
 * of a large layout for a move, and needs hints of its own. */
static bool retry_without_needs(search_solver *s) {
    uint32_t tried[RETRIES];
    for (size_t count = 0; count < RETRIES; count++) {
        tried[count] = dearest_need(s, tried, count);
        if (tried[count] == HG_NONE || !goes_on(s)) break;
        size_t fixed_count = s->relax.fixed_count;
        hg_hints whole = s->hints;
        hg_fix(&s->relax, tried[count], HG_SHUT);
        if (!search_again(s)) return false;
        hg_fix_rewind(&s->relax, fixed_count);
        s->hints = whole;
    }
    return true;
}

/* A search that is nearer to its goal than `wide_pct` of the logging cost has less to gain, and
 * gets only that share of the moves. */
static double moves_left(const search_solver *s) {
    double wide = s->effort.wide_pct / 100 * s->best->logging_cost, lack = s->bound - goal(s);
    return lack > 0 && lack < wide ? s->effort.moves * lack / wide : s->effort.moves;
}

/* Where the gap has stayed open, the relaxation runs again from a middling step size, to a finer
 * one than before. */
static bool tighten(search_solver *s) {
    if (s->effort.late_steps == 0 || !goes_on(s)) return true;
    int steps = s->effort.steps;
    s->effort.steps = s->effort.late_steps;
    bool ok = run_rounds(s, 0.3, 1.35, 0);
    s->effort.steps = steps;
    if (ok) take_bound(s);
    return ok;
}

/* Anneals and branches. A small problem is often settled by a brief turn of each. */
static bool improve(search_solver *s) {
    double branching = s->effort.branching * hg_min(s->pass, SMALL_TILES);
    if (!hg_solution_has_layout(s->best)) return true;
    if ((double)s->graph->size < SMALL_TILES / 3) {
        if (!anneal(s, s->effort.moves / 50, 0)) return false;
        if (!branch(s, branching / 2)) return false;
    }
    if (s->effort.first_moves > 0 && !anneal(s, s->effort.first_moves, 0.1)) return false;
    if (!anneal(s, moves_left(s), 0.5)) return false;
    if (!tighten(s)) return false;
    if (!retry_without_needs(s)) return false;
    return branch(s, s->task->settings.gap_pct > 0 ? branching / 2 : INFINITY);
}

static bool conclude(search_solver *s) {
    hg_solution *best = s->best;
    best->timed_out = s->task->budget.timed_out;
    if (best->verdict == HG_INFEASIBLE) return true;
    best->bound = s->bound;
    best->prices =
        hg_pool_copy(&best->pool, s->prices, s->graph->tile_count, sizeof *s->prices, s->error);
    if (!best->prices) return false;
    if (s->task->only_bound || !hg_solution_has_layout(best)) return true;
    if (s->bound <= best->value + margin(s) * (1 + 1e-3)) best->verdict = HG_OPTIMAL;
    if (s->bound <= best->value + s->resolution / 2) best->bound = best->value;
    best->openings =
        hg_pool_copy(&best->pool, s->hints.openings, s->graph->node_count, sizeof(float), s->error);
    return best->openings != NULL;
}

static bool solve(search_solver *s) {
    if (!start_relaxation(s)) return false;
    if (s->task->only_bound) {
        if (!relax(s, 0, 1)) return false;
    } else {
        if (!find_first_layout(s)) return false;
        if (!improve(s)) return false;
    }
    if (!conclude(s)) return false;
    return advance(s, hg_max(0, 1 - s->done));
}

bool hg_search_solve(hg_solver *solver) {
    double size = (double)(solver->graph.size + solver->graph.node_count);
    search_solver s = {
        .solver = solver,
        .task = &solver->task,
        .graph = &solver->graph,
        .effort = solver->task.is_rough ? ROUGH : EFFORTS[solver->task.settings.effort],
        .best = solver->best,
        .bound = INFINITY,
        .best_joined = -INFINITY,
        /* A bound that was rounded down would not follow from its prices. */
        .resolution = solver->task.only_bound ? 0 : hg_problem_resolution(solver->graph.problem),
        .pass = hg_max(hg_min(size, DEEPEST * (double)solver->graph.tile_count),
                       hg_min(SMALL_FACTOR * size, SMALL_TILES)),
        .error = solver->arena.error};
    bool ok = solve(&s);
    free(s.lines.items);
    free(s.put_by.items);
    hg_branch_free(&s.branch);
    hg_chains_free(&s.chains);
    return ok;
}
