/* The steps that find why timber is left. Each takes the stages up to the layout. */
#ifndef HG_PIPELINE_REASONS_REASONS_H
#define HG_PIPELINE_REASONS_REASONS_H

#include "pipeline/stages.h"

/* Sets the `whys`, by number, of the parcels that `is_asked` and that some candidate of the block's
 * own landings yards: the price at which they would be cut, or what else keeps them out. */
bool hg_break_even_find(hg_why_left *whys, const bool *is_asked, const hg_block_stages *stages,
                        hg_error *error);

/* For a parcel that no candidate yards. */
bool hg_out_of_reach_explain(hg_why_left *why, const hg_parcel *parcel,
                             const hg_block_stages *stages, hg_error *error);

/* Whether the fleet has a yarder, or a ground machine. */
bool hg_brief_has_slot(const hg_block_brief *brief, hg_slot slot);

/* Whether parallel lines have no road near enough to a unit to yard to. */
bool hg_lacks_stands(const hg_block_brief *brief, const hg_site *site);

/* Gathers what is left of a unit into patches. */
bool hg_patches_left_find(hg_block_reasons *reasons, const hg_block_stages *stages, size_t unit,
                          hg_error *error);

/* The sentence for a patch. */
void hg_patch_left_explain(const hg_left_patch *patch, const hg_block_brief *brief, hg_text *words);

#endif
