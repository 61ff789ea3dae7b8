/* A line as it is reported: its profile row by row, and in words why it yards no farther. */
#ifndef HG_MACHINE_CABLE_RIGGED_H
#define HG_MACHINE_CABLE_RIGGED_H

#include "base/text.h"
#include "machine/cable/line.h"
#include "machine/rigged.h"

/* Describes a line that yards out to the station `last`. */
bool hg_rigged_describe(hg_rigged *rigged, const hg_rig *rig, const hg_load *loads, size_t last,
                        hg_pool *pool, hg_error *error);

/* Says what ends the yarding, and where. */
void hg_rigged_explain(hg_text *text, const hg_rig *rig, hg_yarding yarding, double least_kg);

#endif
