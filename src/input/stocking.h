/* The timber on a piece of ground. */
#ifndef HG_INPUT_STOCKING_H
#define HG_INPUT_STOCKING_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    int type;            /* HG_NO_TYPE where there is no timber, and off the vegetation map */
    double volume_m3_m2; /* NaN where it is not known */
} hg_stocking;

static inline bool hg_stocking_is_same(hg_stocking a, hg_stocking b) {
    if (a.type != b.type) return false;
    if (isnan(a.volume_m3_m2)) return isnan(b.volume_m3_m2);
    return a.volume_m3_m2 == b.volume_m3_m2;
}

#endif
