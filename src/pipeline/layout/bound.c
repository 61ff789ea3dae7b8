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

static void set_floors(block_prover *p) {
    const hg_block_stages *stages = p->stages;
    const hg_tile *searched = stages->layout.solution.prices;
    for (size_t i = 0; i < p->site->parcel_count; i++) {
        const hg_parcel *parcel = &p->site->parcels[i];
        hg_problem_parcel *entry = &p->own.model.parcels.items[parcel->number];
        double leave = stages->problem.model.parcels.items[parcel->number].leave;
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
        if (!p->own.is_reached[parcel->number]) {
            gain -= entry->base + price;
            continue;
        }
        if (!isnan(before[parcel->piece].price)) gain -= entry->base + before[parcel->piece].price;
        p->bound->prices[parcel->piece] = (float)price;
    }
    return gain;
}

/* What the block's own landings earn, less the price on what stays standing in the units that no
 * later block has. What it gains by adoption counts as standing. */
static double value_of(const block_prover *p) {
    const hg_block_stages *stages = p->stages;
    const hg_block_layout *layout = &stages->layout;
    double value = layout->solution.value;
    for (size_t i = 0; i < p->site->parcel_count; i++)
        if (layout->solution.owner[i] == HG_NONE)
            value -= stages->problem.model.parcels.items[i].leave;
    for (size_t i = 0; i < p->site->parcel_count; i++) {
        const hg_parcel *parcel = &p->site->parcels[i];
        if (hg_layout_gains(layout, parcel->number) && !isnan(p->bound->prices[parcel->piece]))
            value -= stages->problem.leaving_m2 * parcel->area_m2;
    }
    for (size_t i = 0; i < stages->ground.unit_count; i++) {
        const hg_unit_survey *survey = &stages->ground.units[i];
        if (hg_tract_last_block(stages->brief.tract, stages->brief.block->units.items[i]) !=
            stages->brief.index)
            continue;
        for (size_t k = survey->first_piece; k < survey->first_piece + survey->mosaic.count; k++)
            if (layout->fates[k] != HG_HARVESTED && !isnan(p->bound->prices[k]))
                value -= stages->problem.leaving_m2 * stages->ground.mosaic.pieces[k].area_m2;
    }
    return value;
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
    p->bound->gap -= value_of(p);
    return true;
}

/* The solution's value counts adopted parcels as left. This is the price on leaving those that the
 * search had cut. */
static double price_of_adopted(const hg_block_stages *stages) {
    const hg_problem *model = &stages->problem.model;
    double price = 0;
    for (size_t i = 0; i < model->parcels.count; i++)
        if (stages->layout.solution.adopter[i] != HG_NONE && !hg_layout_gains(&stages->layout, i))
            price -= model->parcels.items[i].leave;
    return price;
}

bool hg_bound_prove(hg_block_bound *bound, const hg_block_stages *stages, hg_block_log *log,
                    hg_error *error) {
    const hg_solution *solution = &stages->layout.solution;
    /* Any price on leaving timber is in both of the solution's figures, and drops out. */
    bound->gap = solution->bound - solution->value - price_of_adopted(stages);
    if (hg_brief_is_whole(&stages->brief) || isnan(bound->gap)) return true;
    block_prover p = {bound, stages, .site = &stages->ground.site};
    bool is_proven = prove(&p, log, error);
    hg_solution_free(&p.proof);
    hg_block_problem_free(&p.own);
    return is_proven;
}
