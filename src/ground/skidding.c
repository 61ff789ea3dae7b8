#include "ground/skidding.h"

#include "cable/turn.h"
#include "ground/driving.h"

/* The landing is joined straight to the nodes this near. */
static const double LAST_LEG_M = 23;

/* For gathered paths: what entering by another node than the nearest must save. */
static const double SIDE_ENTRY_S = 60;

/* Outweighs any time, which then only breaks ties. */
static const double SPARED_S_M = 1e5;

typedef struct {
    double cost;
    uint32_t node;
} entry;

/* A binary heap with the least cost, and then the lowest node, at the top. */
typedef HG_LIST(entry) heap;

static bool is_before(entry a, entry b) {
    return a.cost < b.cost || (a.cost == b.cost && a.node < b.node);
}

static bool push(heap *h, entry item, hg_error *error) {
    if (!HG_RESERVE(h, 1, error))
        return false;
    size_t at = h->count++;
    for (; at > 0 && is_before(item, h->items[(at - 1) / 2]); at = (at - 1) / 2)
        h->items[at] = h->items[(at - 1) / 2];
    h->items[at] = item;
    return true;
}

static entry pop(heap *h) {
    entry top = h->items[0], last = h->items[--h->count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < h->count; at = child) {
        child += child + 1 < h->count && is_before(h->items[child + 1], h->items[child]);
        if (!is_before(h->items[child], last))
            break;
        h->items[at] = h->items[child];
    }
    h->items[at] = last;
    return top;
}

/* A node's best path so far in one search. */
typedef struct {
    double cost, time_s;
    float length_m, outside_m;
    float first_grade;
    uint32_t next, route; /* routes: the rest of the path, and once it is settled the whole */
} label;

/* A search keeps one path for each node, so the quickest may use up a limit that a path from
 * farther out needs. Later searches then spare that limit. */
typedef enum { QUICKEST, LEAST_OUTSIDE, SHORTEST } aim;

typedef struct {
    hg_skidding *skidding;
    hg_path_style style;
    aim aim;
    bool met_outside_limit, met_length_limit;
    label *labels; /* by node */
    hg_node_list entries;
    heap queue;
    hg_error *error;
} search;

/* Climbing loaded weighs as in Chen 1991: a metre up is like 1 / friction metres on the level. */
static bool extend(search *s, const label *ahead, const hg_way *way, double toll_s) {
    const hg_network *network = s->skidding->network;
    const hg_driving_model *driving = &network->machine->driving;
    double time_s =
        toll_s + driving->wander *
                     (driving->empty_s_m * way->length_m +
                      driving->loaded_s_m * (way->length_m + way->climb_m / driving->friction));
    double spared_m = s->aim == QUICKEST ? 0 : s->aim == SHORTEST ? way->length_m : way->outside_m;
    double cost = ahead->cost + time_s + SPARED_S_M * spared_m;
    /* Of paths as good but for rounding, the first found stays, which gathers them into trails. */
    if (!(cost < s->labels[way->from].cost - 1e-3))
        return true;
    /* On the node, half the machine is on each move. */
    if (ahead->route > 0 &&
        !hg_driving_allows_grade(network->machine, (way->last_grade + ahead->first_grade) / 2))
        return true;
    label path = {cost,
                  ahead->time_s + time_s,
                  ahead->length_m + way->length_m,
                  ahead->outside_m + way->outside_m,
                  way->first_grade,
                  ahead->route,
                  HG_NONE};
    bool too_long = path.length_m > network->machine->reach_m,
         too_far_out = path.outside_m > network->max_outside_m + 1e-3;
    s->met_length_limit |= too_long;
    s->met_outside_limit |= too_far_out;
    if (too_long || too_far_out)
        return true;
    s->labels[way->from] = path;
    return push(&s->queue, (entry){cost, way->from}, s->error);
}

/* Shares the route with an earlier search that found the same. */
static bool settle(search *s, uint32_t node) {
    hg_skidding *skidding = s->skidding;
    label *path = &s->labels[node];
    if (!HG_RESERVE(&skidding->routes, 1, s->error))
        return false;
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
        bool is_tolled =
            s->style == HG_GATHERED_PATHS && way.from != hg_grid_cell(&network->grid, landing);
        ok = isnan(way.length_m) ||
             extend(s, &s->labels[HG_LANDING_NODE], &way, is_tolled ? SIDE_ENTRY_S : 0);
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
    if (!(time_s < best->time_s))
        return;
    if (path->outside_m + hitch->outside_m > network->max_outside_m + 1e-3)
        s->met_outside_limit = true;
    else
        *best = (hg_fetch){time_s, (double)path->length_m + hitch->pull_m, hitch->node};
}

/* True if a parcel is left that can be winched from somewhere. */
static bool fetch_parcels(search *s) {
    hg_skidding *skidding = s->skidding;
    const hg_network *network = skidding->network;
    const hg_site *site = network->site;
    bool may_stand =
        hg_site_zone_near(site, HG_DRIVE_BARRIERS, skidding->landing, 0) == HG_ZONE_COUNT;
    bool any_left = false;
    skidding->reached = 0;
    for (size_t i = 0; i < site->parcel_count; i++) {
        hg_fetch *best = &skidding->fetches[i];
        size_t first = network->hitch_starts[i], end = network->hitch_starts[i + 1];
        for (size_t k = first; k < end; k++)
            try_hitch(s, &network->hitches.items[k], best);
        hg_hitch direct = {.node = HG_LANDING_NODE};
        if (may_stand &&
            hg_network_can_winch(network, &site->parcels[i], skidding->landing, &direct))
            try_hitch(s, &direct, best);
        skidding->reached += best->time_s < INFINITY;
        any_left = any_left || (best->time_s == INFINITY && first < end);
    }
    return any_left;
}

static bool spread(search *s) {
    const hg_network *network = s->skidding->network;
    for (size_t node = 0; node < hg_network_node_count(network); node++)
        s->labels[node] = (label){.cost = INFINITY, .time_s = INFINITY};
    bool ok = leave_landing(s);
    while (ok && s->queue.count > 0) {
        entry top = pop(&s->queue);
        if (top.cost > s->labels[top.node].cost)
            continue;
        ok = settle(s, top.node);
        const hg_way *end = &network->ways[network->way_starts[top.node + 1]];
        for (const hg_way *way = &network->ways[network->way_starts[top.node]]; ok && way < end;
             way++)
            if (s->labels[way->from].cost > top.cost)
                ok = extend(s, &s->labels[top.node], way, 0);
    }
    return ok;
}

static bool run_searches(search *s) {
    bool any_left = true;
    for (s->aim = QUICKEST; any_left && s->aim <= SHORTEST; s->aim++) {
        if ((s->aim == LEAST_OUTSIDE && !s->met_outside_limit) ||
            (s->aim == SHORTEST && !s->met_length_limit))
            continue;
        if (!spread(s))
            return false;
        any_left = fetch_parcels(s);
    }
    return true;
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
    bool ok = HG_POOL_ARRAY(&scratch, s.labels, nodes, error) &&
              hg_network_list_near(network, landing, LAST_LEG_M, &s.entries, error) &&
              run_searches(&s);
    free(s.entries.items);
    free(s.queue.items);
    hg_pool_free(&scratch);
    return ok;
}

void hg_skidding_free(hg_skidding *skidding) {
    free(skidding->routes.items);
    hg_pool_free(&skidding->pool);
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
    return (hg_skid){fetch->node, hg_turn_seconds_m3(&model, trip), fetch->distance_m};
}
