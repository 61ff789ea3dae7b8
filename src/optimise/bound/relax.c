#include "optimise/bound/relax.h"

#include "base/plane.h"

static bool is_line(const hg_relax *relax, uint32_t node) {
    return node != relax->root && relax->graph->nodes[node].kind == HG_CABLEWAY;
}

/* Lists the children so that the settings of a slot come together. */
static void list_children(const hg_graph *graph, hg_subtree *subtree, hg_group children) {
    for (size_t i = 0; i < children.count; i++) {
        uint32_t child = children.items[i];
        size_t end = graph->nodes[child].kind == HG_SETTING ? children.count : i + 1;
        for (size_t k = i; k < end; k++)
            if (graph->slot_head[children.items[k]] == child)
                subtree->children[subtree->child_count++] = children.items[k];
    }
}

/* The root always has prices, and so has a setting where surcharges are paid. */
static bool can_do_without_prices(const hg_relax *relax, uint32_t node) {
    const hg_subtree *subtree = hg_relax_subtree(relax, node);
    if (node == relax->root || subtree->child_count == 0) return false;
    bool is_setting = relax->graph->nodes[node].kind == HG_SETTING;
    if (is_setting && (relax->nodes[node].pays || relax->nodes[subtree->children[0]].pays))
        return false;
    return hg_relax_slot_size(relax, subtree->children, subtree->child_count) ==
           subtree->child_count;
}

static bool make_subtree(hg_relax *relax, uint32_t node, hg_group places, const uint32_t *all,
                         hg_arena *arena) {
    hg_subtree *subtree = hg_relax_subtree(relax, node);
    hg_group children = hg_groups_get(&relax->graph->children, node);
    subtree->places = places;
    if (!HG_ARENA_ARRAY(arena, subtree->children, children.count)) return false;
    if (!HG_ARENA_ARRAY(arena, subtree->active, children.count)) return false;
    list_children(relax->graph, subtree, children);
    subtree->live = (hg_group){all, places.count};
    subtree->has_one_slot = can_do_without_prices(relax, node);
    if (subtree->has_one_slot) {
        const hg_node *own = &relax->graph->nodes[node];
        subtree->needs_child = !own->required && hg_graph_dependants(relax->graph, node).count == 0;
        if (own->kind != HG_SETTING) return true;
    } else {
        if (!HG_ARENA_ARRAY(arena, subtree->prices, places.count)) return false;
        if (!HG_ARENA_ARRAY(arena, subtree->demand, places.count)) return false;
    }
    if (!HG_ARENA_ARRAY(arena, subtree->up, places.count)) return false;
    if (node == relax->root) return true;
    if (subtree->has_one_slot) return HG_ARENA_ROOM(arena, subtree->live_room, places.count);
    if (relax->graph->nodes[node].kind == HG_SETTING) return true;
    if (!HG_ARENA_ARRAY(arena, subtree->is_live, places.count)) return false;
    return HG_ARENA_ROOM(arena, subtree->live_room, places.count);
}

static bool make_subtrees(hg_relax *relax, hg_arena *arena) {
    const hg_graph *graph = relax->graph;
    uint32_t count = 0, *all;
    for (uint32_t node = 0; node <= relax->root; node++)
        relax->nodes[node].subtree = is_line(relax, node) ? HG_NONE : count++;
    if (!HG_ARENA_ARRAY(arena, relax->subtrees, count)) return false;
    if (!HG_ARENA_ARRAY(arena, relax->upper, count)) return false;
    if (!HG_ARENA_ARRAY(arena, relax->landings, count)) return false;
    if (!HG_ARENA_ARRAY(arena, all, graph->tile_count)) return false;
    if (!hg_surcharges_start(relax, arena)) return false;
    for (uint32_t place = 0; place < graph->tile_count; place++)
        all[place] = place;
    for (uint32_t node = 0; node < relax->root; node++) {
        if (is_line(relax, node)) continue;
        if (!make_subtree(relax, node, graph->places[node], all, arena)) return false;
    }
    return make_subtree(relax, relax->root, (hg_group){all, graph->tile_count}, all, arena);
}

/* The highest prices at which no client is worth anything, if each spreads its costs evenly. */
static void set_first_prices(hg_relax *relax, uint32_t node, hg_group clients, const double *costs,
                             uint32_t *indexes) {
    hg_tile *highest = relax->scratch[0].prices;
    hg_subtree *subtree = hg_relax_subtree(relax, node);
    for (uint32_t i = 0; i < subtree->places.count; i++) {
        indexes[subtree->places.items[i]] = i;
        highest[subtree->places.items[i]] = hg_tile_of(HG_ABSENT);
        subtree->demand[i] = hg_tile_of(1);
    }
    for (size_t m = 0; m < clients.count; m++) {
        uint32_t client = clients.items[m];
        hg_tiles tiles = relax->graph->nodes[client].tiles;
        hg_subtree *lower = hg_relax_subtree(
            relax, is_line(relax, client) ? hg_relax_parent(relax, client) : client);
        if (!is_line(relax, client))
            tiles = (hg_tiles){lower->places.items, lower->prices, lower->places.count};
        for (size_t i = 0; lower != subtree && i < tiles.count; i++)
            lower->up[i] = indexes[tiles.places[i]];
        double count = hg_max(1, (double)hg_tiles_parcel_count(&tiles));
        hg_tiles_raise(&tiles, (float)(costs[client] / count), highest);
    }
    for (size_t i = 0; i < subtree->places.count; i++)
        subtree->prices[i] = highest[subtree->places.items[i]];
}

