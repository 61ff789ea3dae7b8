/* A problem with the lists that a solver looks up, and never changes. */
#ifndef HG_OPTIMISE_GRAPH_H
#define HG_OPTIMISE_GRAPH_H

#include "optimise/arena.h"
#include "optimise/problem.h"

/* Stands for a set of tiles by a bit for each, modulo 256. Sets without a common bit share no
 * parcel. */
typedef struct {
    uint64_t words[4];
} hg_signature;

static inline void hg_signature_add(hg_signature *signature, uint32_t place) {
    signature->words[place / 64 % 4] |= (uint64_t)1 << place % 64;
}

static inline void hg_signature_join(hg_signature *signature, const hg_signature *other) {
    for (size_t i = 0; i < HG_COUNT(signature->words); i++)
        signature->words[i] |= other->words[i];
}

/* The number of bits in both. Compilers turn the sums into one instruction where there is one. */
static inline int hg_signatures_overlap(const hg_signature *a, const hg_signature *b) {
    int count = 0;
    for (size_t i = 0; i < HG_COUNT(a->words); i++) {
        uint64_t bits = a->words[i] & b->words[i];
        bits -= (bits >> 1) & 0x5555555555555555U;
        bits = (bits & 0x3333333333333333U) + ((bits >> 2) & 0x3333333333333333U);
        count += (int)((((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U) >> 56);
    }
    return count;
}

/* Values here are above the parcels' bases, as in the tiles. */
typedef struct {
    const hg_problem *problem;
    const hg_node *nodes;
    size_t node_count, parcel_count, tile_count;
    size_t size;          /* the tiles of all cableways: the unit in which effort is counted */
    hg_groups children;   /* by node, and last those without a parent */
    hg_groups dependants; /* by node: those that have it as a further need */
    hg_set needed;        /* the nodes with dependants */
    hg_set
        shared; /* those of them that are needed at more than one setting, or by a setting itself */
    hg_groups conflicts;      /* by cableway: those it conflicts with */
    hg_group *places;         /* by node: its tiles, or those of the cableways under it */
    hg_groups settings;       /* by tile: those with a cableway in it */
    uint32_t *slot_head;      /* by node: the first setting of its slot and landing, or itself */
    hg_signature *signatures; /* by cableway */
    hg_tile *most, *least;    /* over a parcel's cableways; infinite without any */
    hg_tile *leave;           /* for a `must`, a heavy loss */
    bool has_musts;
    double base;      /* the sum of the bases */
    double tolerance; /* smaller gains are rounding errors */
} hg_graph;

bool hg_graph_build(hg_graph *graph, const hg_problem *problem, hg_arena *arena);

/* `node` may be HG_NONE, for those without a parent. */
static inline hg_group hg_graph_children(const hg_graph *graph, uint32_t node) {
    return hg_groups_get(&graph->children, node == HG_NONE ? graph->node_count : node);
}

static inline hg_group hg_graph_dependants(const hg_graph *graph, uint32_t node) {
    return hg_groups_get(&graph->dependants, node);
}

/* In a loop over cableways, starts to fetch the values of those that come soon after the one `at`.
 */
static inline void hg_graph_look_ahead(const hg_graph *graph, hg_group lines, size_t at) {
    if (at + 5 < lines.count) HG_PREFETCH(&graph->nodes[lines.items[at + 5]].tiles);
    if (at + 2 < lines.count) hg_tiles_prefetch(&graph->nodes[lines.items[at + 2]].tiles);
}

static inline bool hg_graph_is_must(const hg_graph *graph, size_t parcel) {
    return parcel < graph->parcel_count && graph->problem->parcels.items[parcel].leave == HG_MUST;
}

/* Makes `set` a node and all that it needs, directly or not, but for the nodes that are `known`,
 * which may be NULL. */
static inline const hg_set *hg_graph_needs(const hg_graph *graph, uint32_t node, const bool *known,
                                           hg_set *set) {
    hg_set_clear(set);
    if (!known || !known[node]) hg_set_add(set, node);
    for (size_t next = 0; next < set->count; next++) {
        const hg_node *own = &graph->nodes[set->items[next]];
        for (size_t i = 0; i < hg_node_need_count(own); i++)
            if (!known || !known[hg_node_need(own, i)]) hg_set_add(set, hg_node_need(own, i));
    }
    return set;
}

static inline double hg_graph_cost(const hg_graph *graph, const hg_set *set) {
    double cost = 0;
    for (size_t i = 0; i < set->count; i++)
        cost += graph->nodes[set->items[i]].cost;
    return cost;
}

static inline void hg_set_add_all(hg_set *set, hg_group group) {
    for (size_t i = 0; i < group.count; i++)
        hg_set_add(set, group.items[i]);
}

typedef struct {
    double key;
    uint32_t node;
} hg_ranked_node;

/* Makes a node the best so far, if its key is greater. */
static inline void hg_keep_greater(hg_ranked_node *best, double key, uint32_t node) {
    if (key > best->key) *best = (hg_ranked_node){key, node};
}

/* The least key first, and of equal keys the lower node. */
void hg_rank_nodes(hg_ranked_node *nodes, size_t count);

#endif
