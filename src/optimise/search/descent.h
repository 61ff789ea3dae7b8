/* Adds, drops and swaps single cableways at the open settings, while that pays. */
#ifndef HG_OPTIMISE_SEARCH_DESCENT_H
#define HG_OPTIMISE_SEARCH_DESCENT_H

#include "optimise/layout.h"

typedef struct {
    hg_layout *layout;
    hg_set banned;        /* cableways that it may not open */
    hg_set queue;         /* cableways to try a swap for */
    hg_set settings;      /* those to try an added line at */
    hg_set takers;        /* the settings with an offer for the parcels of the line being swapped */
    uint32_t *candidates; /* cableways that might be worth opening */
    size_t candidate_count;
    float *checked; /* by cableway: its contribution when no swap was last found for it */
    hg_tile *saved;
} hg_descent;

bool hg_descent_start(hg_descent *descent, hg_layout *layout, hg_pool *pool, hg_error *error);

/* Works outwards from the layout's changes after the first `kept`, and commits nothing. */
void hg_descend(hg_descent *descent, size_t kept);

#endif
