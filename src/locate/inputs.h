/* The inputs of `locate`, brought into one plane. */
#ifndef HG_LOCATE_INPUTS_H
#define HG_LOCATE_INPUTS_H

#include "gis/raster/dem.h"
#include "input/import.h"
#include "locate/groups.h"
#include "locate/model/locate.h"

/* Starts zeroed, and must not move once it is open. */
typedef struct {
    const hg_locate_settings *settings;
    hg_member_groups groups;
    hg_frame frame;
    hg_projection projection; /* from the units' system, in which X,Y is given and printed */
    hg_dem dem;               /* has no path without --dem */
    hg_siting siting;         /* points to the next three */
    hg_edge_list takeoffs, bounds;
    hg_zone within;
    hg_layer road_layer;
    hg_roads roads;
    hg_point at; /* of --at */
    hg_notes assumptions;
    hg_pool pool;
} hg_locate_inputs;

bool hg_locate_inputs_open(hg_locate_inputs *inputs, const hg_locate_settings *settings,
                           const hg_input_settings *files, hg_notes *warnings, hg_error *error);
void hg_locate_inputs_free(hg_locate_inputs *inputs);

#endif
