/* The size and the work beyond which a unit is refused at once. */
#include "input/steps.h"

static const double MAX_EXTENT_M = 20000, MAX_EXTENT_CELLS = 5000;
static const double MAX_AREA_HA = 10000, MAX_PARCELS = 250000;
static const size_t MAX_VERTICES = 100000;

bool hg_unit_check_size(const hg_unit *unit, double cell_m, hg_error *error) {
    hg_box box = unit->feature->box;
    double extent_m = hg_max(box.right - box.left, box.top - box.bottom),
           most_m = hg_min(MAX_EXTENT_M, MAX_EXTENT_CELLS * cell_m),
           area_m2 = unit->feature->area_m2;
    if (extent_m > most_m)
        return HG_REFUSE(
            error,
            "it stretches over %.1f km, and the limit is %.0f km; split it into smaller units",
            extent_m / 1000, most_m / 1000);
    if (area_m2 > MAX_AREA_HA * HG_HECTARE_M2)
        return HG_REFUSE(error,
                         "it has %.0f ha, and the limit is %.0f ha; split it into smaller units",
                         area_m2 / HG_HECTARE_M2, MAX_AREA_HA);
    if (area_m2 > MAX_PARCELS * cell_m * cell_m)
        return HG_REFUSE(error,
                         "its %.0f ha make over %.0f parcels; split it, or raise --cell-size",
                         area_m2 / HG_HECTARE_M2, MAX_PARCELS);
    size_t vertices = 0;
    for (size_t i = 0; i < unit->member_count; i++)
        vertices += unit->members[i]->vertex_count;
    if (vertices <= MAX_VERTICES) return true;
    return HG_REFUSE(error, "it has %zu vertices, and the limit is %zu; simplify its outline",
                     vertices, MAX_VERTICES);
}

static const size_t MAX_OUTLINE_EDGES = 500000;

/* Rigs cost time, and pairs of a line and a parcel cost memory. The default preset on the most
 * parcels has about a fifth, a sixth and a half of these. */
static const double MAX_LANDINGS = 25000, MAX_RIGS = 2e9, MAX_PAIRS = 5e9;

static const char FEWER[] = "split it, or raise";

/* The program's own are counted as if the unit were a square. */
static double count_landings(const hg_feature *unit, const hg_given_layout *given,
                             const hg_config *config) {
    double count = 0, outside_m = config->yarding.max_outside_m;
    for (size_t i = 0; i < given->landings.count; i++) {
        hg_point at = given->landings.items[i].at;
        count += hg_box_distance(unit->box, hg_box_of(at, at)) <= outside_m;
    }
    double a_side = (sqrt(unit->area_m2) + outside_m) / config->candidates.landing_spacing_m;
    return count + (given->only_given ? 0 : a_side * a_side);
}

bool hg_limits_check_work(const hg_feature *unit, const hg_given_layout *given,
                          const hg_config *config, double cell_m, hg_error *error) {
    if (given->only_drawn) return true;
    hg_box box = unit->box;
    double landings = count_landings(unit, given, config), rigs = 0, pairs = 0,
           rays = landings * 2 * HG_PI / config->candidates.azimuth_step_rad,
           across_m = hg_hypot(box.right - box.left, box.top - box.bottom),
           cell_m2 = cell_m * cell_m, step_m = config->yarding.profile_step_m;
    for (size_t i = 0; i < config->machines.count; i++) {
        const hg_machine *machine = &config->machines.items[i];
        double length_m = hg_min(machine->reach_m, across_m), area_m2 = unit->area_m2;
        if (!hg_machine_has(machine, HG_RIGS_LINES)) {
            pairs += landings * hg_min(area_m2, HG_PI * length_m * length_m) / cell_m2;
            continue;
        }
        rigs += rays * length_m / hg_max(step_m, config->candidates.tailhold_spacing_m) *
                (1 + ceil(machine->max_tail_height_m / machine->tail_height_step_m));
        pairs += rays * hg_max(1, length_m / config->candidates.length_step_m) *
                 hg_min(area_m2, length_m * machine->lateral_reach_m) / cell_m2;
    }
    if (landings > MAX_LANDINGS)
        return HG_REFUSE(error,
                         "it would have about %.0f landings to try, and the limit is %.0f; %s "
                         "candidates.landing_spacing",
                         landings, MAX_LANDINGS, FEWER);
    if (rigs > MAX_RIGS)
        return HG_REFUSE(error,
                         "it would have about %.1f billion riggings to try, and the limit is %.0f "
                         "billion; %s candidates.landing_spacing, azimuth_step, tailhold_spacing "
                         "or the machines' tail_height_step",
                         rigs / 1e9, MAX_RIGS / 1e9, FEWER);
    if (pairs <= MAX_PAIRS) return true;
    return HG_REFUSE(error,
                     "it would have about %.1f billion pairs of a line and a parcel, and the limit "
                     "is %.0f billion; %s --cell-size, candidates.landing_spacing, azimuth_step or "
                     "length_step",
                     pairs / 1e9, MAX_PAIRS / 1e9, FEWER);
}

/* The ground under all of a new road is read and searched, however far a stray vertex takes it. */
bool hg_limits_check_road(const hg_unit_map *map, hg_box road, hg_error *error) {
    if (hg_box_is_within(road, hg_box_grow(map->extent, MAX_EXTENT_M))) return true;
    return HG_REFUSE(error,
                     "it runs farther from the units than the limit of %.0f km; look for a stray "
                     "vertex, or give its far part in --roads",
                     MAX_EXTENT_M / 1000);
}

bool hg_limits_check_outlines(size_t edge_count, hg_error *error) {
    if (edge_count <= MAX_OUTLINE_EDGES) return true;
    return HG_REFUSE(error,
                     "the zones and stands over it have %zu vertices, and the limit is %zu; "
                     "simplify their outlines, or split it",
                     edge_count, MAX_OUTLINE_EDGES);
}
