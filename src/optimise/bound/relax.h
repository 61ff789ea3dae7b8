/* The linear relaxation in its strong form, which gives an upper bound.
 *
 * Every node with children sets a price (a Lagrange multiplier) on each parcel, no lower than its
 * floor: its parent's price, and at the root the value of leaving. A cableway is worth what its
 * values exceed its setting's prices by. Any other node is worth what its prices exceed their
 * floors by, and its best child in each slot. Costs are taken off. Whatever the prices, no layout
 * is worth more than the root.
 *
 * Further needs have multipliers too. A parcel's shares over all the cableways that need a node sum
 * to at most that node's opening. Its multiplier is a surcharge on the parcel, which those
 * cableways pay and the node earns. A node earns surcharges if it is a further need, or above one.
 * A setting pays for all that it needs, and a cableway for what only it needs besides.
 *
 * A parcel's surplus is what its best value exceeds its price by: the fixed cost that it bears.
 *
 * The steps work on what may soon pay: the *active* nodes, and their *live* tiles. A setting that
 * is far from paying *rests*. The bound itself is always summed over everything.
 */
#ifndef HG_OPTIMISE_BOUND_RELAX_H
#define HG_OPTIMISE_BOUND_RELAX_H

#include "optimise/graph.h"

/* The landings are shared among this many tasks. */
enum { HG_RELAX_TASKS = 8 };

typedef enum { HG_FREE, HG_OPEN, HG_SHUT } hg_fixing;

/* What one node earns. Its arrays are for the tiles from `first` up to `end`. If only the cableways
 * of one setting pay it, as a guyline's anchor, it is local, and those are the setting's own tiles.
 */
typedef struct {
    uint32_t first, end;
    uint32_t setting; /* that one, or HG_NONE */
    hg_tile *prices;
    hg_tile *demand; /* how much of each parcel its payers take in the step at hand */
    bool has_demand;
    float weight;  /* what the income changes by, if the prices in use move a step */
    double income; /* the sum of the prices */
} hg_surcharge;

/* A node with children. Its arrays are by its own tiles. With only one slot it needs no prices but
 * its source's; only a setting then has `up`, which serves its one cableway. */
typedef struct {
    hg_group places;
    uint32_t source; /* its nearest ancestor with prices */
    uint32_t *up;    /* the same tile among the source's */
    hg_tile *prices;
    hg_tile *demand; /* how much of each parcel it would take, were it open */
    hg_group live; /* the tiles that the steps work on: where what is under it may soon take some */
    uint32_t *live_room; /* NULL where those are always all */
    bool *is_live;       /* scratch for finding them */
    uint32_t *children;  /* slot by slot */
    uint32_t *active;    /* those of them that could soon have a share */
    uint32_t child_count, active_count;
    bool has_one_slot;
    bool is_awake;      /* it takes part in the step at hand, like all that is above it */
    bool needs_child;   /* it is open only for the sake of that slot */
    double rests_until; /* it sits rounds out until the `falls` of its tiles sum to this */
    hg_surcharge surcharge;
} hg_subtree;

typedef struct {
    double value;
    float share;        /* how far it is open, given that its parent is */
    float extrapolated; /* the share, one step further on */
    float mean_share;
    float weight;     /* what its value changes by, if the prices on its demand move a step */
    float multiplier; /* for a cableway's conflicts */
    uint32_t subtree; /* HG_NONE for a cableway */
    hg_fixing fixing;
    bool pays, earns; /* surcharges */
} hg_relaxed_node;

/* One task's arrays, all by place. */
typedef struct {
    hg_tile *prices, *demand, *floors; /* of the setting at hand */
    hg_tile *line_prices;              /* its prices with one cableway's surcharges */
    uint32_t *indexes;                 /* among its own tiles */
} hg_relax_scratch;

/* What a node's prices may not fall below: for its tile `i`, `prices[indexes[i]]`. */
typedef struct {
    const hg_tile *prices;
    const uint32_t *indexes;
} hg_floors;

typedef struct {
    const hg_graph *graph;
    uint32_t root;          /* one past the last node */
    hg_relaxed_node *nodes; /* with the root */
    hg_subtree *subtrees;
    hg_tile *floors, *first_surplus, *steps; /* by tile */
    hg_tile *last_prices;                    /* the root's, as the last round began */
    float *falls; /* by tile: what those have fallen by in all rounds, with no rise taken off */
    hg_relax_scratch scratch[HG_RELAX_TASKS];
    hg_set payers, earners; /* the first without those that pay only local earners */
    hg_groups paid;         /* by payer: its earners */
    float *conflict_multipliers, landing_multiplier;
    uint32_t *upper, *landings; /* those in the step at hand */
    size_t upper_count, landing_count;
    uint32_t *fixed; /* in order */
    size_t fixed_count, open_landings;
    uint64_t work;
} hg_relax;

bool hg_relax_start(hg_relax *relax, const hg_graph *graph, hg_arena *arena);

typedef struct {
    float step_size; /* the share of a parcel's surplus that its price may move by */
    int steps;
    bool
        lets_rest; /* the round before had the same fixings, so its far laggards may sit this out */
} hg_relax_round;

