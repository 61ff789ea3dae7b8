#include "plan/plan.h"

#include "optimise/solution.h"

#include <string.h>

const char *const hg_road_source_names[HG_ROAD_SOURCES] = {N_("program"), N_("given")};
const char *const hg_row_status_names[] = {"chosen", "required", "infeasible", "forbidden"};
const char *const hg_yarding_direction_names[] = {N_("uphill"), N_("downhill")};
const char *const hg_share_kind_names[] = {"road", "landing", "setup", "rigging", "move_in"};
const char *const hg_note_kind_names[] = {"assumption", "warning", "edit"};

_Static_assert(sizeof(hg_note_kind) == sizeof(unsigned), "a choice is handled as an unsigned");

// clang-format off
#define FIELD(row, name, type, ...) {#name, offsetof(hg_##row##_row, name), type, __VA_ARGS__},
#define LAYER(row, name, ID, geometry, description) static const hg_field_spec ID##_FIELDS[] = {
#define STRING(row, name) FIELD(row, name, HG_TEXT_FIELD, 0, NULL, 0)
#define REAL(row, name, flags) FIELD(row, name, HG_REAL_FIELD, flags, NULL, 0)
#define COUNT(row, name, flags) FIELD(row, name, HG_INTEGER_FIELD, flags, NULL, 0)
#define SWITCH(row, name, flags) FIELD(row, name, HG_BOOLEAN_FIELD, flags, NULL, 0)
#define CHOICE(row, name, type, words) FIELD(row, name, HG_TEXT_FIELD, 0, words, HG_COUNT(words))
#define END(row) };
// clang-format on
#include "plan/fields.def"

