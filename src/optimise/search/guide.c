#include "optimise/search/guide.h"

#include "base/plane.h"
#include "base/random.h"

typedef struct {
    double doubt;
    uint32_t setting;
} ranked;

static int by_doubt(const void *a, const void *b) {
    const ranked *first = a, *second = b;
    return first->doubt != second->doubt ? HG_ORDER(first->doubt, second->doubt)
                                         : HG_ORDER(first->setting, second->setting);
}

static void copy_prices(hg_guide *guide, const hg_relax *relax) {
    for (size_t parcel = 0; parcel < relax->tree->tile_count * HG_LANES; parcel++) {
        float price = HG_LANE(hg_relax_prices(relax), parcel);
        HG_LANE(guide->prices, parcel) = price;
        HG_LANE(guide->depths, parcel) = hg_maxf(0, HG_LANE(relax->tree->most, parcel) - price) +
                                         HG_LANE(relax->first_depths, parcel);
    }
}

/* Half of the draws go to the settings that the relaxation opens, and half to all by their rank. */
static bool rank_settings(hg_guide *guide, const hg_tree *tree, const double *losses,
                          ranked *ranking, hg_error *error) {
    size_t count = 0;
    double open = 0, cost = 0, sum = 0;
    for (uint32_t node = 0; node < tree->node_count; node++) {
        float opening = guide->openings[node];
        cost += opening * tree->nodes[node].cost;
        if (tree->nodes[node].kind != HG_SETTING || hg_groups_get(&tree->places, node).count == 0)
            continue;
        ranking[count++] = (ranked){opening > 0.01 ? -opening : losses[node], node};
        open += opening;
    }
    open = hg_max(1, open);
    guide->fan_cost = cost / open;
    hg_sort(ranking, count, sizeof *ranking, by_doubt);
    for (size_t rank = 0; rank < count; rank++) {
        uint32_t setting = ranking[rank].setting;
        double fading = 4 * open / (4 * open + (double)rank);
        guide->merits[setting] = (float)(guide->openings[setting] + fading * fading / 4);
        guide->merit_sums[rank] = sum += guide->merits[setting];
        if (!HG_APPEND(&guide->settings, setting, error)) return false;
    }
    return true;
}

bool hg_guide_make(hg_guide *guide, const hg_relax *relax, hg_error *error) {
    const hg_tree *tree = relax->tree;
    hg_pool *pool = &guide->pool, scratch = {0};
    double *losses;
    ranked *ranking;
    bool ok = HG_POOL_ARRAY(pool, guide->prices, tree->tile_count, error) &&
              HG_POOL_ARRAY(pool, guide->depths, tree->tile_count, error) &&
              HG_POOL_ARRAY(pool, guide->openings, tree->node_count, error) &&
              HG_POOL_ARRAY(pool, guide->merits, tree->node_count, error) &&
              HG_POOL_ARRAY(pool, guide->merit_sums, tree->node_count, error) &&
              HG_POOL_ARRAY(&scratch, losses, tree->node_count, error) &&
              HG_POOL_ARRAY(&scratch, ranking, tree->node_count, error);
    if (ok) {
        copy_prices(guide, relax);
        hg_relax_openings(relax, guide->openings);
        hg_relax_losses(relax, losses);
        ok = rank_settings(guide, tree, losses, ranking, error);
    }
    hg_pool_free(&scratch);
    return ok;
}

void hg_guide_free(hg_guide *guide) {
    free(guide->settings.items);
    hg_pool_free(&guide->pool);
    *guide = (hg_guide){0};
}

uint32_t hg_guide_draw(const hg_guide *guide, uint64_t *random) {
    size_t low = 0, high = guide->settings.count - 1;
    double drawn = hg_random_share(random) * guide->merit_sums[high];
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (guide->merit_sums[middle] > drawn)
            high = middle;
        else
            low = middle + 1;
    }
    return guide->settings.items[low];
}

uint32_t hg_guide_draw_from(const hg_guide *guide, hg_group settings, uint64_t *random) {
    double left = 0;
    for (size_t i = 0; i < settings.count; i++)
        left += guide->merits[settings.items[i]];
    left *= hg_random_share(random);
    size_t i = 0;
    while (i + 1 < settings.count && (left -= guide->merits[settings.items[i]]) > 0)
        i++;
    return settings.items[i];
}
