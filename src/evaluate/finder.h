/* What the steps of hg_find_edits share. Each step goes through one layer of the edited plan, and
 * hands its rows to the units of the run. */
#ifndef HG_EVALUATE_FINDER_H
#define HG_EVALUATE_FINDER_H

#include "evaluate/evaluate.h"

/* Outlines that were not edited keep their area to within this, and points their place. */
#define HG_SAME_AREA_M2 1.0
#define HG_SAME_PLACE_M 0.01

typedef struct {
    const hg_plan_file *file;
    const hg_inputs *inputs;
    const hg_config *config;     /* the inputs' */
    const hg_unit_map *unit_map; /* likewise */
    hg_edited_plan *edited;
    hg_names input_ids; /* the indexes of the input's units */
    hg_names unit_ids;  /* an index, or the count of units for one that only the plan has */
    hg_pool *pool;      /* the edited plan's */
    hg_notes *warnings;
    hg_error *error;
} hg_edit_finder;

static inline hg_edited_unit *hg_finder_edited(const hg_edit_finder *f, const hg_unit *unit) {
    return &f->edited->units[unit - f->unit_map->units];
}

static inline hg_edited_layout *hg_finder_layout(const hg_edit_finder *f, const hg_unit *unit) {
    return &f->edited->layouts[unit->tract];
}

static inline hg_unit_revision *hg_finder_revision(const hg_edit_finder *f, const hg_unit *unit) {
    return &f->edited->revisions[unit - f->unit_map->units];
}

/* Words in the pool. A lack of memory leaves them empty, and is reported after the row at hand. */
const char *hg_finder_words(const hg_edit_finder *f, const char *format, ...) HG_PRINTF(2);

/* Finds which of the input's units each unit of the plan is. Fills the two tables of ids, and gives
 * each unit its written accounts and its id in the new plan. */
bool hg_finder_pair_units(hg_edit_finder *f);

/* Once the areas are taken: by the id of a road, a landing or a line, a unit of the run that sends
 * timber over it. For the supports, that of their line. */
bool hg_finder_list_users(const hg_edit_finder *f, hg_layer_id layer, hg_names *users);

/* A step takes one row of its layer. `named` is the unit that the row's unit_id names, or NULL. */
typedef bool hg_row_taker(const hg_edit_finder *f, const void *any, const hg_unit *named);
hg_row_taker hg_take_cutting_unit, hg_take_corridor, hg_take_standing, hg_take_spur,
    hg_take_landing, hg_take_line, hg_take_support;

/* The order of a file is up to its editor, so the lowest rank is taken first, and NaN last. */
typedef double hg_row_ranker(const hg_edit_finder *f, const void *any, const hg_unit *named);
hg_row_ranker hg_rank_spur, hg_rank_landing, hg_rank_line;

/* Whether the point is within `max_outside` of the unit or of another of its sale. */
bool hg_finder_sale_reaches(const hg_edit_finder *f, const hg_unit *unit, hg_point at,
                            bool *reaches);

/* Decides which machines stand at a landing. The landing, its lines and its cutting units each name
 * them, and the planner may have changed any. */
bool hg_finder_settle_machines(const hg_edit_finder *f, hg_edited_landing *landing);

/* Gives a landing an id that no other has in the tract, if need be from the number of the feature
 * that it comes from. NULL after a failure. */
const hg_edited_landing *hg_finder_add_landing(const hg_edit_finder *f, const hg_unit *unit,
                                               hg_edited_landing landing, long long feature);

/* Sets `unit` to the one that a point or line could serve. If there is none it stays as it is, or
 * if it is NULL becomes the nearest. */
bool hg_finder_place(const hg_edit_finder *f, hg_edge path, const hg_unit **unit);

/* True if the feature's area differs by more than a change of coordinate system explains. */
bool hg_finder_area_differs(const hg_edit_finder *f, hg_layer_id layer, const hg_feature *feature,
                            double area_m2);

/* Most of the program's points lie at round metres, which a plan in feet rounds off. */
hg_point hg_point_restore(hg_point at);

/* Adds an edit to the line's own and to its unit's list.  */
void hg_finder_note_edit(const hg_edit_finder *f, hg_edited_line *line, const char *edit);

/* Lists an edit of a figure of the line's rig, unless it is still as it was `checked`. */
void hg_finder_note_figure(const hg_edit_finder *f, hg_edited_line *line, const char *what,
                           double checked, double now, const char *unit);

#endif
