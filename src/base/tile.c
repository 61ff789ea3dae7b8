#include "base/tile.h"

#include <string.h>

HG_VECTORISED float hg_tiles_gain(const hg_tiles *tiles, const hg_tile *prices) {
    hg_tile sum = {{0}};
    for (size_t i = 0; i < tiles->count; i++) {
        const float *value = tiles->values[i].of, *price = prices[tiles->places[i]].of;
        HG_EACH_LANE(k) {
            sum.of[k] += hg_maxf(value[k] - price[k], 0);
        }
    }
    return hg_tile_sum(&sum);
}

HG_VECTORISED double hg_tiles_exact_gain(const hg_tiles *tiles, const hg_tile *prices) {
    double sums[HG_LANES] = {0}, sum = 0;
    for (size_t i = 0; i < tiles->count; i++) {
        const float *value = tiles->values[i].of, *price = prices[tiles->places[i]].of;
        HG_EACH_LANE(k) {
            sums[k] += (double)hg_maxf(value[k], price[k]) - (double)price[k];
        }
    }
    for (int k = 0; k < HG_LANES; k++)
        sum += sums[k];
    return sum;
}

HG_VECTORISED void hg_tiles_raise(const hg_tiles *tiles, float discount, hg_tile *prices) {
    for (size_t i = 0; i < tiles->count; i++) {
        const float *value = tiles->values[i].of;
        float *price = prices[tiles->places[i]].of;
        HG_EACH_LANE(k) {
            price[k] = hg_maxf(value[k] - discount, price[k]);
        }
    }
}

HG_VECTORISED void hg_tiles_lower(const hg_tiles *tiles, hg_tile *least) {
    for (size_t i = 0; i < tiles->count; i++) {
        const float *value = tiles->values[i].of;
        float *low = least[tiles->places[i]].of;
        HG_EACH_LANE(k) {
            low[k] = hg_minf(low[k], value[k] > HG_ABSENT ? value[k] : INFINITY);
        }
    }
}

HG_VECTORISED size_t hg_tiles_parcel_count(const hg_tiles *tiles) {
    uint32_t counts[HG_LANES] = {0};
    size_t count = 0;
    for (size_t i = 0; i < tiles->count; i++) {
        const float *value = tiles->values[i].of;
        HG_EACH_LANE(k) {
            counts[k] += value[k] > HG_ABSENT;
        }
    }
    for (int k = 0; k < HG_LANES; k++)
        count += counts[k];
    return count;
}

bool hg_packer_start(hg_packer *packer, size_t parcel_count, hg_error *error) {
    size_t count = hg_tile_count(parcel_count);
    if (!HG_RESERVE(&packer->places, count, error)) return false;
    if (!HG_RESERVE(&packer->values, count, error)) return false;
    if (packer->slots.count >= count) return true;
    if (!HG_RESERVE(&packer->slots, count, error)) return false;
    memset(packer->slots.items, 0, count * sizeof *packer->slots.items);
    packer->slots.count = count;
    return true;
}

bool hg_packer_finish(hg_packer *packer, hg_tiles *tiles, hg_pool *pool, hg_error *error) {
    size_t count = packer->places.count;
    *tiles =
        (hg_tiles){hg_pool_copy(pool, packer->places.items, count, sizeof(uint32_t), error),
                   hg_pool_copy(pool, packer->values.items, count, sizeof(hg_tile), error), count};
    for (size_t i = 0; i < count; i++)
        packer->slots.items[packer->places.items[i]] = 0;
    packer->places.count = packer->values.count = packer->first = 0;
    return tiles->places && tiles->values;
}

void hg_packer_free(hg_packer *packer) {
    free(packer->places.items);
    free(packer->slots.items);
    free(packer->values.items);
}
