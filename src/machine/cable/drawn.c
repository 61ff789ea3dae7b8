/* A line that the planner drew, as a candidate: it keeps its ends, and any tail height it has. */
#include "machine/cable/yarder.h"

/* A line of the program's comes back from a file within this of where it was. */
static const double ROUNDING_M = 1e-6;

/* Where area comes first, a square metre outweighs any loss on it. */
static const double AREA_FIRST_M2 = 1e4;

typedef struct {
    const hg_fleet *fleet;
    const hg_landing *landing;
    const hg_machine *machine;
    hg_line_request request;
    hg_transect transect;
    hg_packer packer;
    hg_pool *pool;
    hg_error *error;
} drawn_rigger;

/* NULL for want of memory. */
#define SAY(r, ...) hg_pool_format((r)->pool, (r)->error, __VA_ARGS__)

/* Finds the line's azimuth and span. For one of the program's own it undoes the file's rounding,
 * which could put a parcel at another station. */
static void aim(const drawn_rigger *r, hg_line_trial *trial) {
    hg_point way = hg_point_from(r->landing->at, r->request.tailhold);
    double step_m = r->fleet->config->yarding.profile_step_m, span_m = hg_hypot(way.x, way.y);
    double azimuths = hg_yarder_azimuth_count(r->fleet->config, r->machine);
    double azimuth_rad = atan2(way.x, way.y);
    azimuth_rad += azimuth_rad * span_m < -ROUNDING_M ? 2 * HG_PI : 0;
    double own_rad = 2 * HG_PI * fabs(rint(azimuth_rad * azimuths / HG_PI) / 2) / azimuths;
    double own_m = rint(span_m / step_m) * step_m;
    trial->span_m = fabs(own_m - span_m) < ROUNDING_M ? own_m : span_m;
    trial->line = (hg_candidate){
        .machine = r->machine,
        .azimuth_rad = fabs(own_rad - azimuth_rad) * span_m <= ROUNDING_M ? own_rad : azimuth_rad,
        .tail = (size_t)ceil(trial->span_m / step_m - 1e-9)};
}

/* Says why the profile ends before the tailhold. */
static const char *explain_break(const drawn_rigger *r, double span_m) {
    hg_edge path = {r->landing->at, r->request.tailhold};
    double barred = hg_zone_entry(&r->fleet->site->zones[HG_ZONE_NO_CABLEWAY], path),
           foreign = hg_zone_entry(&r->fleet->site->zones[HG_ZONE_FOREIGN], path);
    double end_m = (double)r->transect.profile.stations.count * r->transect.ray.step_m;
    if (hg_min(barred, foreign) * span_m > end_m)
        return SAY(r, "the DEM has no elevation at %.0f m", hg_min(end_m, span_m));
    return SAY(r, HG_STORED("it %s at %.0f m"),
               barred < foreign ? "enters a no_cableway zone" : "leaves the ownership",
               hg_min(barred, foreign) * span_m);
}

static const char *explain_barred_tailhold(const drawn_rigger *r) {
    const hg_zone *zones = r->fleet->site->zones;
    if (hg_zone_contains(&zones[HG_ZONE_ROAD], r->request.tailhold))
        return "its tailhold lies on a road";
    if (hg_zone_contains(&zones[HG_ZONE_WATER], r->request.tailhold))
        return "its tailhold lies in water";
    return "its tailhold lies in a no_anchor zone";
}

/* False, with the cause in the trial's `limit`, if the tower cannot be guyed against the line. */
static bool finds_guylines(const drawn_rigger *r, hg_line_trial *trial) {
    hg_guying guying;
    hg_guying_find(&guying, r->fleet->site, r->machine, r->landing->at);
    hg_guyed guyed = hg_guying_against(&guying, trial->line.azimuth_rad);
    trial->line.built_guys = guyed.built;
    if (!guyed.holds)
        trial->limit = hg_guying_explain(&guying, trial->line.azimuth_rad, r->pool, r->error);
    return guyed.holds;
}

/* False, with the cause in the trial's `limit`, if the rope cannot be anchored where it was drawn.
 */
static bool finds_tailhold(const drawn_rigger *r, hg_line_trial *trial) {
    const hg_profile *profile = &r->transect.profile;
    if (profile->stations.count <= trial->line.tail)
        trial->limit = explain_break(r, trial->span_m);
    else if (!profile->stations.items[trial->line.tail].footing.may_anchor)
        trial->limit = explain_barred_tailhold(r);
    else
        return true;
    return false;
}

/* False, with the cause in the trial's `limit`, if the machine may work in none of the timber
 * beside the line. */
static bool fits_cut(const drawn_rigger *r, hg_line_trial *trial) {
    const hg_transect *t = &r->transect;
    for (size_t i = 0; i < t->pickups.count; i++)
        if (hg_machine_fits_cut(r->machine, &r->fleet->site->parcels[t->pickups.items[i].parcel]))
            return true;
    if (t->pickups.count == 0) return true;
    trial->limit = SAY(r, "less of the stand is cut than the machine's min_removal of %.0f %%",
                       100 * r->machine->min_removal);
    return false;
}

/* Of the timber beside the line, or else of any. */
static double least_turn_kg(const drawn_rigger *r) {
    const hg_transect *t = &r->transect;
    double least_kg = INFINITY;
    for (size_t i = 0; i < t->pickups.count; i++) {
        int type = r->fleet->site->parcels[t->pickups.items[i].parcel].type;
        least_kg = hg_min(least_kg, hg_fleet_turn(r->fleet, r->machine, type)->least_kg);
    }
    if (t->pickups.count > 0) return least_kg;
    for (int type = 0; type < (int)r->fleet->config->types.count; type++)
        least_kg = hg_min(least_kg, hg_fleet_turn(r->fleet, r->machine, type)->least_kg);
    return least_kg;
}

