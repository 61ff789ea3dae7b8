#include "machine/ground/skidding.h"

#include "base/queue.h"
#include "machine/ground/driving.h"
#include "machine/turn.h"

/* The landing is joined straight to the nodes this near. */
static const double LAST_LEG_M = 23;

/* For gathered paths: what entering by another node than the nearest must save. */
static const double SIDE_ENTRY_S = 60;

/* For thrifty paths: a metre outside the unit outweighs the longest way around. */
static const double OUTSIDE_WEIGHT = 1e4;

/* A node's best path so far in one search. */
typedef struct {
    double time_s;
    float length_m, outside_m;
    float first_grade;
    uint32_t next, route; /* routes: the rest of the path, and once it is settled the whole */
} label;

/* A search keeps one path for each node, so the quickest may use up a limit that a path from
 * farther out needs. A second, thrifty search then takes the paths that are least outside the unit,
 * and of those the shortest. */
typedef struct {
    hg_skidding *skidding;
    hg_path_style style;
    bool is_thrifty, met_limit;
    double *costs; /* by node, as are the labels */
    label *labels;
    hg_node_list entries;
    hg_queue queue;
    hg_error *error;
} search;

static double cost_of(const search *s, const hg_way *way) {
    return s->is_thrifty ? way->length_m + OUTSIDE_WEIGHT * way->outside_m : way->time_s;
}

/* Of paths as good but for rounding, the first found stays, which gathers them into trails. */
static bool is_better(const search *s, const hg_way *way, double cost) {
    return cost < s->costs[way->from] - 1e-3;
}

static bool extend(search *s, const label *ahead, const hg_way *way, double cost) {
    const hg_network *network = s->skidding->network;
    /* On the node, half the machine is on each move. */
    if (ahead->route > 0 &&
        !hg_driving_allows_grade(network->machine, (way->last_grade + ahead->first_grade) / 2))
        return true;
    label path = {ahead->time_s + way->time_s,
                  ahead->length_m + way->length_m,
                  ahead->outside_m + way->outside_m,
                  way->first_grade,
                  ahead->route,
                  HG_NONE};
    if (path.length_m > network->machine->reach_m ||
        path.outside_m > network->max_outside_m + 1e-3) {
        s->met_limit = true;
        return true;
    }
    s->costs[way->from] = cost;
    s->labels[way->from] = path;
    return hg_queue_push(&s->queue, way->from, (float)cost, s->error);
}

/* Shares the route with an earlier search that found the same. */
static bool settle(search *s, uint32_t node) {
    hg_skidding *skidding = s->skidding;
    label *path = &s->labels[node];
    if (!HG_RESERVE(&skidding->routes, 1, s->error)) return false;
    hg_route *routes = skidding->routes.items;
    uint32_t *route = &skidding->first_routes[node];
    while (*route != HG_NONE && routes[*route].next != path->next)
        route = &routes[*route].sibling;
    if (*route == HG_NONE) {
        *route = (uint32_t)skidding->routes.count++;
        routes[*route] = (hg_route){node, path->next, HG_NONE, path->length_m};
    }
    path->route = *route;
    return true;
}

static bool leave_landing(search *s) {
    const hg_network *network = s->skidding->network;
    hg_point landing = s->skidding->landing;
    s->labels[HG_LANDING_NODE] = (label){.next = HG_NONE};
    bool ok = settle(s, HG_LANDING_NODE);
    for (size_t i = 0; ok && i < s->entries.count; i++) {
        hg_way way = hg_driving_last_leg(network, s->entries.items[i], landing);
        bool is_tolled = s->style == HG_GATHERED_PATHS &&
                         way.from != network->centres[hg_grid_cell(&network->grid, landing)];
        double cost = cost_of(s, &way) + (is_tolled ? SIDE_ENTRY_S : 0);
        ok = isnan(way.length_m) || extend(s, &s->labels[HG_LANDING_NODE], &way, cost);
    }
    return ok;
}

static void try_hitch(search *s, const hg_hitch *hitch, hg_fetch *best) {
    const hg_network *network = s->skidding->network;
    const hg_machine *machine = network->machine;
    const label *path = &s->labels[hitch->node];
    double wandered_m = machine->driving.wander * path->length_m;
    double time_s = path->time_s + machine->driving.square_s_m2 * wandered_m * wandered_m +
                    machine->cycle.per_lateral_m * hitch->pull_m;
    if (!(time_s < best->time_s)) return;
    if (path->outside_m + hitch->outside_m > network->max_outside_m + 1e-3)
        s->met_limit = true;
    else
        *best = (hg_fetch){time_s, path->length_m, hitch->pull_m, hitch->node};
}

/* No fetch beats the straight drive on the level, with the pull in place of its first part. */
static void try_hitches(search *s, size_t parcel, hg_fetch *best) {
    const hg_network *network = s->skidding->network;
    const hg_driving_model *driving = &network->machine->driving;
    double pull_s_m = network->machine->cycle.per_lateral_m,
           drive_s_m =
               hg_min(pull_s_m, driving->wander * (driving->empty_s_m + driving->loaded_s_m)),
           straight_m = hg_point_distance(network->site->parcels[parcel].at, s->skidding->landing);
    for (size_t k = network->hitch_starts[parcel]; k < network->hitch_starts[parcel + 1]; k++) {
        const hg_hitch *hitch = &network->hitches.items[k];
        if (drive_s_m * straight_m + (pull_s_m - drive_s_m) * hitch->pull_m > best->time_s) return;
        try_hitch(s, hitch, best);
    }
}

