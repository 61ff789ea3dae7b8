#include "machine/cable/fan.h"

#include "machine/cable/outclassed.h"
#include "machine/cable/supports.h"
#include "machine/cable/tailholds.h"

static bool has_lines(const hg_landing *landing, const hg_machine *machine) {
    return machine->system != HG_GROUND && hg_landing_suits(landing, machine);
}

double hg_fan_lateral_reach_m(const hg_config *config) {
    double reach_m = 10; /* a ground machine hooks on logs from less than this without a winch */
    for (size_t i = 0; i < config->machines.count; i++)
        reach_m = hg_max(reach_m, config->machines.items[i].lateral_reach_m);
    return reach_m;
}

double hg_fan_margin_m(const hg_config *config) {
    return config->yarding.max_outside_m + config->candidates.tail_beyond_m +
           config->landing.width_m;
}

static void narrow_strip(hg_strip *strip, const hg_site *site, hg_ray ray, double side_m) {
    hg_point across = {ray.direction.y, -ray.direction.x};
    size_t kept = 0;
    for (size_t i = 0; i < strip->pickups.count; i++) {
        hg_point at = site->parcels[strip->pickups.items[i].parcel].at;
        if (fabs(hg_point_dot(hg_point_from(ray.from, at), across)) <= side_m)
            strip->pickups.items[kept++] = strip->pickups.items[i];
    }
    strip->pickups.count = kept;
}

bool hg_sighting_take(hg_sighting *sighting, const hg_site *site, const hg_config *config,
                      const hg_landing *landing, double azimuth_rad, hg_error *error) {
    double reach_m = 0, lateral_m = 0, step_m = config->yarding.profile_step_m;
    for (size_t i = 0; i < config->machines.count; i++) {
        const hg_machine *machine = &config->machines.items[i];
        if (has_lines(landing, machine)) {
            reach_m = hg_max(reach_m, machine->reach_m - 2 * machine->spar_height_m);
            lateral_m = hg_max(lateral_m, machine->lateral_reach_m);
        }
    }
    hg_point direction = hg_point_heading(azimuth_rad);
    hg_edge path = {landing->at, hg_point_along(landing->at, direction, reach_m)};
    double left_unit_m = 0;
    for (hg_stretch inside = {0, 0};
         hg_zone_next_stretch(&site->zones[HG_ZONE_UNIT], path, &inside);)
        left_unit_m = inside.to * reach_m;
    reach_m = hg_min(reach_m, left_unit_m + config->yarding.max_outside_m +
                                  config->candidates.tail_beyond_m);
    sighting->ray =
        (hg_ray){landing->at, direction, step_m, (size_t)hg_max(1, reach_m / step_m + 1e-9), 0};
    if (!hg_profile_trace(&sighting->profile, site, &config->yarding, sighting->ray, error) ||
        !hg_strip_collect(&sighting->strip, site, &config->yarding, sighting->ray,
                          &sighting->profile, lateral_m, error))
        return false;
    if (landing->side_m > 0) narrow_strip(&sighting->strip, site, sighting->ray, landing->side_m);
    return true;
}

void hg_sighting_free(hg_sighting *sighting) {
    hg_profile_free(&sighting->profile);
    hg_strip_free(&sighting->strip);
}

typedef struct {
    hg_candidate_fan *fan;
    const hg_site *site;
    const hg_config *config;
    const hg_landing *landing;
    hg_turn_model *models; /* by machine, then type */

    bool *tries; /* by machine */

    hg_sighting sighting;
    hg_tailholds tailholds;
    hg_packer packer;
    hg_pool pool;
} builder;

static bool start_builder(builder *b, hg_error *error) {
    const hg_config *config = b->config;
    if (!HG_POOL_ARRAY(&b->pool, b->models, config->machines.count * config->types.count, error) ||
        !HG_POOL_ARRAY(&b->pool, b->tries, config->machines.count, error))
        return false;
    for (size_t type = 0; type < config->types.count; type++)
        for (size_t m = 0; m < config->machines.count; m++)
            b->models[m * config->types.count + type] =
                hg_turn_model_of(&config->machines.items[m], &config->types.items[type]);
    return hg_packer_start(&b->packer, b->site->parcel_count, error);
}

