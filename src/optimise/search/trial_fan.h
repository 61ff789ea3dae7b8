/* Chooses a whole fan of cableways for one setting, greedily, before any of it is opened. */
#ifndef HG_OPTIMISE_SEARCH_TRIAL_FAN_H
#define HG_OPTIMISE_SEARCH_TRIAL_FAN_H

#include "optimise/layout.h"
#include "optimise/search/hints.h"

typedef struct {
    /* A parcel counts for what it is worth over the hints's price less this share of its depth. */
    float discount;
    /* A bold fan pays no heed to the open lines. Any other must outbid them and keep clear. */
    bool ignores_open;
    float noise; /* the share by which a line's cost may be misjudged */
} hg_trial_fan_terms;

typedef struct {
    double bound; /* on what it adds after its cost */
    double cost;
    hg_choice choice;
    bool is_limited; /* its reach has been checked */
} hg_trial_fan_entry;

typedef struct {
    hg_layout *layout;
    const hg_hints *hints;
    hg_tile *prices;
    HG_LIST(hg_trial_fan_entry) entries;
    hg_choices lines; /* the result */
} hg_trial_fan;

bool hg_trial_fan_start(hg_trial_fan *trial_fan, hg_layout *layout, const hg_hints *hints,
                        hg_pool *pool, hg_error *error);
void hg_trial_fan_free(hg_trial_fan *trial_fan);

/* Gives what the lines add after their own costs. There is always one, if any may be opened. */
double hg_trial_fan_fan(hg_trial_fan *trial_fan, uint32_t setting, hg_trial_fan_terms terms,
                        uint64_t *random);

#endif
