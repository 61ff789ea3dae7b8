/* Rids a layout of the patches that are too small to flag, be they cut or standing. */
#include "optimise/rules/tidy.h"

/* Cut patches that grow could take the same ground from each other for ever, so they may only in
 * the first sweeps. After those each step leaves one patch fewer, or more ground standing. */
enum { GROWING_SWEEPS = 3 };

/* A patch grows to up to this share of the least area, so that nothing sticks out of its square. */
static const double FULL_SHARE = 1.3;

typedef struct {
    hg_patches *patches;
    hg_offers *offers;
    double least_m2;
    bool may_leave, may_grow_cut;
    hg_set taken;           /* by the patch that is growing */
    uint32_t *first_owners; /* by parcel of those */
} speck_sweep;

/* What lies around the patch at hand. */
typedef struct {
    bool has_any, has_standing;
    bool has_free; /* ground that no earlier block has cut */
} surroundings;

static surroundings look_around(const speck_sweep *s) {
    const hg_set *patch = &s->patches->patch;
    surroundings around = {false, false, false};
    for (size_t i = 0; i < patch->count; i++) {
        hg_group neighbours = hg_groups_get(&s->offers->geometry->neighbours, patch->items[i]);
        for (size_t k = 0; k < neighbours.count; k++) {
            if (hg_set_has(patch, neighbours.items[k])) continue;
            around.has_any = true;
            uint32_t label = hg_patches_label(s->patches, neighbours.items[k]);
            around.has_standing |= label == HG_NONE;
            around.has_free |= label != HG_GONE;
        }
    }
    return around;
}

/* A patch grows as a square, which has few and straight sides. If it lies on an outline, the
 * square's middle is beyond that, and one corner makes a triangle. */
typedef struct {
    hg_point middle, axis;
} square;

static square square_of_patch(const speck_sweep *s) {
    const hg_rule_geometry *geometry = s->offers->geometry;
    const hg_set *patch = &s->patches->patch;
    hg_point sum = {0, 0}, away = {0, 0};
    double area_m2 = 0;
    for (size_t i = 0; i < patch->count; i++) {
        hg_group neighbours = hg_groups_get(&geometry->neighbours, patch->items[i]);
        hg_point centre = hg_rule_centre(geometry, patch->items[i]);
        sum = hg_point_along(sum, centre, geometry->areas_m2[patch->items[i]]);
        area_m2 += geometry->areas_m2[patch->items[i]];
        for (size_t k = 0; k < neighbours.count; k++) {
            hg_point way = hg_point_from(centre, hg_rule_centre(geometry, neighbours.items[k]));
            if (!hg_set_has(patch, neighbours.items[k])) away = hg_point_along(away, way, 1);
        }
    }
    square shape = {{sum.x / area_m2, sum.y / area_m2}, {0, 1}};
    double length_m = hg_hypot(away.x, away.y);
    if (length_m < 1) return shape; /* it has neighbours all round */
    shape.axis = (hg_point){away.x / length_m, away.y / length_m};
    shape.middle = hg_point_along(shape.middle, shape.axis, -sqrt(s->least_m2) / 2);
    return shape;
}

/* Half the diagonal that the square needs to hold the point. */
static double size_to_hold_m(square shape, hg_point at) {
    hg_point way = hg_point_from(shape.middle, at), across = {shape.axis.y, -shape.axis.x};
    return fabs(hg_point_dot(way, shape.axis)) + fabs(hg_point_dot(way, across));
}

static double size_to_hold_patch_m(const speck_sweep *s, square shape) {
    const hg_set *patch = &s->patches->patch;
    double size_m = 0;
    for (size_t i = 0; i < patch->count; i++)
        size_m = hg_max(
            size_m, size_to_hold_m(shape, hg_rule_centre(s->offers->geometry, patch->items[i])));
    return size_m;
}

/* Of the parcels beside the patch that it could take, the first in the square; or HG_NONE. */
static uint32_t next_parcel(const speck_sweep *s, uint32_t label, square shape) {
    const hg_rule_geometry *geometry = s->offers->geometry;
    const hg_set *patch = &s->patches->patch;
    hg_ranked_node best = {-INFINITY, HG_NONE};
    for (size_t i = 0; i < patch->count; i++) {
        hg_group neighbours = hg_groups_get(&geometry->neighbours, patch->items[i]);
        for (size_t k = 0; k < neighbours.count; k++) {
            uint32_t other = neighbours.items[k];
            if (hg_set_has(patch, other)) continue;
            if (hg_patches_label(s->patches, other) == HG_GONE) continue;
            if (label != HG_NONE && !hg_offers_best(s->offers, other, label)) continue;
            hg_keep_greater(&best, -size_to_hold_m(shape, hg_rule_centre(geometry, other)), other);
        }
    }
    return best.node;
}

