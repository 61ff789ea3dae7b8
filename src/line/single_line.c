#include "line/single_line.h"

#include "gis/dataset.h"
#include "gis/raster/dem.h"
#include "machine/turn.h"

static const double MIN_SPAN_M = 1;

/* Enough ground beside the line to tell fillers and terraces. */
static const double MARGIN_M = 100;

static bool trace(hg_profile *profile, const hg_dem *dem, hg_edge path,
                  const hg_yarding_rules *rules, hg_notes *warnings, hg_error *error) {
    double span_m = hg_point_distance(path.a, path.b);
    if (!(span_m >= MIN_SPAN_M && span_m <= HG_MAX_SPAN_M))
        return HG_REFUSE(error,
                         "--from and --to must be from %g m to %g km apart; give both in the "
                         "coordinate system of %s",
                         MIN_SPAN_M, HG_MAX_SPAN_M / 1000, dem->file.path);
    size_t steps = (size_t)ceil(span_m / rules->profile_step_m - 1e-9);
    hg_point direction = {(path.b.x - path.a.x) / span_m, (path.b.y - path.a.y) / span_m};
    hg_ray ray = {path.a, direction, span_m / (double)steps, steps, 0};
    hg_site site = {.cover = {.default_type = HG_NO_TYPE}, .removal = 1};
    bool ok = hg_dem_read(dem, hg_box_grow(hg_box_of(path.a, path.b), MARGIN_M), &site.terrain,
                          &site.zones[HG_ZONE_NO_DATA], &site.pool, warnings, error);
    if (ok) ok = hg_profile_trace(profile, &site, rules, ray, error);
    hg_pool_free(&site.pool);
    if (!ok) return false;
    if (profile->stations.count <= steps)
        return HG_REFUSE(error,
                         "%s has no elevation at %.0f m from the spar; the DEM must cover the "
                         "whole span, and X,Y be in its coordinate system",
                         dem->file.path, (double)profile->stations.count * ray.step_m);
    return true;
}

/* Fills the profile and the line's azimuth from --dem, --from and --to. */
static bool read_dem(hg_single_line *line, hg_profile *profile, const hg_settings *settings,
                     const hg_yarding_rules *rules, hg_dem *dem, hg_frame *frame, hg_error *error) {
    hg_point from = settings->line.from.at, to = settings->line.to.at;
    hg_gis_register();
    if (!hg_dem_open(dem, &settings->inputs.dem, NULL, &line->warnings, error)) return false;
    if (!hg_dem_choose_frame(dem, from, frame, &line->warnings, error)) return false;
    hg_dem_note_assumptions(dem, &line->assumptions);
    hg_edge path = {hg_projection_to_plane(&dem->file.projection, from),
                    hg_projection_to_plane(&dem->file.projection, to)};
    if (!trace(profile, dem, path, rules, &line->warnings, error)) return false;
    hg_compass compass = hg_compass_open(frame);
    line->azimuth = hg_compass_azimuth(&compass, path.a, path.b);
    hg_compass_free(&compass);
    return true;
}

static bool read_ground(hg_single_line *line, hg_profile *profile, const hg_settings *settings,
                        const hg_yarding_rules *rules, hg_error *error) {
    if (settings->line.ground.path)
        return hg_survey_read(line, profile, settings, rules->profile_step_m, error);
    hg_dem dem = {0};
    hg_frame frame = {0};
    bool ok = read_dem(line, profile, settings, rules, &dem, &frame, error);
    hg_raster_file_free(&dem.file);
    hg_crs_free(frame.crs);
    return ok;
}

/* With no timber to price, the rig that yards farthest is the best. */
static double yarded_m(const hg_rig *rig, size_t last, void *unused) {
    (void)unused;
    return rig->stations[last].distance_m;
}

static bool rig_line(hg_single_line *line, hg_profile *profile, const hg_machine *machine,
                     const hg_line_settings *settings, hg_error *error) {
    const char *given = settings->supports;
    hg_supports supports = {0};
    hg_load *loads;
    /* Nothing is known of the timber, so a tree is taken to stand wherever one is needed. */
    for (size_t i = 0; i < profile->stations.count; i++)
        profile->stations.items[i].has_trees = profile->stations.items[i].may_anchor = true;
    if (given && !hg_given_supports_read(&supports, profile, given, &line->pool, error))
        return false;
    if (!isnan(settings->pretension_kn)) supports.pretension_n = 1000 * settings->pretension_kn;
    if (!HG_POOL_ARRAY(&line->pool, loads, profile->stations.count, error)) return false;
    hg_rig rig = {machine, profile->stations.items, profile->stations.count - 1,
                  settings->tail_height_m, given ? &supports : NULL};
    hg_yarding limit = hg_line_limit(profile, machine);
    double least_kg = hg_turn_model_of(machine, line->timber).least_kg;
    if (hg_machine_has(machine, HG_TAKES_SUPPORTS) &&
        !hg_supports_choose(&rig, &supports, limit, least_kg, loads, error))
        return false;
    if (isnan(rig.tail_height_m))
        rig.tail_height_m = hg_line_best_tail_height_m(rig, limit, least_kg, loads, yarded_m, NULL);
    hg_yarding yarding = hg_line_carry(&rig, limit, least_kg, loads);
    line->limit = hg_line_explain(&rig, yarding, least_kg, &line->pool, error);
    if (!line->limit) return false;
    return hg_line_describe(&line->rigged, &rig, loads, yarding.last, &line->pool, error);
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
    hg_profile profile = {0};
    bool ok = read_ground(line, &profile, settings, &config->yarding, error);
    if (ok) ok = rig_line(line, &profile, machine, &settings->line, error);
    hg_profile_free(&profile);
    return ok;
}

void hg_single_line_free(hg_single_line *line) {
    hg_notes_free(&line->warnings);
    hg_notes_free(&line->assumptions);
    hg_pool_free(&line->pool);
}
