/* An edited plan's cutting units, corridors and ground left standing: which were reshaped or added.
 */
#ifndef HG_EVALUATE_AREAS_H
#define HG_EVALUATE_AREAS_H

#include "evaluate/finder.h"

bool hg_finder_take_areas(const hg_edit_finder *f);

#endif
