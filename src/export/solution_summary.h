/* What `solve` prints, for people and as JSON. */
#ifndef HG_EXPORT_SOLUTION_SUMMARY_H
#define HG_EXPORT_SOLUTION_SUMMARY_H

#include "base/text.h"
#include "optimise/solution.h"

void hg_solution_summary(hg_text *text, const hg_problem *problem, const hg_solution *solution);
void hg_solution_summary_json(hg_text *json, const hg_problem *problem,
                              const hg_solution *solution);

#endif
