/* The changes that the search tries on a layout, and the hints that guide them. */
#ifndef HG_OPTIMISE_SEARCH_MOVES_H
#define HG_OPTIMISE_SEARCH_MOVES_H

#include "optimise/bound/relax.h"
#include "optimise/solver.h"

/* What the relaxation tells the search: what a parcel should fetch, and which settings to try. */
typedef struct {
    hg_tile *prices, *surplus; /* by tile; see relax.h */
    float *openings;           /* by node */
    float *weights;            /* by setting: how often to try it */
    hg_ranked_node *settings;  /* those with a cableway, the most promising first */
    size_t setting_count;
    double *weight_sums; /* over `settings`, up to and with each */
    double fan_cost;     /* the mean fixed cost of an open setting, with its lines */
} hg_hints;

/* Needs a proof at the present prices. */
bool hg_hints_make(hg_hints *hints, const hg_relax *relax, hg_arena *arena);

/* Draw a setting by its weight: any, or one of a group, which must not be empty. */
uint32_t hg_hints_draw(const hg_hints *hints, uint64_t *random);
uint32_t hg_hints_draw_from(const hg_hints *hints, hg_group settings, uint64_t *random);

typedef struct {
    double bound; /* on what it adds after its cost */
    double cost;
    hg_choice choice;
    bool is_limited; /* its reach has been checked */
} hg_trial_line;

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
    hg_choice *fan; /* the lines chosen */
    size_t trial_count, fan_count;
} hg_mover;

/* Starts with nothing open but what the solver has forced. */
bool hg_mover_start(hg_mover *mover, hg_solver *solver, const hg_rule_geometry *geometry,
                    const hg_hints *hints);

/* Adds, drops and swaps single cableways at the open settings, while that pays. It works outwards
 * from the layout's changes after the first `kept`. Like the moves, it commits nothing. */
void hg_descend(hg_mover *mover, size_t kept);

typedef struct {
    float discount;    /* the share of a parcel's surplus that is taken off the hints' price */
    bool ignores_open; /* else the fan must beat the open lines, and keep clear of their ropes */
    float noise;       /* the share by which a line's cost may be misjudged */
} hg_trial_rules;

/* Chooses a setting's whole `fan` greedily, and opens none of it. Gives what it would add, all
 * costs counted. It has at least one line, if any may be opened. */
double hg_try_fan(hg_mover *mover, uint32_t setting, hg_trial_rules rules, uint64_t seed);

/* Adds fans where the relaxation has them, and then wherever else they pay. */
void hg_move_build(hg_mover *mover);

/* Ruin and rebuild a few cableways, or a few settings, at random. */
void hg_move_lines(hg_mover *mover);
void hg_move_settings(hg_mover *mover);

/* Opens a node that is a further need, or drops one with all that need it, or both. No single
 * setting could pay for it or save it. The problem must have such a node. */
void hg_move_needs(hg_mover *mover);

#endif
