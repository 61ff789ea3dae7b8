/* Questions to a loaded configuration. */
#include "config/config.h"

#include <math.h>

void hg_config_free(hg_config *config) {
    free(config->machines.items);
    free(config->machine_names.items);
    free(config->types.items);
    hg_type_codes_free(&config->codes);
    hg_pool_free(&config->pool);
    *config = (hg_config){0};
}

const hg_machine *hg_config_machine(const hg_config *config, const char *name) {
    for (size_t i = 0; i < config->machines.count; i++)
        if (hg_word_same(config->machines.items[i].name, name)) return &config->machines.items[i];
    return NULL;
}

bool hg_config_need_machine(const hg_config *config, const char *name, hg_error *error) {
    for (size_t i = 0; i < config->machine_names.count; i++)
        if (hg_word_same(config->machine_names.items[i], name)) return true;
    hg_text known = {0};
    for (size_t i = 0; i < config->machine_names.count; i++)
        hg_text_list(&known, config->machine_names.items[i]);
    hg_error_set(error, HG_BAD_INPUT, "there is no machine '%s'; the configuration has %s", name,
                 hg_text_get(&known));
    hg_text_free(&known);
    return false;
}

double hg_config_margin_m(const hg_config *config) {
    return config->yarding.max_outside_m + config->candidates.tail_beyond_m +
           config->landing.width_m;
}

double hg_config_lateral_reach_m(const hg_config *config) {
    double reach_m = 10; /* a ground machine hooks on logs from less than this without a winch */
    for (size_t i = 0; i < config->machines.count; i++)
        reach_m = hg_max(reach_m, config->machines.items[i].lateral_reach_m);
    return reach_m;
}

bool hg_config_default_type(const hg_config *config, int *type, hg_error *error) {
    *type = 0;
    if (config->types.count == 1) return true;
    if (hg_config_find_type(config, config->default_code, type, error)) return true;
    return HG_REFUSE(error,
                     "timber.default_type is '%s', which is not in %s; choose a type with --set "
                     "timber.default_type=CODE, or map the types with --vegetation",
                     config->default_code, config->timber_source);
}

hg_timber *hg_config_add_type(hg_config *config, const char *code, hg_error *error) {
    hg_timber timber = {hg_pool_text(&config->pool, code, error), .dbh_m = NAN, .height_m = NAN,
                        .max_logs = NAN};
    if (!timber.code) return NULL;
    if (!HG_POOL_ARRAY(&config->pool, timber.max_logs_by_machine, config->machines.count, error))
        return NULL;
    if (!HG_APPEND(&config->types, timber, error)) return NULL;
    if (!hg_type_codes_add(&config->codes, code, (uint32_t)config->types.count - 1, &config->pool,
                           error))
        return NULL;
    for (size_t i = 0; i < config->machines.count; i++)
        timber.max_logs_by_machine[i] = NAN;
    return &config->types.items[config->types.count - 1];
}

/* Logs are counted, so their mean is harmonic. The largest trees and the limits on a turn are those
 * of the leading species. */
bool hg_config_add_mix(hg_config *config, const char *code, const hg_species *species, size_t count,
                       hg_error *error) {
    hg_timber mix = {0};
    const hg_species *leading = species;
    double logs_m3 = 0;
    for (const hg_species *own = species; own < species + count; own++) {
        const hg_timber *timber = &config->types.items[own->type];
        mix.volume_m3_m2 += own->share * timber->volume_m3_m2;
        mix.density_kg_m3 += own->share * timber->density_kg_m3;
        mix.price_m3 += own->share * timber->price_m3;
        logs_m3 += own->share / timber->log_m3;
        if (own->share > leading->share) leading = own;
    }
    const hg_timber *leader = &config->types.items[leading->type];
    mix.code = hg_pool_text(&config->pool, code, error);
    mix.log_m3 = 1 / logs_m3;
    mix.dbh_m = leader->dbh_m;
    mix.height_m = leader->height_m;
    mix.max_logs = leader->max_logs;
    mix.max_logs_by_machine = leader->max_logs_by_machine;
    if (!mix.code || !HG_APPEND(&config->types, mix, error)) return false;
    config->mix_count++;
    return true;
}

double hg_timber_max_logs(const hg_timber *timber, const hg_machine *machine) {
    if (hg_machine_has(machine, HG_HAS_BOOM)) return machine->max_logs;
    if (!isnan(timber->max_logs_by_machine[machine->index]))
        return timber->max_logs_by_machine[machine->index];
    return isnan(timber->max_logs) ? machine->max_logs : timber->max_logs;
}

double hg_truck_day_cost_m3(const hg_truck_day *truck) {
    double trip_s = fmax(1e-9, truck->driving_s + truck->waiting_s),
           driving = truck->driving_s / trip_s;
    double day_cost = truck->regular.length_s * (driving * truck->regular.driving_per_s +
                                                 (1 - driving) * truck->regular.waiting_per_s) +
                      truck->overtime.length_s * (driving * truck->overtime.driving_per_s +
                                                  (1 - driving) * truck->overtime.waiting_per_s);
    double trips = (truck->regular.length_s + truck->overtime.length_s) / trip_s;
    return day_cost / (trips * truck->load_m3);
}
