/* Landings for a ground machine where the models of the open plane put them. */
#include "locate/model/locate.h"
#include "machine/ground/network.h"

enum { MAX_LANDINGS = 8, BLOCKS = 400, STARTS = 3 };

/* Seldom does less ground than this pay for a landing of its own. */
static const double LEAST_AREA_M2 = 60000;

/* A place this near to one that is already tried adds nothing. */
static const double SAME_PLACE_M = 5;

typedef struct {
    hg_landing_list *landings;
    const hg_network *network;
    const hg_config *config;
    hg_forbidden_landings shunned;
    hg_pool scratch;
    hg_error *error;
} seeder;

/* False if the machine can have no landing there. */
static bool try_place(const seeder *s, hg_point at, hg_landing *landing) {
    const hg_driver *driver = &s->network->driver;
    if (!hg_driving_can_stand(driver, at)) return false;
    if (!hg_landing_is_allowed(driver->site, s->config, s->shunned, at)) return false;
    *landing = hg_landing_survey(driver->site, s->config, at);
    return hg_landing_suits(landing, driver->machine);
}

/* The place itself, or else the nearest node within the landing spacing. False if there is none. */
static bool find_near(const seeder *s, hg_point wanted, hg_landing *best) {
    if (try_place(s, wanted, best)) return true;
    const hg_ground_nodes *nodes = &s->network->nodes;
    double spacing_m = s->config->candidates.landing_spacing_m, nearest_m = spacing_m;
    for (size_t node = HG_LANDING_NODE + 1; node < nodes->count; node++) {
        double distance_m = hg_point_distance(nodes->places[node], wanted);
        hg_landing landing;
        if (distance_m < nearest_m && try_place(s, nodes->places[node], &landing)) {
            nearest_m = distance_m;
            *best = landing;
        }
    }
    return nearest_m < spacing_m;
}

static bool add_near(const seeder *s, hg_point wanted) {
    const hg_machine *machine = s->network->driver.machine;
    hg_landing landing = {0};
    if (!find_near(s, wanted, &landing)) return true;
    for (size_t i = 0; i < s->landings->count; i++)
        if (hg_landing_suits(&s->landings->items[i], machine) &&
            hg_point_distance(s->landings->items[i].at, landing.at) <= SAME_PLACE_M)
            return true;
    landing.only = machine;
    return HG_APPEND(s->landings, landing, s->error);
}

/* Merges the loads of each of some hundred blocks at their centre. */
static bool coarsen(seeder *s, hg_catchment *catchment, double area_m2) {
    hg_box box = hg_catchment_box(catchment);
    double side_m = hg_max(box.right - box.left, box.top - box.bottom);
    hg_grid grid = hg_grid_over(box, hg_max(sqrt(area_m2 / BLOCKS), side_m / BLOCKS));
    hg_point_load *blocks;
    if (!HG_POOL_ARRAY(&s->scratch, blocks, grid.columns * grid.rows, s->error)) return false;
    for (size_t i = 0; i < catchment->load_count; i++) {
        const hg_point_load *load = &catchment->loads[i];
        hg_point_load *block = &blocks[hg_grid_cell(&grid, load->at)];
        block->weights = hg_weights_of(block->weights.turns + load->weights.turns, 0, 1, 0, 1);
        block->at =
            hg_point_between(block->at, load->at, load->weights.turns / block->weights.turns);
    }
    catchment->loads = blocks;
    catchment->load_count = 0;
    for (size_t i = 0; i < grid.columns * grid.rows; i++)
        if (blocks[i].weights.turns != 0) blocks[catchment->load_count++] = blocks[i];
    return true;
}

/* Adds the best places for so many landings. */
static bool add_best(const seeder *s, const hg_catchment *catchment, size_t count) {
    const hg_siting anywhere = {0};
    hg_spot spots[MAX_LANDINGS] = {0};
    bool located = count == 1
                       ? hg_locate_best(catchment, &anywhere, spots, s->error)
                       : hg_locate_several(catchment, &anywhere, STARTS, spots, count, s->error);
    if (!located) return false;
    for (size_t i = 0; i < count; i++)
        if (!add_near(s, spots[i].at)) return false;
    return true;
}

/* Whether the machine can stand beside the parcel. */
static bool is_beside(const hg_network *network, size_t parcel) {
    size_t first = network->hookup_starts[parcel];
    if (first == network->hookup_starts[parcel + 1]) return false;
    return network->hookups[first].pull_m <= HG_BESIDE_M;
}

static bool add_all(seeder *s) {
    const hg_driver *driver = &s->network->driver;
    hg_point_load *loads;
    if (!HG_POOL_ARRAY(&s->scratch, loads, driver->site->parcel_count, s->error)) return false;
    hg_catchment level = {.metric = hg_metric_euclidean(), .loads = loads};
    hg_plane_fit plane = {0};
    double area_m2 = 0;
    for (size_t i = 0; i < driver->site->parcel_count; i++) {
        const hg_parcel *parcel = &driver->site->parcels[i];
        if (!is_beside(s->network, i)) continue;
        loads[level.load_count++] =
            (hg_point_load){parcel->at, hg_weights_of(parcel->volume_m3, 0, 1, 0, 1)};
        hg_plane_fit_add(&plane, parcel->at, parcel->ground_m);
        area_m2 += parcel->area_m2;
    }
    if (level.load_count == 0) return true;
    if (!add_best(s, &level, 1)) return false;
    hg_catchment sloping = level;
    sloping.metric =
        hg_metric_inclined(hg_plane_fit_gradient(&plane), driver->machine->driving.friction);
    if (sloping.metric.climb < 0.9 && !add_best(s, &sloping, 1)) return false;
    if (!coarsen(s, &level, area_m2)) return false;
    for (size_t count = 2; count <= MAX_LANDINGS; count++) {
        if ((double)(count - 1) * LEAST_AREA_M2 >= area_m2) break;
        if (!add_best(s, &level, count)) return false;
    }
    return true;
}

bool hg_seeds_add(const hg_fleet *fleet, const hg_machine *machine, hg_forbidden_landings shunned,
                  hg_landing_list *landings, hg_error *error) {
    seeder s = {landings, fleet->prepared[machine->index], fleet->config, shunned, .error = error};
    bool added = add_all(&s);
    hg_pool_free(&s.scratch);
    return added;
}
