/* Traces a ray from a landing, and collects the parcels beside it whose logs can be pulled to it.
 */
#include "machine/cable/yarder.h"

#include <string.h>

typedef struct {
    const hg_site *site;
    const hg_yarding_rules *rules;
    hg_ray ray;
    const hg_station *stations;
    size_t last;      /* no log comes from a farther station */
    double reach_m;   /* to either side */
    bool has_grapple; /* so that may be measured on the level */
    double side_m;    /* half the width of the strip that a parallel line keeps to */
} strip_collector;

/* Logs pulled sideways drag, so they enter no suspension zone, and move only a little in the one
 * where they grew. */
static bool respects_suspension(const strip_collector *c, const hg_parcel *parcel, hg_edge path) {
    static const hg_zone_kind ZONES[] = {[HG_SUSPEND_PARTIAL] = HG_ZONE_PARTIAL_SUSPENSION,
                                         [HG_SUSPEND_FULL] = HG_ZONE_FULL_SUSPENSION};
    for (hg_suspension need = HG_SUSPEND_PARTIAL; need <= HG_SUSPEND_FULL; need++) {
        if (!(parcel->near_zones & HG_ZONE_BIT(ZONES[need])) && parcel->suspension != need)
            continue;
        double left_at = 0;
        for (hg_stretch inside = {0, 0};
             hg_zone_next_stretch(&c->site->zones[ZONES[need]], path, &inside);) {
            if (inside.from > left_at || parcel->suspension < need) return false;
            left_at = inside.to;
        }
        if (left_at * hg_point_distance(path.a, path.b) > c->rules->max_pull_in_zone_m)
            return false;
    }
    return true;
}

static bool may_pull_to(const strip_collector *c, const hg_parcel *parcel, double along_m) {
    hg_edge path = {parcel->at, hg_point_along(c->ray.from, c->ray.direction, along_m)};
    if (hg_site_entry(c->site, parcel->near_zones & HG_LOG_BARRIERS, path) < INFINITY) return false;
    return respects_suspension(c, parcel, path);
}

/* The carriage may wait anywhere from the station to the parcel's foot, so both ways must be open.
 */
static bool is_way_clear(const strip_collector *c, const hg_parcel *parcel,
                         const hg_station *station, double along_m, double length_m) {
    double spare_m = c->rules->max_outside_m + 1e-6 - station->outside_m;
    if ((parcel->near_zones & HG_ZONE_BIT(HG_ZONE_UNIT)) && length_m > spare_m) {
        hg_edge path = {parcel->at,
                        hg_point_along(c->ray.from, c->ray.direction, station->distance_m)};
        if (hg_site_outside_share(c->site, path) * length_m > spare_m) return false;
    }
    if (!(parcel->near_zones & ~HG_ZONE_BIT(HG_ZONE_UNIT)) && parcel->suspension == HG_SUSPEND_NONE)
        return true;
    return may_pull_to(c, parcel, station->distance_m) && may_pull_to(c, parcel, along_m);
}

static bool crosses_road(const strip_collector *c, const hg_parcel *parcel, double along_m) {
    if (!(parcel->near_zones & HG_ZONE_BIT(HG_ZONE_ROAD))) return false;
    hg_edge path = {parcel->at, hg_point_along(c->ray.from, c->ray.direction, along_m)};
    return hg_zone_entry(&c->site->zones[HG_ZONE_ROAD], path) < INFINITY;
}

/* The mean distance to the line from the points of a cell, which is above 0 even if the line runs
 * through it. */
static double mean_offset_m(double offset_m, double cell_m) {
    return offset_m >= cell_m / 2 ? offset_m : offset_m * offset_m / cell_m + cell_m / 4;
}

