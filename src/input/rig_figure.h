/* A figure of a line's rig, which the planner may give in a metric or an imperial field. */
#ifndef HG_INPUT_RIG_FIGURE_H
#define HG_INPUT_RIG_FIGURE_H

#include "gis/vector/layer.h"

typedef enum {
    HG_FIGURE_TAIL_HEIGHT,
    HG_FIGURE_SUPPORT_HEIGHT,
    HG_FIGURE_PRETENSION
} hg_rig_figure;

/* In the metric field's unit, or NaN if both are empty. Of two that disagree, the one that was
 * edited holds; where no plan shows which that is, the metric one does, with a warning. */
bool hg_rig_figure_read(const hg_layer *layer, const hg_feature *feature, hg_rig_figure figure,
                        double *value, hg_notes *warnings, hg_error *error);

#endif
