/* Turns the optimiser's solution into landings, lines, outlines and accounts. */
#include "plan/unit.h"

#include <string.h>

typedef struct {
    hg_unit_work *work;
    const hg_config *config;
    hg_sighting sighting;
    HG_LIST(hg_load) loads;
    hg_shape_list pieces; /* of the landing at hand, line by line */
    size_t landing_number;
    hg_error *error;
} draughtsman;

static bool write_outline(draughtsman *d, size_t first_piece, hg_wkb *outline) {
    hg_unit_work *work = d->work;
    const hg_shape *shape =
        hg_mosaic_join(&work->bench, d->pieces.items + first_piece, d->pieces.count - first_piece);
    return hg_shape_write(&work->bench, shape, work->inputs->frame.unit_m, &work->plan->pool,
                          outline, d->error);
}

static hg_accounts account_for(const draughtsman *d, const hg_landing *landing, const hg_rig *rig,
                               const hg_pickup *pickup) {
    const hg_parcel *parcel = &d->work->site.parcels[pickup->parcel];
    const hg_timber *timber = &d->config->types.items[parcel->type];
    hg_turn_model model = hg_turn_model_of(rig->machine, timber);
    double volume_m3 = parcel->volume_m3;
    double machine_s = volume_m3 * hg_pickup_seconds_m3(pickup, &model, rig,
                                                        hg_rig_chord_slope(rig), d->loads.items);
    return (hg_accounts){
        .area_m2 = parcel->area_m2,
        .volume_m3 = volume_m3,
        .revenue = volume_m3 * timber->price_m3,
        .costs = {[HG_FELLING_COST] = volume_m3 * d->config->felling_m3,
                  [HG_YARDING_COST] = machine_s * rig->machine->cost_per_s,
                  [HG_HAUL_COST] = volume_m3 * landing->haul_m3,
                  [HG_OTHER_COST] = volume_m3 * d->config->other_m3},
        .machine_s = machine_s,
        .moment_m4 = volume_m3 * pickup->distance_m,
    };
}

/* Books the line's parcels, and finds the first station at or past the farthest. */
static bool book_parcels(draughtsman *d, uint32_t node, const hg_rig *rig, hg_planned_line *line,
                         size_t *farthest) {
    hg_unit_work *work = d->work;
    const hg_strip *strip = &d->sighting.strip;
    for (size_t i = 0; i < strip->pickups.count; i++) {
        const hg_pickup *pickup = &strip->pickups.items[i];
        if (work->solution.owner[pickup->parcel] != node)
            continue;
        uint32_t piece = work->site.parcels[pickup->parcel].piece;
        hg_accounts accounts = account_for(d, work->meanings.items[node].landing, rig, pickup);
        hg_accounts_add(&line->accounts, &accounts);
        work->site.piece_fates[piece] = HG_HARVESTED;
        size_t station =
            pickup->station + (pickup->along_m > rig->stations[pickup->station].distance_m + 1e-6);
        *farthest = station > *farthest ? station : *farthest;
        if (!HG_APPEND(&d->pieces, work->mosaic.shapes[piece], d->error))
            return false;
    }
    return true;
}

/* The least turn of the timber that the line yards. */
static double least_turn_kg(const draughtsman *d, uint32_t node, const hg_machine *machine) {
    const hg_node *line = &d->work->problem.nodes.items[node];
    double least_kg = INFINITY;
    for (size_t i = 0; i < line->yard_count; i++) {
        int type = d->work->site.parcels[line->yards[i].parcel].type;
        least_kg =
            hg_min(least_kg, hg_turn_model_of(machine, &d->config->types.items[type]).least_kg);
    }
    return least_kg;
}

static bool draw_line(draughtsman *d, uint32_t node, hg_planned_landing *landing, size_t number) {
    hg_unit_work *work = d->work;
    hg_unit_plan *plan = work->plan;
    const hg_candidate *candidate = work->meanings.items[node].line;
    const hg_profile *profile = &d->sighting.profile;
    if (!hg_sighting_take(&d->sighting, &work->site, d->config, work->meanings.items[node].landing,
                          candidate->azimuth_rad, d->error) ||
        !HG_RESERVE(&d->loads, profile->stations.count, d->error))
        return false;
    hg_rig rig = {candidate->machine, profile->stations.items, candidate->tail,
                  candidate->tail_height_m};
    hg_yarding yarding = hg_line_carry(&rig, hg_line_limit(profile, rig.machine),
                                       least_turn_kg(d, node, rig.machine), d->loads.items);
    hg_planned_line line = {
        .id = hg_pool_format(&plan->pool, d->error, "%s-%zu", landing->id, number),
        .landing_id = landing->id,
        .ends = {landing->at,
                 hg_point_along(landing->at, d->sighting.ray.direction, hg_rig_span_m(&rig))},
        .azimuth_rad = candidate->azimuth_rad,
        .accounts.costs[HG_RIGGING_COST] = candidate->rigging_cost,
    };
    line.tail_outside = !hg_zone_contains(&work->site.zones[HG_ZONE_UNIT], line.ends[1]);
    size_t first_piece = d->pieces.count, farthest = 0;
    if (!line.id || !book_parcels(d, node, &rig, &line, &farthest) ||
        !write_outline(d, first_piece, &line.corridor) ||
        !hg_rigged_describe(&line.rigged, &rig, d->loads.items,
                            farthest < yarding.last ? farthest : yarding.last, &plan->pool,
                            d->error))
        return false;
    hg_accounts_add(&landing->accounts, &line.accounts);
    return HG_APPEND(&plan->lines, line, d->error);
}

