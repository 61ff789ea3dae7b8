/* Chooses a whole fan of cableways for one setting, greedily, before any of it is opened. */
#ifndef HG_OPTIMISE_SEARCH_TRIAL_FAN_H
#define HG_OPTIMISE_SEARCH_TRIAL_FAN_H

#include "optimise/layout.h"
#include "optimise/search/hints.h"

typedef struct {
    /* A parcel counts for what it is worth over the hints's price less this share of its surplus.
     */
    float discount;
    /* Else the fan must do better than the open lines, and keep clear of their ropes. */
    bool ignores_open;
    float noise; /* the share by which a line's cost may be misjudged */
} hg_trial_rules;

typedef struct {
    double bound; /* on what it adds after its cost */
    double cost;
    hg_choice choice;
    bool is_limited; /* its reach has been checked */
} hg_trial_line;

typedef struct {
    hg_layout *layout;
    const hg_hints *hints;
    hg_tile *prices;
    HG_LIST(hg_trial_line) entries;
    hg_choices lines; /* the result */
} hg_trial_fan;

bool hg_trial_fan_start(hg_trial_fan *fan, hg_layout *layout, const hg_hints *hints, hg_pool *pool,
                        hg_error *error);
void hg_trial_fan_free(hg_trial_fan *fan);

/* Chooses `lines`, and gives what they add after their own costs and needs. There is always one, if
 * any may be opened. */
double hg_trial_fan_choose(hg_trial_fan *fan, uint32_t setting, hg_trial_rules rules,
                           uint64_t *random);

#endif
