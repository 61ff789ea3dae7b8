/* The one interface to every machine: where it can stand, what it reaches, and what a turn costs.
 *
 * Prepare the fleet for a site, let it propose landings, give each landing its candidates, and
 * describe those that are chosen. Whether a machine may stand at a landing is hg_landing_suits. A
 * prepared fleet is read-only, so threads can share it. */
#ifndef HG_MACHINE_MACHINE_H
#define HG_MACHINE_MACHINE_H

#include "machine/fleet.h"

/* Works out what each machine needs to know of the site, such as where it may drive. Free the fleet
 * whether this worked or not. */
bool hg_fleet_prepare(hg_fleet *fleet, hg_error *error);
void hg_fleet_free(hg_fleet *fleet);

/* Adds the sites that single machines would like, besides those that are listed. */
bool hg_fleet_propose_landings(const hg_fleet *fleet, hg_forbidden_landings shunned,
                               hg_landing_list *landings, hg_error *error);

/* Fills an empty fan with the candidates of every machine that suits the landing. */
bool hg_fleet_add_candidates(const hg_fleet *fleet, const hg_landing *landing,
                             hg_candidate_fan *fan, hg_error *error);

/* Adds candidates between those in the fan, for the machines that are true in `wanted`, and sorts
 * the fan. */
bool hg_fleet_refine_candidates(const hg_fleet *fleet, const hg_landing *landing,
                                const bool *wanted, hg_candidate_fan *fan, hg_error *error);

/* Whether a line that the planner drew from the landing can be tried with the machine. */
bool hg_machine_may_rig_at(const hg_machine *machine, const hg_landing *landing);

/* Tries it with such a machine. The trial's tiles and words go into `pool`. */
bool hg_fleet_try_line(const hg_fleet *fleet, const hg_landing *landing, const hg_machine *machine,
                       hg_line_request request, hg_line_trial *trial, hg_pool *pool,
                       hg_error *error);

/* Works out a chosen candidate anew. Its profile and the points of its trails go into `pool`. Free
 * the operation whether this worked or not. */
bool hg_fleet_describe(const hg_fleet *fleet, hg_assignment assignment, hg_operation *operation,
                       hg_pool *pool, hg_error *error);
void hg_operation_free(hg_operation *operation);

#endif
