/* Stands on the existing roads, for parallel lines. */
#ifndef HG_ROAD_FACES_H
#define HG_ROAD_FACES_H

#include "input/existing_roads.h"
#include "site/site.h"

/* How far to its side a parallel line yards, as a share of the spacing. */
#define HG_PARALLEL_SIDE_SHARE 0.6

/* Where a yarder stands, and in which direction it rigs. */
typedef struct {
    hg_point at;
    double azimuth_rad;
} hg_berth;

typedef HG_LIST(hg_berth) hg_berths;

/* Each side of each road within `outside_m` of the unit's box is split into faces of much the same
 * fall line. A face gets lines along its mean fall line, `spacing_m` apart, and the wedge between
 * two faces that turn away from each other gets a fan. */
bool hg_faces_find_berths(hg_berths *lines, const hg_site *site, const hg_roads *roads,
                          double outside_m, double spacing_m, hg_error *error);

#endif
