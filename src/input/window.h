/* The ground around a unit that is read to plan it. */
#ifndef HG_INPUT_WINDOW_H
#define HG_INPUT_WINDOW_H

#include "config/config.h"
#include "input/existing_roads.h"

/* As far as its lines may go, and spurs from the nearest road. */
hg_box hg_window_around(const hg_roads *roads, const hg_config *config, hg_box unit);

/* As far as any spur may go, for when the nearest roads prove to be of no use. */
hg_box hg_window_wide_around(const hg_roads *roads, const hg_config *config, hg_box unit);

#endif
