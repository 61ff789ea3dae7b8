/* The formats of a plan's file, and the one migration from format 1.
 *
 * Releases 0.1 and 0.2 wrote format 1. They planned each unit alone, so such a plan is read as one
 * that was made with --apart. Its ids repeat from unit to unit, and so from tract to tract. */
#ifndef HG_PLAN_FORMAT_H
#define HG_PLAN_FORMAT_H

#include "plan/plan.h"

typedef enum { HG_NO_FORMAT, HG_FORMAT_1, HG_FORMAT_2, HG_LATER_FORMAT } hg_plan_format;

#define HG_FORMAT_KEY "format_version"

/* The format that is written, and its value in the table `run`. */
#define HG_OWN_FORMAT HG_FORMAT_2
#define HG_OWN_FORMAT_TEXT "2"

/* Whether the program wrote a layer, or a field, into a file of that format. If it did not, one of
 * that name is the planner's. */
bool hg_format_has_layer(hg_plan_format format, hg_layer_id layer);
bool hg_format_has_field(hg_plan_format format, hg_layer_id layer, const char *field);

/* Finds the format from the rows of `run`, and makes those what they would be today. Refuses a
 * format that it does not know, and sets `format` even then. */
bool hg_format_upgrade_facts(hg_plan *facts, const char *path, hg_plan_format *format,
                             hg_error *error);

/* Adds what the format lacks to the rows of one unit, which has this place among the run's. */
bool hg_format_upgrade_unit(hg_plan_format format, hg_plan *unit, size_t place, hg_error *error);

#endif
