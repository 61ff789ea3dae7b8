#include "machine/cable/profile.h"

/* The side slope is taken between points this far to either side: wide enough to pass over stumps
 * and ditches. */
static const double SIDE_M = 10;

static bool append(hg_profile *profile, hg_station station, hg_error *error) {
    if (profile->stations.count > 0) {
        hg_station *last = &profile->stations.items[profile->stations.count - 1];
        last->has_next = true;
        station.ground_length_m =
            last->ground_length_m +
            hg_hypot(station.distance_m - last->distance_m, station.ground_m - last->ground_m);
        const hg_station *front = last;
        while (front > profile->stations.items &&
               station.distance_m - front->distance_m < 10 - 1e-6)
            front--;
        station.slope_before =
            (front->ground_m - station.ground_m) / (station.distance_m - front->distance_m);
    }
    return HG_APPEND(&profile->stations, station, error);
}

bool hg_profile_add(hg_profile *profile, hg_station point, double step_m, hg_error *error) {
    profile->barrier_m = INFINITY;
    if (profile->stations.count == 0) return append(profile, point, error);
    hg_station last = profile->stations.items[profile->stations.count - 1];
    hg_point from = {last.distance_m, last.ground_m}, to = {point.distance_m, point.ground_m};
    size_t steps = (size_t)ceil((to.x - from.x) / step_m - 1e-9);
    for (size_t i = 1; i < steps; i++) {
        hg_point at = hg_point_between(from, to, (double)i / (double)steps);
        hg_station between = {.distance_m = at.x, .ground_m = at.y};
        between.suspension =
            last.suspension > point.suspension ? last.suspension : point.suspension;
        if (!append(profile, between, error)) return false;
    }
    return append(profile, point, error);
}

/* From one side only where the DEM lacks the other. */
static double side_slope(const hg_site *site, hg_point at, hg_point direction, double ground_m) {
    hg_point across = {direction.y, -direction.x};
    double right = hg_site_ground_m(site, hg_point_along(at, across, SIDE_M));
    double left = hg_site_ground_m(site, hg_point_along(at, across, -SIDE_M));
    if (isnan(right) && isnan(left)) return 0;
    if (isnan(right) || isnan(left)) return fabs((isnan(right) ? left : right) - ground_m) / SIDE_M;
    return fabs(right - left) / (2 * SIDE_M);
}

static double station_m(hg_ray ray, size_t station) {
    if (station < ray.steps || ray.end_m == 0) return (double)station * ray.step_m;
    return ray.end_m + (double)(station - ray.steps) * ray.step_m;
}

static size_t last_station(hg_ray ray) {
    return ray.steps + (size_t)(ray.behind_m / ray.step_m + 1e-9);
}

static bool trace_ground(hg_profile *profile, const hg_site *site, hg_ray ray, double end_m,
                         hg_error *error) {
    hg_last_trees last = {0};
    profile->stations.count = 0;
    for (size_t i = 0; i <= last_station(ray) && station_m(ray, i) < end_m; i++) {
        hg_station station = {.distance_m = station_m(ray, i)};
        hg_point at = hg_point_along(ray.from, ray.direction, station.distance_m);
        station.ground_m = hg_site_ground_m(site, at);
        if (isnan(station.ground_m)) break;
        station.side_slope = side_slope(site, at, ray.direction, station.ground_m);
        station.outside_m = station.distance_m;
        station.footing = hg_footing_at(site, at, &last);
        if (!append(profile, station, error)) return false;
    }
    return true;
}

typedef struct {
    hg_profile *profile;
    const hg_site *site;
    hg_edge path;
    double length_m, step_m;
} profile_tracer;

/* Takes the stretches inside the unit off `outside_m`. */
static void mark_unit(const profile_tracer *t) {
    for (hg_stretch inside = {0, 0};
         hg_zone_next_stretch(&t->site->zones[HG_ZONE_UNIT], t->path, &inside);) {
        double from_m = inside.from * t->length_m, to_m = inside.to * t->length_m;
        for (size_t i = 0; i < t->profile->stations.count; i++) {
            hg_station *station = &t->profile->stations.items[i];
            if (station->distance_m >= from_m)
                station->outside_m -= hg_min(station->distance_m, to_m) - from_m;
        }
    }
}

