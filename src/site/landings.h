/* Places where a machine may stand, and what it costs to level them. */
#ifndef HG_SITE_LANDINGS_H
#define HG_SITE_LANDINGS_H

#include "base/names.h"
#include "site/site.h"

typedef struct {
    hg_point at;
    double ground_m;
    double slope; /* see hg_landing_survey */
    double cost, haul_m3;
    const char *id;         /* the planner's; NULL for a site that the program found */
    const bool *allows;     /* by machine; NULL leaves it to each machine's limit on slope */
    const hg_machine *only; /* unless NULL, the one machine that it was placed for */
    bool required;
    bool has_required_line; /* so a yarder stands there, whatever it earns */
    bool has_own_haul;      /* the planner's figure */
    bool is_on_road;        /* the program put it on an existing road */
    bool is_cut_off;        /* with roads: it has no way to them, and is not tried */
    uint32_t spur;          /* its vertex; HG_NONE if it needs no spur */

    /* A stand is a place on a road that one yarder shifts to, for parallel lines. */
    bool is_stand;
    const double *azimuths_rad; /* unless NULL, the only ones tried */
    size_t azimuth_count;
    double side_m; /* unless 0, its lines yard no farther to their sides */
} hg_landing;

typedef HG_LIST(hg_landing) hg_landing_list;

/* A landing at the point, with its cost. The slope is that of a plane which departs from the level
 * pad as much as the ground does, so a knife ridge or a gully does not count as flat. It is NaN if
 * the DEM has no ground around the spar. */
hg_landing hg_landing_survey(const hg_site *site, const hg_config *config, hg_point at);

/* The earth dug for a square pad, half cut and half fill, on a plane of this slope. */
double hg_landing_earthwork_m3(const hg_landing_rules *rules, double slope);

bool hg_landing_suits(const hg_landing *landing, const hg_machine *machine);

/* The planner's forbidden landings, from which the program's own stay half a spacing away. */
typedef struct {
    const hg_point *points;
    size_t count;
} hg_forbidden_landings;

/* Whether the program may put a landing here: in the unit or just outside it, and clear of
 * barriers. */
bool hg_landing_is_allowed(const hg_site *site, const hg_config *config,
                           hg_forbidden_landings shunned, hg_point at);

/* The same, up to this far outside. */
bool hg_landing_is_allowed_within(const hg_site *site, const hg_config *config,
                                  hg_forbidden_landings shunned, hg_point at, double outside_m);

/* Adds the best site in each square of the landing spacing. */
bool hg_landings_find(hg_landing_list *landings, const hg_site *site, const hg_config *config,
                      hg_forbidden_landings shunned, hg_error *error);

#endif
