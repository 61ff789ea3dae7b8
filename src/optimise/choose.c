#include "optimise/choose.h"

#include "optimise/cascade.h"

void hg_solver_warn(const hg_options *options, hg_notes *warnings) {
    static const hg_option OWN[] = {HG_OPT_EFFORT, HG_OPT_GAP, HG_OPT_TIME_LIMIT, HG_OPT_SEED};
    for (size_t i = 0; i < HG_COUNT(OWN); i++)
        if (options->values[OWN[i]] && !hg_solver_is_search(options))
            hg_notes_add(warnings, "--%s has no effect with --solver cascade",
                         hg_option_name(OWN[i]));
}

hg_search_terms hg_solver_terms(const hg_options *options, hg_monitor *monitor) {
    hg_effort effort = hg_options_is(options, HG_OPT_EFFORT, "quick") ? HG_QUICK : HG_NORMAL;
    return (hg_search_terms){
        .effort = hg_options_is(options, HG_OPT_EFFORT, "thorough") ? HG_THOROUGH : effort,
        .gap_pct = hg_options_number(options, HG_OPT_GAP, 1),
        .seed = (uint64_t)hg_options_number(options, HG_OPT_SEED, 1),
        .budget = {monitor,
                   omp_get_wtime() + hg_options_number(options, HG_OPT_TIME_LIMIT, INFINITY),
                   false}};
}

bool hg_solver_run(const hg_options *options, const hg_problem *problem, hg_search_terms terms,
                   hg_solution *solution, hg_error *error) {
    return hg_solver_is_search(options)
               ? hg_search_solve(problem, terms, solution, error)
               : hg_cascade_solve(problem, terms.budget.monitor, solution, error);
}
