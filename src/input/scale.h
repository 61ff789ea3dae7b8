/* Whether the working plane is true to scale at a place, as it is not in another zone. */
#ifndef HG_INPUT_SCALE_H
#define HG_INPUT_SCALE_H

#include "gis/frame.h"

bool hg_scale_check(const hg_frame *frame, hg_point at, hg_error *error);

/* True if it is all over the box, which saves the slow check of each unit. */
bool hg_scale_holds(const hg_frame *frame, hg_box box);

#endif
