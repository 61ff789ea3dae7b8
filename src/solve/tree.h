/* What a solver looks up about a problem, and never changes. */
#ifndef HG_SOLVE_TREE_H
#define HG_SOLVE_TREE_H

#include "solve/problem.h"

/* For each key, a list of indexes in the order of the problem. */
typedef struct {
    size_t *starts;
    uint32_t *items;
} hg_groups;

typedef struct {
    const uint32_t *items;
    size_t count;
} hg_group;

static inline hg_group hg_groups_get(const hg_groups *groups, size_t key) {
    return (hg_group){groups->items + groups->starts[key],
                      groups->starts[key + 1] - groups->starts[key]};
}

typedef struct {
    const hg_problem *problem;
    const hg_node *nodes;
    size_t node_count, parcel_count;
    hg_groups children;  /* by node */
    hg_groups rivals;    /* by cableway: those it conflicts with */
    hg_groups settings;  /* by parcel: those with a cableway that yards it */
    uint32_t *slot_head; /* by setting: the first of its slot at its landing */
    uint32_t *only_line; /* by parcel: its cableway if it has just one, else HG_NONE */
    double *least_value; /* by parcel, over its cableways; infinite without any */
    double *leave;       /* by parcel; for a `must`, a loss that nothing makes up for */
    double tolerance;    /* smaller gains are rounding errors */
    hg_pool pool;
} hg_tree;

bool hg_tree_build(hg_tree *tree, const hg_problem *problem, hg_error *error);
void hg_tree_free(hg_tree *tree);

#endif
