#include "optimise/search/search.h"

/* What moves of single lines get, as shares of what moves of settings get. */
static const double LINE_WORK = 0.3, LINE_TEMPERATURE = 0.1;

/* The share of that work which moves of further needs get. */
static const double NEED_WORK = 0.15;

/* Of any move, even one that finds nothing to change. */
enum { MOVE_WORK = 200 };

bool hg_chains_start(hg_chains *chains, hg_solver *solver, const hg_hints *hints) {
    uint64_t seed = solver->task.settings.seed;
    chains->value = -INFINITY;
    for (size_t i = 0; i < HG_SEARCH_CHAINS; i++) {
        if (!hg_mover_start(&chains->chains[i].mover, solver, solver->task.geometry, hints))
            return false;
        chains->chains[i].mover.random = hg_random_bits(&seed);
    }
    return true;
}

void hg_chains_free(hg_chains *chains) {
    for (size_t i = 0; i < HG_SEARCH_CHAINS; i++) {
        hg_layout_free(&chains->chains[i].mover.layout);
        free(chains->chains[i].choices.items);
        free(chains->chains[i].moves.items);
    }
    free(chains->joined.items);
}

/* Makes this the joined layout. */
static bool join_as(hg_chains *chains, const hg_layout *layout, hg_error *error) {
    for (size_t i = 0; i < HG_SEARCH_CHAINS; i++)
        if (chains->chains[i].mover.layout.failed) return HG_NO_MEMORY(error);
    chains->value = layout->value;
    return hg_layout_save(layout, &chains->joined, error);
}

bool hg_chains_build(hg_chains *chains, hg_error *error) {
    for (size_t i = 0; i < HG_SEARCH_CHAINS; i++) {
        hg_mover *mover = &chains->chains[i].mover;
#pragma omp task firstprivate(mover)
        {
            hg_layout_restore(&mover->layout, &(hg_choices){0});
            hg_move_build(mover);
            hg_layout_commit(&mover->layout);
        }
    }
#pragma omp taskwait
    const hg_layout *best = &chains->chains[0].mover.layout;
    for (size_t i = 1; i < HG_SEARCH_CHAINS; i++)
        if (chains->chains[i].mover.layout.value > best->value)
            best = &chains->chains[i].mover.layout;
    return join_as(chains, best, error);
}

bool hg_chains_offer(hg_chains *chains, const hg_choices *choices, hg_error *error) {
    hg_mover *mover = &chains->chains[0].mover;
    hg_layout *layout = &mover->layout;
    hg_layout_restore(layout, &(hg_choices){0});
    for (size_t i = 0; i < choices->count; i++)
        if (!layout->forced[choices->items[i].line]) hg_layout_set(layout, choices->items[i]);
    hg_ropes_untangle(layout);
    hg_descend(mover, 0);
    hg_layout_commit(layout);
    if (layout->value <= chains->value) return true;
    return join_as(chains, layout, error);
}

/* Notes each line that ends otherwise than it began, and commits. */
static void keep_move(hg_chain *chain) {
    hg_layout *layout = &chain->mover.layout;
    hg_layout_net_changes(layout);
    for (size_t i = 0; i < layout->changes.count; i++) {
        uint32_t line = layout->changes.items[i].line;
        layout->failed |=
            !HG_APPEND(&chain->choices, ((hg_choice){line, layout->reaches_m[line]}), NULL);
    }
    hg_kept_move move = {chain->choices.count, layout->gain};
    if (layout->changes.count > 0) layout->failed |= !HG_APPEND(&chain->moves, move, NULL);
    chain->gain += layout->gain;
    hg_layout_commit(layout);
}

/* Makes a move, keeps it or takes it back, and gives its work. */
static uint64_t try_move(hg_chain *chain, void (*move)(hg_mover *), double temperature) {
    hg_layout *layout = &chain->mover.layout;
    uint64_t before = layout->work;
    move(&chain->mover);
    double least = temperature * log(1 - hg_random_share(&chain->mover.random));
    if (layout->gain > least + layout->graph->tolerance)
        keep_move(chain);
    else
        hg_layout_undo(layout);
    return layout->work - before + MOVE_WORK;
}

static void run_chain(hg_chain *chain, const hg_choices *start, uint64_t work, double temperature) {
    hg_layout *layout = &chain->mover.layout;
    chain->choices.count = chain->moves.count = 0;
    chain->gain = 0;
    hg_layout_restore(layout, start);
    chain->allowed += work;
    while (chain->line_work + chain->setting_work + chain->need_work < chain->allowed &&
           !layout->failed) {
        double setting_work = (double)chain->setting_work;
        if ((double)chain->line_work < LINE_WORK * setting_work)
            chain->line_work += try_move(chain, hg_move_lines, temperature * LINE_TEMPERATURE);
        else if (layout->graph->shared.count > 0 &&
                 (double)chain->need_work < NEED_WORK * setting_work)
            chain->need_work += try_move(chain, hg_move_needs, temperature);
        else
            chain->setting_work += try_move(chain, hg_move_settings, temperature);
    }
}

/* Repeats another chain's move, and gives its gain here; minus infinity if a rule forbids it. It
 * shortens before it lengthens, so that the move's own lines are never in each other's way. */
static double replay(hg_layout *layout, const hg_choice *choices, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (choices[i].reach_m < layout->reaches_m[choices[i].line])
            hg_layout_set(layout, choices[i]);
    for (size_t i = 0; i < count; i++) {
        if (choices[i].reach_m <= layout->reaches_m[choices[i].line]) continue;
        if (hg_layout_open_cost(layout, choices[i].line) == INFINITY) return -INFINITY;
        hg_ropes_rig(layout, choices[i]);
    }
    hg_layout_prune(layout);
    return layout->gain;
}

/* A move is taken over if it gains here too, or loses no more than it did in its chain. */
static void take_moves(hg_layout *layout, const hg_chain *chain) {
    for (size_t i = 0, first = 0; i < chain->moves.count; first = chain->moves.items[i++].end) {
        hg_kept_move move = chain->moves.items[i];
        double gain = replay(layout, chain->choices.items + first, move.end - first);
        if (gain > hg_min(0, move.gain * 1.001))
            hg_layout_commit(layout);
        else
            hg_layout_undo(layout);
    }
}

bool hg_chains_round(hg_chains *chains, uint64_t work, double temperature, hg_error *error) {
    for (size_t i = 0; i < HG_SEARCH_CHAINS; i++) {
#pragma omp task firstprivate(chains, i, work, temperature)
        run_chain(&chains->chains[i], &chains->joined, work, temperature);
    }
#pragma omp taskwait
    hg_chain *best = chains->chains;
    for (size_t i = 1; i < HG_SEARCH_CHAINS; i++)
        best = chains->chains[i].gain > best->gain ? &chains->chains[i] : best;
    for (size_t i = 0; i < HG_SEARCH_CHAINS; i++)
        if (&chains->chains[i] != best) take_moves(&best->mover.layout, &chains->chains[i]);
    return join_as(chains, &best->mover.layout, error);
}