static bool is_given_id(const hg_inputs *inputs, const char *id) {
    for (size_t i = 0; i < inputs->landings.count; i++)
        if (strcmp(inputs->landings.items[i].id, id) == 0)
            return true;
    return false;
}

static const char *name_landing(draughtsman *d, const hg_landing *landing) {
    const char *id = landing->id;
    while (!id) {
        id = hg_pool_format(&d->work->plan->pool, d->error, "L%zu", ++d->landing_number);
        if (!id)
            return NULL;
        id = is_given_id(d->work->inputs, id) ? NULL : id;
    }
    return id;
}

static bool remark_on(draughtsman *d, hg_planned_landing *landing) {
    hg_unit_plan *plan = d->work->plan;
    if (!landing->machine)
        landing->message = "it is required, but no machine pays there";
    else if (landing->slope > landing->machine->max_landing_slope + 1e-4)
        landing->message = hg_pool_format(
            &plan->pool, d->error,
            "its ground slopes %.0f %%, over the %.0f %% at which a landing is sought for %s",
            100 * landing->slope, 100 * landing->machine->max_landing_slope,
            landing->machine->name);
    else
        return true;
    if (landing->message)
        hg_notes_add(&plan->warnings, "landing %s: %s", landing->id, landing->message);
    return landing->message != NULL;
}

/* A landing's settings and cableways follow it in the problem, the cableways by azimuth. */
static bool draw_landing(draughtsman *d, uint32_t first) {
    hg_unit_work *work = d->work;
    const hg_landing *site = work->meanings.items[first].landing;
    hg_planned_landing landing = {.id = name_landing(d, site),
                                  .at = site->at,
                                  .ground_m = site->ground_m,
                                  .slope = site->slope,
                                  .required = site->required,
                                  .is_given = site->id != NULL,
                                  .accounts.costs[HG_LANDING_COST] = site->cost};
    size_t lines = 0;
    d->pieces.count = 0;
    for (uint32_t node = first + 1;
         landing.id && node < work->meanings.count && work->meanings.items[node].landing == site;
         node++) {
        if (!work->solution.open[node])
            continue;
        landing.machine = work->meanings.items[node].line->machine;
        landing.accounts.costs[HG_SETUP_COST] = landing.machine->setup_cost;
        if (work->problem.nodes.items[node].kind == HG_CABLEWAY &&
            !draw_line(d, node, &landing, ++lines))
            return false;
    }
    hg_accounts_add(&work->plan->summary.accounts, &landing.accounts);
    return landing.id && (lines == 0 || write_outline(d, 0, &landing.cutting_unit)) &&
           remark_on(d, &landing) && HG_APPEND(&work->plan->landings, landing, d->error);
}

static bool draw_standing(draughtsman *d, hg_fate fate) {
    const hg_unit_work *work = d->work;
    hg_standing *standing = &work->plan->standing[fate];
    d->pieces.count = 0;
    for (size_t i = 0; i < work->mosaic.count; i++) {
        if (work->site.piece_fates[i] != fate)
            continue;
        standing->area_m2 += work->mosaic.pieces[i].area_m2;
        standing->volume_m3 += work->site.piece_volumes_m3[i];
        if (!HG_APPEND(&d->pieces, work->mosaic.shapes[i], d->error))
            return false;
    }
    work->plan->summary.standing_m2[fate] = standing->area_m2;
    return d->pieces.count == 0 || write_outline(d, 0, &standing->outline);
}

/* The accounts are worked out anew from the lines as drawn, so they check the candidates' values.
 */
static bool check_accounts(const hg_unit_work *work, hg_error *error) {
    double value = work->solution.value,
           rounding = 0.001 * (double)(work->site.parcel_count + work->plan->lines.count + 100);
    for (size_t i = 0; i < work->site.parcel_count; i++)
        value -= work->solution.owner[i] == HG_NONE ? work->problem.parcels.items[i].leave : 0;
    double booked = hg_accounts_net_value(&work->plan->summary.accounts);
    return fabs(booked - value) <= rounding + 1e-9 * (fabs(value) + fabs(work->solution.value)) ||
           HG_FAIL(error, "its accounts give %.2f and the optimiser %.2f; please report this",
                   booked, value);
}

bool hg_unit_draw_layout(hg_unit_work *work, hg_error *error) {
    draughtsman d = {.work = work, .config = work->inputs->config, .error = error};
    bool ok = true;
    for (uint32_t node = 0; ok && node < work->problem.nodes.count; node++)
        ok = work->problem.nodes.items[node].kind != HG_LANDING || !work->solution.open[node] ||
             draw_landing(&d, node);
    for (hg_fate fate = 0; ok && fate < HG_HARVESTED; fate++)
        ok = draw_standing(&d, fate);
    work->plan->summary.landings = work->plan->landings.count;
    work->plan->summary.lines = work->plan->lines.count;
    hg_sighting_free(&d.sighting);
    free(d.loads.items);
    free(d.pieces.items);
    return ok && hg_unit_plan_mark_crossings(work->plan, error) && check_accounts(work, error);
}
