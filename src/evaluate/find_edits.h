/* Compares the features of a plan with the figures that were written for them, and with the inputs.
 */
#ifndef HG_EVALUATE_FIND_EDITS_H
#define HG_EVALUATE_FIND_EDITS_H

#include "evaluate/edited.h"
#include "input/inputs.h"
#include "plan/reader.h"

/* Needs only the first step of opening the inputs. The result borrows from them and from the file;
 * free it whether this worked or not. `warnings` gets those that are about no one unit. */
bool hg_find_edits(hg_edited_plan *edited, const hg_plan_file *file, const hg_inputs *inputs,
                   hg_notes *warnings, hg_error *error);

#endif
