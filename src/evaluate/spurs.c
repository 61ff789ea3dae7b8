#include "evaluate/finder.h"

#include "road/spur.h"

/* A spur that was not edited keeps its length to within this. */
static const double SAME_LENGTH_M = 0.1;

/* The written grade line, if its stations still lie at the spur's points. */
static bool take_levels(const hg_edit_finder *f, const hg_road_row *row, double scale_error,
                        hg_edited_spur *spur) {
    hg_road_stations profile = hg_plan_road_profile(&f->file->plan, row->road_id);
    double *levels_m, along_m = 0;
    if (profile.count != (spur->point_count - 1) * HG_SPUR_STATIONS + 1) return true;
    if (!HG_POOL_ARRAY(f->pool, levels_m, spur->point_count, f->error)) return false;
    for (size_t i = 0; i < spur->point_count; i++) {
        const hg_road_station_row *station = &profile.items[i * HG_SPUR_STATIONS];
        if (i > 0) along_m += hg_point_distance(spur->points[i - 1], spur->points[i]);
        if (!(fabs(station->distance_m - along_m) <= HG_SAME_PLACE_M + scale_error * along_m))
            return true;
        levels_m[i] = station->road_m;
    }
    spur->levels_m = levels_m;
    return true;
}

bool hg_take_spur(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    const hg_unit *unit = named;
    const hg_road_row *row = any;
    const hg_edge_list *edges = &row->shape.feature->edges;
    if (edges->count == 0) return true;
    if (!hg_limits_check_road(f->unit_map, row->shape.feature->box, f->error))
        return hg_layer_blame(&f->file->layers[HG_LAYER_ROADS], row->shape.feature, f->error);
    hg_point *points;
    if (!HG_POOL_ARRAY(f->pool, points, edges->count + 1, f->error)) return false;
    for (size_t i = 0; i <= edges->count; i++)
        points[i] = hg_point_restore(i == 0 ? edges->items[0].a : edges->items[i - 1].b);
    hg_edited_spur spur = {row->road_id,
                           NULL,
                           points,
                           edges->count + 1,
                           row->shape.feature->box,
                           NULL,
                           .is_given = row->source == HG_ROAD_GIVEN};
    if (!spur.id) spur.id = hg_finder_words(f, "added-%lld", row->shape.feature->id);

    hg_point end = points[edges->count];
    if (!unit && !hg_finder_place(f, (hg_edge){end, end}, &unit)) return false;
    hg_edited_unit *edited = hg_finder_edited(f, unit);
    double length_m = hg_points_length(points, spur.point_count);
    double scale_error = f->file->projections[HG_LAYER_ROADS].forth ? 2 * HG_MAX_SCALE_ERROR : 0;
    spur.is_edited =
        !(fabs(length_m - row->length_m) <= SAME_LENGTH_M + scale_error * row->length_m);
    if (isnan(row->length_m))
        hg_notes_add(&edited->edits, "spur %s: added", spur.id);
    else if (spur.is_edited)
        hg_notes_add(&edited->edits, "spur %s: reshaped, from %.0f to %.0f m", spur.id,
                     row->length_m, length_m);
    spur.unit = unit;
    if (!take_levels(f, row, scale_error, &spur)) return false;
    return HG_APPEND(&hg_finder_layout(f, unit)->spurs, spur, f->error);
}

/* R2 before R10, and R3.2 before R3.10, so that spurs keep their numbers. */
double hg_rank_spur(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    (void)f;
    (void)named;
    const char *id = ((const hg_road_row *)any)->road_id;
    double number;
    if (!id) return NAN;
    const char *point = strrchr(id, '.');
    return hg_number_scan(point ? point + 1 : id + 1, &number) ? number : NAN;
}
