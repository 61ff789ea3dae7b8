#include "machine/ground/seeds.h"

#include "locate/model/locate.h"
#include "machine/ground/driving.h"

enum { MAX_LANDINGS = 8, BLOCKS = 400, STARTS = 3 };

/* Seldom does less ground than this pay for a landing of its own. */
static const double LEAST_AREA_M2 = 60000;

/* A place this near to one that is already tried adds nothing. */
static const double SAME_PLACE_M = 5;

typedef struct {
    hg_landing_list *landings;
    const hg_network *network;
    const hg_config *config;
    hg_shunned shunned;
    hg_error *error;
} seeder;

static bool try_place(const seeder *s, hg_point at, hg_landing *landing) {
    const hg_network *network = s->network;
    if (!hg_driving_can_stand(network, at) ||
        !hg_landing_is_allowed(network->site, s->config, s->shunned, at))
        return false;
    *landing = hg_landing_survey(network->site, s->config, at);
    return hg_landing_suits(landing, network->machine);
}

static bool add_near(const seeder *s, hg_point wanted) {
    hg_landing best = {0}, landing;
    double nearest_m = try_place(s, wanted, &best) ? 0 : s->config->candidates.landing_spacing_m;
    bool found = nearest_m == 0;
    for (size_t node = HG_LANDING_NODE + 1;
         nearest_m > 0 && node < hg_network_node_count(s->network); node++) {
        hg_point at = hg_network_place(s->network, node);
        if (hg_point_distance(at, wanted) < nearest_m && try_place(s, at, &landing)) {
            nearest_m = hg_point_distance(at, wanted);
            best = landing;
            found = true;
        }
    }
    for (size_t i = 0; found && i < s->landings->count; i++)
        found = !hg_landing_suits(&s->landings->items[i], s->network->machine) ||
                hg_point_distance(s->landings->items[i].at, best.at) > SAME_PLACE_M;
    if (!found) return true;
    best.only = s->network->machine;
    return HG_APPEND(s->landings, best, s->error);
}

/* Merges the loads of each of some hundred blocks at their centre. */
static bool coarsen(const hg_catchment *fine, double area_m2, hg_load_list *coarse,
                    hg_error *error) {
    hg_box box = hg_catchment_box(fine);
    hg_grid grid =
        hg_grid_over(box, hg_max(sqrt(area_m2 / BLOCKS),
                                 hg_max(box.right - box.left, box.top - box.bottom) / BLOCKS));
    hg_pool scratch = {0};
    hg_point_load *blocks;
    bool ok = HG_POOL_ARRAY(&scratch, blocks, grid.columns * grid.rows, error);
    for (size_t i = 0; ok && i < fine->load_count; i++) {
        hg_point_load *block = &blocks[hg_grid_cell(&grid, fine->loads[i].at)];
        block->weights =
            hg_weights_of(block->weights.turns + fine->loads[i].weights.turns, 0, 1, 0, 1);
        block->at = hg_point_between(block->at, fine->loads[i].at,
                                     fine->loads[i].weights.turns / block->weights.turns);
    }
    for (size_t i = 0; ok && i < grid.columns * grid.rows; i++)
        ok = blocks[i].weights.turns == 0 || HG_APPEND(coarse, blocks[i], error);
    hg_pool_free(&scratch);
    return ok;
}

static bool add_best(const seeder *s, const hg_catchment *catchment, size_t count) {
    const hg_siting anywhere = {0};
    hg_spot spots[MAX_LANDINGS] = {0};
    bool ok = count == 1 ? hg_locate_best(catchment, &anywhere, spots, s->error)
                         : hg_locate_several(catchment, &anywhere, STARTS, spots, count, s->error);
    for (size_t i = 0; ok && i < count; i++)
        ok = add_near(s, spots[i].at);
    return ok;
}

static bool add_all(const seeder *s, const hg_load_list *loads, double area_m2, hg_point gradient) {
    hg_catchment level = {.metric = hg_metric_euclidean(),
                          .loads = loads->items,
                          .load_count = loads->count},
                 sloping = level;
    sloping.metric = hg_metric_inclined(gradient, s->network->machine->driving.friction);
    hg_load_list coarse = {0};
    bool ok = add_best(s, &level, 1) &&
              (!(sloping.metric.climb < 0.9) || add_best(s, &sloping, 1)) &&
              coarsen(&level, area_m2, &coarse, s->error);
    level.loads = coarse.items;
    level.load_count = coarse.count;
    for (size_t count = 2;
         ok && count <= MAX_LANDINGS && (double)(count - 1) * LEAST_AREA_M2 < area_m2; count++)
        ok = add_best(s, &level, count);
    free(coarse.items);
    return ok;
}

bool hg_seeds_add(hg_landing_list *landings, const hg_network *network, const hg_config *config,
                  hg_shunned shunned, hg_error *error) {
    const seeder s = {landings, network, config, shunned, error};
    hg_load_list loads = {0};
    hg_plane_fit plane = {0};
    double area_m2 = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < network->site->parcel_count; i++) {
        const hg_parcel *parcel = &network->site->parcels[i];
        if (!hg_network_is_beside(network, i)) continue;
        hg_point_load load = {parcel->at, hg_weights_of(parcel->volume_m3, 0, 1, 0, 1)};
        hg_plane_fit_add(&plane, parcel->at, parcel->ground_m);
        area_m2 += parcel->area_m2;
        ok = HG_APPEND(&loads, load, error);
    }
    ok = ok && (loads.count == 0 || add_all(&s, &loads, area_m2, hg_plane_fit_gradient(&plane)));
    free(loads.items);
    return ok;
}
