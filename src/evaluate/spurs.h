/* An edited plan's spurs: which were reshaped or added. */
#ifndef HG_EVALUATE_SPURS_H
#define HG_EVALUATE_SPURS_H

#include "evaluate/finder.h"

bool hg_finder_take_spurs(const hg_edit_finder *f);

#endif
