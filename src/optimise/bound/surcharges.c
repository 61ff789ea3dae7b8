#include "optimise/bound/surcharges.h"

#include "base/os.h"

#include <float.h>

/* Numbers the nodes that earn surcharges. */
static bool list_earners(hg_surcharges *all, const hg_graph *graph, hg_pool *pool,
                         hg_error *error) {
    if (!HG_POOL_ARRAY(pool, all->numbers, graph->node_count + 1, error)) return false;
    for (size_t i = 0; i < graph->needed.count; i++)
        for (uint32_t node = graph->needed.items[i]; node != HG_NONE && !all->numbers[node];
             node = graph->nodes[node].parent)
            all->numbers[node] = (uint32_t)++all->count;
    if (!HG_POOL_ARRAY(pool, all->items, all->count, error)) return false;
    for (uint32_t node = 0; node < graph->node_count; node++)
        if (all->numbers[node])
            all->items[all->numbers[node] - 1] = (hg_surcharge){.node = node, .first = HG_NONE};
    return true;
}

static void widen(hg_surcharge *surcharge, hg_group places) {
    for (size_t i = 0; i < places.count; i++) {
        if (places.items[i] < surcharge->first) surcharge->first = places.items[i];
        if (places.items[i] >= surcharge->end) surcharge->end = places.items[i] + 1;
    }
}

/* Links a setting or cableway to the surcharges that it pays. `path` is scratch. */
static bool link_payer(hg_surcharges *all, const hg_graph *graph, uint32_t payer, hg_set *path,
                       hg_links *links, hg_error *error) {
    const hg_node *node = &graph->nodes[payer];
    hg_group places = hg_groups_get(&graph->places, payer);
    hg_set_clear(path);
    if (node->kind == HG_CABLEWAY) {
        places = (hg_group){node->tiles.places, node->tiles.count};
        hg_nodes_gather_needs(graph->nodes, node->parent, NULL, path);
    }
    size_t paid_above = path->count;
    hg_nodes_gather_needs(graph->nodes, payer, NULL, path);
    for (size_t i = paid_above; i < path->count; i++) {
        uint32_t number = all->numbers[path->items[i]];
        if (number == 0) continue;
        widen(&all->items[number - 1], places);
        hg_set_add(&all->payers, payer);
        if (!HG_APPEND(links, ((hg_link){payer, number - 1}), error)) return false;
    }
    return true;
}

static bool link_payers(hg_surcharges *all, const hg_graph *graph, hg_links *links, hg_pool *pool,
                        hg_error *error) {
    hg_set path;
    if (!hg_set_start(&path, graph->node_count, pool, error)) return false;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const hg_node *own = &graph->nodes[node];
        bool may_pay = own->kind == HG_CABLEWAY ? own->further_count > 0 : own->kind == HG_SETTING;
        if (may_pay && !link_payer(all, graph, node, &path, links, error)) return false;
    }
    return hg_groups_make(&all->paid, links, graph->node_count, pool, error);
}

bool hg_surcharges_start(hg_surcharges *all, const hg_graph *graph, hg_pool *pool,
                         hg_error *error) {
    if (!hg_set_start(&all->payers, graph->node_count, pool, error)) return false;
    if (!list_earners(all, graph, pool, error)) return false;
    if (all->count == 0) return true;
    hg_links links = {0};
    bool ok = link_payers(all, graph, &links, pool, error);
    free(links.items);
    if (!ok) return false;
    for (hg_surcharge *item = all->items; item < all->items + all->count; item++) {
        if (item->end == 0) item->first = 0;
        if (!HG_POOL_ARRAY(pool, item->prices, item->end - item->first, error)) return false;
        if (!HG_POOL_ARRAY(pool, item->demand, item->end - item->first, error)) return false;
    }
    return true;
}

HG_VECTORISED void hg_surcharges_add(const hg_surcharges *all, uint32_t payer, hg_group places,
                                     hg_tile *prices) {
    hg_group paid = hg_groups_get(&all->paid, payer);
    for (size_t n = 0; n < paid.count; n++) {
        const hg_surcharge *surcharge = &all->items[paid.items[n]];
        for (size_t i = 0; i < places.count; i++) {
            hg_tile extra = surcharge->prices[places.items[i] - surcharge->first];
            float *price = prices[places.items[i]].of;
            HG_EACH_LANE(k) {
                float sum = price[k] + extra.of[k], lower = sum - fabsf(sum) * FLT_EPSILON;
                price[k] = (double)sum > (double)price[k] + (double)extra.of[k] ? lower : sum;
            }
        }
    }
}

HG_VECTORISED void hg_surcharges_note_demand(hg_surcharges *all, uint32_t payer, hg_tiles demand,
                                             float opening) {
    hg_group paid = hg_groups_get(&all->paid, payer);
    for (size_t n = 0; n < paid.count; n++) {
        hg_surcharge *surcharge = &all->items[paid.items[n]];
        surcharge->has_demand = true;
        for (size_t i = 0; i < demand.count; i++) {
            float *sum = surcharge->demand[demand.places[i] - surcharge->first].of;
            HG_EACH_LANE(k) {
                sum[k] += opening * demand.values[i].of[k];
            }
        }
    }
}

HG_VECTORISED uint64_t hg_surcharge_move(hg_surcharge *surcharge, float opening,
                                         const hg_tile *steps) {
    if (!surcharge->has_demand && opening == 0) return 1;
    size_t count = surcharge->end - surcharge->first;
    double incomes[HG_LANES] = {0};
    hg_tile weight = {{0}};
    for (size_t i = 0; i < count; i++) {
        hg_tile step = steps[surcharge->first + i], demand = surcharge->demand[i];
        float *price = surcharge->prices[i].of;
        HG_EACH_LANE(k) {
            weight.of[k] += hg_maxf(price[k], demand.of[k]) > 0 ? step.of[k] : 0;
            price[k] = hg_maxf(0, price[k] + step.of[k] * (hg_minf(demand.of[k], 2) - opening));
            incomes[k] += price[k];
        }
        surcharge->demand[i] = hg_tile_of(0);
    }
    surcharge->has_demand = false;
    surcharge->weight = hg_tile_sum(&weight);
    surcharge->income = 0;
    for (int k = 0; k < HG_LANES; k++)
        surcharge->income += incomes[k];
    return 4 * count;
}
