#include "evaluate/finder.h"

static const double SAME_FIGURE = 0.001;

const char *hg_finder_words(const hg_edit_finder *f, const char *format, ...) {
    hg_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    hg_text_vformat(&text, format, arguments);
    va_end(arguments);
    const char *words = text.failed ? NULL : hg_pool_text(f->pool, hg_text_get(&text), NULL);
    hg_text_free(&text);
    f->edited->failed |= !words;
    return words ? words : "";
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

bool hg_finder_sale_reaches(const hg_edit_finder *f, const hg_unit *unit, hg_point at,
                            bool *reaches) {
    hg_group tract = hg_groups_get(&f->unit_map->tracts, unit->tract);
    double reach_m = f->config->yarding.max_outside_m;
    hg_bench bench;
    if (!hg_bench_start(&bench, f->error)) return false;
    *reaches = false;
    for (size_t i = 0; i < tract.count && !*reaches; i++) {
        const hg_unit *other = &f->unit_map->units[tract.items[i]];
        if (other->sale != unit->sale || other->fault) continue;
        if (hg_box_distance(other->feature->box, hg_box_of(at, at)) > reach_m) continue;
        *reaches =
            hg_shape_distance(&bench, hg_shape_read(&bench, other->feature->wkb), at) <= reach_m;
    }
    hg_bench_free(&bench);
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

void hg_finder_note_edit(const hg_edit_finder *f, hg_edited_line *line, const char *edit) {
    hg_notes_add(&hg_finder_edited(f, line->given.unit)->edits, "line %s: %s", line->given.id,
                 edit);
    line->edit = line->edit ? hg_finder_words(f, "%s, %s", line->edit, edit) : edit;
}

void hg_finder_note_figure(const hg_edit_finder *f, hg_edited_line *line, const char *what,
                           double checked, double now, const char *unit) {
    if (isnan(checked) || fabs(now - checked) < SAME_FIGURE) return;
    const char *edit =
        isnan(now)
            ? hg_finder_words(f, "%s of %.4g %s is emptied, and chosen anew", what, checked, unit)
            : hg_finder_words(f, "%s changed from %.4g to %.4g %s", what, checked, now, unit);
    hg_finder_note_edit(f, line, edit);
}
