/* A patch is a connected piece of a cutting unit, or of the ground that is left standing. */
#ifndef HG_OPTIMISE_RULES_PATCHES_H
#define HG_OPTIMISE_RULES_PATCHES_H

#include "optimise/rules/offers.h"

/* The label of a parcel that an earlier block has cut. */
#define HG_GONE (HG_NONE - 1)

/* Starts zeroed but for the start of `offers`, and `is_gone`. */
typedef struct {
    hg_offers offers;
    const bool *is_gone;  /* by parcel; may be NULL */
    hg_set patch;         /* the parcels of the one at hand */
    hg_set seen;          /* those of all that were gathered since it was cleared */
    uint32_t *new_owners; /* by parcel of the patch at hand */
    double *saved_m;      /* by index into the lines: `used_m` before a trial */
} hg_patches;

bool hg_patches_start(hg_patches *patches, const bool *open, const hg_offer_list *adopted,
                      hg_arena *arena);

/* A parcel's setting; HG_NONE if it is left standing. */
static inline uint32_t hg_patches_label(const hg_patches *patches, uint32_t parcel) {
    if (patches->is_gone && patches->is_gone[parcel]) return HG_GONE;
    return hg_offers_setting(&patches->offers, patches->offers.owner[parcel]);
}

/* Makes the patch that a parcel lies in the one at hand, and gives its area. */
double hg_patches_gather(hg_patches *patches, uint32_t first);

/* Gives all of the patch at hand to the settings that border it, if their lines can yard it without
 * a crossing. */
bool hg_patches_hand_over(hg_patches *patches);

#endif
