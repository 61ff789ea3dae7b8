/* The places at which a ground machine can stand, which its network joins. */
#ifndef HG_MACHINE_GROUND_NODES_H
#define HG_MACHINE_GROUND_NODES_H

#include "base/names.h"
#include "machine/ground/driving.h"

/* The first node has no place, and stands for whichever landing is served. */
enum { HG_LANDING_NODE = 0 };

/* The nodes are the drivable centres of the grid's cells, row by row, and then the extra ones. A
 * cell may have one of those, in a gap between barriers or on a bench that its centre misses. */
typedef struct {
    hg_grid grid;
    uint32_t *centres, *extras; /* by cell: its node, or HG_NONE */
    hg_point *places;           /* by node */
    size_t count, first_extra;
} hg_ground_nodes;

/* The grid has a rim of three cells without nodes. */
bool hg_ground_nodes_place(hg_ground_nodes *nodes, const hg_driver *driver, hg_pool *pool,
                           hg_error *error);

typedef HG_LIST(uint32_t) hg_ground_node_list;

/* Sets `near` to those within `radius_m`. */
bool hg_ground_nodes_near(const hg_ground_nodes *nodes, hg_point at, double radius_m,
                          hg_ground_node_list *near, hg_error *error);

#endif
