/* Finds where the landings, spurs and cableways of units that are planned apart run into each
 * other. */
#ifndef HG_DISTRICT_OVERLAPS_H
#define HG_DISTRICT_OVERLAPS_H

#include "base/notes.h"
#include "base/rows.h"

/* Starts zeroed but for `unit_m`. */
typedef struct {
    double unit_m; /* of the rows' coordinates */
    HG_LIST(struct hg_footprint) units;
    hg_pool pool;
} hg_footprints;

/* Adds a warning for each earlier unit that this one runs into, and keeps what later ones need. */
bool hg_footprints_add(hg_footprints *footprints, const char *unit_id, const hg_rows *rows,
                       hg_notes *warnings, hg_error *error);
void hg_footprints_free(hg_footprints *footprints);

#endif
