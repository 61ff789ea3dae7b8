#include "machine/ground/paths.h"

/* The landing is joined straight to the nodes this near. */
static const double LAST_LEG_M = 23;

/* For gathered paths: what entering by another node than the nearest must save. */
static const double SIDE_ENTRY_S = 60;

/* For the second search: a metre outside the unit outweighs the longest way around. */
static const double OUTSIDE_WEIGHT = 1e4;

/* Steep ground within this of other steep ground hangs on the same rope. */
static const float SAME_ROPE_M = 30;

/* The ends of a rope are at least this share of its trail apart, both on the level. */
static const double STRAIGHT_SHARE = 0.97;

/* How a path uses a tether. Zeroed, it does not. */
typedef struct {
    uint32_t count;
    uint32_t start;         /* the node at which the last stretch began */
    float length_m, flat_m; /* since there */
    float free_m;           /* since it last needed the rope */
} tether_use;

/* A node's best path so far in one search. */
typedef struct {
    double time_s;
    float length_m, outside_m;
    float first_grade;
    uint32_t next, route; /* routes: the rest of the path, and once it is settled the whole */
    tether_use tether;
} path_label;

/* A search keeps one path for each node, so the quickest may use up a limit that a path from
 * farther out needs. A second search then spares the limits: it takes the paths that are least
 * outside the unit, and of those the shortest. */
typedef struct {
    hg_paths *paths;
    hg_path_style style;
    bool spares_limits, met_limit;
    double *costs;      /* by node; infinite until it has a path */
    path_label *labels; /* by node, for those that have */
    hg_indexes entries;
    hg_queue queue;
    hg_pool scratch;
    hg_error *error;
} path_search;

static double cost_of(const path_search *s, const hg_way *way) {
    return s->spares_limits ? way->length_m + OUTSIDE_WEIGHT * way->outside_m : way->time_s;
}

static hg_point place_of(const hg_paths *paths, uint32_t node) {
    return node == HG_LANDING_NODE ? paths->landing : paths->network->nodes.places[node];
}

/* Adds a way that ends at the node `to`. False if the rope would be too short, or bent. */
static bool pay_out(const hg_paths *paths, tether_use *use, const hg_way *way, uint32_t to) {
    hg_point from = place_of(paths, way->from);
    if (way->needs_rope && (use->count == 0 || use->free_m > SAME_ROPE_M))
        *use = (tether_use){use->count + 1, .start = to};
    use->length_m += way->length_m;
    use->flat_m += (float)hg_point_distance(from, place_of(paths, to));
    use->free_m = way->needs_rope ? 0 : use->free_m + way->length_m;
    if (!way->needs_rope) return true;
    return use->length_m <= paths->network->driver.machine->tether.length_m &&
           hg_point_distance(from, place_of(paths, use->start)) >= STRAIGHT_SHARE * use->flat_m;
}

/* A forwarder does not tack across a slope: it turns by a right angle at most, but on a road. */
static bool may_turn(const path_search *s, const path_label *ahead, const hg_way *way) {
    const hg_paths *paths = s->paths;
    const hg_driver *driver = &paths->network->driver;
    if (ahead->route == 0 || !hg_machine_has(driver->machine, HG_CARRIES_LOGS)) return true;
    hg_point at = place_of(paths, (uint32_t)(ahead - s->labels));
    hg_point next = place_of(paths, paths->routes.items[ahead->next].node);
    return hg_point_dot(hg_point_from(place_of(paths, way->from), at), hg_point_from(at, next)) >=
               0 ||
           hg_driving_is_on_road(driver, at);
}

/* Puts a way before a settled path, unless that breaks a limit. */
static bool extend(path_search *s, const path_label *ahead, const hg_way *way, double cost) {
    const hg_network *network = s->paths->network;
    /* On the node, half the machine is on each move. */
    if (ahead->route > 0 && !hg_driving_allows_grade(network->driver.machine,
                                                     (way->last_grade + ahead->first_grade) / 2))
        return true;
    if (!may_turn(s, ahead, way)) return true;
    path_label path = {ahead->time_s + way->time_s,
                       ahead->length_m + way->length_m,
                       ahead->outside_m + way->outside_m,
                       way->first_grade,
                       ahead->route,
                       HG_NONE,
                       ahead->tether};
    if ((way->needs_rope || path.tether.count > 0) &&
        !pay_out(s->paths, &path.tether, way, (uint32_t)(ahead - s->labels)))
        return true;
    if (path.length_m > network->driver.machine->reach_m ||
        path.outside_m > network->driver.max_outside_m + 1e-3) {
        s->met_limit = true;
        return true;
    }
    s->costs[way->from] = cost;
    s->labels[way->from] = path;
    return hg_queue_push(&s->queue, way->from, (float)cost, s->error);
}

