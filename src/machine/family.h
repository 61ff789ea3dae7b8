/* What a family of systems supplies to machine/machine.h: cable/ and ground/ are one each. The
 * systems within a family are rows of config/systems.def. */
#ifndef HG_MACHINE_FAMILY_H
#define HG_MACHINE_FAMILY_H

#include "machine/machine.h"

/* Each is as the function of a like name in machine/machine.h. */
typedef struct {
    /* For all the family's machines at once, so that they can share work. */
    bool (*add_candidates)(const hg_fleet *fleet, const hg_landing *landing, hg_candidate_fan *fan,
                           hg_error *error);
    bool (*describe)(const hg_fleet *fleet, hg_assignment assignment, hg_operation *operation,
                     hg_pool *pool, hg_error *error);

    /* For one machine. NULL where the family has nothing to do. */
    bool (*prepare)(hg_fleet *fleet, const hg_machine *machine, hg_error *error);
    bool (*propose_landings)(const hg_fleet *fleet, const hg_machine *machine,
                             hg_forbidden_landings shunned, hg_landing_list *landings,
                             hg_error *error);
    bool (*refine_candidates)(const hg_fleet *fleet, const hg_landing *landing,
                              const hg_machine *machine, hg_candidate_fan *fan, hg_error *error);
    bool (*try_line)(const hg_fleet *fleet, const hg_landing *landing, const hg_machine *machine,
                     hg_line_request request, hg_line_trial *trial, hg_pool *pool, hg_error *error);
} hg_family;

extern const hg_family hg_cable_family, hg_ground_family;

#endif
