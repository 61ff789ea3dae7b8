/* What `plan`, `evaluate` and `merge` print as JSON. */
#ifndef HG_EXPORT_PLAN_JSON_H
#define HG_EXPORT_PLAN_JSON_H

#include "export/outcome.h"

void hg_plan_json(hg_text *json, const hg_plan_totals *totals, const hg_run_outcome *outcome);

#endif
