#include "optimise/search/hints.h"

#include "base/plane.h"
#include "base/random.h"
#include "optimise/bound/proof.h"

typedef struct {
    double key; /* minus its opening, or if that is next to 0, its reduced cost */
    uint32_t setting;
} ranked_setting;

static int by_key(const void *a, const void *b) {
    const ranked_setting *first = a, *second = b;
    return first->key != second->key ? HG_ORDER(first->key, second->key)
                                     : HG_ORDER(first->setting, second->setting);
}

static void copy_prices(hg_hints *hints, const hg_relax *relax) {
    for (size_t parcel = 0; parcel < relax->graph->tile_count * HG_LANES; parcel++) {
        float price = HG_LANE(hg_relax_prices(relax), parcel);
        HG_LANE(hints->prices, parcel) = price;
        HG_LANE(hints->surplus, parcel) = hg_maxf(0, HG_LANE(relax->graph->most, parcel) - price) +
                                          HG_LANE(relax->first_surplus, parcel);
    }
}

/* Half of the draws go to the settings that the relaxation opens, and half to all by their rank. */
static bool rank_settings(hg_hints *hints, const hg_graph *graph, const double *reduced_costs,
                          ranked_setting *ranking, hg_error *error) {
    size_t count = 0;
    double open = 0, cost = 0, sum = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        float opening = hints->openings[node];
        if (hg_graph_dependants(graph, node).count == 0) cost += opening * graph->nodes[node].cost;
        if (graph->nodes[node].kind != HG_SETTING || hg_groups_get(&graph->places, node).count == 0)
            continue;
        ranking[count++] = (ranked_setting){opening > 0.01 ? -opening : reduced_costs[node], node};
        open += opening;
    }
    open = hg_max(1, open);
    hints->fan_cost = cost / open;
    hg_sort(ranking, count, sizeof *ranking, by_key);
    for (size_t rank = 0; rank < count; rank++) {
        uint32_t setting = ranking[rank].setting;
        double fading = 4 * open / (4 * open + (double)rank);
        hints->weights[setting] = (float)(hints->openings[setting] + fading * fading / 4);
        hints->weight_sums[rank] = sum += hints->weights[setting];
        if (!HG_APPEND(&hints->settings, setting, error)) return false;
    }
    return true;
}

static bool make(hg_hints *hints, const hg_relax *relax, hg_pool *scratch, hg_error *error) {
    const hg_graph *graph = relax->graph;
    hg_pool *pool = &hints->pool;
    double *reduced_costs;
    ranked_setting *ranking;
    if (!HG_POOL_ARRAY(pool, hints->prices, graph->tile_count, error)) return false;
    if (!HG_POOL_ARRAY(pool, hints->surplus, graph->tile_count, error)) return false;
    if (!HG_POOL_ARRAY(pool, hints->openings, graph->node_count, error)) return false;
    if (!HG_POOL_ARRAY(pool, hints->weights, graph->node_count, error)) return false;
    if (!HG_POOL_ARRAY(pool, hints->weight_sums, graph->node_count, error)) return false;
    if (!HG_POOL_ARRAY(scratch, reduced_costs, graph->node_count, error)) return false;
    if (!HG_POOL_ARRAY(scratch, ranking, graph->node_count, error)) return false;
    copy_prices(hints, relax);
    hg_relax_openings(relax, hints->openings);
    hg_relax_reduced_costs(relax, reduced_costs);
    return rank_settings(hints, graph, reduced_costs, ranking, error);
}

bool hg_hints_make(hg_hints *hints, const hg_relax *relax, hg_error *error) {
    hg_pool scratch = {0};
    hg_hints_free(hints);
    bool ok = make(hints, relax, &scratch, error);
    hg_pool_free(&scratch);
    return ok;
}

void hg_hints_free(hg_hints *hints) {
    free(hints->settings.items);
    hg_pool_free(&hints->pool);
    *hints = (hg_hints){0};
}

uint32_t hg_hints_draw(const hg_hints *hints, uint64_t *random) {
    size_t low = 0, high = hints->settings.count - 1;
    double drawn = hg_random_share(random) * hints->weight_sums[high];
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (hints->weight_sums[middle] > drawn)
            high = middle;
        else
            low = middle + 1;
    }
    return hints->settings.items[low];
}

uint32_t hg_hints_draw_from(const hg_hints *hints, hg_group settings, uint64_t *random) {
    double left = 0;
    for (size_t i = 0; i < settings.count; i++)
        left += hints->weights[settings.items[i]];
    left *= hg_random_share(random);
    size_t i = 0;
    while (i + 1 < settings.count && (left -= hints->weights[settings.items[i]]) > 0)
        i++;
    return settings.items[i];
}
