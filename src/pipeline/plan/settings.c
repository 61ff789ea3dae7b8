#include "pipeline/plan/builder.h"

typedef struct {
    const char *landing_id;
    size_t line_count;
    double rigging_cost;
    double fixed_s; /* to set up, and to rig the lines that yard nothing */
} setting_so_far;

/* Those of a parcel as it is drawn. */
static hg_accounts accounts_of(const hg_block_stages *stages, hg_node_meaning meaning,
                               const hg_parcel *parcel) {
    const hg_config *config = stages->brief.config;
    const hg_delivery *delivery = &stages->layout.deliveries[parcel->number];
    double volume_m3 = stages->borders.volumes_m3[parcel->piece];
    double machine_s = volume_m3 * delivery->seconds_m3;
    hg_accounts accounts = {
        .area_m2 = stages->borders.areas_m2[parcel->piece],
        .volume_m3 = volume_m3,
        .revenue = volume_m3 * config->types.items[parcel->type].price_m3,
        .costs = {[HG_FELLING_COST] = volume_m3 * parcel->felling.cost_m3,
                  [HG_YARDING_COST] = machine_s * meaning.candidate->machine->cost_per_s,
                  [HG_HAUL_COST] = volume_m3 * meaning.landing->haul_m3,
                  [HG_OTHER_COST] = volume_m3 * config->other_m3},
        .machine_s = machine_s,
        .moment_m4 = volume_m3 * delivery->distance_m,
        .machine_days = machine_s / config->work_day_s,
    };
    if (parcel->felling.way < HG_FELLING_WAYS)
        accounts.felled_m2[parcel->felling.way] = accounts.area_m2;
    return accounts;
}

/* The solution has a parcel with its volume on the grid, and an adopted one not at all. */
static void note_gain(hg_plan_builder *b, const hg_parcel *parcel, const hg_accounts *accounts) {
    const hg_block_layout *layout = &b->stages->layout;
    double drawn = hg_accounts_net_value(accounts);
    double on_grid = drawn * (parcel->volume_m3 / accounts->volume_m3);
    b->straightened += drawn - on_grid;
    if (layout->solution.adopter[parcel->number] != HG_NONE) b->adopted += on_grid;
    if (hg_block_layout_gains(layout, parcel->number)) b->gained += on_grid;
}

/* Starts each unit's part in a candidate, with the accounts and the pieces of its parcels. */
static bool book(hg_plan_builder *b, uint32_t node) {
    const hg_block_stages *stages = b->stages;
    const hg_block_ground *ground = &stages->ground;
    for (size_t i = 0; i < ground->unit_count; i++) {
        b->parts[i].line = (hg_accounts){0};
        b->parts[i].first_piece = b->parts[i].pieces.count;
    }
    memset(b->picked_m3, 0, ground->site.parcel_count * sizeof *b->picked_m3);
    for (size_t number = 0; number < ground->site.parcel_count; number++) {
        if (hg_solution_line(&stages->layout.solution, number) != node) continue;
        const hg_delivery *delivery = &stages->layout.deliveries[number];
        const hg_parcel *parcel = &ground->site.parcels[delivery->parcel];
        hg_accounts accounts = accounts_of(stages, stages->problem.meanings.items[node], parcel);
        note_gain(b, parcel, &accounts);
        b->picked_m3[ground->site.parcels[delivery->host].number] += accounts.volume_m3;
        hg_unit_part *part = &b->parts[parcel->unit];
        hg_accounts_add(&part->line, &accounts);
        if (!HG_APPEND(&part->pieces, ground->mosaic.shapes[parcel->piece], b->error)) return false;
    }
    return true;
}

static bool is_given_id(const hg_given_layout *given, const char *id) {
    for (size_t i = 0; i < given->lines.count; i++)
        if (hg_id_same(given->lines.items[i].id, id)) return true;
    return false;
}

/* The program's lines are named after their landing, and keep clear of the planner's ids. */
static const char *name_line(hg_plan_builder *b, const hg_candidate *line,
                             setting_so_far *setting) {
    hg_pool *pool = &b->plan->pool;
    setting->line_count++;
    if (line->drawn) {
        for (size_t i = 0; i < b->plan->cableways.count; i++) /* another sale may rig it too */
            if (hg_id_same(b->plan->cableways.items[i].cableway_id, line->drawn->id))
                return hg_pool_format(pool, b->error, "%s@%s", line->drawn->id,
                                      setting->landing_id);
        return line->drawn->id;
    }
    const char *id =
        hg_pool_format(pool, b->error, "%s-%zu", setting->landing_id, setting->line_count);
    /* The place of a given line's id is taken by a number that no other line there gets. */
    for (size_t number = setting->line_count; is_given_id(b->stages->brief.given, id);)
        id = hg_pool_format(pool, b->error, "%s-%zu", setting->landing_id, number += 1000);
    return id;
}

