#include "command/commands.h"

#include "command/call.h"
#include "command/reporting.h"
#include "evaluate/stored.h"
#include "export/report.h"
#include "gis/session.h"
#include "optimise/choose.h"

static bool run_report(hg_call *c, hg_error *error) {
    const hg_options *given = c->options;
    hg_options merged = {0};
    hg_gis_register();
    c->options = &merged;
    bool ok = hg_stored_options(&merged, given, &c->warnings, error) &&
              hg_config_load(&c->config, &merged, error) &&
              hg_call_start_paper(c, HG_OPT_OUTPUT, error);
    if (ok) hg_monitor_warn_all(c->monitor, NULL, &c->warnings);
    ok = ok &&
         hg_reporting_write_plan(&c->paper, given->values[HG_OPT_PLAN], given->values[HG_OPT_WHERE],
                                 &merged, &c->config, c->monitor, error);
    if (ok) {
        hg_monitor_advance(c->monitor, 1, &(hg_error){0});
        hg_text_format(c->output, "Wrote %s.\n", c->paper.path);
    }
    c->options = given;
    hg_options_free(&merged);
    return ok;
}

static bool run_line(hg_call *c, hg_error *error) {
    hg_single_line line = {0};
    bool ok = hg_call_load_config(c, error) && hg_call_start_paper(c, HG_OPT_SVG, error) &&
              hg_single_line_make(&line, c->options, &c->config, error) &&
              (!c->paper.path ||
               hg_reporting_write_line(&c->paper, &line, c->options, &c->config, error));
    if (ok) {
        hg_monitor_warn_all(c->monitor, NULL, &c->warnings);
        hg_monitor_warn_all(c->monitor, NULL, &line.warnings);
        if (c->json)
            hg_report_line_json(c->output, &line, &c->config);
        else
            hg_report_line(c->output, &line, &c->config, hg_measure_of(c->options, &c->config));
    }
    hg_single_line_free(&line);
    return ok;
}

static bool run_locate(hg_call *c, hg_error *error) {
    const char *path = c->options->values[HG_OPT_OUTPUT];
    hg_locating locating = {0};
    hg_gpkg gpkg = {0};
    hg_gis_register();
    bool ok = (!path ||
               (hg_call_spare_inputs(c, path, error) &&
                hg_gpkg_start(&gpkg, path, c->options->values[HG_OPT_OVERWRITE] != NULL, error))) &&
              hg_locating_open(&locating, c->options, error) &&
              hg_locating_run(&locating, c->monitor, error) &&
              (!path || hg_locating_write(&locating, &gpkg, error));
    if (ok) {
        hg_monitor_warn_all(c->monitor, NULL, &locating.warnings);
        if (c->json) /* a list has no place for them */
            hg_monitor_warn_all(c->monitor, NULL, &locating.assumptions);
        c->unit_count = locating.groups.count;
        c->failed_units = locating.failed;
        (c->json ? hg_report_locating_json : hg_report_locating)(c->output, &locating);
    }
    hg_gpkg_free(&gpkg);
    hg_locating_free(&locating);
    return ok;
}

static bool solve_on_threads(hg_call *c, const hg_problem *problem, hg_solution *solution,
                             hg_error *error) {
    hg_search_terms terms = hg_solver_terms(c->options, c->monitor);
    bool ok = false;
    terms.share = 0.8;
    hg_solver_warn(c->options, &c->warnings);
    hg_monitor_warn_all(c->monitor, NULL, &c->warnings);
#pragma omp parallel num_threads(hg_options_threads(c->options))
#pragma omp master
    ok = hg_solver_run(c->options, problem, terms, solution, error);
    if (ok && solution->timed_out)
        hg_monitor_warn(c->monitor, NULL,
                        "--time-limit stopped the search, so another run may differ");
    return ok;
}

static bool run_solve(hg_call *c, hg_error *error) {
    const char *mps = c->options->values[HG_OPT_EXPORT_MPS];
    bool overwrite = c->options->values[HG_OPT_OVERWRITE] != NULL;
    hg_problem problem = {0};
    hg_solution solution = {0};
    bool ok = (!mps || hg_call_spare_inputs(c, mps, error)) &&
              hg_problem_read(&problem, c->options->values[HG_OPT_PROBLEM], error) &&
              (!mps || hg_problem_write_mps(&problem, mps, overwrite, error)) &&
              hg_monitor_advance(c->monitor, 0.2, error) &&
              solve_on_threads(c, &problem, &solution, error) &&
              hg_monitor_advance(c->monitor, 1, error);
    if (ok)
        (c->json ? hg_report_solution_json : hg_report_solution)(c->output, &problem, &solution);
    hg_solution_free(&solution);
    hg_problem_free(&problem);
    return ok;
}

static bool run_config(hg_call *c, hg_error *error) {
    if (!hg_call_load_config(c, error)) return false;
    hg_monitor_warn_all(c->monitor, NULL, &c->warnings);
    hg_text_add(c->output, c->config.yaml);
    return true;
}

bool hg_command_run(const hg_options *options, hg_monitor *monitor, hg_text *output,
                    hg_error *error) {
    static bool (*const RUN[HG_COMMAND_COUNT])(hg_call *, hg_error *) = {
        [HG_PLAN] = hg_call_plan, [HG_EVALUATE] = hg_call_evaluate, [HG_LINE] = run_line,
        [HG_LOCATE] = run_locate, [HG_SOLVE] = run_solve,           [HG_CONFIG] = run_config,
        [HG_REPORT] = run_report, [HG_MERGE] = hg_call_merge};
    hg_call c = {.options = options,
                 .monitor = monitor,
                 .output = output,
                 .json = options->values[HG_OPT_JSON] != NULL};
    hg_gis_enter();
    bool ok = hg_options_check(options, error) && hg_options_attach(options, error) &&
              RUN[options->command](&c, error) &&
              (!(output->failed || c.warnings.failed) || HG_NO_MEMORY(error));
    hg_draft_free(&c.paper);
    hg_gis_leave();
    if (ok) *error = (hg_error){HG_OK, ""};
    if (ok && c.failed_units > 0)
        hg_error_set(error, HG_PARTIAL,
                     "%zu of %zu units failed; the result holds the others, and says why for each",
                     c.failed_units, c.unit_count);
    hg_config_free(&c.config);
    hg_notes_free(&c.warnings);
    hg_pool_free(&c.pool);
    return ok;
}
