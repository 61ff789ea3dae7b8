#include "locate/landings.h"

enum { SAMPLES = 1000, STARTS = 12, STARTS_AMONG_LOADS = 60, MAX_ROUNDS = 200 };

/* The timber that is nearest to one landing. */
typedef struct {
    hg_catchment catchment;
    const hg_shape *outline; /* NULL for point loads */
} landing_share;

/* The search for one group's landings. */
typedef struct {
    const hg_locate_inputs *inputs;
    bool with_areas;
    hg_locate_result *result;
    hg_notes *warnings;
    const hg_member_group *group;
    hg_point gradient;
    hg_catchment whole;
    hg_load_list samples; /* stand for the partitions where exactness is not needed */
    size_t count;
    hg_spot *spots;
    landing_share *shares;
    hg_point_list ring; /* scratch, as are the edges */
    hg_edge_list edges;
    hg_bench bench;
    hg_pool pool;
    hg_error *error;
} landing_finder;

static bool has_areas(const landing_finder *f) {
    return f->group->members.items[0].feature != NULL;
}

static bool divide_loads(landing_finder *f, size_t count) {
    const hg_member *members = f->group->members.items;
    hg_point_load *loads;
    if (!HG_POOL_ARRAY(&f->pool, loads, f->group->members.count, f->error)) return false;
    for (size_t k = 0; k < count; k++) {
        hg_catchment *own = &f->shares[k].catchment;
        *own = (hg_catchment){.metric = f->whole.metric, .loads = loads};
        for (size_t i = 0; i < f->group->members.count; i++)
            if (hg_locate_nearest(&f->whole.metric, members[i].at, f->spots, count) == k)
                loads[own->load_count++] = (hg_point_load){members[i].at, members[i].weights};
        loads += own->load_count;
    }
    return true;
}

/* Fills a share with the parts of the group's polygons in `cell`, or with all if that is NULL. */
static bool take_cell(landing_finder *f, const hg_shape *cell, landing_share *share) {
    size_t count = f->group->members.count;
    hg_partition *partitions;
    const hg_shape **parts;
    if (!HG_POOL_ARRAY(&f->pool, partitions, count, f->error)) return false;
    if (!HG_POOL_ARRAY(&f->pool, parts, count, f->error)) return false;
    *share = (landing_share){.catchment = {.metric = f->whole.metric, .partitions = partitions}};
    for (size_t i = 0; i < count; i++) {
        const hg_member *member = &f->group->members.items[i];
        parts[i] = hg_shape_read(&f->bench, member->feature->wkb);
        if (cell) parts[i] = hg_shape_intersection(&f->bench, parts[i], cell);
        double area_m2 = hg_shape_area(&f->bench, parts[i]), whole_m2 = member->feature->area_m2;
        f->edges.count = 0;
        if (!hg_shape_edges(&f->bench, parts[i], &f->edges, f->error)) return false;
        if (!(area_m2 > 1e-9 * whole_m2)) continue;
        const hg_edge *edges =
            hg_pool_copy(&f->pool, f->edges.items, f->edges.count, sizeof *edges, f->error);
        if (!edges) return false;
        partitions[share->catchment.partition_count++] = (hg_partition){
            edges, f->edges.count, area_m2, hg_weights_share(member->weights, area_m2 / whole_m2)};
    }
    share->outline = count == 1 ? parts[0] : hg_shape_union(&f->bench, parts, count);
    return hg_bench_check(&f->bench, f->error);
}

/* Each landing takes, of what the earlier ones left, the ground that prefers it to every later one.
 * So the cells tile the plane even though curved borders are drawn in straight pieces. */
static bool divide_polygons(landing_finder *f, size_t count) {
    hg_box box = HG_NO_BOX;
    for (size_t i = 0; i < f->group->members.count; i++)
        box = hg_box_join(box, f->group->members.items[i].feature->box);
    box = hg_box_grow(box, 1);
    const hg_shape *rest = count > 1 ? hg_shape_of_box(&f->bench, box) : NULL;
    for (size_t k = 0; k < count; k++) {
        const hg_shape *cell = rest;
        for (size_t later = k + 1; later < count; later++) {
            if (!hg_locate_divide(&f->whole.metric, f->spots[k].at, f->spots[later].at, box,
                                  &f->ring, f->error))
                return false;
            const hg_shape *side = hg_shape_of_corners(&f->bench, f->ring.items, f->ring.count);
            cell = hg_shape_intersection(&f->bench, cell, side);
        }
        if (k + 1 < count) rest = hg_shape_difference(&f->bench, rest, cell);
        if (!take_cell(f, cell, &f->shares[k])) return false;
    }
    return true;
}