/* A step over the nodes that are not shut, and then more over those that it leaves active. */
void hg_relax_run(hg_relax *relax, hg_relax_round round);

/* The bound above the bases, in double precision. Sets every `value`. */
double hg_relax_prove(hg_relax *relax);

/* After a proof: by how much the bound would fall at least, were each node open. */
void hg_relax_reduced_costs(const hg_relax *relax, double *reduced_costs);

/* How far each node is open, over the last steps. */
void hg_relax_openings(const hg_relax *relax, float *openings);

/* Fixes a node open or shut, with all that follows. False if that breaks a rule or an earlier
 * fixing; what it fixed until then stays fixed. */
bool hg_fix(hg_relax *relax, uint32_t node, hg_fixing fixing);

/* Frees all but the first `kept` of the relaxation's `fixed`. */
void hg_fix_rewind(hg_relax *relax, size_t kept);

/* After a proof: fixes each node whose other state would lower the bound by `slack` or more. */
bool hg_fix_by_reduced_costs(hg_relax *relax, const double *reduced_costs, double slack);

/* The rest is for the files of this folder. */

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
static inline hg_tiles hg_relax_single_line(const hg_relax *relax, const hg_subtree *subtree) {
    const hg_tiles *tiles = &relax->graph->nodes[subtree->children[0]].tiles;
    return (hg_tiles){subtree->up, tiles->values, tiles->count};
}

/* Finds who pays and who earns surcharges. The subtrees must be numbered. */
bool hg_surcharges_start(hg_relax *relax, hg_arena *arena);

/* Adds what a payer pays on its tiles to `prices`, which is by place. It rounds down, so that
 * bounds hold. For a cableway, the scratch has its setting. */
void hg_surcharges_add(const hg_relax *relax, uint32_t payer, const hg_relax_scratch *scratch,
                       hg_tile *prices);

/* Adds what a cableway takes at its `prices` to the demand of its local earners. */
void hg_surcharges_note_local(hg_relax *relax, uint32_t line, const hg_relax_scratch *scratch,
                              const hg_tile *prices);

/* Sets the steps for a round, and the nodes that take part in its first. */
void hg_relax_wake(hg_relax *relax, hg_relax_round round);

/* After that one, leaves out those that are far from paying. */
void hg_relax_deactivate(hg_relax *relax);

/* How far a node is open, one step further on. */
static inline float hg_relax_next_opening(const hg_relax *relax, uint32_t node) {
    float opening = relax->nodes[node].extrapolated;
    if (relax->nodes[node].fixing == HG_SHUT || relax->nodes[node].share == 0) return 0;
    while ((node = relax->graph->nodes[node].parent) != HG_NONE)
        opening *= relax->nodes[node].share;
    return opening;
}

/* Raises each surcharge whose demand exceeds its earner's opening, and lowers the others. */
void hg_surcharges_move(hg_relax *relax);

/* Raises each multiplier whose rule the present shares break, and lowers the others. */
void hg_relax_move_multipliers(hg_relax *relax, float step_size);

/* Only a setting needs the scratch, which holds the floors if it pays surcharges. */
hg_floors hg_relax_floors(const hg_relax *relax, uint32_t node, const hg_relax_scratch *scratch);

/* The indexes of all a node's tiles. */
static inline hg_group hg_relax_all_tiles(const hg_relax *relax, const hg_subtree *subtree) {
    return (hg_group){hg_relax_subtree(relax, relax->root)->places.items, subtree->places.count};
}

/* Lifts a node's prices on some of its tiles to their floors, and gives the sum of what they exceed
 * these by. */
double hg_subtree_lift_prices(const hg_subtree *subtree, hg_group tiles, hg_floors floors);

/* Copies a setting's prices into the scratch. */
static inline void hg_subtree_spread_prices(const hg_subtree *setting,
                                            const hg_relax_scratch *scratch) {
    for (uint32_t i = 0; i < setting->places.count; i++) {
        scratch->prices[setting->places.items[i]] = setting->prices[i];
        scratch->indexes[setting->places.items[i]] = i;
    }
}

/* The prices that a cableway faces, by place, once its setting's are in the scratch. */
static inline const hg_tile *hg_relax_line_prices(const hg_relax *relax, uint32_t line,
                                                  const hg_relax_scratch *scratch) {
    if (!relax->nodes[line].pays) return scratch->prices;
    const hg_tiles *tiles = &relax->graph->nodes[line].tiles;
    for (size_t i = 0; i < tiles->count; i++)
        scratch->line_prices[tiles->places[i]] = scratch->prices[tiles->places[i]];
    hg_surcharges_add(relax, line, scratch, scratch->line_prices);
    return scratch->line_prices;
}

/* Calls `visit` for each of `landings`, as tasks, each with its scratch. It returns its work. */
void hg_relax_each_landing(hg_relax *relax,
                           uint64_t (*visit)(hg_relax *, uint32_t, const hg_relax_scratch *));

/* Lists the root, the roads and the shared costs, parents first, in `upper`, and their landings:
 * all that are not shut, or else those active. Each of `upper` has its prices lifted, and their
 * excess as its value. */
void hg_relax_list_upper(hg_relax *relax, bool all);

#endif
