/* Keeps the ropes of different landings apart, by letting a line end where another's ground begins.
 * What the open cableways may yard never crosses, so neither does what they do yard. */
#ifndef HG_OPTIMISE_RULES_ROPES_H
#define HG_OPTIMISE_RULES_ROPES_H

#include "optimise/layout.h"

/* The longest reach that crosses no stretch now yarded, but for that of `ignored`; 0 if none. */
float hg_ropes_limit(hg_layout *layout, uint32_t line, uint32_t ignored);

/* Sets a reach, and shortens or closes the lines in its way. */
void hg_ropes_rig(hg_layout *layout, hg_choice choice);

/* Opens a line for the parcels that it wins, whatever lines are in the way. */
void hg_ropes_push(hg_layout *layout, uint32_t line);

/* Parts the ropes of a layout that was made without regard to them. */
void hg_ropes_untangle(hg_layout *layout);

#endif
