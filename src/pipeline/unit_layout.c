/* Turns the optimiser's solution into landings, lines, outlines and accounts. */
#include "pipeline/unit.h"

#include "machine/cable/drawn.h"

#include <string.h>

/* A main trail carries the timber of at least this much ground. */
static const double MAIN_TRAIL_M2 = 1500;

typedef struct {
    hg_unit_work *work;
    const hg_config *config;
    hg_sighting sighting;
    HG_LIST(hg_load) loads;
    hg_shape_list pieces; /* of the setting at hand, line by line */
    size_t landing_number;
    hg_error *error;
} draughtsman;

static uint32_t owner_of(const hg_unit_work *work, size_t parcel) {
    return work->solution.owner[work->site.parcels[parcel].number];
}

static bool write_outline(draughtsman *d, size_t first_piece, hg_wkb *outline) {
    hg_unit_work *work = d->work;
    const hg_shape *shape =
        hg_mosaic_join(&work->bench, d->pieces.items + first_piece, d->pieces.count - first_piece);
    return hg_shape_write(&work->bench, shape, work->inputs->frame.unit_m, &work->plan->pool,
                          outline, d->error);
}

/* Adds a parcel to the accounts and to the pieces of the setting at hand. */
static bool book(draughtsman *d, uint32_t node, size_t index, double seconds_m3, double distance_m,
                 hg_accounts *sum) {
    hg_unit_work *work = d->work;
    const hg_meaning *meaning = &work->meanings.items[node];
    const hg_parcel *parcel = &work->site.parcels[index];
    double volume_m3 = parcel->volume_m3;
    hg_accounts accounts = {
        .area_m2 = parcel->area_m2,
        .volume_m3 = volume_m3,
        .revenue = volume_m3 * d->config->types.items[parcel->type].price_m3,
        .costs = {[HG_FELLING_COST] = volume_m3 * d->config->felling_m3,
                  [HG_YARDING_COST] = volume_m3 * seconds_m3 * meaning->line->machine->cost_per_s,
                  [HG_HAUL_COST] = volume_m3 * meaning->landing->haul_m3,
                  [HG_OTHER_COST] = volume_m3 * d->config->other_m3},
        .machine_s = volume_m3 * seconds_m3,
        .moment_m4 = volume_m3 * distance_m,
    };
    hg_accounts_add(sum, &accounts);
    work->site.piece_fates[parcel->piece] = HG_HARVESTED;
    return HG_APPEND(&d->pieces, work->mosaic.shapes[parcel->piece], d->error);
}

static bool draw_skidding(draughtsman *d, uint32_t node, hg_point landing,
                          hg_planned_setting *setting) {
    hg_unit_work *work = d->work;
    hg_unit_plan *plan = work->plan;
    const hg_network *network = &work->networks[setting->machine->index];
    hg_skidding skidding, gathered = {0};
    double *volumes_m3 = NULL;
    bool ok = hg_skidding_find(&skidding, network, landing, HG_BEST_PATHS, d->error) &&
              hg_skidding_find(&gathered, network, landing, HG_GATHERED_PATHS, d->error) &&
              HG_POOL_ARRAY(&skidding.pool, volumes_m3, hg_network_node_count(network), d->error);
    for (size_t i = 0; ok && i < work->site.parcel_count; i++) {
        if (owner_of(work, i) != node) continue;
        hg_skid skid = hg_skidding_trip(&skidding, d->config, i);
        volumes_m3[skid.node] += work->site.parcels[i].volume_m3;
        ok = book(d, node, i, skid.seconds_m3, skid.distance_m, &setting->accounts);
    }
    setting->first_trail = plan->trails.count;
    ok = ok &&
         hg_skidding_trails(&gathered, volumes_m3,
                            MAIN_TRAIL_M2 * setting->accounts.volume_m3 / setting->accounts.area_m2,
                            &plan->trails, &plan->pool, d->error);
    setting->trail_count = plan->trails.count - setting->first_trail;
    hg_skidding_free(&skidding);
    hg_skidding_free(&gathered);
    return ok;
}

