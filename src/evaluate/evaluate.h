/* The steps of `evaluate` that read the edited plan: its options, its edits, the planner's fields.
 */
#ifndef HG_EVALUATE_EVALUATE_H
#define HG_EVALUATE_EVALUATE_H

#include "config/options.h"
#include "evaluate/edited.h"
#include "plan/reader.h"

/* Fills `merged`, which starts zeroed, with the options given and, for the rest, those of the plan
 * at `path`. Free it whether this worked or not. */
bool hg_plan_options_merge(hg_options *merged, const hg_options *given, const char *path,
                           hg_notes *warnings, hg_error *error);

/* Compares the features with the figures that were written for them, and with the inputs. Needs
 * only the first step of opening the inputs. The result borrows from them and from the file; free
 * it whether this worked or not. `warnings` gets those that are about no one unit. */
bool hg_find_edits(hg_edited_plan *edited, const hg_plan_file *file, const hg_inputs *inputs,
                   hg_notes *warnings, hg_error *error);

typedef struct {
    const hg_edited_plan *edited;
    const hg_unit_map *unit_map;
    const hg_settings *settings;
    const hg_plan *facts; /* with the edited plan's table `run` */
    bool has_same_units;  /* so what differs in a unit's own fields was typed into the plan */
} hg_carry_source;

/* Puts what the planner added to the layers of the edited plan on the same features of the new one,
 * once that has its rows. */
bool hg_carry_over(hg_gpkg *gpkg, const hg_carry_source *source, hg_notes *warnings,
                   hg_error *error);

#endif