/* Sets the first prices from the settings up. A node's clients are the cableways and the nodes with
 * prices that have it as their source. Each bears the costs of the nodes between. */
static bool set_all_first_prices(hg_relax *relax, hg_arena *arena) {
    hg_groups clients;
    double *costs;
    uint32_t *indexes;
    if (!HG_ARENA_ARRAY(arena, costs, relax->root)) return false;
    if (!HG_ARENA_ARRAY(arena, indexes, relax->graph->tile_count)) return false;
    for (uint32_t node = 0; node < relax->root; node++) {
        uint32_t parent = hg_relax_parent(relax, node);
        const hg_subtree *above = hg_relax_subtree(relax, parent);
        uint32_t source = above->has_one_slot ? above->source : parent;
        costs[node] = relax->graph->nodes[node].cost + (above->has_one_slot ? costs[parent] : 0);
        if (!is_line(relax, node)) hg_relax_subtree(relax, node)->source = source;
        if (is_line(relax, node) || !hg_relax_subtree(relax, node)->has_one_slot)
            hg_arena_link(arena, source, node);
    }
    if (!hg_arena_groups(arena, &clients, relax->root + (size_t)1)) return false;
    for (uint32_t node = relax->root; node-- > 0;)
        if (!is_line(relax, node) && !hg_relax_subtree(relax, node)->has_one_slot)
            set_first_prices(relax, node, hg_groups_get(&clients, node), costs, indexes);
    set_first_prices(relax, relax->root, hg_groups_get(&clients, relax->root), costs, indexes);
    return true;
}

/* A parcel that no cableway yards, like a lane past the last parcel, keeps its value of leaving. */
static void set_root_floors(hg_relax *relax) {
    const hg_graph *graph = relax->graph;
    hg_tile *prices = hg_relax_subtree(relax, relax->root)->prices;
    double sum = 0;
    for (size_t parcel = 0; parcel < graph->tile_count * HG_LANES; parcel++) {
        float most = HG_LANE(graph->most, parcel), *price = &HG_LANE(prices, parcel);
        bool is_yarded = most > HG_ABSENT;
        HG_LANE(relax->first_surplus, parcel) = is_yarded ? most - *price : 0;
        HG_LANE(relax->floors, parcel) =
            is_yarded && hg_graph_is_must(graph, parcel) ? -1e30F : HG_LANE(graph->leave, parcel);
        *price = hg_maxf(*price, HG_LANE(relax->floors, parcel));
        sum += HG_LANE(relax->first_surplus, parcel);
    }
    float least = (float)(0.05 * sum / (double)(graph->parcel_count + 1) + 1e3 * graph->tolerance);
    for (size_t parcel = 0; parcel < graph->tile_count * HG_LANES; parcel++)
        HG_LANE(relax->first_surplus, parcel) += least;
}

bool hg_relax_start(hg_relax *relax, const hg_graph *graph, hg_arena *arena) {
    *relax = (hg_relax){.graph = graph, .root = (uint32_t)graph->node_count};
    size_t tiles = graph->tile_count, conflicts = graph->problem->conflicts.count;
    if (!HG_ARENA_ARRAY(arena, relax->nodes, graph->node_count + 1)) return false;
    if (!HG_ARENA_ROOM(arena, relax->fixed, graph->node_count)) return false;
    if (!HG_ARENA_ARRAY(arena, relax->floors, tiles)) return false;
    if (!HG_ARENA_ARRAY(arena, relax->first_surplus, tiles)) return false;
    if (!HG_ARENA_ARRAY(arena, relax->steps, tiles)) return false;
    if (!HG_ARENA_ARRAY(arena, relax->last_prices, tiles)) return false;
    if (!HG_ARENA_ARRAY(arena, relax->falls, tiles)) return false;
    if (!HG_ARENA_ARRAY(arena, relax->conflict_multipliers, conflicts)) return false;
    for (hg_relax_scratch *own = relax->scratch; own < relax->scratch + HG_RELAX_TASKS; own++) {
        hg_tile *all;
        if (!HG_ARENA_ARRAY(arena, all, 4 * tiles)) return false;
        *own = (hg_relax_scratch){all, all + tiles, all + 2 * tiles, all + 3 * tiles, NULL};
        if (!HG_ARENA_ARRAY(arena, own->indexes, tiles)) return false;
    }
    relax->nodes[relax->root] = (hg_relaxed_node){.share = 1, .mean_share = 1, .fixing = HG_OPEN};
    if (!make_subtrees(relax, arena)) return false;
    if (!set_all_first_prices(relax, arena)) return false;
    set_root_floors(relax);
    memcpy(relax->last_prices, hg_relax_prices(relax), tiles * sizeof(hg_tile));
    return true;
}

