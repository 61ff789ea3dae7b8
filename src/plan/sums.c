/* The accounts of units and sales, as sums of other rows. */
#include "plan/sharing.h"

#include "optimise/solution.h"

/* What the units of a sale add up to. Those that failed count only in `all`. */
typedef struct {
    hg_accounts accounts;
    double area_ha, move_in_cost;
    size_t planned, all;
    bool shares_road;
} sale_sum;

typedef struct {
    hg_plan *plan;
    hg_names units, sales; /* the row of each id */
    hg_names roads;        /* a sale that uses each */
    uint32_t *sale_of;     /* by unit */
    sale_sum *sums;
    hg_links links;
    hg_bench bench;
    hg_pool scratch;
    hg_error *error;
} summer;

static bool index_units(summer *s) {
    for (uint32_t i = 0; i < s->plan->units.count; i++)
        if (!hg_names_add(&s->units, s->plan->units.items[i].unit_id, i, s->error)) return false;
    return true;
}

static void free_summer(summer *s) {
    hg_names_free(&s->units);
    hg_names_free(&s->sales);
    hg_names_free(&s->roads);
    free(s->links.items);
    hg_bench_free(&s->bench);
    hg_pool_free(&s->scratch);
}

static bool sum_units(summer *s, double truck_m3) {
    hg_plan *plan = s->plan;
    hg_accounts *sums;
    if (!index_units(s)) return false;
    if (!HG_POOL_ARRAY(&s->scratch, sums, plan->units.count, s->error)) return false;
    for (size_t i = 0; i < plan->cutting_units.count; i++) {
        const hg_cutting_unit_row *cut = &plan->cutting_units.items[i];
        hg_accounts own = {cut->area_ha * HG_HECTARE_M2,
                           cut->volume_m3,
                           cut->revenue,
                           .costs = {[HG_FELLING_COST] = cut->felling_cost,
                                     [HG_YARDING_COST] = cut->yarding_cost,
                                     [HG_HAUL_COST] = cut->haul_cost,
                                     [HG_OTHER_COST] = cut->other_cost},
                           .machine_days = cut->machine_days,
                           .truck_loads = cut->volume_m3 / truck_m3};
        hg_accounts_add(&sums[hg_names_find(&s->units, cut->unit_id)], &own);
    }
    for (size_t i = 0; i < plan->shares.count; i++) {
        const hg_share_row *share = &plan->shares.items[i];
        sums[hg_names_find(&s->units, share->unit_id)].costs[hg_share_specs[share->kind].cost] +=
            share->cost;
    }
    for (size_t i = 0; i < plan->units.count; i++)
        if (plan->units.items[i].status != HG_UNIT_FAILED)
            hg_row_set_accounts(HG_LAYER_UNITS, &plan->units.items[i], &sums[i], NAN);
    return true;
}

bool hg_plan_sum_units(hg_plan *plan, double truck_m3, hg_error *error) {
    summer s = {plan, .error = error};
    bool is_summed = sum_units(&s, truck_m3);
    free_summer(&s);
    return is_summed;
}

static bool add_to_sale(summer *s, uint32_t index) {
    const hg_unit_row *unit = &s->plan->units.items[index];
    uint32_t sale = hg_names_find(&s->sales, unit->sale_id);
    if (sale == HG_NONE) {
        sale = (uint32_t)s->sales.count;
        hg_sale_row *row = hg_plan_add_sale(s->plan);
        row->shape = unit->shape;
        row->sale_id = unit->sale_id;
        row->tract_id = unit->tract_id;
        row->area_ha = unit->area_ha;
        if (!hg_names_add(&s->sales, unit->sale_id, sale, s->error)) return false;
    }
    s->sale_of[index] = sale;
    s->sums[sale].all++;
    if (unit->status >= HG_UNIT_FAILED) return true;
    hg_accounts accounts = hg_unit_row_accounts(unit);
    hg_accounts_add(&s->sums[sale].accounts, &accounts);
    s->sums[sale].area_ha += unit->area_ha;
    s->sums[sale].planned++;
    return HG_APPEND(&s->links, ((hg_link){sale, index}), s->error);
}

