/* What the open lines of a finished layout offer for each parcel, and how far each may reach. The
 * rules that move single parcels between those lines work on this. */
#ifndef HG_OPTIMISE_RULES_OFFERS_H
#define HG_OPTIMISE_RULES_OFFERS_H

#include "optimise/layout.h"

typedef struct {
    uint32_t line, parcel;
    uint32_t host;     /* the parcel at which the line picks the logs up */
    float value;       /* above the parcel's base */
    bool is_adopted;   /* the problem does not have it */
    bool leaves_strip; /* and the line is a parallel one, which should keep to its own */
} hg_parcel_offer;

typedef HG_LIST(hg_parcel_offer) hg_offer_list;

/* Starts zeroed but for the first three. */
typedef struct {
    const hg_problem *problem;
    const hg_rule_geometry *geometry;
    uint32_t *owner;     /* by parcel: a line that has an offer for it, or HG_NONE */
    hg_set lines;        /* the open ones */
    hg_groups by_parcel; /* indexes into `items` */
    hg_parcel_offer *items;
    double *used_m; /* by line: the reach that its parcels need, or more */
} hg_offers;

/* Lists the problem's offers of the open lines, and those of `adopted` that need no longer reach
 * than these. */
bool hg_offers_list(hg_offers *offers, const bool *open, const hg_offer_list *adopted,
                    hg_arena *arena);

/* NULL if the line has none for the parcel. */
const hg_parcel_offer *hg_offers_find(const hg_offers *offers, uint32_t parcel, uint32_t line);

/* What a parcel is worth above its base, as it is now. */
double hg_offers_value(const hg_offers *offers, uint32_t parcel);

static inline double hg_offers_leave(const hg_offers *offers, uint32_t parcel) {
    const hg_problem_parcel *entry = &offers->problem->parcels.items[parcel];
    return entry->leave - entry->base;
}

static inline uint32_t hg_offers_setting(const hg_offers *offers, uint32_t line) {
    return line == HG_NONE ? HG_NONE : offers->problem->nodes.items[line].parent;
}

/* Shortens each line to the reach that its parcels need. */
void hg_offers_measure(hg_offers *offers);

/* Whether the offer's line may reach as far as it needs to. */
bool hg_offers_is_clear(const hg_offers *offers, const hg_parcel_offer *offer);

/* Lengthens the offer's line if it must, so that the others keep clear of it. */
void hg_offers_lengthen(hg_offers *offers, const hg_parcel_offer *offer);

/* The best of a setting's offers for a parcel that are clear; NULL without one. */
const hg_parcel_offer *hg_offers_best(const hg_offers *offers, uint32_t parcel, uint32_t setting);

/* Accepts an offer for the parcel, or with NULL leaves it standing. */
void hg_offers_give(hg_offers *offers, uint32_t parcel, const hg_parcel_offer *offer);

#endif
