/* What the planner added to the layers of a stored plan, put on the same features of the new one.
 */
#ifndef HG_EVALUATE_CARRY_H
#define HG_EVALUATE_CARRY_H

#include "gis/vector/gpkg.h"
#include "input/inputs.h"

typedef struct {
    const hg_inputs *inputs;
    const hg_rows *facts; /* the stored table `run` */
    bool has_same_units;  /* so what differs in a unit's own fields was typed into the plan */
} hg_stored_plan;

/* Once the new plan has its rows. */
bool hg_plan_carry(hg_gpkg *gpkg, const hg_stored_plan *stored, hg_notes *warnings,
                   hg_error *error);

#endif
