/* What the files that read a stored plan's layers share. */
#ifndef HG_EVALUATE_STORED_READER_H
#define HG_EVALUATE_STORED_READER_H

#include "base/names.h"
#include "evaluate/stored.h"
#include "machine/cable/drawn.h"

/* Outlines that were not edited keep their area to within this. */
#define HG_SAME_AREA_M2 1.0

/* The first failure is kept in `ok`, and later fields read as empty. */
typedef struct {
    hg_inputs *inputs;
    hg_names units; /* by id: an index, or the count for a unit that only the plan has */
    hg_layer *layer;
    const hg_feature *feature;
    hg_projection projection; /* of the layer */
    hg_layer cableways;
    bool ok;
    hg_error *error;
} hg_plan_reader;

/* Of the feature at hand. Text lasts as long as the inputs. */
const char *hg_reader_text(hg_plan_reader *reader, const char *field);
double hg_reader_number(hg_plan_reader *reader, const char *field);

bool hg_reader_has_other_area(const hg_plan_reader *reader, double area_m2);

/* Most of the program's points lie at round metres, which a plan in feet rounds off. */
hg_point hg_reader_restore(hg_point at);

/* Finds the unit that the feature names, or NULL. False if this run leaves that unit out. */
bool hg_reader_unit(hg_plan_reader *reader, const hg_unit **unit);

/* The unit that a point or line could serve; else `stated`; else the nearest. */
const hg_unit *hg_reader_home(hg_plan_reader *reader, hg_edge path, const hg_unit *stated);

/* Pairs the plan's units with the input's, and fills `units`. */
void hg_reader_take_units(hg_plan_reader *reader, hg_layer *layer);

/* How far the feature at hand is from where its fields put it. Of several with one id, the nearest
 * is the original, whatever their order in the file. */
double hg_reader_landing_shift_m(hg_plan_reader *reader);
double hg_reader_line_shift_m(hg_plan_reader *reader);

/* Each takes the feature at hand, and leaves any failure in `ok`. */
void hg_reader_take_landing(hg_plan_reader *reader);
void hg_reader_take_line(hg_plan_reader *reader);
void hg_reader_take_support(hg_plan_reader *reader);

/* Lets the line at hand keep its supports and pretension, if it is an unmoved standing skyline. */
void hg_reader_keep_supports(hg_plan_reader *reader, hg_given_line *line);

/* Lists an edit of a figure of the line's rig, which the field `checked` has as it was. */
void hg_reader_note_figure(hg_plan_reader *reader, hg_given_line *line, const char *what,
                           const char *checked, double now, const char *unit);

/* Gives it an id that no other has there. NULL after a failure. */
hg_stored_landing *hg_reader_add_landing(hg_plan_reader *reader, const hg_unit *home,
                                         hg_stored_landing landing);

/* Settles which machines stand at each landing, once all is read. */
bool hg_stored_choose_machines(hg_inputs *inputs, hg_stored_unit *stored, hg_error *error);

#endif
