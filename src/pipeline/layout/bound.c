/* A block's part of the tract's bound.
 *
 * Give each parcel a price. No layout is worth more than the sum of the prices and, for each block,
 * the most that its own landings could earn if they had to buy their parcels at those prices. A
 * block earns no more when a price rises, so each starts from the prices of the earlier ones,
 * raises those that it must, and hands them on. A spur is charged to the block that builds it, or
 * else to the one whose core it lies in, and a move-in to none. Nothing here depends on which
 * parcels the earlier blocks cut.
 *
 * Left to itself a block would put its fixed costs on its neighbours' parcels, whose prices those
 * then raise again. So outside its core the prices start from the search's, which has seen them. */
#include "pipeline/stages.h"

typedef struct {
    hg_block_bound *bound;
    const hg_block_stages *stages;
    const hg_site *site;
    hg_block_problem own;
    hg_solution proof;
} block_prover;

/* With --harvest all, the bound is on the layouts that cut at least what this one does. Otherwise
 * the price on leaving a scrap that no rule lets it take would swamp the gap. */
static double value_if_left(const hg_block_stages *stages, const hg_parcel *parcel) {
    const hg_block_layout *layout = &stages->layout;
    bool is_cut =
        layout->fates[parcel->piece] == HG_HARVESTED || layout->is_kept_ahead[parcel->number];
    if (!is_cut || hg_block_layout_gains(layout, parcel->number)) return 0;
    return stages->problem.model.parcels.items[parcel->number].leave;
}

static void set_floors(block_prover *p) {
    const hg_block_stages *stages = p->stages;
    const hg_tile *searched = stages->layout.solution.prices;
    for (size_t i = 0; i < p->site->parcel_count; i++) {
        const hg_parcel *parcel = &p->site->parcels[i];
        hg_problem_parcel *entry = &p->own.model.parcels.items[parcel->number];
        double leave = value_if_left(stages, parcel);
        entry->leave = fmax(leave, entry->base + stages->ground.pieces[parcel->piece].price);
        if (!p->own.is_reached[parcel->number] || hg_brief_owns(&stages->brief, parcel->at))
            continue;
        if (hg_ground_is_cut(&stages->ground, parcel)) continue;
        entry->leave = hg_max(entry->leave, entry->base + HG_LANE(searched, parcel->number));
    }
}

/* Takes off the block's bound what is in the tract's already, or is no part of it. */
static double take_prices(const block_prover *p) {
    const hg_piece_state *before = p->stages->ground.pieces;
    double gain = p->proof.bound;
    for (size_t i = 0; i < p->site->parcel_count; i++) {
        const hg_parcel *parcel = &p->site->parcels[i];
        const hg_problem_parcel *entry = &p->own.model.parcels.items[parcel->number];
        double price = hg_max(HG_LANE(p->proof.prices, parcel->number), entry->leave - entry->base);
        if (!p->own.is_reached[parcel->number] && isnan(before[parcel->piece].price)) {
            gain -= entry->base + price;
            continue;
        }
        if (!isnan(before[parcel->piece].price)) gain -= entry->base + before[parcel->piece].price;
        p->bound->prices[parcel->piece] = (float)price;
    }
    return gain;
}

static bool prove(block_prover *p, hg_block_log *log, hg_error *error) {
    const hg_block_ground *ground = &p->stages->ground;
    hg_solver_task task = p->stages->brief.solver;
    task.only_bound = true;
    task.share = log->share_left / 2;
    log->share_left -= task.share;
    if (!HG_POOL_ARRAY(&p->bound->pool, p->bound->prices, ground->mosaic.count, error))
        return false;
    for (size_t i = 0; i < ground->mosaic.count; i++)
        p->bound->prices[i] = ground->pieces[i].price;
    if (!hg_problem_state_own(&p->own, p->stages, error)) return false;
    set_floors(p);
    if (!hg_solve(&p->own.model, task, &p->proof, error)) return false;
    if (!p->proof.prices) return HG_FAIL(error, "it has no bound: %s", p->proof.reason);
    p->bound->gap = take_prices(p);
    p->bound->gap -= hg_solution_earnings(&p->stages->layout.solution, &p->stages->problem.model);
    return true;
}

/* For a whole tract with --harvest all. */
static bool prove_for_cut(double *most, const hg_block_stages *stages, hg_pool *pool,
                          hg_error *error) {
    const hg_site *site = &stages->ground.site;
    hg_problem model = stages->problem.model;
    hg_solver_task task = stages->brief.solver;
    hg_solution proof = {0};
    model.parcels.items = hg_pool_copy(pool, model.parcels.items, model.parcels.count,
                                       sizeof *model.parcels.items, error);
    if (!model.parcels.items) return false;
    for (size_t i = 0; i < site->parcel_count; i++)
        model.parcels.items[site->parcels[i].number].leave =
            value_if_left(stages, &site->parcels[i]);
    task.only_bound = true;
    bool is_proven = hg_solve(&model, task, &proof, error);
    *most = proof.bound;
    hg_solution_free(&proof);
    return is_proven;
}

static bool prove_whole(hg_block_bound *bound, const hg_block_stages *stages, hg_error *error) {
    const hg_block_layout *layout = &stages->layout;
    double most = layout->solution.bound;
    if (stages->problem.leaving_m2 > 0 && !prove_for_cut(&most, stages, &bound->pool, error))
        return false;
    bound->gap = most - hg_solution_earnings(&layout->solution, &stages->problem.model);
    if (layout->was_left) bound->least_gap = most - layout->search_value;
    return true;
}

bool hg_bound_prove(hg_block_bound *bound, const hg_block_stages *stages, hg_block_log *log,
                    hg_error *error) {
    bound->gap = bound->least_gap = NAN;
    if (isnan(stages->layout.solution.bound)) return true;
    if (hg_brief_is_whole(&stages->brief)) return prove_whole(bound, stages, error);
    block_prover p = {bound, stages, .site = &stages->ground.site};
    bool is_proven = prove(&p, log, error);
    hg_solution_free(&p.proof);
    hg_block_problem_free(&p.own);
    return is_proven;
}