/* Lets the coming rows be those of a unit. */
static void draw_for(hg_plan_builder *b, size_t unit) {
    b->plan->unit_id = b->stages->ground.units[unit].unit->id;
}

/* Shares a fixed time among the units' parts in the setting at hand, by their volumes in it or in
 * its line at hand. */
static void share_time(hg_plan_builder *b, double time_s, bool is_of_line) {
    hg_unit_part *end = b->parts + b->stages->ground.unit_count;
    double volume_m3 = 0, days = time_s / b->stages->brief.config->work_day_s;
    for (const hg_unit_part *part = b->parts; part < end; part++)
        volume_m3 += (is_of_line ? part->line : part->setting).volume_m3;
    for (hg_unit_part *part = b->parts; volume_m3 > 0 && part < end; part++)
        part->setting.machine_days +=
            days * (is_of_line ? part->line : part->setting).volume_m3 / volume_m3;
}

static bool draw_line(hg_plan_builder *b, hg_node_meaning meaning, const hg_operation *operation,
                      setting_so_far *setting) {
    const hg_block_ground *ground = &b->stages->ground;
    const char *id = name_line(b, meaning.candidate, setting);
    if (!id) return false;
    hg_cableway_row *line = hg_lines_add(b->plan, id, setting->landing_id, meaning, operation,
                                         &ground->sales[meaning.landing->sale]);
    line->volume_m3 = 0;
    setting->rigging_cost += meaning.candidate->rigging_cost;
    share_time(b, operation->rigged.rigging_s, true);
    if (operation->deliveries.count == 0) {
        line->message = "it yards nothing";
        setting->fixed_s += operation->rigged.rigging_s;
    }
    for (size_t i = 0; i < ground->unit_count; i++) {
        const hg_unit_part *part = &b->parts[i];
        if (part->pieces.count == part->first_piece) continue;
        line->volume_m3 += part->line.volume_m3;
        draw_for(b, i);
        hg_corridor_row *corridor = hg_plan_add_corridor(b->plan);
        corridor->cableway_id = id;
        corridor->landing_id = setting->landing_id;
        corridor->area_ha = part->line.area_m2 / HG_HECTARE_M2;
        corridor->volume_m3 = part->line.volume_m3;
        if (!hg_draw_outline(b, i, &part->pieces, part->first_piece, &corridor->shape))
            return false;
    }
    return true;
}

static bool draw_operation(hg_plan_builder *b, uint32_t node, hg_operation *operation,
                           setting_so_far *setting) {
    const hg_block_stages *stages = b->stages;
    hg_node_meaning meaning = stages->problem.meanings.items[node];
    hg_assignment assignment = {meaning.landing, meaning.candidate, b->picked_m3};
    const hg_fleet *fleet = &stages->candidates.fleets.items[meaning.landing->sale];
    if (!book(b, node)) return false;
    if (!hg_fleet_describe(fleet, assignment, operation, &b->scratch, b->error)) return false;
    size_t chief = meaning.landing->unit;
    for (size_t i = 0; i < stages->ground.unit_count; i++) {
        hg_accounts_add(&b->parts[i].setting, &b->parts[i].line);
        if (b->parts[i].line.volume_m3 > b->parts[chief].line.volume_m3) chief = i;
    }
    draw_for(b, chief);
    for (size_t i = 0; i < operation->trails.count; i++) {
        const hg_trail *trail = &operation->trails.items[i];
        hg_skid_trail_row *row = hg_plan_add_skid_trail(b->plan);
        row->shape = hg_plan_shape_of(b->plan, trail->points, trail->point_count);
        row->landing_id = setting->landing_id;
        row->volume_m3 = trail->volume_m3;
        row->machine = meaning.candidate->machine->name;
    }
    if (!hg_candidate_has_line(meaning.candidate)) return true;
    return draw_line(b, meaning, operation, setting);
}

