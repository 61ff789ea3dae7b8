/* A main skid trail as plain values. */
#ifndef HG_MACHINE_TRAIL_H
#define HG_MACHINE_TRAIL_H

#include "base/memory.h"
#include "base/plane.h"

/* From the landing or a fork outwards, to the next fork or to where little timber is left. */
typedef struct {
    const hg_point *points;
    size_t point_count;
    double volume_m3; /* over its end that is nearer the landing */
} hg_trail;

typedef HG_LIST(hg_trail) hg_trail_list;

#endif
