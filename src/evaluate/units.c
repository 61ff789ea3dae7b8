/* An id alone does not tell which unit is which: by default it is the feature's number, which
 * editors change at will. */
#include "evaluate/finder.h"

static const double SAME_BOX_M = 0.1;

static bool has_same_outline(const hg_feature *a, const hg_feature *b) {
    return fabs(a->area_m2 - b->area_m2) <= HG_SAME_AREA_M2 &&
           fabs(a->box.left - b->box.left) + fabs(a->box.bottom - b->box.bottom) <= SAME_BOX_M &&
           fabs(a->box.right - b->box.right) + fabs(a->box.top - b->box.top) <= SAME_BOX_M;
}

static bool have_shapes(const hg_unit_row *row, const hg_unit *unit) {
    return !row->shape.feature->fault && !unit->feature->fault;
}

/* The share of their joint ground that both cover; 0 unless that is most of the smaller one. */
static bool measure_likeness(const hg_unit_row *row, const hg_unit *unit, double *likeness,
                             hg_error *error) {
    const hg_feature *a = row->shape.feature, *b = unit->feature;
    *likeness = 0;
    if (!have_shapes(row, unit) || !hg_box_meets(a->box, b->box)) return true;
    hg_bench bench;
    if (!hg_bench_start(&bench, error)) return false;
    const hg_shape *shared =
        hg_shape_intersection(&bench, hg_shape_read(&bench, a->wkb), hg_shape_read(&bench, b->wkb));
    double shared_m2 = hg_shape_area(&bench, shared);
    hg_bench_free(&bench);
    if (shared_m2 > hg_min(a->area_m2, b->area_m2) / 2)
        *likeness = shared_m2 / (a->area_m2 + b->area_m2 - shared_m2);
    return true;
}

static bool pair(hg_edit_finder *f, const hg_unit_row *row, const hg_unit *unit) {
    hg_edited_unit *edited = hg_finder_edited(f, unit);
    edited->written_id = row->unit_id;
    edited->accounts = hg_unit_row_accounts(row);
    edited->has_accounts = !isnan(hg_accounts_net_value(&edited->accounts));
    if (have_shapes(row, unit) &&
        hg_finder_area_differs(f, HG_LAYER_UNITS, row->shape.feature, unit->feature->area_m2))
        hg_notes_add(f->warnings, "the outline of unit %s in %s is not that in %s, which is used",
                     row->unit_id, f->file->path, f->unit_map->layer.name);
    return hg_names_add(&f->unit_ids, row->unit_id, (uint32_t)(unit - f->unit_map->units),
                        f->error);
}

/* The ways to pair a row, from the surest. `namesake` is the input's unit of its id, or NULL. */
typedef bool pairing(hg_edit_finder *f, const hg_unit_row *row, const hg_unit *namesake);

static bool pair_by_id(hg_edit_finder *f, const hg_unit_row *row, const hg_unit *namesake) {
    if (!namesake || !has_same_outline(row->shape.feature, namesake->feature)) return true;
    return pair(f, row, namesake);
}

static bool pair_by_outline(hg_edit_finder *f, const hg_unit_row *row, const hg_unit *namesake) {
    (void)namesake;
    const hg_unit *best = NULL;
    double most = 0;
    for (size_t i = 0; i < f->unit_map->count; i++) {
        double likeness;
        if (f->edited->units[i].written_id) continue;
        if (!measure_likeness(row, &f->unit_map->units[i], &likeness, f->error)) return false;
        if (likeness > most) {
            most = likeness;
            best = &f->unit_map->units[i];
        }
    }
    if (!best) return true;
    return pair(f, row, best);
}

/* A unit without a shape has only its id. */
static bool pair_or_leave_out(hg_edit_finder *f, const hg_unit_row *row, const hg_unit *namesake) {
    if (namesake && !hg_finder_edited(f, namesake)->written_id && !have_shapes(row, namesake))
        return pair(f, row, namesake);
    hg_notes_add(f->warnings, "unit %s of %s is not among those of %s, and is left out",
                 row->unit_id, f->file->path, f->unit_map->layer.name);
    return hg_names_add(&f->unit_ids, row->unit_id, (uint32_t)f->unit_map->count, f->error);
}

