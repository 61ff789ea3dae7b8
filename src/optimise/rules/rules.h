/* The rules for a buildable layout: no crossing ropes, and no small detached pieces.
 *
 * The ropes of different landings are kept apart by letting a line end where another's ground
 * begins. What the open cableways may yard never crosses, so neither does what they do yard. */
#ifndef HG_OPTIMISE_RULES_RULES_H
#define HG_OPTIMISE_RULES_RULES_H

#include "optimise/layout.h"

/* The longest reach that crosses no stretch now yarded, but for that of `ignored`; 0 if none. */
float hg_ropes_limit(hg_layout *layout, uint32_t line, uint32_t ignored);

/* Sets a reach, and shortens or closes the lines in its way. */
void hg_ropes_rig(hg_layout *layout, hg_choice choice);

/* Opens a line for the parcels that it wins, whatever lines are in the way. */
void hg_ropes_push(hg_layout *layout, uint32_t line);

/* Parts the ropes of a layout that was made without regard to them. */
void hg_ropes_untangle(hg_layout *layout);

/* A piece under 0.1 ha, other than its setting's largest, goes whole to the settings that border
 * it, if their open lines can yard it without a crossing. Settles the solution. */
bool hg_fragments_clear(hg_solution *solution, const hg_problem *problem,
                        const hg_rule_geometry *geometry, hg_error *error);

#endif
