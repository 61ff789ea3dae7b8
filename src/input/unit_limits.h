/* The work on a unit beyond which it is refused at once. */
#ifndef HG_INPUT_UNIT_LIMITS_H
#define HG_INPUT_UNIT_LIMITS_H

#include "input/given.h"

/* By an estimate of its candidates, from the configuration. */
bool hg_limits_check_work(const hg_feature *unit, const hg_given_layout *given,
                          const hg_config *config, double cell_m, hg_error *error);

/* By the edges of the zones and stands that cut its parcels. */
bool hg_limits_check_outlines(size_t edge_count, hg_error *error);

#endif
