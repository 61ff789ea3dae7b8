/* The optimiser's problem: fixed costs over parcels (Dykstra 1976, 4.6 to 4.15).
 *
 *     road > road > landing > setting > cableway > parcels
 *                   shared  >
 *
 * Opening a node pays its cost, and needs its parent open and all its further needs, as a setting
 * needs both its landing and its machine's move-in. Each parcel goes to one open cableway or is
 * left. The aim is the greatest sum of parcel values less fixed costs.
 */
#ifndef HG_OPTIMISE_PROBLEM_H
#define HG_OPTIMISE_PROBLEM_H

#include "base/groups.h"
#include "base/hash.h"
#include "base/tile.h"

/* The value of leaving a parcel that must be harvested. */
#define HG_MUST (-(double)INFINITY)

typedef enum {
    HG_ROAD,
    HG_SHARED_COST, /* a fixed cost that is no road, such as a machine's move-in */
    HG_LANDING,
    HG_SETTING,
    HG_CABLEWAY,
    HG_NODE_KINDS
} hg_node_kind;

extern const char *const hg_node_kind_names[HG_NODE_KINDS];

/* Whether a node of this kind may be the parent of a road, a shared cost or a landing. */
static inline bool hg_kind_is_above_landings(hg_node_kind kind) {
    return kind < HG_LANDING;
}

/* What a parcel is worth over one cableway. */
typedef struct {
    double value;
    float cost; /* the yarding cost already taken off `value`; NaN if not known */
    uint32_t parcel;
} hg_yard;

typedef struct {
    hg_node_kind kind;
    uint32_t parent; /* comes earlier in the list; HG_NONE at a root */
    uint32_t slot;   /* at most one setting of each slot is open at a landing */
    bool required;
    double cost;
    const char *name; /* NULL where the index serves */
    /* A cableway's parcels, each with what it is worth above its `base`. */
    hg_tiles tiles;
    /* The same in full precision, where the tiles are rounded; else NULL. */
    const hg_yard *yards;
    uint32_t yard_count;
    /* What it needs besides its parent; see hg_problem_add_need. */
    uint32_t further_count;
    uint32_t *further;
    double haul_m3; /* without `yards`: the part of the shortfall that is no yarding cost */
} hg_node;

/* All that a node needs directly: its further needs, and its parent if it has one. */
static inline size_t hg_node_need_count(const hg_node *node) {
    return (size_t)node->further_count + (node->parent != HG_NONE);
}
static inline uint32_t hg_node_need(const hg_node *node, size_t i) {
    return i < node->further_count ? node->further[i] : node->parent;
}

typedef struct {
    const char *name; /* NULL where the index serves */
    double leave;
    double base; /* near its values, so that floats hold their differences */
    double volume_m3;
} hg_problem_parcel;

typedef struct {
    uint32_t a, b;
} hg_conflict;

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_problem_parcel) parcels;
    HG_LIST(hg_node) nodes;
    HG_LIST(hg_conflict) conflicts;
    size_t max_landings; /* 0 for no limit */
    hg_pool pool;        /* holds the names, needs, yards and tiles */
} hg_problem;

void hg_problem_free(hg_problem *problem);

/* Lets `node` be open only if `needed` is, which comes earlier in the list and is no cableway. The
 * first road or shared cost that a node without a parent needs becomes its parent. */
bool hg_problem_add_need(hg_problem *problem, uint32_t node, uint32_t needed, hg_error *error);

/* Rounds to thousandths, which a problem file holds exactly and in few digits. */
static inline double hg_problem_round(double money) {
    return rint(money * 1000) / 1000;
}

/* The largest of 1, 0.1, 0.01 and 0.001 that every amount is a multiple of; else 0. */
double hg_problem_resolution(const hg_problem *problem);

/* Steps through a cableway's parcels in full precision. Starts zeroed. */
typedef struct {
    hg_tile_walk tiles;
    hg_yard yard;
} hg_yard_walk;

bool hg_problem_next_yard(const hg_problem *problem, size_t line, hg_yard_walk *walk);

/* The text format of docs/problems.md. */
bool hg_problem_read(hg_problem *problem, const char *path, hg_error *error);
bool hg_problem_write(const hg_problem *problem, const char *path, bool overwrite, hg_error *error);

/* Writes a mixed-integer model in the strong form, which minimises the value's negative. */
bool hg_problem_write_mps(const hg_problem *problem, const char *path, bool overwrite,
                          hg_error *error);

#endif
