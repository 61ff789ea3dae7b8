/* Opens cableways one at a time, each time the one that adds most after its incremental fixed cost.
 */
#ifndef HG_OPTIMISE_GREEDY_H
#define HG_OPTIMISE_GREEDY_H

#include "optimise/layout.h"

typedef struct {
    double bound; /* what its parcels added when last counted; that can only have fallen since */
    uint32_t line;
} hg_greedy_line;

typedef struct {
    uint32_t setting;
    size_t first, count; /* in `lines` */
    double bound;        /* on what any of them adds after its own cost */
} hg_greedy_setting;

/* Starts zeroed, and can be used again. */
typedef struct {
    HG_LIST(hg_greedy_line) lines;
    HG_LIST(hg_greedy_setting) settings;
} hg_greedy;

/* Makes the closed cableways of a setting candidates. */
bool hg_greedy_enter(hg_greedy *greedy, const hg_layout *layout, uint32_t setting, hg_error *error);

/* Criterion 5.2: counts only parcels without a cableway, and goes on while any of them can get one,
 * even at a loss, since a landing may pay only with its whole fan. */
void hg_greedy_cover(hg_greedy *greedy, hg_layout *layout);

/* Counts what every parcel gains, and goes on while that pays. Both leave no candidates. */
void hg_greedy_improve(hg_greedy *greedy, hg_layout *layout);

void hg_greedy_free(hg_greedy *greedy);

#endif
