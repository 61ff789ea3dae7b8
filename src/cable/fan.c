#include "cable/fan.h"

#include "cable/outclassed.h"
#include "cable/tailholds.h"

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
        (hg_ray){landing->at, direction, step_m, (size_t)hg_max(1, reach_m / step_m + 1e-9)};
    return hg_profile_trace(&sighting->profile, site, &config->yarding, sighting->ray, error) &&
           hg_strip_collect(&sighting->strip, site, &config->yarding, sighting->ray,
                            &sighting->profile, lateral_m, error);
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
    double *margins_m3;    /* by type */
    bool *tries;           /* by machine */
    hg_sighting sighting;
    hg_tailholds tailholds;
    hg_pool pool;
} builder;

static bool prepare_timber(builder *b, hg_error *error) {
    const hg_config *config = b->config;
    if (!HG_POOL_ARRAY(&b->pool, b->models, config->machines.count * config->types.count, error) ||
        !HG_POOL_ARRAY(&b->pool, b->margins_m3, config->types.count, error))
        return false;
    for (size_t type = 0; type < config->types.count; type++) {
        b->margins_m3[type] =
            hg_turn_margin_m3(config, &config->types.items[type], b->landing->haul_m3);
        for (size_t m = 0; m < config->machines.count; m++)
            b->models[m * config->types.count + type] =
                hg_turn_model_of(&config->machines.items[m], &config->types.items[type]);
    }
    return true;
}

static bool add_lines(builder *b, const hg_machine *machine, double azimuth_rad, hg_error *error) {
    const hg_tailholds *found = &b->tailholds;
    size_t room = 0;
    for (size_t k = 0; k < found->kept.count; k++)
        room += found->kept.items[k].cost_count;
    hg_yard *yards = NULL;
    if (room == 0 || !HG_POOL_ARRAY(&b->fan->pool, yards, room, error))
        return room == 0;
    for (size_t k = 0; k < found->kept.count; k++) {
        const hg_tailhold *tailhold = &found->kept.items[k];
        hg_candidate line = {machine,
                             azimuth_rad,
                             tailhold->tail,
                             tailhold->tail_height_m,
                             tailhold->rigging_cost,
                             yards,
                             0};
        for (size_t i = 0; i < tailhold->cost_count; i++) {
            uint32_t index = found->pickups.items[i].parcel;
            const hg_parcel *parcel = &b->site->parcels[index];
            double cost = found->costs.items[tailhold->first_cost + i];
            if (!isnan(cost))
                yards[line.yard_count++] = (hg_yard){
                    hg_problem_round(parcel->volume_m3 * b->margins_m3[parcel->type] - cost),
                    (float)cost, index};
        }
        yards += line.yard_count;
        if (!HG_APPEND(&b->fan->lines, line, error))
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

bool hg_fan_find(hg_candidate_fan *fan, const hg_site *site, const hg_config *config,
                 const hg_landing *landing, bool may_leave, hg_error *error) {
    builder b = {.fan = fan, .site = site, .config = config, .landing = landing};
    int azimuths = (int)ceil(2 * HG_PI / config->candidates.azimuth_step_rad - 1e-9);
    bool ok = prepare_timber(&b, error) &&
              HG_POOL_ARRAY(&b.pool, b.tries, config->machines.count, error),
         any = false;
    for (size_t m = 0; ok && m < config->machines.count; m++) {
        const hg_machine *machine = &config->machines.items[m];
        b.tries[m] =
            has_lines(landing, machine) &&
            !(fan->lines.count == 1 &&
              hg_yarder_is_outclassed(site, config, landing, machine, fan->lines.items, may_leave));
        any = any || b.tries[m];
    }
    for (int i = 0; ok && any && i < azimuths; i++)
        ok = add_azimuth(&b, 2 * HG_PI * i / azimuths, error);
    hg_tailholds_free(&b.tailholds);
    hg_sighting_free(&b.sighting);
    hg_pool_free(&b.pool);
    return ok;
}

void hg_fan_free(hg_candidate_fan *fan) {
    free(fan->lines.items);
    hg_pool_free(&fan->pool);
    *fan = (hg_candidate_fan){0};
}
