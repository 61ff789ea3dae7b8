#include "machine/cable/drawn.h"

#include "machine/cable/rigged.h"
#include "machine/cable/supports.h"

/* A line of the program's comes back from a file within this of where it was. */
static const double ROUNDING_M = 1e-6;

/* Where area comes first, a square metre outweighs any loss on it. */
static const double AREA_FIRST_M2 = 1e4;

typedef struct {
    const hg_drawing *drawing;
    hg_sighting sighting;
    hg_packer packer;
    HG_LIST(hg_load) loads;
    hg_text limit;
} rigger;

/* Undoes the rounding of the program's own lines, which could put a parcel at another station. */
static void aim(hg_trial *trial, const hg_drawing *drawing) {
    hg_point way = hg_point_from(drawing->landing->at, drawing->tailhold);
    double step_m = drawing->config->yarding.profile_step_m, span_m = hg_hypot(way.x, way.y);
    double azimuths = ceil(2 * HG_PI / drawing->config->candidates.azimuth_step_rad - 1e-9);
    double azimuth_rad = atan2(way.x, way.y);
    azimuth_rad += azimuth_rad * span_m < -ROUNDING_M ? 2 * HG_PI : 0;
    double own_rad = 2 * HG_PI * fabs(rint(azimuth_rad * azimuths / HG_PI) / 2) / azimuths;
    double own_m = rint(span_m / step_m) * step_m;
    trial->span_m = fabs(own_m - span_m) < ROUNDING_M ? own_m : span_m;
    trial->line = (hg_candidate){
        .machine = drawing->machine,
        .azimuth_rad = fabs(own_rad - azimuth_rad) * span_m <= ROUNDING_M ? own_rad : azimuth_rad,
        .tail = (size_t)ceil(trial->span_m / step_m - 1e-9)};
}

bool hg_drawn_sight(hg_sighting *sighting, const hg_site *site, const hg_config *config,
                    hg_point spar, const hg_candidate *line, double span_m, hg_error *error) {
    double step_m = config->yarding.profile_step_m;
    /* The program's own lines see a zone that begins just past their tailhold. */
    bool is_on_station = span_m == (double)line->tail * step_m;
    sighting->ray = (hg_ray){spar, hg_point_heading(line->azimuth_rad), step_m,
                             line->tail + is_on_station, is_on_station ? 0 : span_m};
    return hg_profile_trace(&sighting->profile, site, &config->yarding, sighting->ray, error) &&
           hg_strip_collect(&sighting->strip, site, &config->yarding, sighting->ray,
                            &sighting->profile, line->machine->lateral_reach_m, error);
}

static void explain_break(rigger *r, double span_m) {
    const hg_drawing *d = r->drawing;
    hg_edge path = {d->landing->at, d->tailhold};
    double barred = hg_zone_entry(&d->site->zones[HG_ZONE_NO_CABLEWAY], path),
           foreign = hg_zone_entry(&d->site->zones[HG_ZONE_FOREIGN], path);
    double end_m = (double)r->sighting.profile.stations.count * r->sighting.ray.step_m;
    if (hg_min(barred, foreign) * span_m > end_m)
        hg_text_format(&r->limit, "the DEM has no elevation at %.0f m", hg_min(end_m, span_m));
    else
        hg_text_format(&r->limit, "it %s at %.0f m",
                       barred < foreign ? "enters a no_cableway zone" : "leaves the ownership",
                       hg_min(barred, foreign) * span_m);
}

static bool finds_tailhold(rigger *r, const hg_trial *trial) {
    const hg_profile *profile = &r->sighting.profile;
    if (profile->stations.count <= trial->line.tail)
        explain_break(r, trial->span_m);
    else if (!profile->stations.items[trial->line.tail].may_anchor)
        hg_text_format(
            &r->limit, "its tailhold lies %s",
            hg_zone_contains(&r->drawing->site->zones[HG_ZONE_ROAD], r->drawing->tailhold)
                ? "on a road"
                : "in a no_anchor zone");
    else if (r->drawing->tail_height_m > 0 && !profile->stations.items[trial->line.tail].has_trees)
        hg_text_format(&r->limit, "a tail height of %.1f m needs a tree, and no timber grows there",
                       r->drawing->tail_height_m);
    else
        return true;
    return false;
}