/* Enlarges the patch at hand until it is no speck, and gives what that loses. Infinite if it cannot
 * grow so far. */
static double grow(speck_sweep *s) {
    uint32_t first = s->patches->patch.items[0], label = hg_patches_label(s->patches, first);
    square shape = square_of_patch(s);
    double loss = 0, full_m = size_to_hold_patch_m(s, shape);
    hg_set_clear(&s->taken);
    for (;;) {
        double area_m2 = hg_patches_gather(s->patches, first);
        if (area_m2 >= FULL_SHARE * s->least_m2 || !look_around(s).has_any) return loss;
        uint32_t parcel = next_parcel(s, label, shape);
        if (parcel == HG_NONE) return area_m2 < s->least_m2 ? INFINITY : loss;
        double size_m = size_to_hold_m(shape, hg_rule_centre(s->offers->geometry, parcel));
        if (area_m2 >= s->least_m2 && size_m > full_m) return loss;
        loss += hg_offers_value(s->offers, parcel);
        hg_set_add(&s->taken, parcel);
        s->first_owners[parcel] = s->offers->owner[parcel];
        hg_offers_give(s->offers, parcel, hg_offers_best(s->offers, parcel, label));
        loss -= hg_offers_value(s->offers, parcel);
    }
}

/* Grows the patch at hand if that loses less than `most_loss`. */
static bool try_to_grow(speck_sweep *s, double most_loss) {
    uint32_t first = s->patches->patch.items[0];
    if (grow(s) < most_loss) return true;
    for (size_t i = 0; i < s->taken.count; i++)
        s->offers->owner[s->taken.items[i]] = s->first_owners[s->taken.items[i]];
    hg_patches_gather(s->patches, first);
    return false;
}

static double loss_if_left(const speck_sweep *s) {
    const hg_set *patch = &s->patches->patch;
    double loss = 0;
    for (size_t i = 0; i < patch->count; i++)
        loss += hg_offers_value(s->offers, patch->items[i]) -
                hg_offers_leave(s->offers, patch->items[i]);
    return loss;
}

/* True if it changed the patch at hand. One that only roads, buffers and outlines bound needs no
 * flags, and nothing helps one within an earlier block's cut. */
static bool mend(speck_sweep *s) {
    const hg_set *patch = &s->patches->patch;
    surroundings around = look_around(s);
    if (!around.has_free) return false;
    if (hg_patches_hand_over(s->patches)) return true;
    if (s->offers->owner[patch->items[0]] == HG_NONE)
        return s->may_leave && try_to_grow(s, INFINITY);
    double most_loss = s->may_leave && around.has_standing ? loss_if_left(s) : INFINITY;
    if (s->may_grow_cut && try_to_grow(s, most_loss)) return true;
    if (!s->may_leave) return false;
    for (size_t i = 0; i < patch->count; i++)
        s->offers->owner[patch->items[i]] = HG_NONE;
    return true;
}

/* True if it changed a patch. */
static bool sweep(speck_sweep *s) {
    bool changed = false;
    hg_offers_measure(s->offers);
    hg_set_clear(&s->patches->seen);
    for (uint32_t parcel = 0; parcel < s->offers->problem->parcels.count; parcel++) {
        if (hg_set_has(&s->patches->seen, parcel)) continue;
        if (hg_patches_label(s->patches, parcel) == HG_GONE) continue;
        if (hg_patches_gather(s->patches, parcel) < s->least_m2) changed |= mend(s);
    }
    return changed;
}

bool hg_specks_clear(hg_patches *patches, double least_m2, bool may_leave, hg_arena *arena) {
    size_t count = patches->offers.problem->parcels.count;
    speck_sweep s = {patches, &patches->offers, least_m2, may_leave, .may_grow_cut = true};
    if (!hg_arena_set(arena, &s.taken, count)) return false;
    if (!HG_ARENA_ARRAY(arena, s.first_owners, count)) return false;
    for (int done = 1; sweep(&s); done++)
        s.may_grow_cut = done < GROWING_SWEEPS;
    return true;
}
