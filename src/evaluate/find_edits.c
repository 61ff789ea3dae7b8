#include "evaluate/evaluate.h"
#include "evaluate/finder.h"

/* In this order, since a line needs its landing and a support its line. */
static const struct step {
    hg_layer_id layer;
    hg_row_taker *take;
    hg_row_ranker *rank;
    const char *shared_by; /* the field with the id under which other units may use its feature */
} STEPS[] = {
    {HG_LAYER_CUTTING_UNITS, hg_take_cutting_unit, NULL, NULL},
    {HG_LAYER_CORRIDORS, hg_take_corridor, NULL, NULL},
    {HG_LAYER_UNHARVESTED, hg_take_standing, NULL, NULL},
    {HG_LAYER_ROADS, hg_take_spur, hg_rank_spur, "road_id"},
    {HG_LAYER_LANDINGS, hg_take_landing, hg_rank_landing, "landing_id"},
    {HG_LAYER_CABLEWAYS, hg_take_line, hg_rank_line, "cableway_id"},
    {HG_LAYER_SUPPORTS, hg_take_support, NULL, "cableway_id"},
};

typedef struct {
    const hg_row_shape *row; /* a row starts with its shape */
    const hg_unit *named;
    bool is_left_out; /* the run does not have its unit */
    double rank;
} ranked_row;

static int by_rank(const void *a, const void *b) {
    const ranked_row *first = a, *second = b;
    if (first->rank != second->rank) return HG_ORDER(first->rank, second->rank);
    return HG_ORDER(first->row, second->row);
}

/* A feature of a unit that the run does not have stays if another unit uses it. */
static ranked_row rank_row(const hg_edit_finder *f, const struct step *step, const hg_names *users,
                           const hg_row_shape *row) {
    const char *unit_id = hg_field_text(hg_field_named(step->layer, "unit_id"), row);
    uint32_t index = unit_id ? hg_names_find(&f->unit_ids, unit_id) : HG_NONE;
    if (index == f->unit_map->count && step->shared_by) {
        const char *id = hg_field_text(hg_field_named(step->layer, step->shared_by), row);
        if (id && hg_names_find(users, id) != HG_NONE) index = hg_names_find(users, id);
    }
    ranked_row ranked = {row, .is_left_out = index == f->unit_map->count};
    if (index < f->unit_map->count) ranked.named = &f->unit_map->units[index];
    if (step->rank && !row->feature->fault) ranked.rank = step->rank(f, row, ranked.named);
    if (isnan(ranked.rank)) ranked.rank = INFINITY;
    return ranked;
}

static bool take_layer(const hg_edit_finder *f, const struct step *step) {
    const char *name = f->file->layers[step->layer].name;
    size_t count = f->file->plan.layers[step->layer].count;
    ranked_row *rows;
    if (!HG_POOL_ARRAY(f->pool, rows, count, f->error)) return false;
    hg_names users = {0};
    bool is_listed = !step->shared_by || hg_finder_list_users(f, step->layer, &users);
    for (size_t i = 0; is_listed && i < count; i++)
        rows[i] = rank_row(f, step, &users, hg_plan_row(&f->file->plan, step->layer, i));
    hg_names_free(&users);
    if (!is_listed) return false;
    hg_sort(rows, count, sizeof *rows, by_rank);
    for (size_t i = 0; i < count; i++) {
        const hg_feature *feature = rows[i].row->feature;
        if (!feature->fault) {
            if (rows[i].is_left_out) continue;
            if (!step->take(f, rows[i].row, rows[i].named)) return false;
            if (f->edited->failed) return HG_NO_MEMORY(f->error);
        } else if (feature->is_blank) {
            hg_notes_add(f->warnings, "%s: feature %lld has no shape, and is passed over", name,
                         feature->id);
        } else {
            return HG_REFUSE(f->error, "%s: feature %lld %s", name, feature->id, feature->fault);
        }
    }
    return true;
}

static bool settle_layout(const hg_edit_finder *f, hg_edited_layout *layout) {
    for (size_t i = 0; i < layout->landings.count; i++)
        if (!hg_finder_settle_machines(f, &layout->landings.items[i])) return false;
    for (size_t i = 0; i < layout->areas.count; i++) {
        hg_edited_area *area = &layout->areas.items[i];
        const hg_edited_landing *landing = hg_edited_landing_named(layout, area->landing_id);
        area->seat = landing ? landing->at : hg_box_middle(area->box);
    }
    return true;
}

static bool take_layers(hg_edit_finder *f) {
    if (!hg_finder_pair_units(f)) return false;
    for (size_t i = 0; i < HG_COUNT(STEPS); i++)
        if (!take_layer(f, &STEPS[i])) return false;
    for (size_t i = 0; i < f->edited->tract_count; i++)
        if (!settle_layout(f, &f->edited->layouts[i])) return false;
    return f->edited->failed ? HG_NO_MEMORY(f->error) : true;
}

bool hg_find_edits(hg_edited_plan *edited, const hg_plan_file *file, const hg_inputs *inputs,
                   hg_notes *warnings, hg_error *error) {
    size_t count = inputs->unit_map.count;
    if (!HG_POOL_ARRAY(&edited->pool, edited->units, count, error)) return false;
    if (!HG_POOL_ARRAY(&edited->pool, edited->revisions, count, error)) return false;
    if (!HG_POOL_ARRAY(&edited->pool, edited->layouts, count, error)) return false;
    edited->unit_count = count;
    edited->tract_count = inputs->unit_map.tract_count;
    edited->path = file->path;
    edited->has_same_basis =
        hg_id_same(hg_plan_fact(&file->plan, "configuration"), inputs->config->yaml);
    hg_edit_finder finder = {file,
                             inputs,
                             inputs->config,
                             &inputs->unit_map,
                             edited,
                             .pool = &edited->pool,
                             .warnings = warnings,
                             .error = error};
    bool is_taken = take_layers(&finder);
    hg_names_free(&finder.input_ids);
    hg_names_free(&finder.unit_ids);
    return is_taken;
}
