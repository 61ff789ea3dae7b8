/* The parts of the default solver: the hints that guide it, its changes to a layout, annealing,
 * branching, and an exhaustive search for a cover. */
#ifndef HG_OPTIMISE_SEARCH_SEARCH_H
#define HG_OPTIMISE_SEARCH_SEARCH_H

#include "optimise/bound/relax.h"
#include "optimise/solver.h"

/* What the relaxation tells the search: what a parcel should fetch, and which settings to try. */
typedef struct {
    hg_tile *prices, *surplus; /* by tile; see relax.h */
    float *openings;           /* by node */
    float *weights;            /* by setting: how often to try it */
    hg_ranked_node *settings;  /* those with a cableway, the most promising first */
    size_t setting_count;
    hg_groups lines; /* by setting: those that are not far from paying there */

    double *weight_sums; /* over `settings`, up to and with each */
    double fan_cost;     /* the mean fixed cost of an open setting, with its lines */
    bool holds_roads;    /* layouts are built as if the roads that it opens were paid for */
} hg_hints;

/* Needs a proof at the present prices. */
bool hg_hints_make(hg_hints *hints, const hg_relax *relax, hg_arena *arena);

/* Draw a setting by its weight: any, or one of a group, which must not be empty. */
uint32_t hg_hints_draw(const hg_hints *hints, uint64_t *random);
uint32_t hg_hints_draw_from(const hg_hints *hints, hg_group settings, uint64_t *random);

typedef struct {
    double bound; /* on what it adds after its cost */
    double cost;
    uint32_t line;
} hg_trial_line;

static inline bool hg_hints_open_road(const hg_hints *hints, const hg_graph *graph, uint32_t node) {
    return hg_kind_is_above_landings(graph->nodes[node].kind) && hints->openings[node] > 0.5;
}

/* A layout, and the scratch for changing it. Its `layout` must be freed. */
typedef struct {
    hg_layout layout;
    const hg_hints *hints;
    uint64_t random;
    /* for the moves */
    hg_set freed;  /* the tiles of the lines ruined */
    hg_set tried;  /* settings */
    hg_set region; /* the nodes that a move of a need works on */
    /* for the descent */
    hg_set banned;        /* cableways that it may not open */
    hg_set queue;         /* cableways to try a swap for */
    hg_set settings;      /* those to try an added line at */
    hg_set takers;        /* the settings with an offer for the parcels of the line being swapped */
    uint32_t *candidates; /* cableways that might be worth opening */
    size_t candidate_count;
    float *checked; /* by cableway: its contribution when no swap was last found for it */
    hg_tile *saved;
    /* for a trial fan */
    hg_tile *prices;
    hg_trial_line *trials;
    uint32_t *fan; /* the lines chosen */
    size_t trial_count, fan_count;
} hg_mover;

/* The lines of a setting that it tries. */
static inline hg_group hg_mover_lines(const hg_mover *mover, uint32_t setting) {
    return mover->hints ? hg_groups_get(&mover->hints->lines, setting)
                        : hg_graph_children(mover->layout.graph, setting);
}

/* Starts with nothing open but what the solver has forced. */
bool hg_mover_start(hg_mover *mover, hg_solver *solver, const hg_rule_geometry *geometry,
                    const hg_hints *hints);

/* Adds, drops and swaps single cableways at the open settings, while that pays. It works outwards
 * from the layout's changes after the first `kept`. Like the moves, it commits nothing. */
void hg_descend(hg_mover *mover, size_t kept);

typedef struct {
    float discount;    /* the share of a parcel's surplus that is taken off the hints' price */
    bool ignores_open; /* else the fan must beat the open lines */
    float noise;       /* the share by which a line's cost may be misjudged */
} hg_trial_rules;

/* Chooses a setting's whole `fan` greedily, and opens none of it. Gives what it would add, all
 * costs counted, if no rope were in its way. It has at least one line, if any may be opened. */
double hg_try_fan(hg_mover *mover, uint32_t setting, hg_trial_rules rules, uint64_t seed);

/* Adds fans where the relaxation has them, and then wherever else they pay. */
void hg_move_build(hg_mover *mover);

/* Ruin and rebuild a few cableways, or a few settings, at random. */
void hg_move_lines(hg_mover *mover);
void hg_move_settings(hg_mover *mover);

/* Opens a node that is a further need, or drops one with all that need it, or both. No single
 * setting could pay for it or save it. The problem must have such a node. */
void hg_move_needs(hg_mover *mover);

enum { HG_SEARCH_CHAINS = 4 };

typedef struct {
    size_t end; /* in the chain's `choices` */
    double gain;
} hg_kept_move;

typedef struct {
    hg_mover mover;
    hg_choices choices; /* the lines that its moves changed, each as the move left it */
    HG_LIST(hg_kept_move) moves;
    double gain;
    uint64_t allowed, line_work, setting_work, need_work;
} hg_chain;

/* Simulated annealing in several chains at once, each on its own copy of the layout, which are
 * joined after each round. They are as many at any number of threads, so the result is the same
 * too. Starts zeroed. */
typedef struct {
    hg_chain chains[HG_SEARCH_CHAINS];
    hg_choices joined; /* the layout between rounds */
    double value;      /* of that, above the bases */
} hg_chains;

bool hg_chains_start(hg_chains *chains, hg_solver *solver, const hg_hints *hints);
void hg_chains_free(hg_chains *chains);

/* Each chain builds a layout from nothing, and the best becomes the joined one. */
bool hg_chains_build(hg_chains *chains, hg_error *error);

/* Parts these lines' ropes, descends from there, and makes that the joined layout if it is better.
 */
bool hg_chains_offer(hg_chains *chains, const hg_choices *choices, hg_error *error);

/* Each chain makes moves for about this much work. A move that loses `temperature` is kept by a
 * chance of 1 in e. */
bool hg_chains_round(hg_chains *chains, uint64_t work, double temperature, hg_error *error);

/* Branch and bound over the relaxation, without the rules for a buildable layout. Starts zeroed. */
typedef struct {
    hg_solver *solver;
    hg_relax *relax;
    hg_mover mover;
    hg_solution best; /* the best layout that it came across */
    double value;     /* of that or a better one known, in full */
    double margin;    /* a layout that is better by no more is not sought */
    double rounded;   /* the value of the best rounding, above the bases */
    struct hg_branching *path;
    double *reduced_costs;
    float *openings;
} hg_branch;

/* The solver's forced nodes must be fixed open in `relax`. */
bool hg_branch_start(hg_branch *branch, hg_solver *solver, hg_relax *relax);
void hg_branch_free(hg_branch *branch);

/* Tries to prove that no layout is worth more than `goal`, or than `value` and `margin` if that is
 * more, until the relaxation's work reaches `most_work`. */
bool hg_branch_prove(hg_branch *branch, double goal, uint64_t most_work, bool *proven);

/* Decides by exhaustion whether any layout cuts all the parcels that must be cut. One that is found
 * within `work` is left in the solver's layout. If there is none, the verdict `infeasible` names
 * parcels that cannot all be cut. */
bool hg_cover_musts(hg_solver *solver, uint64_t work);

#endif
