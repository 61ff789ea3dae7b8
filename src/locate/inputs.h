/* The inputs of `locate`, brought into one plane. */
#ifndef HG_LOCATE_INPUTS_H
#define HG_LOCATE_INPUTS_H

#include "gis/raster/dem.h"
#include "input/import.h"
#include "locate/model/locate.h"

/* A polygon, or without a feature a point load. */
typedef struct {
    const hg_feature *feature;
    hg_point at;
    hg_weights weights;
} hg_member;

/* Each group gets landings of its own. */
typedef struct {
    const char *id;
    const char *fault; /* NULL unless it is known to fail */
    HG_LIST(hg_member) members;
} hg_member_group;

typedef struct {
    const char *source; /* the file of the units or points */
    hg_layer layer;     /* of a table, it holds only the coordinate system */
    HG_LIST(hg_member_group) list;
} hg_member_groups;

/* Starts zeroed, and must not move once it is open. */
typedef struct {
    const hg_locate_settings *settings;
    hg_member_groups groups;
    hg_frame frame;
    hg_projection projection; /* from the units' system, in which X,Y is given and printed */
    hg_dem dem;               /* has no path without --dem */
    hg_siting siting;
    hg_zone within; /* the siting points to it */
    hg_layer road_layer, within_layer;
    hg_roads roads;
    hg_point at; /* of --at */
    hg_notes assumptions;
    hg_pool pool;
} hg_locate_inputs;

bool hg_locate_inputs_open(hg_locate_inputs *inputs, const hg_locate_settings *settings,
                           const hg_input_settings *files, hg_notes *warnings, hg_error *error);
void hg_locate_inputs_free(hg_locate_inputs *inputs);

/* Two steps of opening. The first reads --points if it is given, else --units, in the file's own
 * coordinates. The second projects them, and marks the groups that cannot be used in the plane. */
bool hg_member_groups_read(hg_locate_inputs *inputs, const hg_unit_settings *units,
                           hg_notes *warnings, hg_error *error);
bool hg_member_groups_project(hg_locate_inputs *inputs, hg_notes *warnings, hg_error *error);
hg_box hg_member_groups_extent(const hg_member_groups *groups);

#endif
