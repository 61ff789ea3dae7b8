/* Takes a tract's blocks in turn, and goes on without a unit that fails. */
#include "pipeline/stages.h"

const size_t hg_result_item_sizes[] = {sizeof(hg_unit_state),  sizeof(hg_piece_state),
                                       sizeof(hg_spur_vertex), sizeof(uint32_t),
                                       sizeof(hg_move_in),     sizeof(hg_block_figures)};

void hg_block_result_free(hg_block_result *result) {
    hg_plan_free(&result->plan);
    for (size_t i = 0; i < HG_RESULT_LISTS; i++)
        free(result->lists[i].items);
    *result = (hg_block_result){0};
}

const char *hg_tract_name(const hg_tract *tract, char letter, uint64_t number, hg_pool *pool,
                          hg_error *error) {
    if (tract->inputs->unit_map.tract_count == 1)
        return hg_pool_format(pool, error, "%c%zu", letter, (size_t)number);
    return hg_pool_format(pool, error, "%c%zu.%zu", letter, (size_t)tract->index + 1,
                          (size_t)number);
}

typedef struct {
    hg_tract_plan *plan;
    const hg_tract_request *request;
    const hg_tract *tract;
    const char **faults; /* by unit of the tract: why a stage failed it, or NULL */
    double *shares_left; /* by block, of the run's progress */
    hg_monitor *monitor;
    hg_error *error;
} tract_planner;

/* Earlier blocks may have cut some of the unit, so all from its first on are done again. */
static bool fail_unit(const tract_planner *p, size_t unit, const hg_error *fault) {
    const char **own = &p->faults[hg_group_find(p->tract->units, unit)];
    size_t first = hg_tract_first_block(p->tract, unit);
    *own = hg_pool_text(&p->plan->whole.pool, fault->message, p->error);
    while (p->plan->blocks.count > first)
        hg_block_result_free(&p->plan->blocks.items[--p->plan->blocks.count]);
    return *own != NULL;
}

/* Fails the unit that is to blame; or else those in the block's core, or at last all in it. */
static bool fail_units(const tract_planner *p, const hg_block *block, const hg_unit *culprit,
                       const hg_error *fault) {
    const hg_unit *units = p->tract->inputs->unit_map.units;
    size_t failed = 0;
    for (int round = 0; round < 2 && failed == 0; round++)
        for (size_t i = 0; i < block->units.count; i++) {
            const hg_unit *unit = &units[block->units.items[i]];
            bool is_due = culprit ? unit == culprit : hg_box_meets(unit->feature->box, block->core);
            if (unit->fault || (round == 0 && !is_due)) continue;
            if (p->faults[hg_group_find(p->tract->units, block->units.items[i])]) continue;
            if (!fail_unit(p, block->units.items[i], fault)) return false;
            failed++;
        }
    if (failed == 0) *p->error = *fault;
    return failed > 0;
}

static bool plan_next_block(const tract_planner *p, hg_block_stages *stages, hg_block_log *log,
                            hg_block_result *result) {
    const hg_tract_request *request = p->request;
    size_t index = stages->brief.index;
    hg_error fault;
    if (!hg_monitor_advance(p->monitor, 0, p->error)) return false;
    bool is_planned = hg_block_plan(result, stages, log, &fault);
    p->shares_left[index] = is_planned ? 0 : log->share_left;
    p->plan->is_doubtful |= is_planned ? log->is_doubtful : fault.status != HG_BAD_INPUT;
    if (!hg_monitor_advance(p->monitor, log->share_left - p->shares_left[index], p->error))
        return false;
    if (!is_planned) return fail_units(p, stages->brief.block, log->culprit, &fault);
    if (request->problem_paths && stages->ground.sale_count > 0 &&
        !hg_problem_write(&stages->problem.model, request->problem_paths[index],
                          request->may_overwrite || stages->brief.is_repeated, p->error))
        return false;
    if (!HG_APPEND(&p->plan->blocks, *result, p->error)) return false;
    *result = (hg_block_result){0};
    if (p->plan->is_doubtful || index + 1 == p->tract->block_count) return true;
    return request->keep(p->tract, index, &p->plan->blocks.items[index], request->user, p->error);
}

static bool plan_blocks(const tract_planner *p) {
    const hg_inputs *inputs = p->tract->inputs;
    for (size_t reached = 0; p->plan->blocks.count < p->tract->block_count;) {
        size_t index = p->plan->blocks.count;
        hg_block_log log = {.monitor = p->monitor, .share_left = p->shares_left[index]};
        hg_block_result result = {0};
        hg_block_stages stages = {.brief = {.tract = p->tract,
                                            .block = &p->tract->blocks[index],
                                            .index = index,
                                            .earlier = p->plan->blocks.items,
                                            .faults = p->faults,
                                            .units = inputs->unit_map.units,
                                            .planning = &inputs->settings->planning,
                                            .config = inputs->config,
                                            .given = &inputs->given,
                                            .road_map = &inputs->road_map,
                                            .unit_m = inputs->terrain.frame.unit_m,
                                            .is_repeated = index < reached}};
        bool goes_on = plan_next_block(p, &stages, &log, &result);
        hg_block_result_free(&result);
        hg_block_stages_free(&stages);
        hg_log_free(&log);
        if (!goes_on) return false;
        if (p->plan->blocks.count > reached) reached = p->plan->blocks.count;
    }
    return true;
}

bool hg_tract_plan_make(hg_tract_plan *plan, const hg_tract_request *request, hg_monitor *monitor,
                        hg_error *error) {
    const hg_tract *tract = request->tract;
    tract_planner p = {plan, request, tract, .monitor = monitor, .error = error};
    plan->whole.unit_m = tract->inputs->terrain.frame.unit_m;
    if (!HG_POOL_ARRAY(&plan->whole.pool, p.faults, tract->units.count, error)) return false;
    if (!HG_POOL_ARRAY(&plan->whole.pool, p.shares_left, tract->block_count, error)) return false;
    for (size_t i = plan->blocks.count; i < tract->block_count; i++)
        p.shares_left[i] = request->share_m2 * tract->blocks[i].area_m2;
    if (!plan_blocks(&p)) return false;
    return hg_tract_finish(plan, tract, error);
}

void hg_tract_plan_free(hg_tract_plan *plan) {
    for (size_t i = 0; i < plan->blocks.count; i++)
        hg_block_result_free(&plan->blocks.items[i]);
    free(plan->blocks.items);
    for (size_t i = 0; i < plan->unit_count; i++)
        hg_plan_free(&plan->units[i]);
    hg_plan_free(&plan->whole);
    *plan = (hg_tract_plan){0};
}
