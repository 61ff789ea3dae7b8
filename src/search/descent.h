/* Adds, drops and swaps single cableways at the open settings, while that pays. */
#ifndef HG_SEARCH_DESCENT_H
#define HG_SEARCH_DESCENT_H

#include "solve/layout.h"

typedef struct {
    hg_layout *layout;
    hg_set banned; /* cableways that it may not open */
    hg_set queue, settings, heirs;
    hg_tile *saved;
} hg_descent;

bool hg_descent_start(hg_descent *descent, hg_layout *layout, hg_pool *pool, hg_error *error);

/* Works outwards from the layout's changes after the first `kept`, and commits nothing. */
void hg_descend(hg_descent *descent, size_t kept);

#endif