hg_floors hg_relax_floors(const hg_relax *relax, uint32_t node, const hg_relax_scratch *scratch) {
    const hg_subtree *subtree = hg_relax_subtree(relax, node);
    if (node == relax->root) return (hg_floors){relax->floors, subtree->places.items};
    const hg_tile *above = hg_relax_subtree(relax, subtree->source)->prices;
    if (!scratch || !relax->nodes[node].pays) return (hg_floors){above, subtree->up};
    for (size_t i = 0; i < subtree->places.count; i++)
        scratch->floors[subtree->places.items[i]] = above[subtree->up[i]];
    hg_surcharges_add(relax, node, scratch, scratch->floors);
    return (hg_floors){scratch->floors, subtree->places.items};
}

/* A price whose parcel is not wholly in demand was held up only by its floor, and follows that. */
HG_VECTORISED double hg_subtree_lift_prices(const hg_subtree *subtree, hg_group tiles,
                                            hg_floors floors) {
    if (subtree->has_one_slot) return 0;
    const hg_tile *demand = subtree->demand;
    hg_tile *prices = subtree->prices;
    double sums[HG_LANES] = {0}, sum = 0;
    for (size_t n = 0; n < tiles.count; n++) {
        size_t i = tiles.items[n];
        hg_tile floor = floors.prices[floors.indexes[i]], price = prices[i], wanted = demand[i];
        HG_EACH_LANE(k) {
            float own = hg_maxf(price.of[k], floor.of[k]);
            price.of[k] = wanted.of[k] < 1 ? floor.of[k] : own;
        }
        HG_EACH_LANE(k) {
            sums[k] += (double)price.of[k] - (double)floor.of[k];
        }
        prices[i] = price;
    }
    for (int k = 0; k < HG_LANES; k++)
        sum += sums[k];
    return sum;
}

void hg_relax_list_upper(hg_relax *relax, bool all) {
    relax->upper[0] = relax->root;
    relax->nodes[relax->root].value = 0;
    relax->upper_count = 1;
    relax->landing_count = 0;
    for (size_t i = 0; i < relax->upper_count; i++) {
        const hg_subtree *subtree = hg_relax_subtree(relax, relax->upper[i]);
        const uint32_t *children = all ? subtree->children : subtree->active;
        for (size_t k = 0; k < (all ? subtree->child_count : subtree->active_count); k++) {
            uint32_t child = children[k];
            if (relax->nodes[child].fixing == HG_SHUT) continue;
            if (relax->graph->nodes[child].kind == HG_LANDING) {
                relax->landings[relax->landing_count++] = child;
                continue;
            }
            relax->upper[relax->upper_count++] = child;
            const hg_subtree *own = hg_relax_subtree(relax, child);
            relax->nodes[child].value =
                hg_subtree_lift_prices(own, all ? hg_relax_all_tiles(relax, own) : own->live,
                                       hg_relax_floors(relax, child, NULL));
        }
        relax->work += 8 * (1 + (all ? subtree->places : subtree->live).count);
    }
}

void hg_relax_each_landing(hg_relax *relax,
                           uint64_t (*visit)(hg_relax *, uint32_t, const hg_relax_scratch *)) {
    uint64_t works[HG_RELAX_TASKS] = {0};
    bool is_large = relax->graph->size > 50000;
    for (size_t task = 0; task < HG_RELAX_TASKS; task++) {
#pragma omp task if (is_large) firstprivate(task, relax, visit) shared(works)
        {
            uint64_t work = 0;
            for (size_t i = task; i < relax->landing_count; i += HG_RELAX_TASKS)
                work += visit(relax, relax->landings[i], &relax->scratch[task]);
            works[task] = work;
        }
    }
#pragma omp taskwait
    for (size_t task = 0; task < HG_RELAX_TASKS; task++)
        relax->work += works[task];
}

void hg_relax_openings(const hg_relax *relax, float *openings) {
    for (uint32_t node = 0; node < relax->root; node++) {
        uint32_t parent = relax->graph->nodes[node].parent;
        const hg_relaxed_node *own = &relax->nodes[node];
        float share = own->fixing == HG_FREE ? own->mean_share : (float)(own->fixing == HG_OPEN);
        openings[node] = share * (parent == HG_NONE ? 1 : openings[parent]);
    }
}