/* Books the line's parcels, and finds the first station at or past the farthest. */
static bool book_parcels(draughtsman *d, uint32_t node, const hg_rig *rig, hg_planned_line *line,
                         size_t *farthest) {
    hg_unit_work *work = d->work;
    const hg_strip *strip = &d->sighting.strip;
    double climb_m4 = 0; /* each parcel's volume, times its height under the landing */
    for (size_t i = 0; i < strip->pickups.count; i++) {
        const hg_pickup *pickup = &strip->pickups.items[i];
        if (owner_of(work, pickup->parcel) != node) continue;
        const hg_parcel *parcel = &work->site.parcels[pickup->parcel];
        climb_m4 += parcel->volume_m3 * (rig->stations[0].ground_m - parcel->ground_m);
        hg_turn_model model = hg_turn_model_of(rig->machine, &d->config->types.items[parcel->type]);
        double seconds_m3 =
            hg_pickup_seconds_m3(pickup, &model, rig, hg_rig_chord_slope(rig), d->loads.items);
        size_t station =
            pickup->station + (pickup->along_m > rig->stations[pickup->station].distance_m + 1e-6);
        *farthest = station > *farthest ? station : *farthest;
        if (!book(d, node, pickup->parcel, seconds_m3, pickup->distance_m, &line->accounts))
            return false;
    }
    line->is_downhill = line->accounts.volume_m3 > 0
                            ? climb_m4 < 0
                            : rig->stations[rig->tail].ground_m > rig->stations[0].ground_m;
    return true;
}

/* The least turn of the timber that the line yards. */
static double least_turn_kg(const draughtsman *d, uint32_t node, const hg_machine *machine) {
    const hg_node *line = &d->work->problem.nodes.items[node];
    double least_kg = INFINITY;
    for (hg_tile_walk walk = {0}; hg_tiles_next(&line->tiles, &walk);) {
        int type = d->work->site.parcels[d->work->site.numbered[walk.parcel]].type;
        least_kg =
            hg_min(least_kg, hg_turn_model_of(machine, &d->config->types.items[type]).least_kg);
    }
    return least_kg;
}

static bool take_sighting(draughtsman *d, hg_meaning meaning) {
    const hg_candidate *line = meaning.line;
    return line->drawn ? hg_drawn_sight(&d->sighting, &d->work->site, d->config,
                                        meaning.landing->at, line, line->drawn->span_m, d->error)
                       : hg_sighting_take(&d->sighting, &d->work->site, d->config, meaning.landing,
                                          line->azimuth_rad, d->error);
}

static const char *name_line(draughtsman *d, const char *landing_id, size_t number) {
    const hg_given_lines *given = &d->work->inputs->lines;
    hg_pool *pool = &d->work->plan->pool;
    const char *id = hg_pool_format(pool, d->error, "%s-%zu", landing_id, number);
    for (size_t i = 0; id && i < given->count;)
        if (strcmp(given->items[i++].id, id) == 0) {
            id = hg_pool_format(pool, d->error, "%s_", id);
            i = 0;
        }
    return id;
}

static bool draw_line(draughtsman *d, uint32_t node, const hg_planned_landing *landing,
                      size_t number, hg_accounts *sum) {
    hg_unit_work *work = d->work;
    hg_unit_plan *plan = work->plan;
    const hg_candidate *candidate = work->meanings.items[node].line;
    const hg_profile *profile = &d->sighting.profile;
    if (!take_sighting(d, work->meanings.items[node]) ||
        !HG_RESERVE(&d->loads, profile->stations.count, d->error))
        return false;
    hg_rig rig = {candidate->machine, profile->stations.items, candidate->tail,
                  candidate->tail_height_m, candidate->supports};
    hg_yarding yarding = hg_line_carry(&rig, hg_line_limit(profile, rig.machine),
                                       least_turn_kg(d, node, rig.machine), d->loads.items);
    hg_planned_line line = {
        .id = candidate->drawn ? candidate->drawn->id : name_line(d, landing->id, number),
        .required = candidate->drawn && candidate->drawn->required,
        .landing_id = landing->id,
        .ends = {landing->at,
                 hg_point_along(landing->at, d->sighting.ray.direction, hg_rig_span_m(&rig))},
        .azimuth_rad = candidate->azimuth_rad,
        .accounts.costs[HG_RIGGING_COST] = candidate->rigging_cost,
    };
    line.tail_outside = !hg_zone_contains(&work->site.zones[HG_ZONE_UNIT], line.ends[1]);
    size_t first_piece = d->pieces.count, farthest = 0;
    if (!line.id || !book_parcels(d, node, &rig, &line, &farthest) ||
        (d->pieces.count > first_piece && !write_outline(d, first_piece, &line.corridor)) ||
        !hg_rigged_describe(&line.rigged, &rig, d->loads.items,
                            farthest < yarding.last ? farthest : yarding.last, &plan->pool,
                            d->error))
        return false;
    if (d->pieces.count == first_piece) line.message = "it yards nothing";
    hg_accounts_add(sum, &line.accounts);
    return HG_APPEND(&plan->lines, line, d->error);
}

