#include "export/summary.h"

static const char *const VERDICTS[] = {[HG_OPTIMAL] = "optimal",
                                       [HG_FEASIBLE] = "feasible",
                                       [HG_INFEASIBLE] = "infeasible",
                                       [HG_UNKNOWN] = "unknown"};

static bool is_open_line(const hg_problem *problem, const hg_solution *solution, size_t node) {
    return hg_solution_has_layout(solution) && solution->open[node] &&
           problem->nodes.items[node].kind == HG_CABLEWAY;
}

static double gap_of(const hg_solution *solution) {
    return hg_gap_pct(solution->bound, solution->value, solution->logging_cost);
}

void hg_solution_summary(hg_text *text, const hg_problem *problem, const hg_solution *solution) {
    hg_text_format(text, "status     %s\n", VERDICTS[solution->verdict]);
    if (!hg_solution_has_layout(solution)) {
        hg_text_format(text, "reason     %s\n", solution->reason);
        return;
    }
    hg_text_format(text, "value      %.3f\n", solution->value);
    if (isnan(solution->bound))
        hg_text_add(text, "bound      none: the CASCADE heuristic proves no bound\n");
    else
        hg_text_format(text, "bound      %.3f\n", solution->bound);
    if (!isnan(gap_of(solution)))
        hg_text_format(text, "gap        %.2f %% of the logging cost\n", gap_of(solution));
    hg_text_add(text, "cableways ");
    for (size_t node = 0; node < problem->nodes.count; node++)
        if (is_open_line(problem, solution, node))
            hg_text_format(text, " %s", problem->nodes.items[node].name);
    hg_text_add(text, "\n");
}

void hg_solution_summary_json(hg_text *json, const hg_problem *problem,
                              const hg_solution *solution) {
    bool feasible = hg_solution_has_layout(solution);
    hg_json_open(json, NULL, '{');
    hg_json_number(json, "value", feasible ? solution->value : NAN);
    hg_json_number(json, "bound", solution->bound);
    hg_json_number(json, "gap_pct", feasible ? gap_of(solution) : NAN);
    hg_json_number(json, "logging_cost", feasible ? solution->logging_cost : NAN);
    hg_json_text(json, "status", VERDICTS[solution->verdict]);
    hg_json_text(json, "reason", feasible ? NULL : solution->reason);
    hg_json_open(json, "cableways", '[');
    for (size_t node = 0; node < problem->nodes.count; node++)
        if (is_open_line(problem, solution, node))
            hg_json_text(json, NULL, problem->nodes.items[node].name);
    hg_text_add(json, "]}\n");
}
