/* What the steps of hg_find_edits share. Each step goes through one layer of the edited plan, and
 * hands its rows to the units of the run. */
#ifndef HG_EVALUATE_FINDER_H
#define HG_EVALUATE_FINDER_H

#include "evaluate/edited.h"
#include "input/inputs.h"
#include "plan/reader.h"

/* Outlines that were not edited keep their area to within this, and points their place. */
#define HG_SAME_AREA_M2 1.0
#define HG_SAME_PLACE_M 0.01

typedef struct {
    const hg_plan_file *file;
    const hg_config *config;
    const hg_unit_map *unit_map;
    const hg_roads *roads;
    const hg_given_landings *given_landings;
    hg_edited_plan *edited;
    hg_names unit_ids; /* an index, or the count of units for one that only the plan has */
    hg_pool *pool;     /* the edited plan's */
    hg_notes *warnings;
    hg_error *error;
} hg_edit_finder;

static inline hg_edited_unit *hg_finder_edited(const hg_edit_finder *f, const hg_unit *unit) {
    return &f->edited->units[unit - f->unit_map->units];
}

static inline hg_unit_revision *hg_finder_revision(const hg_edit_finder *f, const hg_unit *unit) {
    return &f->edited->revisions[unit - f->unit_map->units];
}

/* `named` is the unit that the row's unit_id names, or NULL. */
typedef bool hg_row_taker(const hg_edit_finder *f, const void *row, const hg_unit *named);
typedef double hg_row_ranker(const hg_edit_finder *f, const void *row, const hg_unit *named);

/* Takes the layer's rows but those of units that the run leaves out. The order of a file is up to
 * its editor, so the lowest rank comes first, unless `rank` is NULL; NaN comes last. */
bool hg_finder_take_layer(const hg_edit_finder *f, hg_layer_id layer, hg_row_taker *take,
                          hg_row_ranker *rank);

/* Sets `unit` to the one that a point or line could serve. If there is none it stays as it is, or
 * if it is NULL becomes the nearest. */
bool hg_finder_place(const hg_edit_finder *f, hg_edge path, const hg_unit **unit);

/* True if the feature's area is not this one, beyond what a change of coordinate system explains.
 */
bool hg_finder_area_differs(const hg_edit_finder *f, hg_layer_id layer, const hg_feature *feature,
                            double area_m2);

/* Most of the program's points lie at round metres, which a plan in feet rounds off. */
hg_point hg_point_restore(hg_point at);

/* Lists an edit of a figure of the line's rig, unless it is still as it was `checked`. */
bool hg_finder_note_figure(const hg_edit_finder *f, hg_edited_line *line, const char *what,
                           double checked, double now, const char *unit);

#endif
