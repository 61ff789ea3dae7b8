/* The size of a unit, and of the work on it, beyond which it is refused at once. */
#ifndef HG_INPUT_UNIT_LIMITS_H
#define HG_INPUT_UNIT_LIMITS_H

#include "input/inputs.h"

/* By its outline alone. */
bool hg_limits_check_size(const hg_inputs *inputs, const hg_unit *unit, hg_error *error);

/* By an estimate of its candidates, from the configuration. */
bool hg_limits_check_candidates(const hg_inputs *inputs, const hg_unit *unit, hg_error *error);

/* By the edges of the zones and stands that cut its parcels. */
bool hg_limits_check_outlines(size_t edge_count, hg_error *error);

#endif
