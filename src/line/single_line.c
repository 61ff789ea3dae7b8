#include "line/single_line.h"

#include "machine/turn.h"

/* With no timber to price, the rig that yards farthest is the best. */
static double yarded_m(const hg_rig *rig, size_t last, void *unused) {
    (void)unused;
    return rig->stations[last].distance_m;
}

static bool rig_line(hg_single_line *line, hg_line_ground *ground, const hg_machine *machine,
                     const hg_line_settings *settings, hg_error *error) {
    const char *given = settings->supports;
    hg_supports supports = {0};
    hg_load *loads;
    hg_profile *profile = &ground->profile;
    if (given &&
        !hg_given_supports_read(&supports, profile, ground->span_m, given, &line->pool, error))
        return false;
    if (!isnan(settings->pretension_kn)) supports.pretension_n = 1000 * settings->pretension_kn;
    if (!HG_POOL_ARRAY(&line->pool, loads, profile->stations.count, error)) return false;
    hg_rig rig = {machine, profile->stations.items, 0, settings->tail_height_m,
                  given ? &supports : NULL};
    while (hg_rig_span_m(&rig) < ground->span_m)
        rig.tail++;
    hg_yarding limit = hg_line_limit(profile, machine);
    double least_kg = hg_turn_model_of(machine, line->timber).least_kg;
    if (hg_machine_has(machine, HG_TAKES_SUPPORTS) &&
        !hg_supports_choose(&rig, &supports, limit, least_kg, loads, error))
        return false;
    if (isnan(rig.tail_height_m))
        rig.tail_height_m = hg_line_best_tail_height_m(rig, limit, least_kg, loads, yarded_m, NULL);
    hg_yarding yarding = hg_line_carry(&rig, limit, least_kg, loads);
    line->limit = hg_line_explain(&rig, yarding, least_kg, &line->pool, error);
    if (yarding.last > 0 && !hg_guying_against(&ground->guying, ground->azimuth_rad).holds) {
        yarding.last = 0;
        line->limit = hg_guying_explain(&ground->guying, ground->azimuth_rad, &line->pool, error);
    }
    if (!line->limit) return false;
    if (!hg_line_describe(&line->rigged, &rig, loads, yarding.last, &line->pool, error))
        return false;
    if (yarding.last > 0) hg_guying_describe(&line->rigged, &ground->guying, ground->azimuth_rad);
    return true;
}

static bool check_machine(const hg_machine *machine, const hg_line_settings *settings,
                          hg_error *error) {
    const char *name = settings->machine;
    if (!machine)
        return HG_REFUSE(error, "machine %s is not in the fleet; add it to --machines", name);
    if (!hg_machine_has(machine, HG_RIGS_LINES))
        return HG_REFUSE(error, "%s is a ground machine, and has no line; name a yarder", name);
    if (settings->supports && !hg_machine_has(machine, HG_TAKES_SUPPORTS))
        return HG_REFUSE(error, "%s is no standing skyline, and takes no supports; drop --supports",
                         name);
    return true;
}

bool hg_single_line_make(hg_single_line *line, const hg_settings *settings, const hg_config *config,
                         hg_error *error) {
    const hg_machine *machine = hg_config_machine(config, settings->line.machine);
    int type;
    if (!hg_config_need_machine(config, settings->line.machine, error)) return false;
    if (!hg_config_default_type(config, &type, error)) return false;
    if (!check_machine(machine, &settings->line, error)) return false;
    line->timber = &config->types.items[type];
    line->azimuth = (hg_azimuth){NAN, NAN};
    hg_line_ground ground = {0};
    bool ok = hg_line_ground_read(&ground, line, machine, settings, config, error);
    if (ok) ok = rig_line(line, &ground, machine, &settings->line, error);
    hg_profile_free(&ground.profile);
    return ok;
}

void hg_single_line_free(hg_single_line *line) {
    hg_notes_free(&line->warnings);
    hg_notes_free(&line->assumptions);
    hg_pool_free(&line->pool);
}
