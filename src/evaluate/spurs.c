#include "evaluate/spurs.h"

/* A spur that was not edited keeps its length to within this. */
static const double SAME_LENGTH_M = 0.1;

static void note_edit(const hg_edit_finder *f, hg_notes *edits, const hg_edited_spur *spur,
                      double written_m) {
    double length_m = 0;
    for (size_t i = 1; i < spur->point_count; i++)
        length_m += hg_point_distance(spur->points[i - 1], spur->points[i]);
    double scale_error = f->file->projections[HG_LAYER_ROADS].forth ? 2 * HG_MAX_SCALE_ERROR : 0;
    if (isnan(written_m))
        hg_notes_add(edits, "spur %s: added", spur->id);
    else if (fabs(length_m - written_m) > SAME_LENGTH_M + scale_error * written_m)
        hg_notes_add(edits, "spur %s: reshaped, from %.0f to %.0f m", spur->id, written_m,
                     length_m);
}

static bool take_spur(const hg_edit_finder *f, const void *any, const hg_unit *unit) {
    const hg_road_row *row = any;
    const hg_edge_list *edges = &row->shape.feature->edges;
    if (edges->count == 0) return true;
    hg_point *points;
    if (!HG_POOL_ARRAY(f->pool, points, edges->count + 1, f->error)) return false;
    for (size_t i = 0; i <= edges->count; i++)
        points[i] = hg_point_restore(i == 0 ? edges->items[0].a : edges->items[i - 1].b);
    hg_edited_spur spur = {row->road_id, points, edges->count + 1};
    if (!spur.id) spur.id = hg_pool_format(f->pool, f->error, "added-%lld", row->shape.feature->id);
    if (!spur.id) return false;
    hg_point end = points[edges->count];
    if (!unit && !hg_finder_place(f, (hg_edge){end, end}, &unit)) return false;
    hg_edited_unit *edited = hg_finder_edited(f, unit);
    note_edit(f, &edited->edits, &spur, row->length_m);
    return HG_APPEND(&edited->spurs, spur, f->error);
}

/* R2 before R10, so that spurs keep their numbers. */
static double spur_number(const hg_edit_finder *f, const void *row, const hg_unit *named) {
    (void)f;
    (void)named;
    const char *id = ((const hg_road_row *)row)->road_id;
    double number;
    return id && hg_number_parse(id + 1, &number) ? number : NAN;
}

bool hg_finder_take_spurs(const hg_edit_finder *f) {
    return hg_finder_take_layer(f, HG_LAYER_ROADS, take_spur, spur_number);
}