/* Gives each of the planner's anchors to the stations beside it. Of two, the
 * stronger counts. */
static void mark_found(const profile_tracer *t, hg_ray ray) {
    hg_station *stations = t->profile->stations.items;
    hg_box box = hg_box_grow(hg_box_of(t->path.a, t->path.b), HG_BESIDE_ANCHOR_M);
    size_t node = 0;
    for (const hg_found_anchor *found;
         (found = hg_found_anchors_next(&t->site->anchors, box, &node));) {
        double along_m = hg_point_dot(hg_point_from(ray.from, found->at), ray.direction);
        if (hg_ray_offset_m(ray, found->at) > HG_BESIDE_ANCHOR_M) continue;
        for (size_t i = 1; i < t->profile->stations.count; i++) {
            hg_footing *footing = &stations[i].footing;
            if (fabs(stations[i].distance_m - along_m) > HG_BESIDE_ANCHOR_M) continue;
            if (!footing->found || found->capacity_n > footing->found->capacity_n)
                footing->found = found;
        }
    }
}

/* Marks the stations in a zone and the one to each side, so that even the narrowest zone has two.
 */
static void mark_zone(const profile_tracer *t, hg_zone_kind kind, hg_station marks) {
    for (hg_stretch inside = {0, 0};
         hg_zone_next_stretch(&t->site->zones[kind], t->path, &inside);) {
        size_t first = (size_t)(inside.from * t->length_m / t->step_m + 1e-6),
               last = (size_t)ceil(inside.to * t->length_m / t->step_m - 1e-6);
        for (size_t i = first; i <= last && i < t->profile->stations.count; i++) {
            hg_station *station = &t->profile->stations.items[i];
            if (marks.suspension > station->suspension) station->suspension = marks.suspension;
            station->canopy_m = hg_max(station->canopy_m, marks.canopy_m);
            if (marks.footing.stays_timbered) station->footing.stays_timbered = true;
            if (marks.is_at_road) station->is_at_road = true;
            if (marks.bars_machines) station->bars_machines = true;
        }
    }
}

bool hg_profile_trace(hg_profile *profile, const hg_site *site, const hg_yarding_rules *rules,
                      hg_ray ray, hg_error *error) {
    profile_tracer t = {
        profile, site, {ray.from, ray.from}, station_m(ray, last_station(ray)), ray.step_m};
    t.path.b = hg_point_along(ray.from, ray.direction, t.length_m);
    if (!trace_ground(profile, site, ray,
                      hg_site_entry(site, HG_ROPE_BARRIERS, t.path) * t.length_m, error))
        return false;
    mark_unit(&t);
    mark_found(&t, ray);
    mark_zone(&t, HG_ZONE_PARTIAL_SUSPENSION, (hg_station){.suspension = HG_SUSPEND_PARTIAL});
    mark_zone(&t, HG_ZONE_FULL_SUSPENSION, (hg_station){.suspension = HG_SUSPEND_FULL});
    mark_zone(&t, HG_ZONE_ROAD, (hg_station){.is_at_road = true});
    mark_zone(&t, HG_ZONE_NO_GROUND, (hg_station){.bars_machines = true});
    mark_zone(&t, HG_ZONE_NO_CUT, (hg_station){.footing.stays_timbered = true});
    mark_zone(&t, HG_ZONE_FLY_OVER,
              (hg_station){.suspension = HG_SUSPEND_FULL, .canopy_m = rules->canopy_height_m});
    unsigned barriers = HG_ZONE_BIT(HG_ZONE_NO_YARDING) | HG_ZONE_BIT(HG_ZONE_NO_FLYING);
    profile->barrier_m = hg_site_entry(site, barriers, t.path) * t.length_m;
    return true;
}

void hg_profile_free(hg_profile *profile) {
    free(profile->stations.items);
    *profile = (hg_profile){0};
}
