/* What `plan`, `evaluate` and `merge` print for people. */
#ifndef HG_EXPORT_PLAN_SUMMARY_H
#define HG_EXPORT_PLAN_SUMMARY_H

#include "config/measure.h"
#include "export/outcome.h"

void hg_plan_summary(hg_text *text, const hg_plan_totals *totals, const hg_run_outcome *outcome,
                     hg_measure measure);

#endif
