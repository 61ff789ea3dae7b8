#include "plan/overlaps.h"

/* Half the width of a spur's running surface, and of a rope's path. */
static const double SPUR_M = 2.5, ROPE_M = 0.5;

typedef struct {
    const char *name;
    const hg_point *points;
    size_t count;
    double half_width_m;
    hg_box box; /* with that width */
} track;

typedef struct hg_footprint {
    const char *id;
    track *tracks;
    size_t count;
    hg_box box;
} footprint;

static bool add_track(footprint *unit, track own, const char *id, hg_pool *pool, hg_error *error) {
    own.box = HG_NO_BOX;
    for (size_t i = 0; i < own.count; i++)
        own.box = hg_box_join(own.box, hg_box_of(own.points[i], own.points[i]));
    own.box = hg_box_grow(own.box, own.half_width_m);
    own.name = hg_pool_format(pool, error, "%s %s", own.name, id);
    own.points = hg_pool_copy(pool, own.points, own.count, sizeof *own.points, error);
    unit->box = hg_box_join(unit->box, own.box);
    unit->tracks[unit->count++] = own;
    return own.name && own.points;
}

static bool trace(footprint *unit, const hg_unit_plan *plan, hg_pool *pool, hg_error *error) {
    *unit = (footprint){.id = hg_pool_text(pool, plan->summary.id, error), .box = HG_NO_BOX};
    bool ok =
        unit->id && HG_POOL_ARRAY(pool, unit->tracks, plan->roads.count + plan->lines.count, error);
    for (size_t i = 0; ok && i < plan->roads.count; i++) {
        const hg_planned_road *road = &plan->roads.items[i];
        track spur = {"spur", road->points, road->point_count, SPUR_M, HG_NO_BOX};
        ok = add_track(unit, spur, road->id, pool, error);
    }
    for (size_t i = 0; ok && i < plan->lines.count; i++) {
        const hg_planned_line *line = &plan->lines.items[i];
        track rope = {"cableway", line->ends, 2, ROPE_M, HG_NO_BOX};
        ok = add_track(unit, rope, line->id, pool, error);
    }
    return ok;
}

static bool tracks_meet(const track *a, const track *b) {
    if (!hg_box_meets(a->box, b->box))
        return false;
    hg_box near = hg_box_grow(b->box, a->half_width_m);
    for (size_t i = 1; i < a->count; i++) {
        hg_edge edge = {a->points[i - 1], a->points[i]};
        if (!hg_box_meets(hg_box_of(edge.a, edge.b), near))
            continue;
        for (size_t k = 1; k < b->count; k++)
            if (hg_edge_distance(edge, (hg_edge){b->points[k - 1], b->points[k]}) <
                a->half_width_m + b->half_width_m)
                return true;
    }
    return false;
}

static void compare(const footprint *own, const footprint *other, hg_notes *warnings) {
    for (const track *a = own->tracks; a < own->tracks + own->count; a++)
        for (const track *b = other->tracks; b < other->tracks + other->count; b++)
            if (tracks_meet(a, b)) {
                hg_notes_add(warnings,
                             "its %s crosses or overlaps %s of unit %s, which was planned apart; "
                             "--group-by plans neighbours together",
                             a->name, b->name, other->id);
                return;
            }
}

bool hg_footprints_add(hg_footprints *footprints, const hg_unit_plan *plan, hg_notes *warnings,
                       hg_error *error) {
    footprint own;
    if (plan->summary.status == HG_UNIT_FAILED)
        return true;
    if (!trace(&own, plan, &footprints->pool, error))
        return false;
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
