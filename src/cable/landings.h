/* Places where a machine may stand, and what it costs to level them. */
#ifndef HG_CABLE_LANDINGS_H
#define HG_CABLE_LANDINGS_H

#include "site/site.h"

typedef struct {
    hg_point at;
    double ground_m;
    double slope; /* see hg_landing_survey */
    double cost, haul_m3;
    const char *id;     /* the planner's; NULL for a site that the program found */
    const bool *allows; /* by machine; NULL leaves it to each machine's limit on slope */
    bool required;
} hg_landing;

typedef HG_LIST(hg_landing) hg_landing_list;

/* The slope is that of a plane which departs from the level pad as much as the ground does, so a
 * knife ridge or a gully does not count as flat. It is NaN if the DEM has no ground around the
 * spar. */
hg_landing hg_landing_survey(const hg_site *site, const hg_config *config, hg_point at);

/* The earth dug for a square pad, half cut and half fill, on a plane of this slope. */
double hg_landing_earthwork_m3(const hg_landing_rules *rules, double slope);

bool hg_landing_suits(const hg_landing *landing, const hg_machine *machine);

/* Adds the best site in each square of the landing spacing, in the unit and just outside it,
 * but none within half a spacing of a point in `shunned`. */
bool hg_landings_find(hg_landing_list *landings, const hg_site *site, const hg_config *config,
                      const hg_point *shunned, size_t shunned_count, hg_error *error);

#endif