static bool is_taken(const hg_edit_finder *f, const char *id) {
    return hg_names_find(&f->unit_ids, id) != HG_NONE;
}

static bool pair_all(hg_edit_finder *f) {
    static pairing *const WAYS[] = {pair_by_id, pair_by_outline, pair_or_leave_out};
    const hg_unit *units = f->unit_map->units;
    for (uint32_t i = 0; i < f->unit_map->count; i++)
        if (!hg_names_add(&f->input_ids, units[i].id, i, f->error)) return false;
    for (size_t way = 0; way < HG_COUNT(WAYS); way++)
        for (size_t i = 0; i < f->file->plan.units.count; i++) {
            const hg_unit_row *row = &f->file->plan.units.items[i];
            if (!row->unit_id || is_taken(f, row->unit_id)) continue;
            uint32_t index = hg_names_find(&f->input_ids, row->unit_id);
            if (!WAYS[way](f, row, index == HG_NONE ? NULL : &units[index])) return false;
        }
    return true;
}

/* A feature's number is no name, so a unit that has only that keeps the id that the planner knows
 * it by, or if it is new to the plan gets one that no other has. */
static bool settle_id(hg_edit_finder *f, uint32_t index, bool has_name) {
    const char *id = f->unit_map->units[index].id, *written_id = f->edited->units[index].written_id;
    if (!has_name) {
        if (written_id) {
            f->edited->revisions[index].id = written_id;
            return true;
        }
        while (is_taken(f, id)) {
            id = f->edited->revisions[index].id = hg_pool_format(f->pool, f->error, "%s_", id);
            if (!id) return false;
        }
    }
    if (is_taken(f, id)) return true;
    return hg_names_add(&f->unit_ids, id, index, f->error);
}

/* Whether units that the plan has in one sale are now in several, or the other way round. `sales`
 * gets the present sale of each written id, and `ids` the written id of each present sale. */
static bool find_regrouping(const hg_edit_finder *f, hg_names *sales, const char **ids,
                            bool *differs) {
    for (size_t i = 0; i < f->file->plan.units.count && !*differs; i++) {
        const hg_unit_row *row = &f->file->plan.units.items[i];
        uint32_t unit = row->unit_id ? hg_names_find(&f->unit_ids, row->unit_id) : HG_NONE;
        if (unit >= f->unit_map->count || !row->sale_id) continue;
        uint32_t sale = f->unit_map->units[unit].sale, known = hg_names_find(sales, row->sale_id);
        *differs = known == HG_NONE ? ids[sale] != NULL : known != sale;
        ids[sale] = row->sale_id;
        if (known == HG_NONE && !hg_names_add(sales, row->sale_id, sale, f->error)) return false;
    }
    return true;
}

static bool warn_of_regrouping(const hg_edit_finder *f) {
    hg_names sales = {0};
    const char **ids;
    bool differs = false;
    if (f->inputs->settings->inputs.units.apart) return true;
    if (!HG_POOL_ARRAY(f->pool, ids, f->unit_map->sale_count, f->error)) return false;
    bool is_known = find_regrouping(f, &sales, ids, &differs);
    hg_names_free(&sales);
    if (differs)
        hg_notes_add(f->warnings,
                     "the sales are not those that sale_id gives in %s: they are formed anew, by "
                     "--sale-field or else by which units lie near each other",
                     f->file->path);
    return is_known;
}

bool hg_finder_pair_units(hg_edit_finder *f) {
    const hg_unit_settings *settings = &f->inputs->settings->inputs.units;
    if (!pair_all(f)) return false;
    if (!warn_of_regrouping(f)) return false;
    size_t paired = 0;
    for (uint32_t i = 0; i < f->unit_map->count; i++) {
        paired += f->edited->units[i].written_id != NULL;
        if (!settle_id(f, i, settings->id_field || settings->group_by)) return false;
    }
    if (paired > 0) return true;
    return HG_REFUSE(f->error,
                     "no unit of %s lies where one of %s does; give the units that it was "
                     "planned on with --units, and check --where",
                     f->file->path, f->unit_map->layer.name);
}
