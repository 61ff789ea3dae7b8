/* The ground under one line and around its tower, from a survey or a DEM, and the trees on it. */
#include "line/single_line.h"

#include "gis/dataset.h"
#include "input/canopy.h"

static const double MIN_SPAN_M = 1;

/* Enough ground beside the line for its anchors, and to tell fillers and terraces. */
static const double MARGIN_M = 100;

typedef struct {
    hg_single_line *line;
    hg_line_ground *ground;
    const hg_settings *settings;
    const hg_config *config;
    hg_site site;
    hg_dem dem;
    hg_frame frame;
    hg_canopy canopy;
    hg_error *error;
} ground_reader;

static bool read_maps(ground_reader *r, hg_edge path) {
    hg_single_line *line = r->line;
    hg_site *site = &r->site;
    hg_box box = hg_box_grow(hg_box_of(path.a, path.b),
                             hg_max(MARGIN_M, r->ground->guying.machine->guyline_m));
    hg_importer importer = {&r->frame, r->dem.file.crs, box, &line->warnings};
    if (!hg_dem_read(&r->dem, box, &site->terrain, &site->zones[HG_ZONE_NO_DATA], &site->pool,
                     &line->warnings, r->error))
        return false;
    if (!hg_canopy_open(&r->canopy, &r->settings->inputs.timber, &r->dem, &importer,
                        &line->assumptions, r->error))
        return false;
    return hg_canopy_read(&r->canopy, box, &site->cover.canopy, &site->pool, r->error);
}

static bool trace(ground_reader *r, hg_edge path) {
    const hg_yarding_rules *rules = &r->config->yarding;
    hg_line_ground *ground = r->ground;
    double span_m = hg_point_distance(path.a, path.b);
    if (!(span_m >= MIN_SPAN_M && span_m <= HG_MAX_SPAN_M))
        return HG_REFUSE(r->error,
                         "--from and --to must be from %g m to %g km apart; give both in the "
                         "coordinate system of %s",
                         MIN_SPAN_M, HG_MAX_SPAN_M / 1000, r->dem.file.path);
    size_t steps = (size_t)ceil(span_m / rules->profile_step_m - 1e-9);
    hg_point direction = {(path.b.x - path.a.x) / span_m, (path.b.y - path.a.y) / span_m};
    hg_ray ray = {path.a, direction, span_m / (double)steps, steps, 0, HG_BEHIND_TAILTREE_M};
    if (!read_maps(r, path)) return false;
    if (!hg_profile_trace(&ground->profile, &r->site, rules, ray, r->error)) return false;
    if (ground->profile.stations.count <= steps)
        return HG_REFUSE(r->error,
                         "%s has no elevation at %.0f m from the spar; the DEM must cover the "
                         "whole span, and X,Y be in its coordinate system",
                         r->dem.file.path, (double)ground->profile.stations.count * ray.step_m);
    ground->span_m = ground->profile.stations.items[steps].distance_m;
    ground->azimuth_rad = atan2(direction.x, direction.y);
    hg_guying_find(&ground->guying, &r->site, ground->guying.machine, path.a);
    return true;
}

/* Also sets the line's azimuth. */
static bool read_dem(ground_reader *r) {
    hg_single_line *line = r->line;
    hg_point from = r->settings->line.from.at, to = r->settings->line.to.at;
    hg_gis_register();
    if (!hg_dem_open(&r->dem, &r->settings->inputs.dem, NULL, &line->warnings, r->error))
        return false;
    if (!hg_dem_choose_frame(&r->dem, from, &r->frame, &line->warnings, r->error)) return false;
    hg_dem_note_assumptions(&r->dem, &line->assumptions);
    hg_edge path = {hg_projection_to_plane(&r->dem.file.projection, from),
                    hg_projection_to_plane(&r->dem.file.projection, to)};
    if (!trace(r, path)) return false;
    hg_compass compass = hg_compass_open(&r->frame);
    line->azimuth = hg_compass_azimuth(&compass, path.a, path.b);
    hg_compass_free(&compass);
    return true;
}

/* The ground past the survey's end goes on as it ends. */
static bool extend_survey(const ground_reader *r) {
    hg_profile *profile = &r->ground->profile;
    const hg_station *end = &profile->stations.items[profile->stations.count - 1];
    double slope = end->slope_before;
    hg_station beyond = {.distance_m = end->distance_m + HG_BEHIND_TAILTREE_M,
                         .ground_m = end->ground_m - slope * HG_BEHIND_TAILTREE_M};
    r->ground->span_m = end->distance_m;
    return hg_profile_add(profile, beyond, r->config->yarding.profile_step_m, r->error);
}

/* A survey tells nothing of the ground behind the tower, which is taken to be level. */
static bool read_survey(ground_reader *r) {
    hg_line_ground *ground = r->ground;
    float level = 0;
    hg_point mesh[4] = {{0, 0}};
    hg_site site = r->site;
    site.terrain =
        (hg_raster){&level, 1, 1, 1, {-1000, -1000, 1000, 1000}, mesh, 2, 2, .is_affine = true};
    if (!hg_survey_read(r->line, &ground->profile, r->settings, r->config->yarding.profile_step_m,
                        r->error))
        return false;
    if (!extend_survey(r)) return false;
    hg_footing footing = hg_footing_at(&site, mesh[0], &(hg_last_trees){0});
    for (size_t i = 0; i < ground->profile.stations.count; i++)
        ground->profile.stations.items[i].footing = footing;
    hg_guying_find(&ground->guying, &site, ground->guying.machine, mesh[0]);
    hg_notes_add(
        &r->line->assumptions,
        "The ground behind the tower is level, and that past the survey's end goes on as it ends.");
    return true;
}

bool hg_line_ground_read(hg_line_ground *ground, hg_single_line *line, const hg_machine *machine,
                         const hg_settings *settings, const hg_config *config, hg_error *error) {
    ground_reader r = {line, ground, settings, config, .error = error};
    r.site.cover = (hg_cover){.types = line->timber, .unit_volume_m3_m2 = NAN};
    ground->guying.machine = machine;
    hg_trees_note_estimates(line->timber, 1, settings->inputs.timber.canopy.path != NULL,
                            &line->assumptions);
    bool is_read = settings->line.ground.path ? read_survey(&r) : read_dem(&r);
    /* The timber under the line is taken to be felled. */
    for (size_t i = 0; i < ground->profile.stations.count; i++)
        ground->profile.stations.items[i].footing.stays_timbered = false;
    hg_pool_free(&r.site.pool);
    hg_raster_file_free(&r.canopy.file);
    hg_raster_file_free(&r.dem.file);
    hg_crs_free(r.frame.crs);
    return is_read;
}