/* Parts the group among the first `count` spots. */
static bool share_out(landing_finder *f, size_t count) {
    return has_areas(f) ? divide_polygons(f, count) : divide_loads(f, count);
}

static bool take_samples(landing_finder *f) {
    if (f->samples.count > 0 || !(hg_catchment_weights(&f->whole).turns > 0)) return true;
    return hg_catchment_sample(&f->whole, SAMPLES, &f->samples, &f->pool, f->error);
}

/* Fits a plane to the DEM over the polygons. Loads may lie on one line, so for them it is fitted
 * over the box around them. */
static bool fit_plane(landing_finder *f) {
    enum { STEPS = 30 };
    const hg_dem *dem = &f->inputs->dem;
    hg_box box = hg_box_grow(hg_catchment_box(&f->whole), has_areas(f) ? 0 : 1);
    hg_raster terrain;
    if (!take_samples(f)) return false;
    if (!hg_dem_read(dem, box, &terrain, NULL, &f->pool, f->warnings, f->error)) return false;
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
                         dem->file.path);
    if (fit.count < 0.99 * (double)count)
        hg_notes_add(f->warnings,
                     "unit %s: %s covers only %.0f %% of it, and the plane is fitted to that",
                     f->group->id, dem->file.path, 100 * fit.count / (double)count);
    return true;
}

static bool choose_metric(landing_finder *f) {
    const hg_locate_settings *settings = f->inputs->settings;
    const double degree = HG_PI / 180;
    if (settings->model == HG_MODEL_RECTILINEAR)
        f->whole.metric = hg_metric_rectilinear(degree * settings->row_azimuth_deg);
    if (settings->model != HG_MODEL_INCLINED) return true;
    if (f->inputs->dem.file.path) {
        if (!fit_plane(f)) return false;
    } else {
        double aspect_deg =
            isnan(settings->aspect_deg) ? 0 : settings->aspect_deg; /* level ground has none */
        f->gradient = hg_point_along((hg_point){0, 0}, hg_point_heading(degree * aspect_deg),
                                     -tan(degree * settings->slope_deg));
    }
    f->whole.metric = hg_metric_inclined(f->gradient, settings->friction);
    return true;
}

/* Divides the true polygons and moves each landing to its best place, in turn, until none moves. */
static bool refine(landing_finder *f) {
    double still_m = 2e-5 * hg_catchment_size_m(&f->whole), moved_m = INFINITY;
    for (int round = 1; round <= MAX_ROUNDS && moved_m > still_m; round++) {
        hg_bench_free(&f->bench);
        if (!hg_bench_start(&f->bench, f->error)) return false;
        if (!share_out(f, f->count)) return false;
        moved_m = 0;
        for (size_t k = 0; k < f->count; k++) {
            hg_point before = f->spots[k].at;
            const hg_catchment *own = &f->shares[k].catchment;
            if (hg_weight_on_distance(hg_catchment_weights(own)) > 0 &&
                !hg_locate_best(own, &f->inputs->siting, &f->spots[k], f->error))
                return false;
            moved_m = hg_max(moved_m, hg_point_distance(before, f->spots[k].at));
            f->spots[k].iterations = round;
        }
    }
    return true;
}

static bool find_several(landing_finder *f) {
    hg_catchment loads = f->whole;
    if (has_areas(f)) {
        if (!take_samples(f)) return false;
        loads = (hg_catchment){
            .metric = f->whole.metric, .loads = f->samples.items, .load_count = f->samples.count};
    }
    size_t starts = loads.load_count < SAMPLES / 2 ? STARTS_AMONG_LOADS : STARTS;
    if (!hg_locate_several(&loads, &f->inputs->siting, starts, f->spots, f->count, f->error))
        return false;
    if (has_areas(f) && !refine(f)) return false;
    return share_out(f, f->count);
}

static hg_located blank_row(const hg_member_group *group) {
    const hg_spot nowhere = {{NAN, NAN}, {NAN, NAN}, NAN, NAN, 0};
    return (hg_located){.unit_id = group->id,
                        .spot = nowhere,
                        .best = nowhere,
                        .ayd_m = NAN,
                        .turns = NAN,
                        .area_m2 = NAN,
                        .gradient = {NAN, NAN}};
}

