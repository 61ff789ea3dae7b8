/* What `plan` and `locate` share in reading their vector files. */
#ifndef HG_INPUT_READING_H
#define HG_INPUT_READING_H

#include "config/options.h"
#include "input/unit_layer.h"

/* Opens the file of the areas or points to work on, by --where and --units-crs; not yet projected.
 */
bool hg_reading_open_units(hg_layer *layer, const hg_options *options, hg_option option,
                           hg_layer_kind kind, hg_error *error);

/* Warns if the encoding of the layer's text had to be guessed, and of what was passed over. */
void hg_reading_add_warnings(const hg_layer *layer, hg_notes *warnings);

/* A name of its own for each feature: the text of `field`, or its feature id if that is NULL. */
hg_unit_name *hg_reading_name_units(hg_layer *layer, const char *field, hg_pool *pool,
                                    hg_error *error);

typedef struct {
    const hg_options *options;
    const hg_frame *frame;
    const hg_crs *units_crs; /* stands in for a file that declares none */
    hg_box surroundings;     /* a file with nothing in here is suspect */
    hg_notes *warnings;
} hg_reading;

bool hg_reading_project(const hg_reading *reading, const char *name, const hg_crs *declared,
                        hg_projection *projection, hg_error *error);

/* The features of one file of an option, in the working plane: all, or only those in the
 * surroundings. */
bool hg_reading_load_file(const hg_reading *reading, hg_option option, size_t index,
                          hg_layer_kind kind, bool all, hg_layer *layer, hg_error *error);

/* The same for all its files, as the parts of one layer. */
bool hg_reading_load_layer(const hg_reading *reading, hg_option option, hg_layer_kind kind,
                           bool all, hg_layer *layer, hg_error *error);

/* Refuses ground where the frame is too far out of scale, as it is in another zone. */
bool hg_reading_check_scale(const hg_frame *frame, hg_point at, hg_error *error);

/* True if that holds all over the box, which saves the slow check of each unit. */
bool hg_reading_is_to_scale(const hg_frame *frame, hg_box box);

/* Sets the error of a run whose units all failed, by the first one's id and fault, and is false. */
bool hg_reading_refuse_all(const char *file, size_t count, const char *id, const char *fault,
                           hg_error *error);

#endif
