/* What every layout must have (Dykstra's steps 1.1 to 1.3). */
#ifndef HG_OPTIMISE_FORCED_H
#define HG_OPTIMISE_FORCED_H

#include "optimise/layout.h"

/* Forces open the required nodes, and each cableway that is the only one for a parcel that must be
 * cut. A clash, or such a parcel without any, gives the solution the verdict `infeasible`. */
bool hg_forced_open(hg_layout *layout, hg_solution *solution, hg_error *error);

#endif
