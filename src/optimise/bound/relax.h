/* The linear relaxation in its strong form, solved by a primal-dual method for an upper bound.
 *
 * Every node with children sets a price on each parcel, at least its parent's; the root's is at
 * least the value of leaving. A cableway is worth what its values exceed its setting's prices by.
 * Any other node is worth what its prices exceed its parent's by, and its best child in each slot.
 * Costs are taken off. Whatever the prices, no layout is worth more than the root.
 */
#ifndef HG_OPTIMISE_BOUND_RELAX_H
#define HG_OPTIMISE_BOUND_RELAX_H

#include "optimise/graph.h"

/* The landings are shared among this many tasks. */
enum { HG_RELAX_TASKS = 8 };

typedef enum { HG_FREE, HG_OPEN, HG_SHUT } hg_fixing;

/* A node with children. Its arrays are by its own tiles. With only one slot it needs no prices but
 * its source's; only a setting then has `up`, which serves its one cableway. */
typedef struct {
    hg_group places;
    uint32_t source; /* its nearest ancestor with prices */
    uint32_t *up;    /* the same tile among the source's */
    hg_tile *prices;
    hg_tile *demand;    /* how much of each parcel it would take, were it open */
    uint32_t *children; /* its children, slot by slot */
    uint32_t *active;   /* those of them that could soon have a share */
    uint32_t child_count, active_count;
    bool has_one_slot;
    bool needs_child;
} hg_subtree;

typedef struct {
    double value;
    float share; /* how far it is open, given that its parent is */
    float lead;  /* the share, one step further on */
    float mean_share;
    float weight;     /* what its value changes by, if the prices on its demand move a step */
    float multiplier; /* for a cableway's conflicts */
    uint32_t subtree; /* HG_NONE for a cableway */
    hg_fixing fixing;
} hg_relaxed;

typedef struct {
    const hg_graph *graph;
    uint32_t root;     /* one past the last node */
    hg_relaxed *nodes; /* with the root */
    hg_subtree *subtrees;
    hg_tile *floors, *first_surplus, *steps; /* by tile */
    hg_tile *scratch;                        /* two arrays by tile for each task */
    float *conflict_multipliers, landing_multiplier;
    uint32_t *upper, *landings; /* those in the step at hand */
    size_t upper_count, landing_count;
    uint32_t *fixed; /* in order */
    size_t fixed_count, open_landings;
    uint64_t work;
    hg_pool pool;
} hg_relax;

bool hg_relax_start(hg_relax *relax, const hg_graph *graph, hg_error *error);
void hg_relax_free(hg_relax *relax);

/* A step over all nodes that are not shut, and `count` over those that it leaves active.
 * `step_size` is the share of its depth under the parcel's best value that a price may move by. */
void hg_relax_run(hg_relax *relax, float step_size, int count);

/* The bound at the present prices, above the bases, in double precision. Sets every `value`. */
double hg_relax_prove(hg_relax *relax);

/* After a proof: by how much the bound would fall at least, were each node open. */
void hg_relax_reduced_costs(const hg_relax *relax, double *reduced_costs);

/* How far each node is open, over the last steps. */
void hg_relax_openings(const hg_relax *relax, float *openings);

static inline uint32_t hg_relax_parent(const hg_relax *relax, uint32_t node) {
    uint32_t parent = relax->graph->nodes[node].parent;
    return parent == HG_NONE ? relax->root : parent;
}

static inline hg_subtree *hg_relax_subtree(const hg_relax *relax, uint32_t node) {
    return &relax->subtrees[relax->nodes[node].subtree];
}

/* By tile. */
static inline const hg_tile *hg_relax_prices(const hg_relax *relax) {
    return hg_relax_subtree(relax, relax->root)->prices;
}

/* How many of these siblings, from the first on, are of one slot. */
static inline size_t hg_relax_slot_size(const hg_relax *relax, const uint32_t *siblings,
                                        size_t count) {
    const hg_node *nodes = relax->graph->nodes;
    size_t size = 1;
    while (nodes[*siblings].kind == HG_SETTING && size < count &&
           nodes[siblings[size]].slot == nodes[*siblings].slot)
        size++;
    return size;
}

/* The values of the one cableway of a setting without prices, by its source's tiles. */
static inline hg_tiles hg_relax_lone_tiles(const hg_relax *relax, const hg_subtree *subtree) {
    const hg_tiles *tiles = &relax->graph->nodes[subtree->children[0]].tiles;
    return (hg_tiles){subtree->up, tiles->values, tiles->count};
}

/* Sets a node's prices from its source's, and gives the sum of what they exceed these by. */
double hg_relax_inherit(hg_relax *relax, uint32_t node);

void hg_relax_move_multipliers(hg_relax *relax, float step_size);

/* Calls `visit` for each of `landings`, as tasks, each with its scratch. It returns its work. */
void hg_relax_each_landing(hg_relax *relax, uint64_t (*visit)(hg_relax *, uint32_t, hg_tile *));

/* Lists the root and the roads, parents first, in `upper`, and their landings: all that are not
 * shut, or else those active. Each of `upper` inherits its prices, and their excess as its value.
 */
void hg_relax_descend(hg_relax *relax, bool all);

#endif
