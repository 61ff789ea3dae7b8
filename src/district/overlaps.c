#include "district/assembly.h"

typedef struct {
    const char *noun;
    double half_width_m; /* of a spur's running surface or a rope's path; 0 for a spot */
} track_kind;

static const track_kind LANDING = {"landing", 0}, SPUR = {"spur", 2.5},
                        CABLEWAY = {"cableway", 0.5};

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
    const char *id, *tract_id;
    track *tracks;
    size_t count;
    hg_box box;
} footprint;

/* Adds a track, in metres, to a unit that has room for it. */
static bool add_track(footprint *unit, const track_kind *kind, const char *id,
                      const hg_row_shape *shape, double unit_m, hg_pool *pool, hg_error *error) {
    if (!id) return true;
    track own = {kind, hg_pool_text(pool, id, error), NULL, shape->point_count, HG_NO_BOX};
    if (!own.id) return false;
    if (!HG_POOL_ARRAY(pool, own.points, own.count, error)) return false;
    for (size_t i = 0; i < own.count; i++) {
        own.points[i] = (hg_point){shape->points[i].x * unit_m, shape->points[i].y * unit_m};
        own.box = hg_box_join(own.box, hg_box_of(own.points[i], own.points[i]));
    }
    own.box = hg_box_grow(own.box, hg_max(kind->half_width_m, SAME_SPOT_M));
    unit->box = hg_box_join(unit->box, own.box);
    unit->tracks[unit->count++] = own;
    return true;
}

/* What is infeasible takes no ground. */
static bool trace(footprint *unit, const hg_plan *plan, hg_pool *pool, hg_error *error) {
    size_t count = plan->landings.count + plan->roads.count + plan->cableways.count;
    if (!HG_POOL_ARRAY(pool, unit->tracks, count, error)) return false;
    for (size_t i = 0; i < plan->landings.count; i++) {
        const hg_landing_row *row = &plan->landings.items[i];
        if (row->status == HG_ROW_INFEASIBLE) continue;
        if (!add_track(unit, &LANDING, row->landing_id, &row->shape, plan->unit_m, pool, error))
            return false;
    }
    for (size_t i = 0; i < plan->roads.count; i++) {
        const hg_road_row *row = &plan->roads.items[i];
        if (!add_track(unit, &SPUR, row->road_id, &row->shape, plan->unit_m, pool, error))
            return false;
    }
    for (size_t i = 0; i < plan->cableways.count; i++) {
        const hg_cableway_row *row = &plan->cableways.items[i];
        if (row->status == HG_ROW_INFEASIBLE) continue;
        if (!add_track(unit, &CABLEWAY, row->cableway_id, &row->shape, plan->unit_m, pool, error))
            return false;
    }
    return true;
}

static bool is_same_spot(const track *a, const track *b) {
    if (a->count != 1 || b->count != 1) return false;
    return hg_point_distance(a->points[0], b->points[0]) < SAME_SPOT_M;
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
    if (hg_id_same(own->tract_id, other->tract_id)) return;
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
                         "the units of one sale are planned together",
                         a->kind->noun, a->id, b->kind->noun, b->id, other->id);
        }
}

bool hg_footprints_add(hg_footprints *footprints, const hg_plan *plan, hg_notes *warnings,
                       hg_error *error) {
    footprint own = {hg_pool_text(&footprints->pool, plan->unit_id, error),
                     hg_pool_text(&footprints->pool, plan->units.items->tract_id, error),
                     .box = HG_NO_BOX};
    if (!own.id || !own.tract_id) return false;
    if (!trace(&own, plan, &footprints->pool, error)) return false;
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