/* Records a node's path as a route, unless an earlier search found the same. */
static bool settle(path_search *s, uint32_t node) {
    hg_paths *paths = s->paths;
    path_label *path = &s->labels[node];
    if (!HG_RESERVE(&paths->routes, 1, s->error)) return false;
    hg_route *routes = paths->routes.items;
    uint32_t *route = &paths->first_routes[node];
    while (*route != HG_NONE && routes[*route].next != path->next)
        route = &routes[*route].sibling;
    if (*route == HG_NONE) {
        *route = (uint32_t)paths->routes.count++;
        routes[*route] = (hg_route){node, path->next, HG_NONE, path->length_m};
    }
    path->route = *route;
    return true;
}

static bool leave_landing(path_search *s) {
    const hg_network *network = s->paths->network;
    hg_point landing = s->paths->landing;
    s->labels[HG_LANDING_NODE] = (path_label){.next = HG_NONE};
    s->costs[HG_LANDING_NODE] = 0;
    if (!settle(s, HG_LANDING_NODE)) return false;
    uint32_t nearest = network->nodes.centres[hg_grid_cell(&network->nodes.grid, landing)];
    for (size_t i = 0; i < s->entries.count; i++) {
        uint32_t node = s->entries.items[i];
        hg_edge leg = {network->nodes.places[node], landing};
        hg_way way, back;
        hg_driving_survey(&network->driver, leg, ~0U, true, &way, &back);
        if (isnan(way.length_m)) continue;
        way.from = node;
        bool is_side_entry = s->style == HG_GATHERED_PATHS && node != nearest;
        double cost = cost_of(s, &way) + (is_side_entry ? SIDE_ENTRY_S : 0);
        if (!extend(s, &s->labels[HG_LANDING_NODE], &way, cost)) return false;
    }
    return true;
}

static void try_hookup(path_search *s, const hg_hookup *hookup, hg_fetch *best) {
    const hg_network *network = s->paths->network;
    const hg_machine *machine = network->driver.machine;
    if (s->costs[hookup->node] == INFINITY) return;
    const path_label *path = &s->labels[hookup->node];
    double wandered_m = machine->driving.wander * path->length_m;
    double time_s = path->time_s + machine->driving.square_s_m2 * wandered_m * wandered_m +
                    machine->cycle.per_lateral_m * hookup->pull_m;
    if (!(time_s < best->time_s)) return;
    if (path->outside_m + hookup->outside_m > network->driver.max_outside_m + 1e-3)
        s->met_limit = true;
    else
        *best =
            (hg_fetch){time_s, path->length_m, hookup->pull_m, hookup->node, path->tether.count};
}

/* No fetch beats the straight drive on the level, with the pull in place of its first part. */
static void try_hookups(path_search *s, size_t parcel, hg_fetch *best) {
    const hg_network *network = s->paths->network;
    const hg_driving_model *driving = &network->driver.machine->driving;
    double pull_s_m = network->driver.machine->cycle.per_lateral_m,
           drive_s_m =
               hg_min(pull_s_m, driving->wander * (driving->empty_s_m + driving->loaded_s_m)),
           straight_m =
               hg_point_distance(network->driver.site->parcels[parcel].at, s->paths->landing);
    for (size_t k = network->hookup_starts[parcel]; k < network->hookup_starts[parcel + 1]; k++) {
        const hg_hookup *hookup = &network->hookups[k];
        if (drive_s_m * straight_m + (pull_s_m - drive_s_m) * hookup->pull_m > best->time_s) return;
        try_hookup(s, hookup, best);
    }
}

/* No parcel that is farther from the landing can be driven to and pulled in. */
static double farthest_m(const hg_paths *paths) {
    const hg_machine *machine = paths->network->driver.machine;
    return machine->reach_m + hg_max(HG_BESIDE_M, machine->lateral_reach_m) + 1;
}

static bool is_beyond_reach(const hg_paths *paths, size_t parcel) {
    hg_point way = hg_point_from(paths->landing, paths->network->driver.site->parcels[parcel].at);
    return hg_point_dot(way, way) > farthest_m(paths) * farthest_m(paths);
}

static void fetch_parcels(path_search *s) {
    hg_paths *paths = s->paths;
    const hg_driver *d = &paths->network->driver;
    bool may_stand =
        hg_site_zone_near(d->site, HG_DRIVE_BARRIERS, paths->landing, 0) == HG_ZONE_COUNT;
    hg_parcel_walk near = hg_site_parcels_near(d->site, paths->landing, farthest_m(paths));
    for (uint32_t i; hg_parcel_walk_next(&near, &i);) {
        hg_fetch *best = &paths->fetches[i];
        if (best->time_s < INFINITY && best->pull_m <= HG_BESIDE_M) continue;
        if (is_beyond_reach(paths, i) || !hg_machine_fits_cut(d->machine, &d->site->parcels[i]))
            continue;
        try_hookups(s, i, best);
        hg_hookup direct = {.node = HG_LANDING_NODE};
        if (may_stand &&
            d->system->reaches(d->site, d->machine, &d->site->parcels[i], paths->landing, &direct))
            try_hookup(s, &direct, best);
    }
}

