/* An edited plan's supports, which stay with a line whose ends were not moved. */
#ifndef HG_EVALUATE_SUPPORTS_H
#define HG_EVALUATE_SUPPORTS_H

#include "evaluate/finder.h"

/* After the lines. */
bool hg_finder_take_supports(const hg_edit_finder *f);

#endif
