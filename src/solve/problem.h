/* The optimiser's problem: a tree of fixed charges over parcels (Dykstra 1976, 4.6 to 4.15).
 *
 *     road > road > landing > setting > cableway > parcels
 *
 * Opening a node pays its cost and needs its parent open. Each parcel goes to one open cableway or
 * is left. The aim is the greatest sum of parcel values less fixed costs.
 */
#ifndef HG_SOLVE_PROBLEM_H
#define HG_SOLVE_PROBLEM_H

#include "base/memory.h"
#include "base/names.h"

#include <math.h>

/* The value of leaving a parcel that must be harvested. */
#define HG_MUST (-(double)INFINITY)

typedef enum { HG_ROAD, HG_LANDING, HG_SETTING, HG_CABLEWAY, HG_NODE_KINDS } hg_node_kind;

extern const char *const hg_node_kind_names[HG_NODE_KINDS];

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
    const char *name;     /* NULL where the index serves */
    const hg_yard *yards; /* a cableway's parcels, each once */
    size_t yard_count;
} hg_node;

typedef struct {
    const char *name; /* NULL where the index serves */
    double leave;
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
    hg_pool pool;        /* holds the names and yards */
} hg_problem;

void hg_problem_free(hg_problem *problem);

/* Rounds to thousandths, which a problem file holds exactly and in few digits. */
static inline double hg_problem_round(double money) {
    return rint(money * 1000) / 1000;
}

bool hg_problem_read(hg_problem *problem, const char *path, hg_error *error);
bool hg_problem_write(const hg_problem *problem, const char *path, bool overwrite, hg_error *error);

typedef enum { HG_FEASIBLE, HG_INFEASIBLE, HG_UNKNOWN } hg_verdict;

typedef struct {
    hg_verdict verdict;
    char reason[512]; /* why there is no layout */
    double value;
    bool *open;      /* by node */
    uint32_t *owner; /* by parcel: its cableway, or HG_NONE */
    hg_pool pool;
} hg_solution;

void hg_solution_free(hg_solution *solution);

#endif