static bool add_share(summer *s, const hg_share_row *share) {
    uint32_t sale = s->sale_of[hg_names_find(&s->units, share->unit_id)];
    if (share->kind == HG_MOVE_IN_SHARE) s->sums[sale].move_in_cost += share->cost;
    if (share->kind != HG_ROAD_SHARE || !share->item_id) return true;
    uint32_t other = hg_names_find(&s->roads, share->item_id);
    if (other == HG_NONE) return hg_names_add(&s->roads, share->item_id, sale, s->error);
    if (other != sale) s->sums[sale].shares_road = s->sums[other].shares_road = true;
    return true;
}

static bool draw_sale(summer *s, hg_sale_row *sale, hg_group units) {
    if (units.count == 1) sale->shape = s->plan->units.items[units.items[0]].shape;
    if (units.count <= 1) return true;
    const hg_shape **shapes = hg_pool_alloc(&s->scratch, units.count, sizeof(hg_shape *), s->error);
    if (!shapes) return false;
    if (!s->bench.context && !hg_bench_start(&s->bench, s->error)) return false;
    for (size_t i = 0; i < units.count; i++)
        shapes[i] = hg_shape_read(&s->bench, s->plan->units.items[units.items[i]].shape.outline);
    return hg_shape_write(&s->bench, hg_shape_union(&s->bench, shapes, units.count), 1,
                          &s->plan->pool, &sale->shape.outline, s->error);
}

static void set_accounts(hg_sale_row *sale, const sale_sum *sum, double gap) {
    sale->area_ha = sum->area_ha;
    sale->move_in_cost = sum->move_in_cost;
    hg_row_set_accounts(HG_LAYER_SALES, sale, &sum->accounts,
                        hg_accounts_net_value(&sum->accounts) + gap);
}

/* Where nothing is cut, the sales share the gap by their areas. */
static void split_gap(const summer *s, double gap) {
    hg_sale_row *sales = s->plan->sales.items;
    double cost = 0, area_ha = 0;
    for (size_t i = 0; i < s->sales.count; i++) {
        cost += hg_accounts_logging_cost(&s->sums[i].accounts);
        area_ha += s->sums[i].area_ha;
    }
    for (size_t i = 0; i < s->sales.count; i++) {
        const sale_sum *sum = &s->sums[i];
        if (sum->planned == 0) continue;
        double share =
            cost > 0 ? hg_accounts_logging_cost(&sum->accounts) / cost : sum->area_ha / area_ha;
        set_accounts(&sales[i], sum, share * gap);
    }
    for (size_t i = 0; i < s->plan->units.count; i++) {
        hg_unit_row *unit = &s->plan->units.items[i];
        const sale_sum *sum = &s->sums[s->sale_of[i]];
        if (unit->status >= HG_UNIT_FAILED) continue;
        unit->gap_pct = sales[s->sale_of[i]].gap_pct;
        unit->bound = sum->all == 1 && !sum->shares_road ? sales[s->sale_of[i]].bound : NAN;
    }
}

static bool sum_sales(summer *s, double gap) {
    hg_plan *plan = s->plan;
    hg_groups units;
    if (!index_units(s)) return false;
    if (!HG_POOL_ARRAY(&s->scratch, s->sale_of, plan->units.count, s->error)) return false;
    if (!HG_POOL_ARRAY(&s->scratch, s->sums, plan->units.count, s->error)) return false;
    for (uint32_t i = 0; i < plan->units.count; i++)
        if (!add_to_sale(s, i)) return false;
    for (size_t i = 0; i < plan->shares.count; i++)
        if (!add_share(s, &plan->shares.items[i])) return false;
    if (!hg_plan_check(plan, s->error)) return false;
    if (!hg_groups_make(&units, &s->links, s->sales.count, &s->scratch, s->error)) return false;
    for (size_t i = 0; i < s->sales.count; i++)
        if (!draw_sale(s, &plan->sales.items[i], hg_groups_get(&units, i))) return false;
    split_gap(s, gap);
    return true;
}

bool hg_plan_sum_sales(hg_plan *plan, double gap, hg_error *error) {
    summer s = {plan, .error = error};
    bool is_summed = sum_sales(&s, gap);
    free_summer(&s);
    return is_summed;
}
