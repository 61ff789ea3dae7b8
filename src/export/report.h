/* What each command prints, for people and as JSON. */
#ifndef HG_EXPORT_REPORT_H
#define HG_EXPORT_REPORT_H

#include "config/measure.h"
#include "district/tally.h"
#include "input/inputs.h"
#include "line/single_line.h"
#include "optimise/solution.h"
#include "pipeline/unit_plan.h"

typedef struct {
    const hg_tally *tally;
    const hg_config *config;
    const hg_crs *crs;
    const char *path;
    const char *shard;          /* I/N, or NULL for a whole plan */
    size_t resumed;             /* the units that an earlier run finished */
    bool was_finished;          /* that run wrote the plan too */
    const hg_inputs *evaluated; /* NULL but from `evaluate` */
} hg_plan_report;

void hg_report_plan(hg_text *text, const hg_plan_report *report, hg_measure measure);
void hg_report_plan_json(hg_text *json, const hg_plan_report *report);

/* What `evaluate` adds to those. The change is that of the units from `first` to before `end`. */
void hg_report_edits(hg_text *text, const hg_plan_report *report, hg_measure measure);
void hg_report_edits_json(hg_text *json, const hg_plan_report *report, size_t unit);
void hg_report_change_json(hg_text *json, const hg_plan_report *report, size_t first, size_t end);

#include "export/line_summary.h"
#define hg_report_line hg_line_summary
#define hg_report_line_json hg_line_summary_json
#include "export/solution_summary.h"
#define hg_report_solution hg_solution_summary
#define hg_report_solution_json hg_solution_summary_json

#endif
