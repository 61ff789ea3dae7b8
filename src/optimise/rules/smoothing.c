/* Shortens the borders between settings, and between cut and standing ground: a Potts model, solved
 * by moving one parcel at a time. */
#include "optimise/rules/tidy.h"

enum { MOST_SWEEPS = 40 };

/* This share of the charge is added between the parcels of any two lines that are up to so many
 * cells apart. It smooths the corridors, which may be narrower than the radius. */
static const double CLOSE_SHARE = 0.4, CLOSE_CELLS = 1.5;

/* A move must gain this share of the charge on all the parcel's pairs, so that ties stay. */
static const double LEAST_GAIN = 1e-3;

typedef struct {
    hg_patches *patches;
    hg_offers *offers;
    double radius_m, close_m;
    /* On a parcel, for each square metre near it that lies across a border. It is a whole cell's
     * even on a scrap, whose edges may be as long. */
    double charge_m2, close_charge_m2;
    double *first_values; /* by parcel, before any moved */
    bool *was_cut;        /* likewise */
    bool *is_due;         /* by parcel: something near it has changed */
    hg_set near;
} smoother;

/* The parcel, and those within the radius that it is joined to: no border runs across a road. */
static void gather_near(smoother *s, uint32_t parcel) {
    const hg_rule_geometry *geometry = s->offers->geometry;
    hg_point centre = hg_rule_centre(geometry, parcel);
    hg_set_clear(&s->near);
    hg_set_add(&s->near, parcel);
    for (size_t i = 0; i < s->near.count; i++) {
        hg_group neighbours = hg_groups_get(&geometry->neighbours, s->near.items[i]);
        for (size_t k = 0; k < neighbours.count; k++) {
            hg_point way = hg_point_from(centre, hg_rule_centre(geometry, neighbours.items[k]));
            if (hg_point_dot(way, way) <= s->radius_m * s->radius_m)
                hg_set_add(&s->near, neighbours.items[k]);
        }
    }
}

/* The charge on the parcel at hand if it went to this line, or for HG_NONE were left standing. */
static double charge_with(const smoother *s, uint32_t line) {
    const hg_rule_geometry *geometry = s->offers->geometry;
    hg_point centre = hg_rule_centre(geometry, s->near.items[0]);
    uint32_t setting = hg_offers_setting(s->offers, line);
    double apart_m2 = 0, close_m2 = 0;
    for (size_t i = 1; i < s->near.count; i++) {
        uint32_t other = s->near.items[i];
        bool is_apart = hg_patches_label(s->patches, other) != setting;
        if (is_apart) apart_m2 += geometry->areas_m2[other];
        if (!is_apart && s->offers->owner[other] == line) continue;
        if (hg_point_distance(centre, hg_rule_centre(geometry, other)) <= s->close_m)
            close_m2 += geometry->areas_m2[other];
    }
    return s->charge_m2 * apart_m2 + s->close_charge_m2 * close_m2;
}

/* An adoption earns nothing here. So it fills notches and slivers, but stretches no line's reach.
 */
static double merit_of(const smoother *s, const hg_parcel_offer *offer) {
    double value = offer->value;
    if (offer->is_adopted) value = hg_min(value, s->first_values[offer->parcel]);
    return value - charge_with(s, offer->line);
}

static bool touches(const smoother *s, uint32_t parcel, uint32_t label) {
    hg_group neighbours = hg_groups_get(&s->offers->geometry->neighbours, parcel);
    for (size_t i = 0; i < neighbours.count; i++)
        if (hg_patches_label(s->patches, neighbours.items[i]) == label) return true;
    return false;
}

static bool is_at_border(const smoother *s, uint32_t parcel) {
    hg_group neighbours = hg_groups_get(&s->offers->geometry->neighbours, parcel);
    for (size_t i = 0; i < neighbours.count; i++)
        if (s->offers->owner[neighbours.items[i]] != s->offers->owner[parcel]) return true;
    return false;
}

/* Gives the parcel to the best of its neighbours. True if that is a change. */
static bool improve(smoother *s, uint32_t parcel) {
    hg_offers *offers = s->offers;
    gather_near(s, parcel);
    uint32_t owner = offers->owner[parcel];
    const hg_parcel_offer *best = hg_offers_find(offers, parcel, owner);
    double standing = hg_offers_leave(offers, parcel) - charge_with(s, HG_NONE);
    double most = (best ? merit_of(s, best) : standing) +
                  LEAST_GAIN * s->charge_m2 * HG_PI * s->radius_m * s->radius_m;
    if (standing > most && touches(s, parcel, HG_NONE)) {
        most = standing;
        best = NULL;
    }
    hg_group own = hg_groups_get(&offers->by_parcel, parcel);
    for (size_t i = 0; i < own.count; i++) {
        const hg_parcel_offer *offer = &offers->items[own.items[i]];
        if (offer->leaves_strip && s->was_cut[parcel]) continue;
        if (!touches(s, parcel, hg_offers_setting(offers, offer->line))) continue;
        double merit = merit_of(s, offer);
        if (merit <= most || !hg_offers_is_clear(offers, offer)) continue;
        most = merit;
        best = offer;
    }
    hg_offers_give(offers, parcel, best);
    return offers->owner[parcel] != owner;
}

/* True if it moved a parcel. */
static bool sweep(smoother *s) {
    bool changed = false;
    hg_offers_measure(s->offers);
    for (uint32_t parcel = 0; parcel < s->offers->problem->parcels.count; parcel++) {
        if (!s->is_due[parcel]) continue;
        s->is_due[parcel] = false;
        if (hg_patches_label(s->patches, parcel) == HG_GONE) continue;
        if (!is_at_border(s, parcel) || !improve(s, parcel)) continue;
        for (size_t i = 1; i < s->near.count; i++)
            s->is_due[s->near.items[i]] = true;
        changed = true;
    }
    return changed;
}

/* A metre of straight border parts 2 r^3 / 3 pairs of square metres within r of each other. */
static double charge_m2_of(double charge_m, double radius_m, double cell_m) {
    return charge_m * cell_m * cell_m / (2 * radius_m * radius_m * radius_m / 3);
}

bool hg_borders_smooth(hg_patches *patches, double charge_m, double radius_m, double cell_m,
                       hg_arena *arena) {
    size_t count = patches->offers.problem->parcels.count;
    smoother s = {patches, &patches->offers, radius_m, .close_m = CLOSE_CELLS * cell_m};
    s.charge_m2 = charge_m2_of(charge_m, radius_m, cell_m);
    s.close_charge_m2 = charge_m2_of(CLOSE_SHARE * charge_m, s.close_m, cell_m);
    if (!HG_ARENA_ARRAY(arena, s.first_values, count)) return false;
    if (!HG_ARENA_ARRAY(arena, s.was_cut, count)) return false;
    if (!HG_ARENA_ARRAY(arena, s.is_due, count)) return false;
    if (!hg_arena_set(arena, &s.near, count)) return false;
    for (uint32_t parcel = 0; parcel < count; parcel++) {
        s.first_values[parcel] = hg_offers_value(s.offers, parcel);
        s.was_cut[parcel] = s.offers->owner[parcel] != HG_NONE;
        s.is_due[parcel] = true;
    }
    for (int i = 0; i < MOST_SWEEPS && sweep(&s); i++)
        continue;
    return true;
}
