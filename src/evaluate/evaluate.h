/* `evaluate`: what is read from an edited plan, and the steps that read it. */
#ifndef HG_EVALUATE_EVALUATE_H
#define HG_EVALUATE_EVALUATE_H

#include "config/options.h"
#include "input/inputs.h"
#include "plan/file.h"
#include "plan/sharing.h"

/* The layout of a plan as the planner left it, and what was edited. "Written" figures are those
 * that the program wrote into that plan, before any edit. */
typedef struct {
    const char *id;
    const hg_unit *unit;
    const char *machines;     /* as the plan names them, or NULL */
    const char *edit;         /* what was done to it, or NULL */
    long long feature;        /* its number in the plan's layer; -1 if added for a line */
    hg_point at, written_at;  /* the second is NaN if the plan does not say */
    double written_volume_m3; /* or NaN */
    double written_cost;      /* of building it; NaN for a new one */
    bool required;
    bool is_new; /* it had no part in the written layout */
    bool is_moved;
    bool may_have_moved;           /* also where the plan does not say where it was */
    bool may_be_stand;             /* it was one, or its field is empty */
    const hg_given_landing *given; /* of --landings, if that one's costs hold for it */
    const hg_machine *skidder;     /* its ground machine, or NULL */
} hg_edited_landing;

typedef struct {
    hg_given_line given;        /* its `landing_id` is the very pointer that its landing has */
    const char *machine_name;   /* as the plan names it, or NULL */
    const char *edit;           /* what was done to it, or NULL */
    long long feature;          /* its number in the plan's layer */
    bool is_carried;            /* only its spar has moved, with its landing */
    bool is_changed;            /* it was moved or added, or was infeasible */
    double written_cost;        /* of rigging it; NaN for a new one */
    double written_azimuth_deg; /* or NaN */
    double written_supports;    /* how many it had, or NaN */
    bool has_checked;           /* it has the fields that show an edit of its rig */
} hg_edited_line;

typedef enum { HG_CUTTING_UNIT, HG_CORRIDOR, HG_LEFT_STANDING, HG_AREA_KINDS } hg_area_kind;
typedef enum { HG_AS_WRITTEN, HG_RESHAPED, HG_ADDED } hg_area_state;

/* A cutting unit, a corridor or a piece that is left standing. Any of its words may be NULL. */
typedef struct {
    hg_area_kind kind;
    hg_area_state state;
    const hg_unit *unit;
    hg_wkb wkb;
    hg_box box;
    hg_point seat; /* its landing, or without one its middle */
    double written_volume_m3;
    const char *landing_id, *cableway_id, *machine, *reason;
    const char *message; /* of ground that is left, with the next */
    double break_even_price;
    bool is_skidded; /* its machine is a ground machine */
} hg_edited_area;

/* In the working plane, from the road that it leaves outwards. */
typedef struct {
    const char *id;
    const hg_unit *unit;
    const hg_point *points;
    size_t point_count;
    hg_box box;
    const double *levels_m; /* by point: its grade line, if it is as it was written; else NULL */
    bool is_edited;         /* it was added or reshaped */
    bool is_given;          /* it was written as part of a proposed road */
} hg_edited_spur;

/* That of a tract, or of a block. */
typedef struct {
    HG_LIST(hg_edited_landing) landings;
    HG_LIST(hg_edited_line) lines;
    HG_LIST(hg_edited_area) areas;
    HG_LIST(hg_edited_spur) spurs;
} hg_edited_layout;

void hg_edited_layout_free(hg_edited_layout *layout);

/* Around the ground that the landings in a box yard, or with a changed line may yard. */
hg_box hg_edited_reach(const hg_edited_layout *layout, hg_box landings, double lateral_m);

typedef struct {
    const char *written_id; /* in the edited plan; NULL if the unit is not there */
    bool has_accounts;
    hg_accounts accounts; /* as written */
    hg_notes edits;       /* those that show without the ground */
} hg_edited_unit;

/* Starts zeroed. */
typedef struct {
    const char *path;
    hg_edited_unit *units;       /* one for each unit of the inputs, in their order */
    hg_unit_revision *revisions; /* likewise: what the inputs are to take over */
    hg_edited_layout *layouts;   /* by tract */
    size_t unit_count, tract_count;
    bool is_replanned;   /* its layouts have only what is kept, which the inputs now have too */
    bool has_same_basis; /* its configuration, options and inputs are as they were */
    bool failed;         /* some words were lost for want of memory */
    hg_pool pool;
} hg_edited_plan;

void hg_edited_plan_free(hg_edited_plan *edited);

/* Each is NULL if there is none of that id, or `id` is NULL. */
const hg_edited_landing *hg_edited_landing_named(const hg_edited_layout *layout, const char *id);
hg_edited_line *hg_edited_line_named(const hg_edited_layout *layout, const char *id);

/* Each is NaN if the unit had no value in the edited plan. */
double hg_edited_written_net_value(const hg_edited_unit *unit);
double hg_edited_net_change(const hg_edited_unit *unit, const hg_accounts *now);

/* The steps of `evaluate` that read the edited plan: its options, its edits, the planner's fields.

 * Fills `merged`, which starts zeroed, with the options given and, for the rest, those of the plan
 * at `path`. Free it whether this worked or not. */
bool hg_plan_options_merge(hg_options *merged, const hg_options *given, const char *path,
                           hg_notes *warnings, hg_error *error);

/* Compares the features with the figures that were written for them, and with the inputs. Needs
 * only the first step of opening the inputs. The result borrows from them and from the file; free
 * it whether this worked or not. `warnings` gets those that are about no one unit. */
bool hg_find_edits(hg_edited_plan *edited, const hg_plan_file *file, const hg_inputs *inputs,
                   hg_notes *warnings, hg_error *error);

/* Gives the inputs the spurs that the planner drew into this plan or an earlier one, as required
 * roads, and for --replan the others as candidates. */
bool hg_edited_propose_spurs(const hg_edited_plan *edited, hg_inputs *inputs, hg_error *error);

/* For --replan. The first gives the inputs the landings and lines that were moved, drawn,
 * required or forbidden, before their maps are opened. The second makes a no_cut zone of the ground
 * that was taken out of the cutting units, once their fingerprint is taken. */
bool hg_replan_keep_layout(hg_edited_plan *edited, const hg_plan_file *file, hg_inputs *inputs,
                           hg_error *error);
bool hg_replan_spare_ground(hg_edited_plan *edited, const hg_plan_file *file, hg_inputs *inputs,
                            hg_error *error);

typedef struct {
    const hg_edited_plan *edited;
    const hg_unit_map *unit_map;
    const hg_settings *settings;
    const hg_plan_file *file; /* the edited plan */
    bool has_same_units;      /* so what differs in a unit's own fields was typed into the plan */
} hg_carry_source;

/* Puts what the planner added to the layers of the edited plan on the same features of the new one,
 * once that has its rows. */
bool hg_carry_over(hg_gpkg *gpkg, const hg_carry_source *source, const hg_unique_ids *ids,
                   hg_notes *warnings, hg_error *error);

#endif