static bool is_given_id(const hg_inputs *inputs, const char *id) {
    for (size_t i = 0; i < inputs->landings.count; i++)
        if (strcmp(inputs->landings.items[i].id, id) == 0) return true;
    return false;
}

static const char *name_landing(draughtsman *d, const hg_landing *landing) {
    const char *id = landing->id;
    while (!id) {
        id = hg_pool_format(&d->work->plan->pool, d->error, "L%zu", ++d->landing_number);
        if (!id) return NULL;
        id = is_given_id(d->work->inputs, id) ? NULL : id;
    }
    return id;
}

static bool remark(draughtsman *d, hg_planned_landing *landing, const char *message) {
    landing->message = message;
    if (message) hg_notes_add(&d->work->plan->warnings, "landing %s: %s", landing->id, message);
    return message != NULL;
}

static bool is_kind(const hg_unit_work *work, uint32_t node, hg_node_kind kind) {
    return node < work->problem.nodes.count && work->problem.nodes.items[node].kind == kind;
}

/* A setting's cableways follow it in the problem, by azimuth. */
static bool draw_setting(draughtsman *d, uint32_t first, hg_planned_landing *landing) {
    hg_unit_work *work = d->work;
    hg_pool *pool = &work->plan->pool;
    const hg_machine *machine = work->meanings.items[first].line->machine;
    const hg_landing *site = work->meanings.items[first].landing;
    bool moves_in = hg_unit_is_first_stand(work, work->problem.nodes.items[first].parent);
    hg_planned_setting setting = {landing->id, machine,
                                  .accounts.costs[HG_SETUP_COST] =
                                      moves_in ? machine->setup_cost
                                               : hg_unit_setup_cost(site, machine)};
    landing->accounts.costs[HG_LANDING_COST] += moves_in ? d->config->landing.cost : 0;
    size_t lines = 0;
    d->pieces.count = 0;
    for (uint32_t node = first + 1; is_kind(work, node, HG_CABLEWAY); node++)
        if (work->solution.open[node] &&
            !(machine->system == HG_GROUND
                  ? draw_skidding(d, node, landing->at, &setting)
                  : draw_line(d, node, landing, ++lines, &setting.accounts)))
            return false;
    hg_accounts_add(&landing->accounts, &setting.accounts);
    landing->machines = landing->machines ? hg_pool_format(pool, d->error, "%s,%s",
                                                           landing->machines, machine->name)
                                          : machine->name;
    if (!site->is_stand && landing->slope > machine->max_landing_slope + 1e-4 &&
        !remark(
            d, landing,
            hg_pool_format(
                pool, d->error,
                "its ground slopes %.0f %%, over the %.0f %% at which a landing is sought for %s",
                100 * landing->slope, 100 * machine->max_landing_slope, machine->name)))
        return false;
    if (d->pieces.count == 0) /* its lines are required, and yard nothing */
        return landing->machines != NULL;
    return landing->machines && write_outline(d, 0, &setting.cutting_unit) &&
           HG_APPEND(&work->plan->settings, setting, d->error);
}