/* False if the parcel's logs cannot be pulled to the ray. */
static bool pick_up(const strip_collector *c, uint32_t index, hg_pickup *pickup) {
    const hg_parcel *parcel = &c->site->parcels[index];
    hg_point heading = c->ray.direction;
    double dx = parcel->at.x - c->ray.from.x, dy = parcel->at.y - c->ray.from.y,
           cell_m = c->site->grid.cell_m;
    double along_m = dx * heading.x + dy * heading.y,
           offset_m = fabs(dx * heading.y - dy * heading.x);
    if (offset_m > hg_min(c->reach_m, c->side_m) || along_m < -cell_m / 2) return false;
    if (parcel->sale != c->site->sale) return false;
    size_t at = (size_t)hg_max(1, along_m / c->ray.step_m + 1e-9);
    if (at > c->last) return false;
    const hg_station *station = &c->stations[at];
    double flat_m = hg_hypot(offset_m, along_m - station->distance_m),
           rise_m = parcel->ground_m - station->ground_m;
    double pull_m = hg_hypot(flat_m, rise_m);
    along_m = hg_max(0, along_m);
    if (pull_m > c->reach_m && !c->has_grapple) return false;
    if (!is_way_clear(c, parcel, station, along_m, flat_m)) return false;
    double foot_m = station->ground_m + (station->ground_m - station[-1].ground_m) *
                                            (along_m - station->distance_m) /
                                            (station->distance_m - station[-1].distance_m);
    *pickup = (hg_pickup){index,
                          (uint32_t)at,
                          along_m,
                          hg_hypot(along_m, foot_m - c->stations[0].ground_m),
                          hg_hypot(mean_offset_m(offset_m, cell_m), parcel->ground_m - foot_m),
                          pull_m,
                          offset_m,
                          crosses_road(c, parcel, along_m)};
    return true;
}

/* The x of the points within reach of the ray's line, in a band of y. */
static hg_box reach_in_band(const strip_collector *c, hg_box bounds, double bottom, double top) {
    hg_point from = c->ray.from, heading = c->ray.direction;
    if (fabs(heading.y) < 1e-6) return bounds;
    double low = from.x + (bottom - from.y) * heading.x / heading.y,
           high = from.x + (top - from.y) * heading.x / heading.y;
    bounds.left = hg_max(bounds.left, hg_min(low, high) - c->reach_m / fabs(heading.y));
    bounds.right = hg_min(bounds.right, hg_max(low, high) + c->reach_m / fabs(heading.y));
    return bounds;
}

static bool gather(const strip_collector *c, hg_transect *t, hg_error *error) {
    const hg_grid *grid = &c->site->grid;
    hg_point end = hg_point_along(c->ray.from, c->ray.direction, c->stations[c->last].distance_m);
    hg_box bounds = hg_box_grow(hg_box_of(c->ray.from, end), c->reach_m);
    for (size_t row = hg_grid_row(grid, bounds.bottom); row <= hg_grid_row(grid, bounds.top);
         row++) {
        double bottom = (grid->first_row + (double)row) * grid->cell_m;
        hg_box band = reach_in_band(c, bounds, bottom, bottom + grid->cell_m);
        const uint32_t *starts = &c->site->cell_starts[row * grid->columns];
        uint32_t stop = starts[hg_grid_column(grid, band.right) + 1];
        for (uint32_t parcel = starts[hg_grid_column(grid, band.left)]; parcel < stop; parcel++) {
            hg_pickup pickup;
            if (!pick_up(c, parcel, &pickup)) continue;
            if (!HG_APPEND(&t->unsorted, pickup, error)) return false;
        }
    }
    return true;
}

static bool sort_by_station(hg_transect *t, size_t last, hg_error *error) {
    if (!HG_RESERVE(&t->starts, last + 2, error)) return false;
    if (!HG_RESERVE(&t->pickups, t->unsorted.count, error)) return false;
    size_t *starts = t->starts.items;
    memset(starts, 0, (last + 2) * sizeof *starts);
    for (size_t i = 0; i < t->unsorted.count; i++)
        starts[t->unsorted.items[i].station + 1]++;
    for (size_t station = 0; station <= last; station++)
        starts[station + 1] += starts[station];
    for (size_t i = 0; i < t->unsorted.count; i++)
        t->pickups.items[starts[t->unsorted.items[i].station]++] = t->unsorted.items[i];
    t->pickups.count = t->unsorted.count;
    return true;
}

