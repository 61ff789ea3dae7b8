/* The timber of `locate`: polygons or point loads, in groups that each get their own landings. */
#ifndef HG_LOCATE_GROUPS_H
#define HG_LOCATE_GROUPS_H

#include "config/settings.h"
#include "gis/vector/layer.h"
#include "locate/model/catchment.h"

/* A partition, or without a feature a load. */
typedef struct {
    const hg_feature *feature;
    hg_point at;
    hg_weights weights;
} hg_member;

typedef struct {
    const char *id;
    const char *fault; /* NULL unless it is known to fail */
    HG_LIST(hg_member) members;
} hg_member_group;

/* Starts zeroed. */
typedef struct {
    const char *source; /* the file of the units or points */
    hg_layer layer;     /* of a table, it holds only the coordinate system */
    HG_LIST(hg_member_group) list;
    hg_pool pool;
} hg_member_groups;

/* Reads --points if it is given, else --units, in the file's own coordinates. */
bool hg_member_groups_read(hg_member_groups *groups, const hg_unit_settings *units,
                           const hg_files *points, hg_notes *warnings, hg_notes *assumptions,
                           hg_error *error);

/* Brings the members into the working plane, and marks the groups that cannot be used there. */
bool hg_member_groups_project(hg_member_groups *groups, const hg_projection *projection,
                              const hg_frame *frame, hg_notes *warnings, hg_error *error);

hg_box hg_member_groups_extent(const hg_member_groups *groups);
void hg_member_groups_free(hg_member_groups *groups);

#endif
