/* Finds each group's landings. */
#include "locate/locating.h"

enum { SAMPLES = 1000, STARTS = 12, STARTS_AMONG_LOADS = 60, MAX_ROUNDS = 200 };

typedef struct {
    hg_locating *locating;
    const hg_member_group *group;
    hg_point gradient;
    hg_catchment whole;
    hg_load_list samples; /* stand for the partitions where exactness is not needed */
    size_t count;
    hg_spot *spots;
    hg_share *shares;
    hg_bench bench;
    hg_pool pool;
    hg_error *error;
} finder;

static bool has_areas(const finder *f) {
    return f->group->members.items[0].feature != NULL;
}

/* Parts the group among the first `count` spots. */
static bool share_out(finder *f, size_t count) {
    const hg_member *members = f->group->members.items;
    if (has_areas(f))
        return hg_locating_share_out(f->group, f->whole.metric, f->spots, f->shares, count,
                                     &f->bench, &f->pool, f->error);
    hg_point_load *loads;
    if (!HG_POOL_ARRAY(&f->pool, loads, f->group->members.count, f->error)) return false;
    for (size_t k = 0; k < count; k++) {
        hg_catchment *own = &f->shares[k].catchment;
        *own = (hg_catchment){.metric = f->whole.metric, .loads = loads};
        for (size_t i = 0; i < f->group->members.count; i++)
            if (hg_locate_nearest(&own->metric, members[i].at, f->spots, count) == k)
                loads[own->load_count++] = (hg_point_load){members[i].at, members[i].weights};
        loads += own->load_count;
    }
    return true;
}

static bool take_samples(finder *f) {
    return f->samples.count > 0 || !(hg_catchment_weights(&f->whole).turns > 0) ||
           hg_catchment_sample(&f->whole, SAMPLES, &f->samples, f->error);
}

/* Over the partitions; or, as loads may lie on one line, over the box around them. */
static bool fit_plane(finder *f) {
    enum { STEPS = 30 };
    hg_locating *locating = f->locating;
    hg_box box = hg_box_grow(hg_catchment_box(&f->whole), has_areas(f) ? 0 : 1);
    hg_raster terrain;
    if (!take_samples(f) ||
        !hg_dem_read(&locating->dem, box, &terrain, NULL, &f->pool, &locating->warnings, f->error))
        return false;
    hg_plane_fit fit = {0};
    size_t count = f->samples.count > 0 ? f->samples.count : (size_t)STEPS * STEPS;
    for (size_t i = 0; i < count; i++) {
        size_t row = i / STEPS, column = i % STEPS;
        hg_point at = {box.left + (box.right - box.left) * ((double)column + 0.5) / STEPS,
                       box.bottom + (box.top - box.bottom) * ((double)row + 0.5) / STEPS};
        at = f->samples.count > 0 ? f->samples.items[i].at : at;
        double height_m = hg_raster_bilinear(&terrain, at);
        if (!isnan(height_m)) hg_plane_fit_add(&fit, at, height_m);
    }
    f->gradient = hg_plane_fit_gradient(&fit);
    if (isnan(f->gradient.x) || fit.count < 0.5 * (double)count)
        return HG_REFUSE(f->error,
                         "%s covers too little of it to fit a plane; check the DEM's extent, or "
                         "give --slope and --aspect",
                         locating->dem.file.path);
    if (fit.count < 0.99 * (double)count)
        hg_notes_add(&locating->warnings,
                     "unit %s: %s covers only %.0f %% of it, and the plane is fitted to that",
                     f->group->id, locating->dem.file.path, 100 * fit.count / (double)count);
    return true;
}

static bool choose_metric(finder *f) {
    const hg_options *options = f->locating->options;
    const double degree = HG_PI / 180;
    if (f->locating->model == HG_RECTILINEAR)
        f->whole.metric =
            hg_metric_rectilinear(degree * hg_options_number(options, HG_OPT_ROW_AZIMUTH, 0));
    if (f->locating->model != HG_INCLINED) return true;
    hg_point downhill = hg_point_heading(degree * hg_options_number(options, HG_OPT_ASPECT, 0));
    f->gradient = hg_point_along((hg_point){0, 0}, downhill,
                                 -tan(degree * hg_options_number(options, HG_OPT_SLOPE, 0)));
    if (options->values[HG_OPT_DEM] && !fit_plane(f)) return false;
    f->whole.metric =
        hg_metric_inclined(f->gradient, hg_options_number(options, HG_OPT_FRICTION, 0.6));
    return true;
}

static bool has_say(const hg_catchment *catchment) {
    hg_weights weights = hg_catchment_weights(catchment);
    return weights.linear + weights.square > 0;
}

/* Goes on with the alternation on the true polygons, until the landings stand still. */
static bool refine(finder *f) {
    hg_box box = hg_catchment_box(&f->whole);
    double still_m = 2e-5 * hg_hypot(box.right - box.left, box.top - box.bottom),
           moved_m = INFINITY;
    for (int round = 1; round <= MAX_ROUNDS && moved_m > still_m; round++) {
        hg_bench_free(&f->bench);
        if (!hg_bench_start(&f->bench, f->error) || !share_out(f, f->count)) return false;
        moved_m = 0;
        for (size_t k = 0; k < f->count; k++) {
            hg_point before = f->spots[k].at;
            if (has_say(&f->shares[k].catchment) &&
                !hg_locate_best(&f->shares[k].catchment, &f->locating->siting, &f->spots[k],
                                f->error))
                return false;
            moved_m = hg_max(moved_m, hg_point_distance(before, f->spots[k].at));
            f->spots[k].iterations = round;
        }
    }
    return true;
}