/* `widest` is the yarder with the greatest lateral reach, and `side_m` 0 where only that limits the
 * strip. */
static bool take(hg_transect *t, const hg_fleet *fleet, hg_ray ray, const hg_machine *widest,
                 double side_m, hg_error *error) {
    const hg_yarding_rules *rules = &fleet->config->yarding;
    const hg_profile *profile = &t->profile;
    t->ray = ray;
    t->pickups.count = t->unsorted.count = 0;
    if (!hg_profile_trace(&t->profile, fleet->site, rules, ray, error)) return false;
    if (!HG_RESERVE(&t->loads, profile->stations.count, error)) return false;
    strip_collector c = {fleet->site,
                         rules,
                         ray,
                         profile->stations.items,
                         0,
                         widest->lateral_reach_m,
                         widest->has_grapple,
                         side_m > 0 ? side_m : INFINITY};
    while (c.last + 1 < profile->stations.count &&
           c.stations[c.last + 1].distance_m <= profile->barrier_m &&
           c.stations[c.last + 1].outside_m <= rules->max_outside_m + 1e-6)
        c.last++;
    if (c.last == 0) return true;
    if (!gather(&c, t, error)) return false;
    return sort_by_station(t, c.last, error);
}

bool hg_transect_take(hg_transect *transect, const hg_fleet *fleet, const hg_landing *landing,
                      const hg_machine *yarder, double azimuth_rad, hg_error *error) {
    const hg_config *config = fleet->config;
    const hg_machine *widest = yarder;
    double reach_m = 0, step_m = config->yarding.profile_step_m;
    for (size_t i = 0; i < config->machines.count; i++) {
        const hg_machine *machine = &config->machines.items[i];
        if (yarder ? machine != yarder : !hg_machine_may_rig_at(machine, landing)) continue;
        reach_m = hg_max(reach_m, machine->reach_m - 2 * machine->spar_height_m);
        if (!widest || machine->lateral_reach_m > widest->lateral_reach_m) widest = machine;
    }
    transect->pickups.count = 0;
    if (!widest) return true;
    hg_point direction = hg_point_heading(azimuth_rad);
    hg_edge path = {landing->at, hg_point_along(landing->at, direction, reach_m)};
    double left_unit_m = 0;
    for (hg_stretch inside = {0, 0};
         hg_zone_next_stretch(&fleet->site->zones[HG_ZONE_UNIT], path, &inside);)
        left_unit_m = inside.to * reach_m;
    reach_m = hg_min(reach_m, left_unit_m + config->yarding.max_outside_m +
                                  config->candidates.tail_beyond_m);
    hg_ray ray = {landing->at, direction,
                  step_m,      (size_t)hg_max(1, reach_m / step_m + 1e-9),
                  0,           HG_BEHIND_TAILTREE_M};
    return take(transect, fleet, ray, widest, landing->side_m, error);
}

bool hg_transect_take_drawn(hg_transect *transect, const hg_fleet *fleet, hg_point spar,
                            const hg_candidate *line, double span_m, hg_error *error) {
    double step_m = fleet->config->yarding.profile_step_m;
    bool is_on_station = span_m == (double)line->tail * step_m;
    hg_ray ray = {spar,       hg_point_heading(line->azimuth_rad), step_m,
                  line->tail, is_on_station ? 0 : span_m,          HG_BEHIND_TAILTREE_M};
    return take(transect, fleet, ray, line->machine, 0, error);
}

void hg_transect_free(hg_transect *transect) {
    hg_profile_free(&transect->profile);
    free(transect->pickups.items);
    free(transect->unsorted.items);
    free(transect->starts.items);
    free(transect->loads.items);
}
