/* Parcels go in eights, so that the solver's loops are vector instructions with nothing to gather.
 * Parcel p is lane p % 8 of tile p / 8. It pays to number neighbouring parcels alike. */
#ifndef HG_BASE_TILE_H
#define HG_BASE_TILE_H

#include "base/memory.h"

#include <math.h>

enum { HG_LANES = 8 };

/* The value of a parcel that a cableway does not yard. */
#define HG_ABSENT (-INFINITY)

// NOLINTNEXTLINE(bugprone-macro-parentheses): OpenMP wants the bare name
#define HG_EACH_LANE(lane) _Pragma("omp simd") for (int lane = 0; (lane) < HG_LANES; (lane)++)

typedef struct {
    float of[HG_LANES];
} hg_tile;

/* A parcel's entry in an array by tile. */
#define HG_LANE(tiles, parcel) ((tiles)[(parcel) / HG_LANES].of[(parcel) % HG_LANES])

/* Values for some of the tiles, each once. A tile's place is its number. */
typedef struct {
    const uint32_t *places;
    const hg_tile *values;
    size_t count;
} hg_tiles;

static inline size_t hg_tile_count(size_t parcels) {
    return (parcels + HG_LANES - 1) / HG_LANES;
}

static inline float hg_maxf(float a, float b) {
    return a > b ? a : b;
}
static inline float hg_minf(float a, float b) {
    return a < b ? a : b;
}

static inline hg_tile hg_tile_of(float value) {
    return (hg_tile){{value, value, value, value, value, value, value, value}};
}

static inline float hg_tile_sum(const hg_tile *tile) {
    const float *of = tile->of;
    return ((of[0] + of[4]) + (of[2] + of[6])) + ((of[1] + of[5]) + (of[3] + of[7]));
}

/* For tiles that are read next but one. The processor itself fetches the rest of a long row. */
static inline void hg_tiles_prefetch(const hg_tiles *tiles) {
    enum { MOST = 16 };
    HG_PREFETCH(tiles->places);
    for (size_t i = 0; i < tiles->count && i < MOST; i += 2)
        HG_PREFETCH(&tiles->values[i]);
}

/* The sum of what the values exceed the prices by; `prices` is by place. */
float hg_tiles_gain(const hg_tiles *tiles, const hg_tile *prices);

/* The same in double precision, for proofs. */
double hg_tiles_exact_gain(const hg_tiles *tiles, const hg_tile *prices);

/* Raises each price to its value less `discount`. */
void hg_tiles_raise(const hg_tiles *tiles, float discount, hg_tile *prices);

/* Lowers each of `least` to its value, where there is one. */
void hg_tiles_lower(const hg_tiles *tiles, hg_tile *least);

size_t hg_tiles_parcel_count(const hg_tiles *tiles);

/* Steps through the parcels that have a value. Starts zeroed. */
typedef struct {
    size_t next;
    uint32_t parcel;
    float value;
} hg_tile_walk;

static inline bool hg_tiles_next(const hg_tiles *tiles, hg_tile_walk *walk) {
    for (size_t at = walk->next; at < tiles->count * HG_LANES; at++) {
        float value = tiles->values[at / HG_LANES].of[at % HG_LANES];
        if (value != HG_ABSENT) {
            uint32_t parcel = tiles->places[at / HG_LANES] * HG_LANES + (uint32_t)(at % HG_LANES);
            *walk = (hg_tile_walk){at + 1, parcel, value};
            return true;
        }
    }
    return false;
}

/* Gathers parcels' values into tiles, in one run or in several. Starts zeroed, and can be used
 * again. */
typedef struct {
    HG_LIST(uint32_t) places, slots; /* `slots` is by place: 1 more than its index, or 0 */
    HG_LIST(hg_tile) values;
    size_t first; /* of the run at hand */
} hg_packer;

/* Makes room for a run with any of this many parcels. */
bool hg_packer_start(hg_packer *packer, size_t parcel_count, hg_error *error);

static inline void hg_packer_add(hg_packer *packer, uint32_t parcel, float value) {
    uint32_t *slot = &packer->slots.items[parcel / HG_LANES];
    if (*slot <= packer->first) {
        packer->places.items[packer->places.count] = parcel / HG_LANES;
        packer->values.items[packer->values.count++] = hg_tile_of(HG_ABSENT);
        *slot = (uint32_t)++packer->places.count;
    }
    packer->values.items[*slot - 1].of[parcel % HG_LANES] = value;
}

/* Gives the number of the run's tiles. */
static inline size_t hg_packer_end_run(hg_packer *packer) {
    size_t count = packer->places.count - packer->first;
    packer->first = packer->places.count;
    return count;
}

/* Moves all that was added into the pool, run after run. */
bool hg_packer_finish(hg_packer *packer, hg_tiles *tiles, hg_pool *pool, hg_error *error);
void hg_packer_free(hg_packer *packer);

#endif