static bool add_row(landing_finder *f, size_t k, size_t number) {
    const hg_locate_inputs *inputs = f->inputs;
    const landing_share *share = &f->shares[k];
    hg_pool *pool = &f->result->pool;
    bool is_given = inputs->settings->at.text != NULL;
    hg_located row = blank_row(f->group);
    row.landing_id = hg_pool_format(pool, f->error, "L%zu", number);
    if (!row.landing_id) return false;
    row.gradient = f->gradient;
    row.spot =
        hg_locate_price(&share->catchment, &inputs->siting, is_given ? inputs->at : f->spots[k].at);
    if (inputs->road_layer.name)
        hg_road_networks_note_use(&inputs->roads, row.spot.takeoff, f->warnings);
    row.spot.iterations = f->spots[k].iterations;
    if (is_given) row.best = f->spots[k];
    row.ayd_m = hg_catchment_mean_distance_m(&share->catchment, row.spot.at);
    row.turns = hg_catchment_weights(&share->catchment).turns;
    if (share->outline) {
        row.area_m2 = hg_shape_area(&f->bench, share->outline);
        if (f->with_areas && !hg_shape_write(&f->bench, share->outline, inputs->frame.unit_m, pool,
                                             &row.area, f->error))
            return false;
    }
    return HG_APPEND(&f->result->rows, row, f->error);
}

static bool find(landing_finder *f) {
    if (f->group->fault) return HG_REFUSE(f->error, "%s", f->group->fault);
    if (!hg_bench_start(&f->bench, f->error)) return false;
    if (!HG_POOL_ARRAY(&f->pool, f->spots, f->count, f->error)) return false;
    if (!HG_POOL_ARRAY(&f->pool, f->shares, f->count, f->error)) return false;
    if (!share_out(f, 1)) return false;
    f->whole = f->shares[0].catchment;
    if (!choose_metric(f)) return false;
    if (!hg_locate_best(&f->whole, &f->inputs->siting, f->spots, f->error)) return false;
    f->shares[0].catchment = f->whole;
    if (f->count > 1 && !find_several(f)) return false;
    size_t used = 0;
    for (size_t k = 0; k < f->count; k++) {
        if (!(hg_catchment_weights(&f->shares[k].catchment).turns > 0)) continue;
        if (!add_row(f, k, ++used)) return false;
    }
    if (used < f->count)
        hg_notes_add(f->warnings,
                     "unit %s: only %zu of the %zu landings would serve anything, and the others "
                     "are left out",
                     f->group->id, used, f->count);
    return true;
}

/* Adds the rows of the group's landings, or one that says why it failed. */
static bool locate_group(landing_finder f, hg_error *error) {
    hg_locate_result *result = f.result;
    size_t before = result->rows.count;
    bool found = find(&f);
    free(f.samples.items);
    free(f.ring.items);
    free(f.edges.items);
    hg_bench_free(&f.bench);
    hg_pool_free(&f.pool);
    if (found) return true;
    hg_located failure = blank_row(f.group);
    failure.message = hg_pool_text(&result->pool, f.error->message, error);
    if (!failure.message) return false;
    hg_notes_add(f.warnings, "%s, unit %s failed: %s", f.inputs->groups.source, f.group->id,
                 failure.message);
    result->failed_groups++;
    result->rows.count = before;
    return HG_APPEND(&result->rows, failure, error);
}

bool hg_locate_landings(hg_locate_result *result, const hg_locate_inputs *inputs, bool with_areas,
                        hg_monitor *monitor, hg_notes *warnings, hg_error *error) {
    size_t count = inputs->groups.list.count;
    for (size_t i = 0; i < count; i++) {
        hg_error fault;
        landing_finder f = {inputs,
                            with_areas,
                            result,
                            warnings,
                            &inputs->groups.list.items[i],
                            .gradient = {NAN, NAN},
                            .whole.metric = hg_metric_euclidean(),
                            .count = (size_t)inputs->settings->count,
                            .error = &fault};
        if (!locate_group(f, error)) return false;
        if (!hg_monitor_advance(monitor, i + 1 < count ? 1 / (double)count : 1, error))
            return false;
    }
    if (warnings->failed) return HG_NO_MEMORY(error);
    if (result->failed_groups < count) return true;
    const hg_located *first = result->rows.items;
    return hg_unit_layer_refuse_all(inputs->groups.source, count, first->unit_id, first->message,
                                    error);
}

void hg_locate_result_free(hg_locate_result *result) {
    free(result->rows.items);
    hg_pool_free(&result->pool);
}
