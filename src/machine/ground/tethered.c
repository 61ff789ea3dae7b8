/* The tethered forwarder. Its limit on side slope keeps it near the fall line, and each steep trail
 * hangs on an anchor above it. */
#include "machine/ground/network.h"
#include "machine/holding.h"

static const double STEP_M = 10;

/* A shorter trail shares its anchor with the next ones. */
static const double LEAST_TRAIL_M = 50;

static bool needs_rope(const hg_site *site, const hg_machine *machine, hg_point at) {
    return hg_driving_slope(site, at) > machine->tether.free_slope &&
           !hg_zone_contains(&site->zones[HG_ZONE_ROAD], at);
}

/* Whether stumps, trees or an anchor of the planner's hold the rope, which lies along the ground.
 */
static bool holds(const hg_site *site, const hg_machine *machine, hg_point at) {
    hg_footing footing = hg_footing_at(site, at, &(hg_last_trees){0});
    hg_box near = hg_box_grow(hg_box_of(at, at), STEP_M);
    size_t node = 0;
    footing.found = hg_found_anchors_next(&site->anchors, near, &node);
    hg_tug tug = {.force_n = machine->tether.tension_n};
    return hg_footing_rank(&footing, tug, &machine->anchors) < HG_RANK_ARTIFICIAL;
}

/* The rope runs straight up the fall line. */
static bool finds_anchor(const hg_site *site, const hg_machine *machine, hg_point at, hg_point up) {
    double rope_m = 0, ground_m = hg_site_ground_m(site, at);
    for (;;) {
        hg_edge step = {at, hg_point_along(at, up, STEP_M)};
        double next_m = hg_site_ground_m(site, step.b);
        rope_m += hg_hypot(STEP_M, next_m - ground_m);
        if (!(rope_m <= machine->tether.length_m)) return false;
        if (hg_site_entry(site, HG_ROPE_BARRIERS, step) < INFINITY) return false;
        if (holds(site, machine, step.b)) return true;
        at = step.b;
        ground_m = next_m;
    }
}

/* How far the steep ground of the sale goes on, until a road or a barrier. */
static double steep_run_m(const hg_site *site, const hg_machine *machine, hg_point at,
                          hg_point heading) {
    const unsigned ends = HG_DRIVE_BARRIERS | HG_ZONE_BIT(HG_ZONE_ROAD);
    double run_m = STEP_M / 2;
    while (run_m < machine->tether.length_m) {
        hg_edge step = {at, hg_point_along(at, heading, STEP_M)};
        at = step.b;
        if (!hg_zone_contains(&site->zones[HG_ZONE_UNIT], at)) break;
        if (!needs_rope(site, machine, at) || hg_site_entry(site, ends, step) < INFINITY) break;
        run_m += STEP_M;
    }
    return run_m;
}

static double trail_m(const hg_site *site, const hg_machine *machine, hg_point at) {
    if (!needs_rope(site, machine, at)) return 0;
    hg_point rise = hg_driving_gradient(site, at);
    hg_point up = hg_point_along((hg_point){0, 0}, rise, 1 / hg_hypot(rise.x, rise.y));
    if (!finds_anchor(site, machine, at, up)) return NAN;
    double length_m = steep_run_m(site, machine, at, up) +
                      steep_run_m(site, machine, at, (hg_point){-up.x, -up.y});
    return hg_min(hg_max(length_m, LEAST_TRAIL_M), machine->tether.length_m);
}

/* The timber beside a trail pays for rigging its anchor. */
static hg_trip trip(const hg_machine *machine, const hg_parcel *parcel, hg_fetch fetch,
                    double trail_m) {
    hg_trip roped = hg_driving_trip(machine, parcel, fetch, trail_m);
    double trail_m3 = trail_m * 2 * machine->lateral_reach_m * parcel->volume_m3 / parcel->area_m2;
    roped.travel_s += 2 * machine->tether.hook_s * fetch.tethers;
    roped.trail_s_m3 = trail_m > 0 ? machine->tether.move_s / trail_m3 : 0;
    return roped;
}

const hg_ground_system hg_tethered_system = {hg_boom_reaches, trip, trail_m};