/* The planner's own landing is barred only by its middle. */
static bool remark_on_pad(draughtsman *d, hg_planned_landing *landing) {
    const char *words = "its pad reaches into ground where no landing may stand";
    double radius_m = d->work->inputs->config->landing.width_m / 2;
    if (!landing->is_given || hg_site_zone_near(&d->work->site, HG_LANDING_BARRIERS, landing->at,
                                                radius_m - 0.01) == HG_ZONE_COUNT)
        return true;
    hg_notes_add(&d->work->plan->warnings, "landing %s: %s", landing->id, words);
    return hg_unit_plan_remark(d->work->plan, &landing->message, words, d->error);
}

/* A landing's settings follow it in the problem. */
static bool draw_landing(draughtsman *d, uint32_t first) {
    hg_unit_work *work = d->work;
    const hg_landing *site = work->meanings.items[first].landing;
    hg_planned_landing landing = {.id = name_landing(d, site),
                                  .at = site->at,
                                  .ground_m = site->ground_m,
                                  .slope = site->slope,
                                  .required = site->required,
                                  .spur = site->spur,
                                  .is_stand = site->is_stand,
                                  .haul_m3 = site->haul_m3,
                                  .is_given = site->id != NULL,
                                  .accounts.costs[HG_LANDING_COST] = site->cost};
    if (!landing.id) return false;
    for (uint32_t node = first + 1;
         node < work->meanings.count && work->meanings.items[node].landing == site; node++)
        if (is_kind(work, node, HG_SETTING) && work->solution.open[node] &&
            !draw_setting(d, node, &landing))
            return false;
    if (!landing.machines && !work->unit->stored)
        remark(d, &landing, "it is required, but no machine pays there");
    hg_accounts_add(&work->plan->summary.accounts, &landing.accounts);
    return remark_on_pad(d, &landing) && HG_APPEND(&work->plan->landings, landing, d->error);
}

static bool draw_standing(draughtsman *d, hg_fate fate) {
    const hg_unit_work *work = d->work;
    hg_standing *standing = &work->plan->standing[fate];
    d->pieces.count = 0;
    for (size_t i = 0; i < work->mosaic.count; i++) {
        if (work->site.piece_fates[i] != fate) continue;
        standing->area_m2 += work->mosaic.pieces[i].area_m2;
        standing->volume_m3 += work->site.piece_volumes_m3[i];
        if (!HG_APPEND(&d->pieces, work->mosaic.shapes[i], d->error)) return false;
    }
    return d->pieces.count == 0 || write_outline(d, 0, &standing->outline);
}

/* The accounts are worked out anew from the lines as drawn, so they check the candidates' values.
 */
static bool check_accounts(const hg_unit_work *work, hg_error *error) {
    double value = work->solution.value,
           rounding = 0.001 * (double)(work->site.parcel_count + work->plan->lines.count +
                                       work->spurs.vertices.count + 100);
    for (size_t i = 0; i < work->site.parcel_count; i++)
        value -= work->solution.owner[i] == HG_NONE ? work->problem.parcels.items[i].leave : 0;
    double booked = hg_accounts_net_value(&work->plan->summary.accounts);
    return fabs(booked - value) <= rounding + 1e-9 * (fabs(value) + fabs(work->solution.value)) +
                                       1e-7 * work->solution.logging_cost ||
           HG_FAIL(error, "its accounts give %.2f and the optimiser %.2f; please report this",
                   booked, value);
}

bool hg_unit_draw_layout(hg_unit_work *work, hg_error *error) {
    draughtsman d = {.work = work, .config = work->inputs->config, .error = error};
    bool ok = true;
    for (uint32_t node = 0; ok && node < work->problem.nodes.count; node++)
        ok = work->problem.nodes.items[node].kind != HG_LANDING || !work->solution.open[node] ||
             draw_landing(&d, node);
    ok = ok && hg_unit_draw_roads(work, error);
    for (hg_fate fate = 0; ok && fate < HG_HARVESTED; fate++)
        ok = draw_standing(&d, fate);
    /* Any price on leaving timber is in both of the solution's figures, and drops out. */
    work->plan->summary.bound = hg_accounts_net_value(&work->plan->summary.accounts) +
                                (work->solution.bound - work->solution.value);
    hg_sighting_free(&d.sighting);
    free(d.loads.items);
    free(d.pieces.items);
    return ok && hg_unit_plan_mark_crossings(work->plan, error) && check_accounts(work, error);
}
