/* A figure that the planner may give in a metric field or in its imperial twin. */
#ifndef HG_INPUT_TWIN_FIELD_H
#define HG_INPUT_TWIN_FIELD_H

#include "base/notes.h"
#include "gis/vector/layer.h"

typedef enum { HG_TWIN_TAIL_HEIGHT, HG_TWIN_SUPPORT_HEIGHT, HG_TWIN_PRETENSION } hg_twin_field;

/* In the metric field's unit, or NaN if both are empty. Of two that disagree, the one that was
 * edited holds; where no plan shows which that is, the metric one does, with a warning. */
bool hg_twin_field_read(hg_layer *layer, const hg_feature *feature, hg_twin_field field,
                        double *value, hg_notes *warnings, hg_error *error);

#endif
