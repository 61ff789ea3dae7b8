/* Why no candidate yards a parcel: what stops the machines at the landings nearest to it. */
#include "pipeline/reasons/reasons.h"

enum { NEAREST = 6 };

/* The nearest first. */
typedef struct {
    const hg_landing *items[NEAREST];
    double distances_m[NEAREST];
    size_t count;
} near_landings;

static void offer(near_landings *near, const hg_landing *landing, double distance_m) {
    if (near->count == NEAREST && distance_m >= near->distances_m[NEAREST - 1]) return;
    size_t place = near->count < NEAREST ? near->count++ : NEAREST - 1;
    for (; place > 0 && near->distances_m[place - 1] > distance_m; place--) {
        near->items[place] = near->items[place - 1];
        near->distances_m[place] = near->distances_m[place - 1];
    }
    near->items[place] = landing;
    near->distances_m[place] = distance_m;
}

/* Those of its sale that suit the machine, or any machine if that is NULL. */
static near_landings find_near(const hg_block_candidates *candidates, const hg_parcel *parcel,
                               const hg_machine *machine, bool is_cut_off) {
    near_landings near = {0};
    for (size_t i = 0; i < candidates->landings.count; i++) {
        const hg_landing *landing = &candidates->landings.items[i];
        if (landing->sale != parcel->sale || landing->is_twin) continue;
        if (landing->is_cut_off != is_cut_off) continue;
        if (!machine || hg_landing_suits(landing, machine))
            offer(&near, landing, hg_point_distance(landing->at, parcel->at));
    }
    return near;
}

/* Whether the site that is nearest to the parcel has no way to the roads. */
static bool lacks_road(hg_why_left *why, const hg_parcel *parcel,
                       const hg_block_candidates *candidates) {
    near_landings cut_off = find_near(candidates, parcel, NULL, true);
    near_landings tried = find_near(candidates, parcel, NULL, false);
    if (cut_off.count == 0) return false;
    if (tried.count > 0 && tried.distances_m[0] <= cut_off.distances_m[0]) return false;
    size_t index = (size_t)(cut_off.items[0] - candidates->landings.items);
    *why = (hg_why_left){.cause = HG_LEFT_WITHOUT_ROAD, .obstacle = HG_OBSTACLE_KINDS};
    if (index < candidates->obstacles.count)
        why->obstacle = candidates->obstacles.items[index].kind;
    return true;
}

/* What stops the machine at the landing from which it comes nearest. */
static bool find_hindrance(hg_hindrance *nearest, const hg_machine *machine,
                           const hg_parcel *parcel, const hg_block_candidates *candidates,
                           hg_error *error) {
    const hg_fleet *fleet = &candidates->fleets.items[parcel->sale];
    near_landings near = find_near(candidates, parcel, machine, false);
    for (size_t k = 0; k < near.count && *nearest != HG_BETWEEN_LINES; k++) {
        hg_hindrance hindrance;
        if (!hg_fleet_find_hindrance(fleet, near.items[k], machine, parcel, &hindrance, error))
            return false;
        if (hindrance > *nearest) *nearest = hindrance;
    }
    return true;
}

bool hg_out_of_reach_explain(hg_why_left *why, const hg_parcel *parcel,
                             const hg_block_stages *stages, hg_error *error) {
    _Static_assert(HG_NO_PATH < 8, "the hindrances of ground machines are the bits of a byte");
    const hg_block_candidates *candidates = &stages->candidates;
    const hg_config *config = candidates->fleets.items[parcel->sale].config;
    if (lacks_road(why, parcel, candidates)) return true;
    *why = (hg_why_left){.cause = HG_LEFT_OUT_OF_REACH};
    for (size_t i = 0; i < config->machines.count; i++) {
        const hg_machine *machine = &config->machines.items[i];
        bool drives = hg_machine_has(machine, HG_DRIVES);
        if (!drives && stages->brief.given->only_drawn) continue;
        hg_hindrance hindrance = drives ? HG_NOT_TRIED : why->yarders;
        if (!find_hindrance(&hindrance, machine, parcel, candidates, error)) return false;
        if (!drives)
            why->yarders = (uint8_t)hindrance;
        else if (hindrance != HG_NOT_TRIED)
            why->drivers |= (uint8_t)(1U << hindrance);
    }
    return true;
}
