/* The best place for one landing in the open plane, or for several, with spurs and in bounds. */
#ifndef HG_LOCATE_MODEL_LOCATE_H
#define HG_LOCATE_MODEL_LOCATE_H

#include "locate/model/catchment.h"

/* Where a landing may stand, and what a spur to it costs. Zeroed, it leaves the landing free. */
typedef struct {
    hg_edge_list roads; /* a straight spur runs to the nearest; a point has both ends the same */
    double spur_cost_m;
    const hg_zone *within; /* or NULL */
    hg_edge_list bounds;   /* its edges */
} hg_siting;

typedef struct {
    hg_point at, takeoff;
    double cost, spur_m;
    int iterations;
} hg_spot;

/* Refuses a catchment that has no best place. */
bool hg_locate_best(const hg_catchment *catchment, const hg_siting *siting, hg_spot *spot,
                    hg_error *error);

/* What a landing at this place costs, with its spur. */
hg_spot hg_locate_price(const hg_catchment *catchment, const hg_siting *siting, hg_point at);

/* The landing that a load goes to; the first among equals. */
size_t hg_locate_nearest(const hg_metric *metric, hg_point load, const hg_spot *spots,
                         size_t count);

/* Places several landings among loads: assigns each load to its nearest and moves each landing to
 * the best place for its loads, in turn, from several starts. Within bounds it also tries each
 * landing on other allowed places. Gives the best local optimum; a landing may have no loads. */
bool hg_locate_several(const hg_catchment *catchment, const hg_siting *siting, size_t starts,
                       hg_spot *spots, size_t count, hg_error *error);

typedef HG_LIST(hg_point) hg_point_list;

/* Sets `ring` to the corners of a polygon that holds the part of the box whose loads prefer `own`
 * to `other`. */
bool hg_locate_divide(const hg_metric *metric, hg_point own, hg_point other, hg_box box,
                      hg_point_list *ring, hg_error *error);

#endif
