/* A plan's file read as it stands, unit by unit, for its report. Nothing is worked out anew. */
#ifndef HG_PLAN_SAVED_H
#define HG_PLAN_SAVED_H

#include "base/names.h"
#include "gis/compass.h"
#include "gis/vector/record.h"
#include "machine/cable/rigged.h"

typedef enum {
    HG_SAVED_UNITS,
    HG_SAVED_LANDINGS,
    HG_SAVED_CABLEWAYS,
    HG_SAVED_CUTTING_UNITS,
    HG_SAVED_CORRIDORS,
    HG_SAVED_UNHARVESTED,
    HG_SAVED_SUPPORTS,
    HG_SAVED_SPURS,
    HG_SAVED_TRAILS,
    HG_SAVED_WARNINGS,
    HG_SAVED_MACHINES,
    HG_SAVED_RUN,
    HG_SAVED_LAYERS
} hg_saved_layer;

typedef struct {
    const hg_feature *feature;
    /* Of a cableway. */
    double true_azimuth_deg;
    HG_LIST(hg_profile_row) profile;
} hg_saved_row;

typedef HG_LIST(hg_saved_row) hg_saved_rows;

typedef struct {
    const char *id;
    const hg_feature *feature;
    hg_saved_rows rows[HG_SAVED_LAYERS];
} hg_saved_unit;

/* Starts zeroed. Lines and polygons have their edges in the working plane. */
typedef struct {
    const char *path, *where;
    hg_frame frame;
    hg_compass compass;
    hg_layer layers[HG_SAVED_LAYERS];
    hg_saved_unit *units;
    size_t unit_count;
    hg_saved_unit whole;      /* the rows without a unit */
    const char *edited_layer; /* one that was saved after the plan was written, or NULL */
    hg_names unit_ids;
    hg_pool pool;
} hg_saved_plan;

/* Takes the units that meet `where`, unless it is NULL. Free the plan whether this worked or not.
 */
bool hg_saved_open(hg_saved_plan *plan, const char *path, const char *where, hg_error *error);
void hg_saved_free(hg_saved_plan *plan);

/* Refuses a unit whose figures no longer fit its features, as after an edit. */
bool hg_saved_check(const hg_saved_plan *plan, const hg_saved_unit *unit, hg_error *error);

/* A value of the table `run`, or NULL. */
const char *hg_saved_fact(const hg_saved_plan *plan, const char *key);

/* False if `text` is NULL. */
bool hg_saved_is(const hg_saved_row *row, const char *field, const char *text);

bool hg_saved_has_failed(const hg_saved_unit *unit);

/* The first row with this text in the field, or NULL. */
hg_saved_row *hg_saved_find(const hg_saved_rows *rows, const char *field, const char *text);

/* Of the values that are not null. */
double hg_saved_sum(const hg_saved_rows *rows, const char *field);

/* From a line's first point to its last; NaN if it has none. */
hg_edge hg_saved_ends(const hg_saved_row *line);

#endif