/* A line at a stand keeps to its strip, like the program's own. */
static bool is_in_strip(const drawn_rigger *r, const hg_parcel *parcel) {
    double side_m = r->landing->side_m;
    return side_m == 0 ||
           hg_ray_offset_m(r->transect.ray, parcel->at) <= side_m + 1000 * ROUNDING_M;
}

/* Gives the rig's merit. With a line, also packs its parcels' values. */
static double price(drawn_rigger *r, const hg_rig *rig, size_t last, hg_candidate *line) {
    const hg_transect *t = &r->transect;
    double merit = -hg_line_rigging_cost(rig);
    for (size_t i = 0; i < t->pickups.count; i++) {
        const hg_pickup *pickup = &t->pickups.items[i];
        const hg_parcel *parcel = &r->fleet->site->parcels[pickup->parcel];
        if (pickup->station > last) break;
        if (!hg_pickup_suits(pickup, parcel, r->machine) || !is_in_strip(r, parcel)) continue;
        double seconds_m3 = hg_pickup_seconds_m3(pickup, r->fleet, rig, t->loads.items);
        if (isnan(seconds_m3)) continue;
        float value = hg_candidate_value(r->fleet->config, r->landing, parcel,
                                         parcel->volume_m3 * seconds_m3 * r->machine->cost_per_s);
        double worth = hg_candidate_base(r->fleet->config, parcel) + value;
        merit += r->fleet->may_leave ? hg_max(0, worth) : worth + AREA_FIRST_M2 * parcel->area_m2;
        if (line) {
            hg_packer_add(&r->packer, parcel->number, value);
            line->yarding_m = hg_max(line->yarding_m, pickup->along_m);
        }
    }
    return merit;
}

static double merit_of(const hg_rig *rig, size_t last, void *rigger) {
    return price(rigger, rig, last, NULL);
}

/* Takes the planner's supports, or else seeks the best. */
static bool set_supports(drawn_rigger *r, hg_rig *rig, hg_supports *supports, hg_yarding limit,
                         double least_kg) {
    const hg_drawn_supports *given = r->request.supports;
    if (given) {
        *supports = (hg_supports){.count = given->count, .pretension_n = given->pretension_n};
        for (size_t i = 0; i < given->count; i++) {
            double station = rint(given->items[i].distance_m / r->transect.ray.step_m);
            supports->items[i] =
                (hg_support){(size_t)hg_min(station, (double)rig->tail), given->items[i].height_m};
        }
        rig->supports = supports;
    }
    /* Ground past the last timber needs no supports. */
    const hg_transect *t = &r->transect;
    size_t count = t->pickups.count;
    while (count > 0 && t->pickups.items[count - 1].station >= rig->tail)
        count--;
    if (count > 0 && t->pickups.items[count - 1].station < limit.last)
        limit.last = t->pickups.items[count - 1].station;
    return hg_supports_choose(rig, supports, limit, least_kg, t->loads.items, r->error);
}

static bool rig_up(drawn_rigger *r, hg_line_trial *trial, hg_pool *pool, hg_error *error) {
    const hg_profile *profile = &r->transect.profile;
    hg_candidate *line = &trial->line;
    if (!hg_transect_take_drawn(&r->transect, r->fleet, r->landing->at, line, trial->span_m, error))
        return false;
    if (!hg_packer_start(&r->packer, r->fleet->site->parcel_count, error)) return false;
    if (!fits_cut(r, trial) || !finds_tailhold(r, trial) || !finds_guylines(r, trial)) return true;
    hg_rig rig = {r->machine, profile->stations.items, line->tail, r->request.tail_height_m, NULL};
    hg_supports supports = {0};
    hg_load *loads = r->transect.loads.items;
    hg_yarding limit = hg_line_limit(profile, r->machine);
    double least_kg = least_turn_kg(r);
    if (hg_machine_has(rig.machine, HG_TAKES_SUPPORTS) &&
        !set_supports(r, &rig, &supports, limit, least_kg))
        return false;
    if (isnan(rig.tail_height_m))
        rig.tail_height_m = hg_line_best_tail_height_m(rig, limit, least_kg, loads, merit_of, r);
    hg_yarding yarding = hg_line_carry(&rig, limit, least_kg, loads);
    trial->limit = hg_line_explain(&rig, yarding, least_kg, pool, error);
    if (!trial->limit) return false;
    trial->works = yarding.last > 0;
    if (!trial->works) return true;
    line->tail_height_m = rig.tail_height_m;
    line->rigging_cost = hg_line_rigging_cost(&rig);
    trial->merit = price(r, &rig, yarding.last, line);
    if (!hg_supports_keep(&line->supports, &supports, pool, error)) return false;
    return hg_packer_finish(&r->packer, &line->tiles, pool, error);
}

bool hg_drawn_try(const hg_fleet *fleet, const hg_landing *landing, const hg_machine *machine,
                  hg_line_request request, hg_line_trial *trial, hg_pool *pool, hg_error *error) {
    drawn_rigger r = {fleet, landing, machine, request, .pool = pool, .error = error};
    *trial = (hg_line_trial){0};
    aim(&r, trial);
    bool rigged = true;
    if (trial->line.tail < 2)
        trial->limit = SAY(&r, "it is only %.1f m long", trial->span_m);
    else if (trial->span_m > machine->reach_m)
        trial->limit = SAY(&r, "its span of %.0f m is over the machine's reach of %.0f m",
                           ceil(trial->span_m), floor(machine->reach_m));
    else
        rigged = rig_up(&r, trial, pool, error);
    hg_transect_free(&r.transect);
    hg_packer_free(&r.packer);
    return rigged && trial->limit;
}
