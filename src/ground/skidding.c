#include "ground/skidding.h"

#include "cable/turn.h"

/* The landing is joined straight to the nodes this near. */
static const double FIRST_LEG_M = 23;

/* For gathered paths: what entering by another node than the nearest must save. */
static const double SIDE_ENTRY_S = 60;

typedef struct {
    double time_s;
    uint32_t node;
} entry;

/* A binary heap with the least time, and then the lowest node, at the top. */
typedef HG_LIST(entry) heap;

static bool is_before(entry a, entry b) {
    return a.time_s < b.time_s || (a.time_s == b.time_s && a.node < b.node);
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

/* Climbing loaded weighs as in Chen 1991: a metre up is like 1 / friction metres on the level. */
static bool extend(hg_skidding *s, heap *queue, uint32_t node, hg_way way, uint32_t next,
                   double toll_s, hg_error *error) {
    const hg_machine *machine = s->network->machine;
    const hg_driving_model *driving = &machine->driving;
    hg_route ahead = next == HG_NONE ? (hg_route){0} : s->routes[next];
    double time_s =
        driving->wander * (driving->empty_s_m * way.length_m +
                           driving->loaded_s_m * (way.length_m + way.climb_m / driving->friction));
    hg_route route = {ahead.time_s + time_s + toll_s, ahead.length_m + way.length_m,
                      ahead.outside_m + way.outside_m, next};
    /* Of paths as good but for rounding, the first found stays, which gathers them into trails. */
    if (!(route.time_s < s->routes[node].time_s - 1e-3) || route.length_m > machine->reach_m ||
        route.outside_m > s->network->max_outside_m + 1e-3)
        return true;
    s->routes[node] = route;
    return push(queue, (entry){route.time_s, node}, error);
}

static bool leave_landing(hg_skidding *s, hg_path_style style, heap *queue, hg_error *error) {
    const hg_network *network = s->network;
    const hg_grid *grid = &network->grid;
    hg_box box = hg_box_grow(hg_box_of(s->landing, s->landing), FIRST_LEG_M);
    for (size_t row = hg_grid_row(grid, box.bottom); row <= hg_grid_row(grid, box.top); row++)
        for (size_t column = hg_grid_column(grid, box.left);
             column <= hg_grid_column(grid, box.right); column++) {
            uint32_t node = (uint32_t)(row * grid->columns + column);
            hg_edge path = {hg_network_place(network, node), s->landing};
            double toll_s = style == HG_GATHERED_PATHS && node != hg_grid_cell(grid, s->landing)
                                ? SIDE_ENTRY_S
                                : 0;
            if (network->drivable[node] && hg_point_distance(path.a, path.b) <= FIRST_LEG_M &&
                !extend(s, queue, node, hg_network_way(network, path), HG_NONE, toll_s, error))
                return false;
        }
    return true;
}

bool hg_skidding_find(hg_skidding *skidding, const hg_network *network, hg_point landing,
                      hg_path_style style, hg_error *error) {
    size_t nodes = hg_network_node_count(network);
    *skidding = (hg_skidding){.network = network, .landing = landing};
    if (!HG_POOL_ARRAY(&skidding->pool, skidding->routes, nodes, error) ||
        !HG_POOL_ARRAY(&skidding->pool, skidding->order, nodes, error))
        return false;
    for (size_t node = 0; node < nodes; node++)
        skidding->routes[node].time_s = INFINITY;
    heap queue = {0};
    bool ok = leave_landing(skidding, style, &queue, error);
    while (ok && queue.count > 0) {
        entry top = pop(&queue);
        if (top.time_s > skidding->routes[top.node].time_s)
            continue;
        skidding->order[skidding->reached++] = top.node;
        const hg_way *ways = &network->ways[(size_t)top.node * HG_DIRECTIONS];
        for (size_t d = 0; ok && d < HG_DIRECTIONS; d++) {
            uint32_t node = (uint32_t)((ptrdiff_t)top.node + network->offsets[d]);
            if (!isnan(ways[d].length_m) && skidding->routes[node].time_s > top.time_s)
                ok = extend(skidding, &queue, node, ways[d], top.node, 0, error);
        }
    }
    free(queue.items);
    return ok;
}

void hg_skidding_free(hg_skidding *skidding) {
    hg_pool_free(&skidding->pool);
}

hg_skid hg_skidding_trip(const hg_skidding *skidding, const hg_config *config, size_t parcel) {
    const hg_network *network = skidding->network;
    const hg_machine *machine = network->machine;
    double square_s_m2 =
               machine->driving.square_s_m2 * machine->driving.wander * machine->driving.wander,
           least_s = INFINITY;
    const hg_hitch *best = NULL;
    for (size_t i = network->hitch_starts[parcel]; i < network->hitch_starts[parcel + 1]; i++) {
        const hg_hitch *hitch = &network->hitches.items[i];
        const hg_route *route = &skidding->routes[hitch->node];
        double time_s = route->time_s + square_s_m2 * route->length_m * route->length_m +
                        machine->cycle.per_lateral_m * hitch->pull_m;
        if (time_s < least_s &&
            route->outside_m + hitch->outside_m <= network->max_outside_m + 1e-3) {
            least_s = time_s;
            best = hitch;
        }
    }
    hg_turn_model model =
        hg_turn_model_of(machine, &config->types.items[network->site->parcels[parcel].type]);
    if (!best || machine->max_load_kg < model.least_kg)
        return (hg_skid){HG_NONE, NAN, NAN};
    hg_trip trip = {.payload_kg = machine->max_load_kg, .travel_s = least_s};
    return (hg_skid){best->node, hg_turn_seconds_m3(&model, trip),
                     (double)skidding->routes[best->node].length_m + best->pull_m};
}