static void prefetch_ways(const hg_network *network, uint32_t node) {
    for (size_t i = network->way_starts[node]; i < network->way_starts[node + 1]; i += 2)
        HG_PREFETCH(&network->ways[i]);
}

/* Few of the ways to a node improve a path, and which is hard to foresee. So they are sifted
 * without a branch. */
static bool extend_all(path_search *s, uint32_t node) {
    enum { AT_ONCE = 32 };
    const hg_network *network = s->paths->network;
    const hg_way *way = &network->ways[network->way_starts[node]],
                 *end = &network->ways[network->way_starts[node + 1]];
    double ahead = s->costs[node];
    while (way < end) {
        const hg_way *better[AT_ONCE], *stop = end - way > AT_ONCE ? way + AT_ONCE : end;
        size_t count = 0;
        for (; way < stop; way++) {
            better[count] = way;
            /* Of paths as good but for rounding the first stays, which gathers them into trails. */
            count += ahead + cost_of(s, way) < s->costs[way->from] - 1e-3;
        }
        for (size_t i = 0; i < count; i++) {
            // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): set before it is counted
            const hg_way *next = better[i];
            if (!extend(s, &s->labels[node], next, ahead + cost_of(s, next))) return false;
        }
    }
    return true;
}

/* One search: settles the nodes outwards from the landing, and then fetches the parcels. */
static bool spread(path_search *s) {
    const hg_network *network = s->paths->network;
    for (size_t node = 0; node < network->nodes.count; node++)
        s->costs[node] = INFINITY;
    if (!leave_landing(s)) return false;
    while (s->queue.count > 0) {
        uint32_t node = hg_queue_pop(&s->queue);
        if (s->queue.count > 0) prefetch_ways(network, (uint32_t)s->queue.items[0]);
        if (s->labels[node].route != HG_NONE) continue;
        if (!settle(s, node)) return false;
        if (!extend_all(s, node)) return false;
    }
    fetch_parcels(s);
    return true;
}

/* Whether a parcel is left that has a hookup within a straight path's reach. */
static bool is_any_left(const hg_paths *paths) {
    const hg_network *network = paths->network;
    hg_parcel_walk near =
        hg_site_parcels_near(network->driver.site, paths->landing, farthest_m(paths));
    for (uint32_t i; hg_parcel_walk_next(&near, &i);) {
        if (paths->fetches[i].time_s < INFINITY || is_beyond_reach(paths, i)) continue;
        for (size_t k = network->hookup_starts[i]; k < network->hookup_starts[i + 1]; k++) {
            hg_point at = network->nodes.places[network->hookups[k].node];
            if (hg_point_distance(at, paths->landing) < network->driver.machine->reach_m)
                return true;
        }
    }
    return false;
}

static bool find(path_search *s) {
    hg_paths *paths = s->paths;
    const hg_ground_nodes *nodes = &paths->network->nodes;
    size_t parcels = paths->network->driver.site->parcel_count;
    if (!HG_POOL_ROOM(&paths->pool, paths->first_routes, nodes->count, s->error)) return false;
    if (!HG_POOL_ROOM(&paths->pool, paths->fetches, parcels, s->error)) return false;
    if (!HG_POOL_ROOM(&s->scratch, s->costs, nodes->count, s->error)) return false;
    if (!HG_POOL_ROOM(&s->scratch, s->labels, nodes->count, s->error)) return false;
    for (size_t node = 0; node < nodes->count; node++)
        paths->first_routes[node] = HG_NONE;
    for (size_t i = 0; i < parcels; i++)
        paths->fetches[i] = (hg_fetch){.time_s = INFINITY};
    if (!hg_ground_nodes_near(nodes, paths->landing, LAST_LEG_M, &s->entries, s->error))
        return false;
    if (!spread(s)) return false;
    if (!s->met_limit || !is_any_left(paths)) return true;
    s->spares_limits = true;
    return spread(s);
}

bool hg_paths_find(hg_paths *paths, const hg_network *network, hg_point landing,
                   hg_path_style style, hg_error *error) {
    *paths = (hg_paths){.network = network, .landing = landing};
    path_search s = {.paths = paths, .style = style, .error = error};
    bool found = find(&s);
    free(s.entries.items);
    free(s.queue.items);
    hg_pool_free(&s.scratch);
    return found;
}

void hg_paths_free(hg_paths *paths) {
    free(paths->routes.items);
    hg_pool_free(&paths->pool);
}
