/* Puts what the planner added to the layers of an edited plan on the same features of the new one.
 */
#ifndef HG_EVALUATE_CARRY_OVER_H
#define HG_EVALUATE_CARRY_OVER_H

#include "evaluate/edited.h"
#include "plan/plan.h"

typedef struct {
    const hg_edited_plan *edited;
    const hg_unit_map *unit_map;
    const hg_settings *settings;
    const hg_plan *facts; /* with the edited plan's table `run` */
    bool has_same_units;  /* so what differs in a unit's own fields was typed into the plan */
} hg_carry_source;

/* Once the new plan has its rows. */
bool hg_carry_over(hg_gpkg *gpkg, const hg_carry_source *source, hg_notes *warnings,
                   hg_error *error);

#endif
