/* The steps that draw a block's plan. */
#ifndef HG_PIPELINE_PLAN_BUILDER_H
#define HG_PIPELINE_PLAN_BUILDER_H

#include "pipeline/stages.h"

/* What one unit sends to the setting at hand, and to the landing and line at hand. */
typedef struct {
    hg_accounts setting, line;
    double landing_m3;
    hg_shape_list pieces; /* of the setting */
    size_t first_piece;   /* of the line */
} hg_unit_part;

typedef struct {
    hg_block_result *result;
    hg_plan *plan; /* the result's */
    const hg_block_stages *stages;
    hg_accounts accounts; /* of the block, so far */
    /* What the accounts have that the solution's value lacks. */
    double straightened; /* from the ground that straight borders shift */
    double adopted;      /* from adopted parcels, as they are on the grid */
    double gained;       /* the part of that which raises the bound; see hg_block_layout_gains */
    double *picked_m3;   /* by a parcel's number: what the line at hand picks up there */
    hg_unit_part *parts; /* by unit */
    hg_bench bench;
    hg_pool scratch;
    hg_block_log *log;
    hg_error *error;
} hg_plan_builder;

/* Joins a unit's pieces from `first` on. */
bool hg_draw_outline(hg_plan_builder *b, size_t unit, const hg_shape_list *pieces, size_t first,
                     hg_row_shape *shape);

/* The rows of the open landings, and of all that is yarded to each. Adds to the block's accounts,
 * and lists each landing's vertex among the candidates' spurs. */
bool hg_draw_landings(hg_plan_builder *b);

/* The rows of one setting, a machine at its landing: its cutting units, corridors and trails. Adds
 * its accounts to the landing's. */
bool hg_draw_setting(hg_plan_builder *b, uint32_t node, const char *landing_id,
                     hg_accounts *landing);

/* The rows of a rigged line, in `cableways`, `supports`, `anchors` and `profiles`. Returns its row
 * in `cableways`, which still lacks its volume. */
hg_cableway_row *hg_lines_add(hg_plan *plan, const char *id, const char *landing_id,
                              hg_node_meaning meaning, const hg_operation *operation,
                              const hg_site *site);

/* Gives the rows of an edited plan's landings and lines their statuses and messages, and tells what
 * shows of each only once it is drawn again. */
void hg_edits_remark(hg_plan *plan, const hg_block_stages *stages, hg_block_log *log);

/* Hands on the state of each unit. One that fails, or that no later block has, gets its row; if
 * nothing of it is cut, that says why. */
bool hg_draw_units(hg_plan_builder *b);

/* The warnings and edits, and the landings and lines that do not work. */
void hg_draw_log(hg_plan *plan, const hg_block_brief *brief, const hg_block_log *log);

#endif
