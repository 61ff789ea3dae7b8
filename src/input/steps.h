/* For src/input alone: the steps that fill the inputs. Each load makes the part that it names. */
#ifndef HG_INPUT_STEPS_H
#define HG_INPUT_STEPS_H

#include "input/inputs.h"

/* The assumptions that follow from which files are given, before any is opened. */
void hg_inputs_assume(hg_inputs *inputs);

/* Also projects the units' layer. If either file declares no system, it takes the other's. */
bool hg_inputs_load_terrain(hg_inputs *inputs, hg_error *error);

/* Without a mill, only the roads that a spur to the units could come from are read. */
bool hg_inputs_load_roads(hg_inputs *inputs, hg_error *error);

/* Before the existing roads, which are read as far out as these go. */
bool hg_inputs_load_proposed(hg_inputs *inputs, hg_error *error);

/* After the units: puts the proposed roads in order from the existing ones, and gives each its
 * unit. */
bool hg_inputs_place_proposed(hg_inputs *inputs, hg_error *error);

/* Makes the units from their layer. Refuses a run in which all have a fault. */
bool hg_inputs_load_units(hg_inputs *inputs, hg_error *error);

/* Gives each unit its sale and its tract. */
bool hg_inputs_group_units(hg_inputs *inputs, hg_error *error);
bool hg_inputs_load_given(hg_inputs *inputs, hg_error *error);

/* Also sets each unit's stocking and removal, or its fault. */
bool hg_inputs_load_timber(hg_inputs *inputs, hg_config *config, hg_error *error);
bool hg_inputs_load_anchors(hg_inputs *inputs, hg_error *error);
bool hg_inputs_load_restrictions(hg_inputs *inputs, hg_error *error);
bool hg_inputs_load_streams(hg_inputs *inputs, hg_error *error);

/* For the files that are read near the units. */
static inline hg_importer hg_inputs_importer(hg_inputs *inputs) {
    const hg_unit_map *units = &inputs->unit_map;
    return (hg_importer){&inputs->terrain.frame, units->layer.crs, units->surroundings,
                         &inputs->notes.warnings};
}

/* Has at least this much more read around a unit, and widens the surroundings to match. */
void hg_inputs_widen(hg_inputs *inputs, hg_unit *unit, double extra_window_m);

/* Refuses a unit that is too large or too intricate, by its outline alone. */
bool hg_unit_check_size(const hg_unit *unit, double cell_m, hg_error *error);

/* The unit of the given volumes: that of --volume-unit, else what their name says, else m3/ha. */
bool hg_inputs_find_volume_unit(hg_inputs *inputs, hg_error *error);

/* Says how they are converted. */
void hg_inputs_note_board_feet(hg_inputs *inputs);

#endif
