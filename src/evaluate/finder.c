#include "evaluate/finder.h"

static const double SAME_FIGURE = 0.001;

typedef struct {
    const hg_row_shape *row; /* a row starts with its shape */
    const hg_unit *named;
    bool is_left_out;
    double rank;
} ranked_row;

static int by_rank(const void *a, const void *b) {
    const ranked_row *first = a, *second = b;
    if (first->rank != second->rank) return HG_ORDER(first->rank, second->rank);
    return HG_ORDER(first->row, second->row);
}

static ranked_row rank_row(const hg_edit_finder *f, const hg_row_shape *row, const char *unit_id,
                           hg_row_ranker *rank) {
    uint32_t index = unit_id ? hg_names_find(&f->unit_ids, unit_id) : HG_NONE;
    ranked_row ranked = {row, .is_left_out = index == f->unit_map->count};
    if (index < f->unit_map->count) ranked.named = &f->unit_map->units[index];
    if (rank && !row->feature->fault) ranked.rank = rank(f, row, ranked.named);
    if (isnan(ranked.rank)) ranked.rank = INFINITY;
    return ranked;
}

bool hg_finder_take_layer(const hg_edit_finder *f, hg_layer_id layer, hg_row_taker *take,
                          hg_row_ranker *rank) {
    const hg_field_spec *unit_id = hg_field_named(layer, "unit_id");
    const char *name = f->file->layers[layer].name;
    size_t count = f->file->plan.layers[layer].count;
    ranked_row *rows;
    if (!HG_POOL_ARRAY(f->pool, rows, count, f->error)) return false;
    for (size_t i = 0; i < count; i++) {
        const void *row = hg_plan_row(&f->file->plan, layer, i);
        rows[i] = rank_row(f, row, hg_field_text(unit_id, row), rank);
    }
    hg_sort(rows, count, sizeof *rows, by_rank);
    for (size_t i = 0; i < count; i++) {
        const hg_feature *feature = rows[i].row->feature;
        if (!feature->fault) {
            if (rows[i].is_left_out) continue;
            if (!take(f, rows[i].row, rows[i].named)) return false;
        } else if (feature->is_blank) {
            hg_notes_add(f->warnings, "%s: feature %lld has no shape, and is passed over", name,
                         feature->id);
        } else {
            return HG_REFUSE(f->error, "%s: feature %lld %s", name, feature->id, feature->fault);
        }
    }
    return true;
}

bool hg_finder_place(const hg_edit_finder *f, hg_edge path, const hg_unit **unit) {
    const hg_unit *found;
    if (!hg_unit_map_find(f->unit_map, path, f->config->yarding.max_outside_m, &found, f->error))
        return false;
    if (found) *unit = found;
    if (*unit) return true;
    if (!hg_unit_map_find(f->unit_map, (hg_edge){path.a, path.a}, INFINITY, &found, f->error))
        return false;
    *unit = found ? found : f->unit_map->units;
    return true;
}

bool hg_finder_area_differs(const hg_edit_finder *f, hg_layer_id layer, const hg_feature *feature,
                            double area_m2) {
    double scale_error = f->file->projections[layer].forth ? 4 * HG_MAX_SCALE_ERROR : 0;
    return fabs(area_m2 - feature->area_m2) > HG_SAME_AREA_M2 + scale_error * area_m2;
}

static double restore(double metres) {
    double round_m = rint(metres * 1024) / 1024;
    return fabs(round_m - metres) < 1e-8 ? round_m : metres;
}

hg_point hg_point_restore(hg_point at) {
    return (hg_point){restore(at.x), restore(at.y)};
}

bool hg_finder_note_figure(const hg_edit_finder *f, hg_edited_line *line, const char *what,
                           double checked, double now, const char *unit) {
    if (isnan(checked) || fabs(now - checked) < SAME_FIGURE) return true;
    const char *edit =
        isnan(now) ? hg_pool_format(f->pool, f->error, "%s of %.4g %s is emptied, and chosen anew",
                                    what, checked, unit)
                   : hg_pool_format(f->pool, f->error, "%s changed from %.4g to %.4g %s", what,
                                    checked, now, unit);
    if (!edit) return false;
    hg_notes_add(&hg_finder_edited(f, line->given.unit)->edits, "line %s: %s", line->given.id,
                 edit);
    line->edit = line->edit ? hg_pool_format(f->pool, f->error, "%s, %s", line->edit, edit) : edit;
    return line->edit != NULL;
}