static void fetch_parcels(search *s) {
    hg_skidding *skidding = s->skidding;
    const hg_network *network = skidding->network;
    const hg_site *site = network->site;
    bool may_stand =
        hg_site_zone_near(site, HG_DRIVE_BARRIERS, skidding->landing, 0) == HG_ZONE_COUNT;
    for (size_t i = 0; i < site->parcel_count; i++) {
        hg_fetch *best = &skidding->fetches[i];
        bool was_reached = best->time_s < INFINITY;
        if (was_reached && best->pull_m <= HG_BESIDE_M) continue;
        try_hitches(s, i, best);
        hg_hitch direct = {.node = HG_LANDING_NODE};
        if (may_stand &&
            hg_network_can_winch(network, &site->parcels[i], skidding->landing, &direct))
            try_hitch(s, &direct, best);
        skidding->reached += !was_reached && best->time_s < INFINITY;
    }
}

static bool spread(search *s) {
    const hg_network *network = s->skidding->network;
    for (size_t node = 0; node < hg_network_node_count(network); node++)
        s->costs[node] = s->labels[node].time_s = INFINITY;
    bool ok = leave_landing(s);
    while (ok && s->queue.count > 0) {
        uint32_t node = hg_queue_pop(&s->queue);
        if (s->labels[node].route != HG_NONE) continue;
        double ahead = s->costs[node];
        ok = settle(s, node);
        const hg_way *end = &network->ways[network->way_starts[node + 1]];
        for (const hg_way *way = &network->ways[network->way_starts[node]]; ok && way < end;
             way++) {
            double cost = ahead + cost_of(s, way);
            if (is_better(s, way, cost)) ok = extend(s, &s->labels[node], way, cost);
        }
    }
    if (ok) fetch_parcels(s);
    return ok;
}

/* Whether a parcel is left that has a winch point within a straight path's reach. */
static bool is_any_left(const hg_skidding *skidding) {
    const hg_network *network = skidding->network;
    for (size_t i = 0; i < network->site->parcel_count; i++)
        for (size_t k = network->hitch_starts[i];
             skidding->fetches[i].time_s == INFINITY && k < network->hitch_starts[i + 1]; k++)
            if (hg_point_distance(network->places[network->hitches.items[k].node],
                                  skidding->landing) < network->machine->reach_m)
                return true;
    return false;
}

bool hg_skidding_find(hg_skidding *skidding, const hg_network *network, hg_point landing,
                      hg_path_style style, hg_error *error) {
    size_t nodes = hg_network_node_count(network), parcels = network->site->parcel_count;
    *skidding = (hg_skidding){.network = network, .landing = landing};
    if (!HG_POOL_ARRAY(&skidding->pool, skidding->first_routes, nodes, error) ||
        !HG_POOL_ARRAY(&skidding->pool, skidding->fetches, parcels, error))
        return false;
    for (size_t node = 0; node < nodes; node++)
        skidding->first_routes[node] = HG_NONE;
    for (size_t i = 0; i < parcels; i++)
        skidding->fetches[i].time_s = INFINITY;
    search s = {.skidding = skidding, .style = style, .error = error};
    hg_pool scratch = {0};
    bool ok = HG_POOL_ARRAY(&scratch, s.costs, nodes, error) &&
              HG_POOL_ARRAY(&scratch, s.labels, nodes, error) &&
              hg_network_list_near(network, landing, LAST_LEG_M, &s.entries, error) && spread(&s);
    s.is_thrifty = ok && s.met_limit && is_any_left(skidding);
    ok = ok && (!s.is_thrifty || spread(&s));
    free(s.entries.items);
    free(s.queue.items);
    hg_pool_free(&scratch);
    if (!ok) hg_skidding_free(skidding);
    return ok;
}

void hg_skidding_free(hg_skidding *skidding) {
    free(skidding->routes.items);
    hg_pool_free(&skidding->pool);
    *skidding = (hg_skidding){0};
}

hg_skid hg_skidding_trip(const hg_skidding *skidding, const hg_config *config, size_t parcel) {
    const hg_network *network = skidding->network;
    const hg_machine *machine = network->machine;
    const hg_fetch *fetch = &skidding->fetches[parcel];
    hg_turn_model model =
        hg_turn_model_of(machine, &config->types.items[network->site->parcels[parcel].type]);
    if (fetch->time_s == INFINITY || machine->max_load_kg < model.least_kg)
        return (hg_skid){HG_NONE, NAN, NAN};
    hg_trip trip = {.payload_kg = machine->max_load_kg, .travel_s = fetch->time_s};
    return (hg_skid){fetch->node, hg_turn_seconds_m3(&model, trip),
                     (double)fetch->length_m + fetch->pull_m};
}
