/* Landings for a ground machine where the models of the open plane put them. */
#ifndef HG_MACHINE_GROUND_SEEDS_H
#define HG_MACHINE_GROUND_SEEDS_H

#include "machine/ground/network.h"
#include "site/landings.h"

/* Adds the best places for one landing, for two, and so on, among the timber that the machine can
 * drive to. A place where no landing may stand moves to the nearest node where one may. */
bool hg_seeds_add(hg_landing_list *landings, const hg_network *network, const hg_config *config,
                  hg_forbidden_landings shunned, hg_error *error);

#endif
