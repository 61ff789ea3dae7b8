/* The planner's own landings. */
#ifndef HG_INPUT_GIVEN_LANDINGS_H
#define HG_INPUT_GIVEN_LANDINGS_H

#include "input/given_reader.h"

typedef struct {
    const char *id;
    hg_point at;
    hg_given_status status;
    double cost, haul_m3; /* NaN for the configuration's */
    bool *allows;         /* by machine */
    const hg_unit *unit;  /* the nearest that it could serve, or NULL */
    const char *file;
} hg_given_landing;

typedef HG_LIST(hg_given_landing) hg_given_landings;

/* Adds those of the reader's file. */
bool hg_given_landings_read(hg_given_landings *landings, hg_given_reader *r);

#endif
