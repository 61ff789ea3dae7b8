#include "district/overlaps.h"

#include "geometry/zone.h"

typedef struct {
    const char *layer, *id_field, *noun;
    double half_width_m; /* of a spur's running surface or a rope's path; 0 for a spot */
} track_kind;

static const track_kind KINDS[] = {{"landings", "landing_id", "landing", 0},
                                   {"roads", "road_id", "spur", 2.5},
                                   {"cableways", "cableway_id", "cableway", 0.5}};

/* Landings this near each other are the same. */
static const double SAME_SPOT_M = 0.5;

typedef struct {
    const track_kind *kind;
    const char *id;
    hg_point *points;
    size_t count;
    hg_box box; /* with its width */
} track;

typedef struct hg_footprint {
    const char *id;
    track *tracks;
    size_t count;
    hg_box box;
} footprint;

/* NULL for a row that takes no ground. */
static const track_kind *kind_of(const hg_row *row) {
    for (const track_kind *kind = KINDS; kind < KINDS + HG_COUNT(KINDS); kind++)
        if (hg_row_is(row, kind->layer) && hg_row_text(row, kind->id_field) &&
            !hg_row_says(row, "status", "infeasible"))
            return kind;
    return NULL;
}

static bool read_track(hg_footprints *all, const hg_row *row, track *own, hg_error *error) {
    size_t count = 0;
    for (hg_cell cell = {0}; hg_row_next(row, &cell);)
        count += cell.kind == HG_CELL_POINT;
    *own = (track){kind_of(row), .box = HG_NO_BOX};
    own->id = hg_pool_text(&all->pool, hg_row_text(row, own->kind->id_field), error);
    if (!own->id || !HG_POOL_ARRAY(&all->pool, own->points, count, error)) return false;
    for (hg_cell cell = {0}; hg_row_next(row, &cell);)
        if (cell.kind == HG_CELL_POINT) {
            hg_point at = {cell.point.x * all->unit_m, cell.point.y * all->unit_m};
            own->points[own->count++] = at;
            own->box = hg_box_join(own->box, hg_box_of(at, at));
        }
    own->box = hg_box_grow(own->box, hg_max(own->kind->half_width_m, SAME_SPOT_M));
    return true;
}

static bool trace(hg_footprints *all, const hg_rows *rows, footprint *unit, hg_error *error) {
    size_t count = 0;
    for (hg_row row = {0}; hg_rows_next(rows, &row);)
        count += kind_of(&row) != NULL;
    if (!HG_POOL_ARRAY(&all->pool, unit->tracks, count, error)) return false;
    for (hg_row row = {0}; hg_rows_next(rows, &row);) {
        if (!kind_of(&row)) continue;
        if (!read_track(all, &row, &unit->tracks[unit->count], error)) return false;
        unit->box = hg_box_join(unit->box, unit->tracks[unit->count++].box);
    }
    return true;
}

static bool is_same_spot(const track *a, const track *b) {
    return a->count == 1 && b->count == 1 &&
           hg_point_distance(a->points[0], b->points[0]) < SAME_SPOT_M;
}

static bool tracks_meet(const track *a, const track *b) {
    if (!hg_box_meets(a->box, b->box)) return false;
    hg_box near = hg_box_grow(b->box, a->kind->half_width_m);
    for (size_t i = 1; i < a->count; i++) {
        hg_edge edge = {a->points[i - 1], a->points[i]};
        if (!hg_box_meets(hg_box_of(edge.a, edge.b), near)) continue;
        for (size_t k = 1; k < b->count; k++)
            if (hg_edge_distance(edge, (hg_edge){b->points[k - 1], b->points[k]}) <
                a->kind->half_width_m + b->kind->half_width_m)
                return true;
    }
    return false;
}

static void compare(const footprint *own, const footprint *other, hg_notes *warnings) {
    bool has_crossed = false;
    for (const track *a = own->tracks; a < own->tracks + own->count; a++)
        for (const track *b = other->tracks; b < other->tracks + other->count; b++) {
            if (is_same_spot(a, b))
                hg_notes_add(
                    warnings,
                    "landing %s also serves unit %s, and each of the two pays for it in full",
                    a->id, other->id);
            if (has_crossed || !tracks_meet(a, b)) continue;
            has_crossed = true;
            hg_notes_add(warnings,
                         "its %s %s crosses or overlaps %s %s of unit %s, which was planned apart; "
                         "--group-by plans neighbours together",
                         a->kind->noun, a->id, b->kind->noun, b->id, other->id);
        }
}

bool hg_footprints_add(hg_footprints *footprints, const char *unit_id, const hg_rows *rows,
                       hg_notes *warnings, hg_error *error) {
    footprint own = {hg_pool_text(&footprints->pool, unit_id, error), .box = HG_NO_BOX};
    if (!own.id || !trace(footprints, rows, &own, error)) return false;
    for (size_t i = 0; i < footprints->units.count; i++)
        if (hg_box_meets(own.box, footprints->units.items[i].box))
            compare(&own, &footprints->units.items[i], warnings);
    return HG_APPEND(&footprints->units, own, error);
}

void hg_footprints_free(hg_footprints *footprints) {
    free(footprints->units.items);
    hg_pool_free(&footprints->pool);
    *footprints = (hg_footprints){0};
}
