/* Old names. */
#ifndef HG_INPUT_TWIN_FIELD_H
#define HG_INPUT_TWIN_FIELD_H

#include "input/rig_figure.h"

#define hg_twin_field_read hg_rig_figure_read
#define HG_TWIN_TAIL_HEIGHT HG_FIGURE_TAIL_HEIGHT
#define HG_TWIN_SUPPORT_HEIGHT HG_FIGURE_SUPPORT_HEIGHT
#define HG_TWIN_PRETENSION HG_FIGURE_PRETENSION

#endif