static hg_turn_model model_of(const hg_drawing *d, int type) {
    return hg_turn_model_of(d->machine, &d->config->types.items[type]);
}

/* Of the timber beside the line, or else of any. */
static double least_turn_kg(const rigger *r) {
    const hg_drawing *d = r->drawing;
    const hg_strip *strip = &r->sighting.strip;
    double least_kg = INFINITY;
    for (size_t i = 0; i < strip->pickups.count; i++)
        least_kg = hg_min(
            least_kg, model_of(d, d->site->parcels[strip->pickups.items[i].parcel].type).least_kg);
    for (int type = 0; strip->pickups.count == 0 && type < (int)d->config->types.count; type++)
        least_kg = hg_min(least_kg, model_of(d, type).least_kg);
    return least_kg;
}

/* A line at a stand keeps to its strip, like the program's own. */
static bool is_in_strip(const rigger *r, const hg_parcel *parcel) {
    hg_ray ray = r->sighting.ray;
    double side_m = r->drawing->landing->side_m,
           off_m = hg_point_dot(hg_point_from(ray.from, parcel->at),
                                (hg_point){ray.direction.y, -ray.direction.x});
    return side_m == 0 || fabs(off_m) <= side_m + 1000 * ROUNDING_M;
}

/* Gives the rig's merit. With a line, also packs its parcels' values. */
static double price(rigger *r, const hg_rig *rig, hg_yarding yarding, hg_candidate *line) {
    const hg_drawing *d = r->drawing;
    const hg_strip *strip = &r->sighting.strip;
    double merit = -hg_line_rigging_cost(rig);
    for (size_t i = 0; i < strip->pickups.count; i++) {
        const hg_pickup *pickup = &strip->pickups.items[i];
        const hg_parcel *parcel = &d->site->parcels[pickup->parcel];
        if (pickup->station > yarding.last || !hg_pickup_suits(pickup, parcel, d->machine) ||
            !is_in_strip(r, parcel))
            continue;
        hg_turn_model model = model_of(d, parcel->type);
        double seconds_m3 =
            hg_pickup_seconds_m3(pickup, &model, rig, hg_rig_chord_slope(rig), r->loads.items);
        if (isnan(seconds_m3)) continue;
        float value = hg_candidate_value(d->config, d->landing, parcel,
                                         parcel->volume_m3 * seconds_m3 * d->machine->cost_per_s);
        double worth = hg_candidate_base(d->config, parcel) + value;
        merit += d->may_leave ? hg_max(0, worth) : worth + AREA_FIRST_M2 * parcel->area_m2;
        if (line) {
            hg_packer_add(&r->packer, parcel->number, value);
            line->yarding_m = hg_max(line->yarding_m, pickup->along_m);
        }
    }
    return merit;
}

/* If none works, the highest that the rope allows shows best why not. */
static double best_tail_height_m(rigger *r, hg_rig rig, hg_yarding limit, double least_kg) {
    size_t count = rig.stations[rig.tail].has_trees ? hg_line_tail_height_count(rig.machine) : 1;
    double best_m = 0, most = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        rig.tail_height_m = hg_line_tail_height_m(rig.machine, i);
        hg_yarding yarding = hg_line_carry(&rig, limit, least_kg, r->loads.items);
        double merit = yarding.last > 0 ? price(r, &rig, yarding, NULL) : -INFINITY;
        if (merit > most || (most == -INFINITY && hg_line_fault(&rig) == HG_STOP_TAILHOLD)) {
            most = merit;
            best_m = rig.tail_height_m;
        }
    }
    return best_m;
}