const hg_layer_spec hg_plan_schema[] = {
#define LAYER(row, name, ID, geometry, description)                                                \
    {#name, description, geometry, sizeof(hg_##row##_row), ID##_FIELDS, HG_COUNT(ID##_FIELDS)},
#include "plan/fields.def"
};

const hg_field_spec *hg_field_named(hg_layer_id layer, const char *name) {
    const hg_layer_spec *spec = &hg_plan_schema[layer];
    for (size_t i = 0; i < spec->field_count; i++)
        if (strcmp(spec->fields[i].name, name) == 0) return &spec->fields[i];
    return NULL;
}

const char *hg_field_text(const hg_field_spec *field, const void *row) {
    const void *member = (const char *)row + field->offset;
    if (!field->words) return *(const char *const *)member;
    unsigned choice = *(const unsigned *)member;
    return choice < field->word_count ? field->words[choice] : NULL;
}

void hg_field_set_text(const hg_field_spec *field, void *row, const char *text) {
    void *member = (char *)row + field->offset;
    if (!field->words) {
        *(const char **)member = text;
        return;
    }
    *(unsigned *)member = field->word_count;
    for (unsigned choice = 0; text && choice < field->word_count; choice++)
        if (hg_word_same(text, field->words[choice])) *(unsigned *)member = choice;
}

double hg_field_number(const hg_field_spec *field, const void *row) {
    return *(const double *)((const char *)row + field->offset);
}

void hg_field_set_number(const hg_field_spec *field, void *row, double number) {
    *(double *)((char *)row + field->offset) = number;
}

void *hg_plan_row(const hg_plan *plan, hg_layer_id layer, size_t index) {
    return (char *)plan->layers[layer].items + index * hg_plan_schema[layer].row_size;
}

double hg_plan_sum(const hg_plan *plan, hg_layer_id layer, const char *name) {
    const hg_field_spec *field = hg_field_named(layer, name);
    double sum = 0;
    for (size_t i = 0; i < plan->layers[layer].count; i++) {
        double number = hg_field_number(field, hg_plan_row(plan, layer, i));
        if (!isnan(number)) sum += number;
    }
    return sum;
}

static void *append_row(hg_plan *plan, hg_layer_id layer) {
    size_t count = plan->layers[layer].count;
    if (count == plan->layers[layer].capacity)
        plan->failed |= !hg_list_grow(&plan->layers[layer].items, &plan->layers[layer].capacity,
                                      count + 1, hg_plan_schema[layer].row_size, NULL);
    if (plan->failed) return &plan->spare;
    return hg_plan_row(plan, layer, plan->layers[layer].count++);
}

void *hg_plan_add(hg_plan *plan, hg_layer_id layer) {
    const hg_layer_spec *spec = &hg_plan_schema[layer];
    void *row = memset(append_row(plan, layer), 0, spec->row_size);
    for (size_t i = 0; i < spec->field_count; i++)
        if (spec->fields[i].type == HG_TEXT_FIELD)
            hg_field_set_text(&spec->fields[i], row, NULL);
        else
            hg_field_set_number(&spec->fields[i], row, NAN);
    const hg_field_spec *unit_id = hg_field_named(layer, "unit_id");
    if (unit_id) hg_field_set_text(unit_id, row, plan->unit_id);
    return row;
}

void hg_plan_borrow(hg_plan *plan, hg_layer_id layer, const void *row) {
    memcpy(append_row(plan, layer), row, hg_plan_schema[layer].row_size);
}

const char *hg_plan_text(hg_plan *plan, const char *text) {
    if (!text) return NULL;
    const char *copy = hg_pool_text(&plan->pool, text, NULL);
    plan->failed |= !copy;
    return copy;
}

/* Ids repeat from row to row, and then share one copy. */
void hg_plan_set_text(hg_plan *plan, hg_layer_id layer, const hg_field_spec *field,
                      const char *text) {
    if (plan->failed) return;
    size_t last = plan->layers[layer].count - 1;
    const char *above = last > 0 ? hg_field_text(field, hg_plan_row(plan, layer, last - 1)) : NULL;
    if (!field->words) text = hg_id_same(above, text) ? above : hg_plan_text(plan, text);
    hg_field_set_text(field, hg_plan_row(plan, layer, last), text);
}

void hg_plan_remark(hg_plan *plan, const char **message, const char *words) {
    if (!words) return;
    *message = hg_pool_format(&plan->pool, NULL, "%s%s%s", *message ? *message : "",
                              *message ? "; " : "", words);
    if (!*message) plan->failed = true;
}

hg_row_shape hg_plan_shape_of(hg_plan *plan, const hg_point *points, size_t count) {
    hg_point *scaled;
    plan->failed |= !HG_POOL_ARRAY(&plan->pool, scaled, count, NULL);
    if (!scaled) return (hg_row_shape){0};
    for (size_t i = 0; i < count; i++)
        scaled[i] = (hg_point){points[i].x / plan->unit_m, points[i].y / plan->unit_m};
    return (hg_row_shape){.points = scaled, .point_count = count};
}

/* The fields stay behind when a landing is moved, which tells `evaluate` that it was. */
void hg_plan_place_landing(hg_plan *plan, hg_landing_row *landing, hg_point at) {
    landing->shape = hg_plan_shape_of(plan, &at, 1);
    landing->x = at.x / plan->unit_m;
    landing->y = at.y / plan->unit_m;
}

void hg_plan_add_notes(hg_plan *plan, const char *unit_id, hg_note_kind kind,
                       const hg_notes *notes) {
    plan->failed |= notes->failed;
    for (size_t i = 0; i < notes->lines.count; i++) {
        hg_warning_row *row = hg_plan_add_warning(plan);
        row->unit_id = unit_id;
        row->message = hg_plan_text(plan, notes->lines.items[i]);
        row->kind = kind;
    }
}

void hg_plan_set_fact(hg_plan *plan, const char *key, const char *value) {
    *hg_plan_add_fact(plan) = (hg_fact_row){hg_plan_text(plan, key), hg_plan_text(plan, value)};
}

const char *hg_plan_fact(const hg_plan *plan, const char *key) {
    for (size_t i = 0; i < plan->run.count; i++)
        if (hg_id_same(plan->run.items[i].key, key)) return plan->run.items[i].value;
    return NULL;
}

double hg_unit_row_number(const hg_unit_row *unit, const char *field) {
    return hg_field_number(hg_field_named(HG_LAYER_UNITS, field), unit);
}

static void set_number(hg_layer_id layer, void *row, const char *field, double number) {
    hg_field_set_number(hg_field_named(layer, field), row, number);
}

void hg_row_set_accounts(hg_layer_id layer, void *row, const hg_accounts *accounts, double bound) {
    double net_value = hg_accounts_net_value(accounts);
    set_number(layer, row, "harvested_ha", accounts->area_m2 / HG_HECTARE_M2);
    set_number(layer, row, "volume_m3", accounts->volume_m3);
    set_number(layer, row, "revenue", accounts->revenue);
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        set_number(layer, row, hg_cost_names[kind], accounts->costs[kind]);
    set_number(layer, row, "net_value", net_value);
    set_number(layer, row, "cost_m3", hg_accounts_cost_m3(accounts));
    set_number(layer, row, "machine_days", accounts->machine_days);
    set_number(layer, row, "truck_loads", accounts->truck_loads);
    set_number(layer, row, "bound", bound);
    set_number(layer, row, "gap_pct",
               hg_gap_pct(bound, net_value, hg_accounts_logging_cost(accounts)));
}

hg_accounts hg_unit_row_accounts(const hg_unit_row *unit) {
    hg_accounts accounts = {unit->harvested_ha * HG_HECTARE_M2, unit->volume_m3,
                            .revenue = unit->revenue, .machine_days = unit->machine_days,
                            .truck_loads = unit->truck_loads};
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        accounts.costs[kind] = hg_unit_row_number(unit, hg_cost_names[kind]);
    return accounts;
}

/* NaN, and so crossing nothing, for a line that is infeasible or not straight. */
static hg_edge yarded_stretch(const hg_cableway_row *line) {
    const hg_point *ends = line->shape.points;
    if (line->shape.point_count != 2) return (hg_edge){{NAN, NAN}, {NAN, NAN}};
    return (hg_edge){ends[0], hg_point_between(ends[0], ends[1], line->yarding_m / line->span_m)};
}

bool hg_cableway_rows_cross(const hg_cableway_row *a, const hg_cableway_row *b) {
    return hg_edges_cross(yarded_stretch(a), yarded_stretch(b)) &&
           !hg_id_same(a->landing_id, b->landing_id);
}

bool hg_row_is_infeasible(hg_layer_id layer, const void *row) {
    if (layer == HG_LAYER_LANDINGS)
        return ((const hg_landing_row *)row)->status == HG_ROW_INFEASIBLE;
    return layer == HG_LAYER_CABLEWAYS &&
           ((const hg_cableway_row *)row)->status == HG_ROW_INFEASIBLE;
}

bool hg_id_same(const char *a, const char *b) {
    return a && b && strcmp(a, b) == 0;
}

/* Counts the first run of rows with this id in a field, and gives the first of them. */
static const void *find_run(const hg_plan *plan, hg_layer_id layer, const char *name,
                            const char *id, size_t *count) {
    const hg_field_spec *field = hg_field_named(layer, name);
    const void *first = NULL;
    const char *other_id = NULL; /* spares the comparison for the other rows of that line */
    for (size_t i = 0; i < plan->layers[layer].count; i++) {
        const void *row = hg_plan_row(plan, layer, i);
        const char *own_id = hg_field_text(field, row);
        if (own_id != other_id && hg_id_same(own_id, id)) {
            if ((*count)++ == 0) first = row;
        } else {
            if (first) break;
            other_id = own_id;
        }
    }
    return first;
}

hg_profile_points hg_plan_profile(const hg_plan *plan, const char *cableway_id) {
    hg_profile_points profile = {0};
    profile.items = find_run(plan, HG_LAYER_PROFILES, "cableway_id", cableway_id, &profile.count);
    return profile;
}

hg_road_stations hg_plan_road_profile(const hg_plan *plan, const char *road_id) {
    hg_road_stations profile = {0};
    profile.items = find_run(plan, HG_LAYER_ROAD_PROFILES, "road_id", road_id, &profile.count);
    return profile;
}

const hg_machine_row *hg_plan_machine(const hg_plan *plan, const char *name) {
    for (size_t i = 0; i < plan->machines.count; i++)
        if (hg_id_same(plan->machines.items[i].machine, name)) return &plan->machines.items[i];
    return NULL;
}

bool hg_plan_check(const hg_plan *plan, hg_error *error) {
    if (plan->failed) return HG_NO_MEMORY(error);
    return true;
}

void hg_plan_clear_layer(hg_plan *plan, hg_layer_id layer) {
    free(plan->layers[layer].items);
    plan->layers[layer].items = NULL;
    plan->layers[layer].count = plan->layers[layer].capacity = 0;
}

void hg_plan_free(hg_plan *plan) {
    for (hg_layer_id layer = 0; layer < HG_LAYER_COUNT; layer++)
        free(plan->layers[layer].items);
    hg_pool_free(&plan->pool);
    *plan = (hg_plan){0};
}

const char *const hg_unit_status_names[3] = {N_("planned"), N_("empty"), N_("failed")};
const char *const hg_cost_names[HG_COST_KINDS] = {"felling_cost", "yarding_cost", "haul_cost",
                                                  "rigging_cost", "setup_cost",   "landing_cost",
                                                  "road_cost",    "other_cost"};

void hg_accounts_add(hg_accounts *sum, const hg_accounts *part) {
    sum->area_m2 += part->area_m2;
    sum->volume_m3 += part->volume_m3;
    sum->revenue += part->revenue;
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        sum->costs[kind] += part->costs[kind];
    sum->machine_s += part->machine_s;
    sum->moment_m4 += part->moment_m4;
    sum->machine_days += part->machine_days;
    sum->truck_loads += part->truck_loads;
    for (size_t way = 0; way < HG_FELLING_WAYS; way++)
        sum->felled_m2[way] += part->felled_m2[way];
}

double hg_accounts_net_value(const hg_accounts *accounts) {
    double value = accounts->revenue;
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        value -= accounts->costs[kind];
    return value;
}

double hg_accounts_cost_m3(const hg_accounts *accounts) {
    if (!(accounts->volume_m3 > 0)) return NAN;
    return (accounts->revenue - hg_accounts_net_value(accounts)) / accounts->volume_m3;
}

double hg_accounts_logging_cost(const hg_accounts *accounts) {
    const double *costs = accounts->costs;
    return costs[HG_YARDING_COST] + costs[HG_RIGGING_COST] + costs[HG_SETUP_COST] +
           costs[HG_LANDING_COST] + costs[HG_ROAD_COST];
}

void hg_plan_spare_names(const hg_plan *plan, hg_wording *wording) {
    for (size_t i = 0; i < plan->units.count; i++)
        hg_wording_spare(wording, plan->units.items[i].unit_id);
    for (size_t i = 0; i < plan->landings.count; i++)
        hg_wording_spare(wording, plan->landings.items[i].landing_id);
    for (size_t i = 0; i < plan->cableways.count; i++)
        hg_wording_spare(wording, plan->cableways.items[i].cableway_id);
    for (size_t i = 0; i < plan->run.count; i++)
        if (plan->run.items[i].key && hg_word_starts(plan->run.items[i].key, "option."))
            hg_wording_spare(wording, plan->run.items[i].value);
}
