/* The steps that draw a unit's plan. */
#ifndef HG_PIPELINE_PLAN_BUILDER_H
#define HG_PIPELINE_PLAN_BUILDER_H

#include "pipeline/stages.h"

typedef struct {
    hg_plan *plan;
    const hg_unit_stages *stages;
    hg_accounts accounts;        /* of the unit, so far */
    HG_LIST(hg_spur_load) loads; /* by row of `landings` */
    hg_shape_list pieces;        /* of the outline at hand */
    hg_bench bench;
    hg_pool scratch;
    hg_unit_log *log;
    hg_error *error;
} hg_plan_builder;

/* Joins the pieces from `first` on. */
bool hg_draw_outline(hg_plan_builder *b, size_t first, hg_row_shape *shape);

/* Adds words, unless they are NULL, to a row's message. */
void hg_plan_remark(hg_plan *plan, const char **message, const char *words);

/* The rows of the open landings, and of all that is yarded to each. Adds to the unit's accounts,
 * and lists the loads for the roads. */
bool hg_draw_landings(hg_plan_builder *b);

/* The rows of one setting, a machine at its landing: its cutting unit, corridors and trails. Adds
 * its accounts to the landing's. */
bool hg_draw_setting(hg_plan_builder *b, uint32_t node, const char *landing_id,
                     hg_accounts *landing);

/* The rows of a rigged line, in `cableways`, `supports` and `profiles`. Returns its row in
 * `cableways`, which still lacks its landing and its volume. */
hg_cableway_row *hg_lines_add(hg_plan *plan, const char *id, hg_node_meaning meaning,
                              const hg_operation *operation, const hg_site *site);

/* Names, in each line's message, the lines from other landings that it crosses. */
void hg_lines_mark_crossings(hg_plan *plan);

/* The rows of the spurs that the open landings need. Adds to the unit's accounts, and gives each
 * landing's row its road. */
bool hg_draw_roads(hg_plan_builder *b);

/* What `evaluate` can say of the edits only once the plan is drawn again. Also gives the rows of
 * the landings and lines their statuses and messages. */
void hg_edits_remark(hg_plan *plan, const hg_unit_stages *stages, hg_notes *edits);

/* The unit's own row, once the rest of the plan is drawn. If nothing is cut, it says why. */
void hg_outcome_succeed(hg_plan *plan, const hg_unit_stages *stages, const hg_accounts *accounts,
                        hg_notes *warnings);

/* Takes the place of whatever was drawn. */
void hg_outcome_fail(hg_plan *plan, const hg_unit_stages *stages, const char *cause);

/* The warnings and edits, and the landings and lines that do not work. */
void hg_outcome_add_log(hg_plan *plan, const hg_unit_brief *brief, const hg_unit_log *log);

#endif
