/* Moves landings from one allowed area to another, which alternation alone seldom does. */
#ifndef HG_LOCATE_MODEL_INTERCHANGE_H
#define HG_LOCATE_MODEL_INTERCHANGE_H

#include "locate/model/locate.h"

/* Adds some hundred places within the siting's bounds: those nearest to the loads, and to a lattice
 * over them. Adds none if it has no bounds. */
bool hg_interchange_list_places(const hg_catchment *catchment, const hg_siting *siting,
                                hg_point_list *places, hg_error *error);

/* Moves one spot at a time to one of the places, while that lowers the cost. Sets only `at`. */
bool hg_interchange(const hg_catchment *catchment, const hg_siting *siting,
                    const hg_point_list *places, hg_spot *spots, size_t count, hg_error *error);

#endif