static bool find_several(finder *f) {
    hg_catchment loads = f->whole;
    if (has_areas(f)) {
        if (!take_samples(f)) return false;
        loads = (hg_catchment){
            .metric = f->whole.metric, .loads = f->samples.items, .load_count = f->samples.count};
    }
    size_t starts = loads.load_count < SAMPLES / 2 ? STARTS_AMONG_LOADS : STARTS;
    return hg_locate_several(&loads, &f->locating->siting, starts, f->spots, f->count, f->error) &&
           (!has_areas(f) || refine(f)) && share_out(f, f->count);
}

static hg_located blank_result(const hg_member_group *group) {
    const hg_spot nowhere = {{NAN, NAN}, {NAN, NAN}, NAN, NAN, 0};
    return (hg_located){.unit_id = group->id,
                        .spot = nowhere,
                        .best = nowhere,
                        .ayd_m = NAN,
                        .turns = NAN,
                        .area_m2 = NAN,
                        .gradient = {NAN, NAN}};
}

static bool add_result(finder *f, size_t k, size_t number) {
    hg_locating *locating = f->locating;
    const hg_share *share = &f->shares[k];
    hg_located result = blank_result(f->group);
    result.landing_id = hg_pool_format(&locating->pool, f->error, "L%zu", number);
    result.gradient = f->gradient;
    result.spot = hg_locate_price(&share->catchment, &locating->siting,
                                  isnan(locating->at.x) ? f->spots[k].at : locating->at);
    if (locating->road_layer.name)
        hg_road_networks_note_use(&locating->roads, result.spot.takeoff, &locating->warnings);
    result.spot.iterations = f->spots[k].iterations;
    if (!isnan(locating->at.x)) result.best = f->spots[k];
    result.ayd_m = hg_catchment_mean_distance_m(&share->catchment, result.spot.at);
    result.turns = hg_catchment_weights(&share->catchment).turns;
    if (share->outline) result.area_m2 = hg_shape_area(&f->bench, share->outline);
    if (share->outline && locating->options->values[HG_OPT_OUTPUT] &&
        !hg_shape_write(&f->bench, share->outline, locating->frame.unit_m, &locating->pool,
                        &result.area, f->error))
        return false;
    return result.landing_id && HG_APPEND(&locating->results, result, f->error);
}

static bool find(finder *f) {
    if (f->group->fault) return HG_REFUSE(f->error, "%s", f->group->fault);
    if (!hg_bench_start(&f->bench, f->error) ||
        !HG_POOL_ARRAY(&f->pool, f->spots, f->count, f->error) ||
        !HG_POOL_ARRAY(&f->pool, f->shares, f->count, f->error) || !share_out(f, 1))
        return false;
    f->whole = f->shares[0].catchment;
    if (!choose_metric(f) || !hg_locate_best(&f->whole, &f->locating->siting, f->spots, f->error))
        return false;
    f->shares[0].catchment = f->whole;
    if (f->count > 1 && !find_several(f)) return false;
    size_t used = 0;
    for (size_t k = 0; k < f->count; k++)
        if (hg_catchment_weights(&f->shares[k].catchment).turns > 0 && !add_result(f, k, ++used))
            return false;
    if (used < f->count)
        hg_notes_add(&f->locating->warnings,
                     "unit %s: only %zu of the %zu landings would serve anything, and the others "
                     "are left out",
                     f->group->id, used, f->count);
    return true;
}

static bool locate_group(hg_locating *locating, const hg_member_group *group, hg_error *error) {
    hg_error fault;
    finder f = {locating,
                group,
                {NAN, NAN},
                .whole.metric = hg_metric_euclidean(),
                .count = (size_t)hg_options_number(locating->options, HG_OPT_COUNT, 1),
                .error = &fault};
    size_t before = locating->results.count;
    bool found = find(&f);
    free(f.samples.items);
    hg_bench_free(&f.bench);
    hg_pool_free(&f.pool);
    if (found) return true;
    hg_located failure = blank_result(group);
    failure.message = hg_pool_text(&locating->pool, fault.message, error);
    hg_notes_add(&locating->warnings, "%s, unit %s failed: %s", locating->source, group->id,
                 fault.message);
    locating->failed++;
    locating->results.count = before;
    return failure.message && HG_APPEND(&locating->results, failure, error);
}

bool hg_locating_run(hg_locating *locating, hg_monitor *monitor, hg_error *error) {
    size_t count = locating->groups.count;
    for (size_t i = 0; i < count; i++)
        if (!locate_group(locating, &locating->groups.items[i], error) ||
            !hg_monitor_advance(monitor, i + 1 < count ? 1 / (double)count : 1, error))
            return false;
    if (locating->failed == count)
        return hg_reading_refuse_all(locating->source, count, locating->results.items[0].unit_id,
                                     locating->results.items[0].message, error);
    return !(locating->warnings.failed || locating->assumptions.failed) || HG_NO_MEMORY(error);
}