static bool draw_cutting_unit(hg_plan_builder *b, const hg_machine *machine, const char *landing_id,
                              const hg_unit_part *part) {
    const hg_accounts *accounts = &part->setting;
    hg_cutting_unit_row *row = hg_plan_add_cutting_unit(b->plan);
    row->landing_id = landing_id;
    row->machine = machine->name;
    row->system = hg_machine_system_name(machine);
    row->area_ha = accounts->area_m2 / HG_HECTARE_M2;
    row->volume_m3 = accounts->volume_m3;
    row->ayd_m = accounts->moment_m4 / accounts->volume_m3;
    row->machine_hours = accounts->machine_s / HG_HOUR_S;
    row->revenue = accounts->revenue;
    row->felling_cost = accounts->costs[HG_FELLING_COST];
    row->yarding_cost = accounts->costs[HG_YARDING_COST];
    row->haul_cost = accounts->costs[HG_HAUL_COST];
    row->other_cost = accounts->costs[HG_OTHER_COST];
    row->machine_days = accounts->machine_days;
    if (isnan(b->stages->brief.config->felling_m3)) {
        row->machine_felled_ha = accounts->felled_m2[HG_BY_MACHINE] / HG_HECTARE_M2;
        row->tether_felled_ha = accounts->felled_m2[HG_BY_TETHERED_MACHINE] / HG_HECTARE_M2;
        row->hand_felled_ha = accounts->felled_m2[HG_BY_HAND] / HG_HECTARE_M2;
    }
    return hg_draw_outline(b, (size_t)(part - b->parts), &part->pieces, 0, &row->shape);
}

/* Notes a move-in as paid, and sets `is_due` unless it was so already. */
static bool pay_once(hg_plan_builder *b, hg_node_meaning setting, bool is_of_stands, bool *is_due) {
    const hg_block_brief *brief = &b->stages->brief;
    hg_move_in move_in = {brief->block->units.items[setting.landing->unit],
                          (uint32_t)setting.candidate->machine->index, is_of_stands};
    *is_due = !hg_move_in_is_paid(move_in, brief->units, brief->earlier, brief->index) &&
              !hg_move_in_is_paid(move_in, brief->units, b->result, 1);
    return !*is_due || HG_APPEND(&b->result->move_ins, move_in, b->error);
}

/* A yarder's first stand in a sale is the one whose row shows the landing and the full set-up. */
static bool pay_setup(hg_plan_builder *b, hg_node_meaning setting, hg_accounts *landing,
                      double *time_s) {
    const hg_machine *machine = setting.candidate->machine;
    bool is_first = false, is_first_stand = false;
    if (machine->move_in_cost > 0 && !pay_once(b, setting, false, &is_first)) return false;
    if (setting.landing->is_stand && !pay_once(b, setting, true, &is_first_stand)) return false;
    if (is_first) b->accounts.costs[HG_SETUP_COST] += machine->move_in_cost;
    if (is_first_stand) landing->costs[HG_LANDING_COST] += b->stages->brief.config->landing.cost;
    landing->costs[HG_SETUP_COST] +=
        is_first_stand ? machine->setup_cost : hg_setting_cost(setting.landing, machine);
    bool only_shifts = setting.landing->is_stand && !is_first_stand;
    *time_s = only_shifts ? hg_min(machine->shift_s, machine->setup_s) : machine->setup_s;
    return true;
}

/* A setting's cableways follow it in the problem, by azimuth. */
bool hg_draw_setting(hg_plan_builder *b, uint32_t node, const char *landing_id,
                     hg_accounts *landing) {
    const hg_problem *model = &b->stages->problem.model;
    hg_node_meaning meaning = b->stages->problem.meanings.items[node];
    const hg_machine *machine = meaning.candidate->machine;
    setting_so_far setting = {.landing_id = landing_id};
    if (!pay_setup(b, meaning, landing, &setting.fixed_s)) return false;
    for (uint32_t child = node + 1; child < model->nodes.count; child++) {
        if (model->nodes.items[child].parent != node) break;
        if (!b->stages->layout.solution.open[child]) continue;
        hg_operation operation = {0};
        bool drawn = draw_operation(b, child, &operation, &setting);
        hg_operation_free(&operation);
        if (!drawn) return false;
    }
    landing->costs[HG_RIGGING_COST] += setting.rigging_cost;
    share_time(b, setting.fixed_s, false);
    for (size_t i = 0; i < b->stages->ground.unit_count; i++) {
        hg_unit_part *part = &b->parts[i];
        if (part->pieces.count == 0) continue;
        draw_for(b, i);
        if (!draw_cutting_unit(b, machine, landing_id, part)) return false;
        hg_accounts_add(landing, &part->setting);
        part->landing_m3 += part->setting.volume_m3;
        part->setting = (hg_accounts){0};
        part->pieces.count = 0;
    }
    return true;
}
