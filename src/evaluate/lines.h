/* An edited plan's cableways: which were moved or added, and which landing each starts from. */
#ifndef HG_EVALUATE_LINES_H
#define HG_EVALUATE_LINES_H

#include "evaluate/finder.h"

/* After the landings. */
bool hg_finder_take_lines(const hg_edit_finder *f);

#endif
