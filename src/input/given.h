/* The landings and lines that the planner gives. */
#ifndef HG_INPUT_GIVEN_H
#define HG_INPUT_GIVEN_H

#include "input/given_lines.h"

typedef struct {
    hg_given_landings landings; /* with the spars of `lines` */
    hg_given_lines lines;
    bool only_given; /* the program tries no landings of its own */
    bool only_drawn; /* nor lines: some are given too, or a plan is evaluated */
    hg_pool pool;
} hg_given_layout;

bool hg_given_load(hg_given_layout *given, const hg_settings *settings, const hg_config *config,
                   const hg_unit_map *units, const hg_roads *roads, hg_importer importer,
                   hg_error *error);
void hg_given_free(hg_given_layout *given);

#endif
