/* What trucking a cubic metre from a landing costs (Dykstra 1976, appendix VIII). */
#ifndef HG_ROAD_HAUL_H
#define HG_ROAD_HAUL_H

#include "config/config.h"

/* `mill_m` is the way over existing roads; NaN without a mill. */
double hg_haul_cost_m3(const hg_config *config, double spur_m, double mill_m);

#endif
