/* A plan read back for `evaluate`, as the planner left it, and what checking it finds. */
#ifndef HG_EVALUATE_STORED_H
#define HG_EVALUATE_STORED_H

#include "evaluate/edited.h"

#include "evaluate/plan_options.h"
#define hg_stored_options(m, g, w, e) hg_plan_options_merge(m, g, (g)->values[HG_OPT_PLAN], w, e)

typedef struct {
    const char *id, *machines;
    const char *edit;        /* what was done to it, or NULL */
    hg_point at, written_at; /* the second is NaN if the plan does not say */
    double volume_m3;        /* as written */
    bool required;
    bool is_new; /* it had no part in the stored layout */
    bool is_moved;
    bool may_be_stand;             /* it was one, or its field is empty */
    bool may_have_moved;           /* also where the plan does not say where it was */
    const hg_given_landing *given; /* of --landings, if that one's costs hold for it */
    const hg_machine *skidder;     /* its ground machine, or NULL */
} hg_stored_landing;

/* Any of its words may be NULL. */
typedef struct {
    hg_area_kind kind;
    hg_area_state state;
    hg_wkb wkb;
    double volume_m3; /* as written */
    const char *landing_id, *cableway_id, *machine, *reason;
    bool is_skidded; /* its machine is a ground machine */
} hg_stored_area;

typedef hg_edited_spur hg_stored_spur;

/* A landing or a line that does not work. */
typedef struct {
    const char *landing_id, *cause;
    hg_point at;               /* of a landing */
    const char *machines;      /* of a landing */
    const hg_given_line *line; /* NULL for a landing */
} hg_infeasible;

/* The feature of the stored plan that a landing or a line was read from. */
typedef struct {
    long long feature;
    const char *id;
    double cost;      /* of the landing, or of rigging the line, as written; or NaN */
    bool has_checked; /* the line has the fields that show an edit of its rig */
    double supports;  /* how many the line had */
} hg_stored_origin;

typedef HG_LIST(hg_stored_origin) hg_stored_origins;

/* After loading, only the thread that has the unit may change this. */
typedef struct hg_stored_unit {
    const char *id; /* in the stored plan; NULL if it is not there */
    bool has_accounts;
    hg_accounts accounts; /* as written */
    HG_LIST(hg_stored_landing) landings;
    hg_given_lines lines;
    hg_stored_origins landing_origins, line_origins; /* the second has one for each of `lines` */
    HG_LIST(hg_stored_area) areas;
    HG_LIST(hg_stored_spur) spurs;

    hg_edited_unit edited;
    hg_notes edits;
    HG_LIST(hg_infeasible) infeasible;
    hg_pool pool;
} hg_stored_unit;

/* Gives each unit its `stored`. */
bool hg_stored_load(hg_inputs *inputs, hg_error *error);
void hg_stored_free(hg_stored_unit *stored);

hg_stored_landing *hg_stored_landing_named(const hg_stored_unit *stored, const char *id);
hg_given_line *hg_stored_line_named(const hg_stored_unit *stored, const char *id);

bool hg_stored_fail_line(hg_stored_unit *stored, const hg_given_line *line, const char *cause,
                         hg_error *error);
bool hg_stored_fail_landing(hg_stored_unit *stored, const char *id, const char *cause,
                            hg_error *error);

/* Each is NaN if the unit has no value in the stored plan; the change also if it has none now. */
double hg_stored_net_value(const hg_stored_unit *stored);
double hg_stored_net_change(const hg_stored_unit *stored, const hg_unit_summary *summary);

#endif
