/* A run's input files, opened and checked before any unit is planned. From then on they are
 * read-only, and any thread may read them. */
#ifndef HG_INPUT_INPUTS_H
#define HG_INPUT_INPUTS_H

#include "input/given.h"
#include "input/restriction_map.h"
#include "input/road_map.h"
#include "input/stream_map.h"
#include "input/timber_map.h"
#include "input/unit_map.h"

typedef struct {
    const hg_settings *settings;
    const hg_config *config;
    hg_terrain terrain;
    hg_road_map road_map;
    hg_unit_map unit_map;
    hg_given_layout given;
    hg_timber_map timber_map;
    hg_restriction_map restriction_map;
    hg_stream_map stream_map;
    hg_input_notes notes;
} hg_inputs;

/* The first step: the terrain, the roads, the units, and the given landings and lines. Free the
 * inputs whether this worked or not. */
bool hg_inputs_open_units(hg_inputs *inputs, const hg_settings *settings, const hg_config *config,
                          hg_error *error);

/* The second step: the maps that are read only near the units. A plan to evaluate is read between
 * the two, as its lines may end farther out: `revisions` has what it changes about each unit, and
 * is NULL without one. */
bool hg_inputs_open_maps(hg_inputs *inputs, const hg_unit_revision *revisions, hg_error *error);

void hg_inputs_free(hg_inputs *inputs);

#endif
