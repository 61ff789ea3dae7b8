/* Chooses a whole fan of cableways for one setting, greedily, before any of it is opened. */
#ifndef HG_OPTIMISE_SEARCH_SKETCH_H
#define HG_OPTIMISE_SEARCH_SKETCH_H

#include "optimise/layout.h"
#include "optimise/search/guide.h"

typedef struct {
    /* A parcel counts for what it is worth over the guide's price less this share of its depth. */
    float discount;
    /* A bold fan pays no heed to the open lines. Any other must outbid them and keep clear. */
    bool is_bold;
    float noise; /* the share by which a line's cost may be misjudged */
} hg_sketch_terms;

typedef struct {
    double bound; /* on what it adds after its cost */
    double cost;
    hg_choice choice;
    bool is_limited; /* its reach has been checked */
} hg_sketch_entry;

typedef struct {
    hg_layout *layout;
    const hg_guide *guide;
    hg_tile *prices;
    HG_LIST(hg_sketch_entry) entries;
    hg_choices lines; /* the result */
} hg_sketch;

bool hg_sketch_start(hg_sketch *sketch, hg_layout *layout, const hg_guide *guide, hg_pool *pool,
                     hg_error *error);
void hg_sketch_free(hg_sketch *sketch);

/* Gives what the lines add after their own costs. There is always one, if any may be opened. */
double hg_sketch_fan(hg_sketch *sketch, uint32_t setting, hg_sketch_terms terms, uint64_t *random);

#endif
