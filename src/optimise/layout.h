/* A set of open nodes that a solver changes step by step, and can change back.
 * Each parcel always belongs to the open cableway that values it most (Dykstra's improvement
 * check, 5.1). */
#ifndef HG_OPTIMISE_LAYOUT_H
#define HG_OPTIMISE_LAYOUT_H

#include "optimise/graph.h"
#include "optimise/rules/rigged_ropes.h"
#include "optimise/solution.h"

typedef struct {
    hg_tile values;
    uint32_t line;
} hg_offer;

/* The open cableways' offers for one tile, and who wins. */
typedef struct {
    hg_tile second;
    uint32_t owner[HG_LANES];
    HG_LIST(hg_offer) offers;
} hg_tile_ranking;

/* A cableway and its reach; 0 if it is closed. */
typedef struct {
    uint32_t line;
    float reach_m;
} hg_choice;

typedef HG_LIST(hg_choice) hg_choices;

/* What an open cableway contributes. */
typedef struct {
    float loss;      /* of the parcels, were it closed */
    float used_m;    /* the reach that they need; 0 without any, or without a rope */
    bool is_counted; /* these are up to date */
} hg_contribution;

typedef struct {
    const hg_graph *graph;
    const hg_rule_geometry *geometry; /* NULL where every reach is whole */
    /* by node */
    bool *open, *forced;
    hg_contribution *contributions;
    float *reaches_m;
    int *users;    /* the open nodes that need it directly, and the holds on it */
    int *blockers; /* by slot head: the open nodes and the bans that bar it */
    /* by tile */
    hg_tile *best;
    hg_tile *room; /* scratch for a cableway's values within a reach */
    hg_tile_ranking *rankings;

    hg_set path;           /* scratch: the nodes that open or close together */
    hg_set lines;          /* the open cableways */
    hg_rigged_ropes ropes; /* with a geometry: theirs */
    size_t open_landings;
    double value;       /* above the bases, as last committed */
    double gain;        /* since then */
    hg_choices changes; /* since then: each cableway as it was before */
    hg_set disturbed;   /* the open cableways that share a tile with one of those */
    uint64_t work;      /* about one for each tile read */

    bool failed; /* out of memory, which leaves the layout unusable */
} hg_layout;

bool hg_layout_start(hg_layout *layout, const hg_graph *graph, const hg_rule_geometry *geometry,
                     hg_arena *arena);
void hg_layout_free(hg_layout *layout);

static inline uint32_t hg_layout_owner(const hg_layout *layout, size_t parcel) {
    return layout->rankings[parcel / HG_LANES].owner[parcel % HG_LANES];
}

/* What opening a node would cost with all that it needs; infinite if a rule forbids it. */
double hg_layout_open_cost(hg_layout *layout, uint32_t node);

/* The part of that which a cableway has for its own further needs. */
double hg_layout_further_cost(hg_layout *layout, uint32_t line);

/* Whether `node` is `needed`, or needs it, directly or not. */
bool hg_layout_needs(hg_layout *layout, uint32_t node, uint32_t needed);

/* What closing a cableway would save with all that it alone keeps open. */
double hg_layout_close_saving(hg_layout *layout, uint32_t line);

/* What a cableway's values within a reach exceed `prices` by. */
float hg_layout_gain_over(hg_layout *layout, hg_choice choice, const hg_tile *prices);

hg_contribution hg_layout_contribution(hg_layout *layout, uint32_t line);

/* Opens, closes, shortens or lengthens a cableway, whatever the rules say. */
void hg_layout_set(hg_layout *layout, hg_choice choice);

static inline void hg_layout_open(hg_layout *layout, uint32_t line) {
    hg_layout_set(layout, (hg_choice){line, HG_WHOLE});
}
static inline void hg_layout_close(hg_layout *layout, uint32_t line) {
    hg_layout_set(layout, (hg_choice){line, 0});
}

/* Opens a node of any kind for good, and commits. */
void hg_layout_force(hg_layout *layout, uint32_t node);

/* Pays for a node that is no cableway and keeps it open, in use or not, until it is released.
 * Cableways then come and go without regard to its cost. */
void hg_layout_hold(hg_layout *layout, uint32_t node);
void hg_layout_release(hg_layout *layout, uint32_t node);

/* Bars a closed node, and so all that need it, or lifts that ban. */
void hg_layout_ban(hg_layout *layout, uint32_t node, bool banned);

/* Closes those of the disturbed cableways that no longer pay, the worst first. */
void hg_layout_prune(hg_layout *layout);

void hg_layout_commit(hg_layout *layout);

/* Cuts `changes` down to the lines that end otherwise than they began, each as it began. */
void hg_layout_net_changes(hg_layout *layout);

/* Takes back all but the first `kept` changes. */
void hg_layout_rewind(hg_layout *layout, size_t kept);
void hg_layout_undo(hg_layout *layout);

bool hg_layout_save(const hg_layout *layout, hg_choices *choices, hg_error *error);

/* Makes these the open cableways, besides the forced ones, and commits. */
void hg_layout_restore(hg_layout *layout, const hg_choices *choices);

/* The rules for a buildable layout: no crossing ropes, none rigged twice or over a landing, no
 * landings side by side, and no small detached pieces.
 *
 * The ropes of different landings are kept apart by letting a line end where another's ground
 * begins. What the open cableways may yard never crosses, so neither does what they do yard.
 * The longest reach that crosses no stretch now yarded, but for that of `ignored`; 0 if none. */
float hg_ropes_limit(hg_layout *layout, uint32_t line, uint32_t ignored);

/* Sets a reach, and shortens or closes the lines in its way. */
void hg_ropes_rig(hg_layout *layout, hg_choice choice);

/* Opens a line for the parcels that it wins, whatever lines are in the way. */
void hg_ropes_push(hg_layout *layout, uint32_t line);

/* Parts the ropes of a layout that was made without regard to them. */
void hg_ropes_untangle(hg_layout *layout);

/* A piece under 0.1 ha, other than its setting's largest, goes whole to the settings that border
 * it, if their open lines can yard it without a crossing. Settles the solution. */
bool hg_fragments_clear(hg_solution *solution, const hg_problem *problem,
                        const hg_rule_geometry *geometry, hg_error *error);

#endif
