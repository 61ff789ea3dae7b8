/* The layout of an edited plan: its cutting units and corridors say which line yards which parcel.
 * A parcel counts as where its centre is. */
#ifndef HG_PIPELINE_LAYOUT_FOLLOW_H
#define HG_PIPELINE_LAYOUT_FOLLOW_H

#include "pipeline/stages.h"

/* The layout starts with the fates of a unit in which nothing is cut. */
bool hg_layout_follow(hg_unit_layout *layout, const hg_edited_unit *edited,
                      const hg_unit_ground *ground, const hg_unit_problem *problem, hg_notes *edits,
                      hg_error *error);

#endif
