/* What the commands print, for people and as JSON. */
#ifndef HG_EXPORT_SUMMARY_H
#define HG_EXPORT_SUMMARY_H

#include "evaluate/evaluate.h"
#include "line/single_line.h"
#include "locate/landings.h"
#include "optimise/solution.h"
#include "plan/totals.h"

/* How a run of `plan`, `evaluate` or `merge` ended. */
typedef struct {
    const char *path; /* of the plan */
    const hg_crs *crs;
    const hg_config *config; /* for its currency */
    const char *shard;       /* I/N, or NULL for a whole plan */
    hg_resumed resumed;
    bool was_finished;            /* the earlier run wrote the plan too */
    const hg_edited_plan *edited; /* NULL but from `evaluate` */
} hg_run_outcome;

/* Sums over the units that have a value both in the edited plan and now. */
typedef struct {
    size_t units;
    hg_accounts before, now;
    double net_change;
} hg_account_change;

/* Of the units from `first` to before `end`. */
hg_account_change hg_account_change_of(const hg_plan_totals *totals, const hg_edited_plan *edited,
                                       size_t first, size_t end);

void hg_plan_summary(hg_text *text, const hg_plan_totals *totals, const hg_run_outcome *outcome,
                     hg_measure measure);
void hg_plan_json(hg_text *json, const hg_plan_totals *totals, const hg_run_outcome *outcome);

void hg_line_summary(hg_text *text, const hg_single_line *line, const hg_config *config,
                     hg_measure measure);
void hg_line_summary_json(hg_text *json, const hg_single_line *line, const hg_config *config);
void hg_line_svg(hg_text *svg, const hg_single_line *line, hg_measure measure);

void hg_locate_summary(hg_text *text, const hg_locate_inputs *inputs,
                       const hg_locate_result *result);
void hg_locate_summary_json(hg_text *json, const hg_locate_inputs *inputs,
                            const hg_locate_result *result);

void hg_solution_summary(hg_text *text, const hg_problem *problem, const hg_solution *solution);
void hg_solution_summary_json(hg_text *json, const hg_problem *problem,
                              const hg_solution *solution);

/* Writes JSON into text. `key` is NULL for an item of a list and for the outermost value.
 * `bracket` is { or [. The closing one is added as plain text. */
void hg_json_open(hg_text *json, const char *key, char bracket);

/* NULL and NaN become null. */
void hg_json_text(hg_text *json, const char *key, const char *text);
void hg_json_number(hg_text *json, const char *key, double number);
void hg_json_switch(hg_text *json, const char *key, bool on);
void hg_json_notes(hg_text *json, const char *key, const hg_notes *notes);

#endif