static bool set_supports(rigger *r, hg_rig *rig, hg_supports *supports, hg_yarding limit,
                         double least_kg, hg_error *error) {
    const hg_drawn_supports *given = r->drawing->supports;
    if (given) {
        *supports = (hg_supports){.count = given->count, .pretension_n = given->pretension_n};
        for (size_t i = 0; i < given->count; i++) {
            double station = rint(given->items[i].distance_m / r->sighting.ray.step_m);
            supports->items[i] =
                (hg_support){(size_t)hg_min(station, (double)rig->tail), given->items[i].height_m};
        }
        rig->supports = supports;
    }
    /* Ground past the last timber needs no supports. */
    const hg_strip *strip = &r->sighting.strip;
    size_t count = strip->pickups.count;
    while (count > 0 && strip->pickups.items[count - 1].station >= rig->tail)
        count--;
    if (count > 0 && strip->pickups.items[count - 1].station < limit.last)
        limit.last = strip->pickups.items[count - 1].station;
    return hg_supports_choose(rig, supports, limit, least_kg, r->loads.items, error);
}

static bool rig_up(rigger *r, hg_trial *trial, hg_pool *pool, hg_error *error) {
    const hg_drawing *d = r->drawing;
    const hg_profile *profile = &r->sighting.profile;
    hg_candidate *line = &trial->line;
    if (!hg_drawn_sight(&r->sighting, d->site, d->config, d->landing->at, line, trial->span_m,
                        error) ||
        !HG_RESERVE(&r->loads, profile->stations.count, error) ||
        !hg_packer_start(&r->packer, d->site->parcel_count, error))
        return false;
    if (!finds_tailhold(r, trial)) return true;
    hg_rig rig = {d->machine, profile->stations.items, line->tail, d->tail_height_m, NULL};
    hg_supports supports = {0};
    hg_yarding limit = hg_line_limit(profile, d->machine);
    double least_kg = least_turn_kg(r);
    if (rig.machine->system == HG_STANDING_SKYLINE &&
        !set_supports(r, &rig, &supports, limit, least_kg, error))
        return false;
    if (isnan(rig.tail_height_m)) rig.tail_height_m = best_tail_height_m(r, rig, limit, least_kg);
    hg_yarding yarding = hg_line_carry(&rig, limit, least_kg, r->loads.items);
    hg_rigged_explain(&r->limit, &rig, yarding, least_kg);
    trial->works = yarding.last > 0;
    if (!trial->works) return true;
    line->tail_height_m = rig.tail_height_m;
    line->rigging_cost = hg_line_rigging_cost(&rig);
    trial->merit = price(r, &rig, yarding, line);
    return hg_supports_keep(&line->supports, &supports, pool, error) &&
           hg_packer_finish(&r->packer, &line->tiles, pool, error);
}

bool hg_drawn_try(hg_trial *trial, const hg_drawing *drawing, hg_pool *pool, hg_error *error) {
    rigger r = {.drawing = drawing};
    bool ok = true;
    *trial = (hg_trial){0};
    aim(trial, drawing);
    if (trial->line.tail < 2)
        hg_text_format(&r.limit, "it is only %.1f m long", trial->span_m);
    else if (trial->span_m > drawing->machine->reach_m)
        hg_text_format(&r.limit, "its span of %.0f m is over the machine's reach of %.0f m",
                       ceil(trial->span_m), floor(drawing->machine->reach_m));
    else
        ok = rig_up(&r, trial, pool, error);
    ok = ok && (trial->limit = hg_pool_text(pool, hg_text_get(&r.limit), error)) != NULL;
    hg_sighting_free(&r.sighting);
    hg_packer_free(&r.packer);
    hg_text_free(&r.limit);
    free(r.loads.items);
    return ok;
}