static void finish_builder(builder *b) {
    HG_TRIM(&b->fan->lines);
    hg_packer_free(&b->packer);
    hg_tailholds_free(&b->tailholds);
    hg_sighting_free(&b->sighting);
    hg_pool_free(&b->pool);
}

static bool add_lines(builder *b, const hg_machine *machine, double azimuth_rad, hg_error *error) {
    const hg_tailholds *found = &b->tailholds;
    for (size_t k = 0; k < found->kept.count; k++) {
        const hg_tailhold *tailhold = &found->kept.items[k];
        hg_candidate line = {.machine = machine,
                             .azimuth_rad = azimuth_rad,
                             .tail = tailhold->tail,
                             .tail_height_m = tailhold->tail_height_m,
                             .rigging_cost = tailhold->rigging_cost};
        if (!hg_supports_keep(&line.supports, &tailhold->supports, &b->fan->pool, error))
            return false;
        for (size_t i = 0; i < tailhold->cost_count; i++) {
            const hg_pickup *pickup = &found->pickups.items[i];
            const hg_parcel *parcel = &b->site->parcels[pickup->parcel];
            double cost = found->costs.items[tailhold->first_cost + i];
            if (isnan(cost)) continue;
            hg_packer_add(&b->packer, parcel->number,
                          hg_candidate_value(b->config, b->landing, parcel, cost));
            line.yarding_m = hg_max(line.yarding_m, pickup->along_m);
        }
        if (!hg_packer_finish(&b->packer, &line.tiles, &b->fan->pool, error) ||
            !HG_APPEND(&b->fan->lines, line, error))
            return false;
    }
    return true;
}

static bool add_azimuth(builder *b, double azimuth_rad, hg_error *error) {
    const hg_config *config = b->config;
    if (!hg_sighting_take(&b->sighting, b->site, config, b->landing, azimuth_rad, error))
        return false;
    for (size_t m = 0; m < config->machines.count && b->sighting.strip.pickups.count > 0; m++) {
        const hg_machine *machine = &config->machines.items[m];

        hg_prospect prospect = {b->site,
                                config,
                                machine,
                                &b->models[m * config->types.count],
                                &b->sighting.profile,
                                &b->sighting.strip};
        if (b->tries[m] && (!hg_tailholds_find(&b->tailholds, &prospect, error) ||
                            !add_lines(b, machine, azimuth_rad, error)))
            return false;
    }
    return true;
}

/* `offset` is in steps of azimuth. */
static bool add_circle(builder *b, double offset, hg_error *error) {
    int azimuths = (int)ceil(2 * HG_PI / b->config->candidates.azimuth_step_rad - 1e-9);
    for (int i = 0; i < azimuths; i++)
        if (!add_azimuth(b, 2 * HG_PI * (i + offset) / azimuths, error)) return false;
    return true;
}

bool hg_fan_find(hg_candidate_fan *fan, const hg_site *site, const hg_config *config,
                 const hg_landing *landing, bool may_leave, hg_error *error) {
    builder b = {.fan = fan, .site = site, .config = config, .landing = landing};
    bool ok = start_builder(&b, error), any = false;
    for (size_t m = 0; ok && m < config->machines.count; m++) {
        const hg_machine *machine = &config->machines.items[m];
        b.tries[m] =
            has_lines(landing, machine) &&
            !(fan->lines.count == 1 && !landing->has_required_line &&
              hg_yarder_is_outclassed(site, config, landing, machine, fan->lines.items, may_leave));
        any = any || b.tries[m];
    }
    for (size_t i = 0; ok && i < landing->azimuth_count; i++)
        ok = add_azimuth(&b, landing->azimuths_rad[i], error);
    ok = ok && (!any || landing->azimuths_rad || add_circle(&b, 0, error));
    finish_builder(&b);
    return ok;
}

bool hg_fan_refine(hg_candidate_fan *fan, const hg_site *site, const hg_config *config,
                   const hg_landing *landing, const hg_machine *yarder, hg_error *error) {
    builder b = {.fan = fan, .site = site, .config = config, .landing = landing};
    bool ok = start_builder(&b, error);
    if (ok) b.tries[yarder->index] = true;
    ok = ok && add_circle(&b, 0.5, error);
    finish_builder(&b);
    return ok;
}
