#include "pipeline/plan/builder.h"

static const double SAME_COST = 0.01;

static void remark_on_landing(hg_plan *plan, hg_landing_row *row, const hg_edited_layout *edited,
                              hg_block_log *log) {
    const hg_edited_landing *own = hg_edited_landing_named(edited, row->landing_id);
    row->status = own->required ? HG_ROW_REQUIRED : HG_ROW_CHOSEN;
    hg_plan_remark(plan, &row->message, own->edit);
    if (row->volume_m3 > 0) return;
    row->status = HG_ROW_REQUIRED; /* a chosen landing has a cutting unit */
    hg_plan_remark(plan, &row->message, "nothing is yarded to it");
    if (!own->required)
        HG_LOG_EDIT(log, own->unit, "landing %s: nothing is yarded to it, yet it is paid for",
                    own->id);
}

static void remark_on_line(hg_plan *plan, hg_cableway_row *row, const hg_block_stages *stages,
                           hg_block_log *log) {
    const hg_edited_layout *edited = stages->brief.edited;
    const char *id = row->cableway_id;
    const hg_edited_line *own = hg_edited_line_named(edited, id);
    row->status = own->given.status == HG_REQUIRED ? HG_ROW_REQUIRED : HG_ROW_CHOSEN;
    if (own->is_changed && !own->edit)
        HG_LOG_EDIT(log, own->given.unit, "line %s: it was infeasible, and now works%s", id,
                    hg_system_name_has(row->system, HG_TAKES_SUPPORTS)
                        ? ", with its supports and pretension chosen anew"
                        : "");
    /* Without the checked fields, an edited height shows only in the cost of rigging. */
    bool costs_differ = fabs(row->rigging_cost - own->written_cost) > SAME_COST;
    if (costs_differ && !own->has_checked && !own->is_changed)
        HG_LOG_EDIT(log, own->given.unit,
                    "line %s: rigging costs %.0f, not %.0f, so its tail height (now %.4g m), its "
                    "supports or the inputs were changed",
                    id, row->rigging_cost, own->written_cost, row->tail_height_m);
    if (row->volume_m3 == 0 && row->status == HG_ROW_CHOSEN)
        HG_LOG_EDIT(log, own->given.unit, "line %s: it yards nothing, yet its rigging is paid for",
                    id);
    hg_plan_remark(plan, &row->message, own->edit);
    hg_plan_remark(plan, &row->message, stages->layout.shortfalls[own - edited->lines.items]);
}

void hg_edits_remark(hg_plan *plan, const hg_block_stages *stages, hg_block_log *log) {
    for (size_t i = 0; i < plan->landings.count; i++)
        remark_on_landing(plan, &plan->landings.items[i], stages->brief.edited, log);
    for (size_t i = 0; i < plan->cableways.count; i++)
        remark_on_line(plan, &plan->cableways.items[i], stages, log);
}
