/* One harvest unit, as the planner gave it. */
#ifndef HG_INPUT_UNIT_H
#define HG_INPUT_UNIT_H

#include "gis/vector/layer.h"
#include "input/stocking.h"

typedef struct {
    const char *id;
    const hg_feature *feature;  /* of a group, their union, without a record */
    const hg_feature **members; /* one, or those of a group */
    hg_stocking *stockings;     /* by member; NULL if they are all alike */
    size_t member_count;
    const char *fault;    /* why it cannot be planned, or NULL */
    hg_stocking stocking; /* from its own fields, or the default type; of a group, its largest's */
    double removal;       /* the share of the volume that is cut */
    hg_notes warnings;
    double extra_window_m; /* how much farther is read around it, for lines that end far out */
} hg_unit;

/* Refuses a unit that is too large or too intricate, by its outline alone. */
bool hg_unit_check_size(const hg_unit *unit, double cell_m, hg_error *error);

#endif
