#include "api/commands.h"

#include "api/reporting.h"
#include "base/file.h"
#include "config/timber_table.h"
#include "gis/session.h"
#include "gis/sheet.h"
#include "plan/district.h"
#include "plan/stored.h"
#include "report/report.h"
#include "search/choose.h"

#include <string.h>

typedef struct {
    const hg_options *options;
    hg_monitor *monitor;
    hg_text *output;
    bool json;
    hg_config config;
    hg_notes warnings;
    size_t failed_units, unit_count;
    hg_draft paper; /* the report or the drawing, if one is asked for */
    hg_pool pool;
} call;

static bool load_config(call *c, hg_error *error) {
    const char *path = c->options->values[HG_OPT_TIMBER];
    hg_table table = {0};
    bool ok = hg_config_load(&c->config, c->options, error) &&
              (!path || (hg_sheet_read(&table, path, HG_TIMBER_KEY_COLUMN, error) &&
                         hg_timber_table_apply(&table, &c->config, &c->warnings, error)));
    hg_table_free(&table);
    return ok;
}

static bool spare_inputs(call *c, const char *output, hg_error *error) {
    static const hg_option FILES[] = {
        HG_OPT_DEM,          HG_OPT_UNITS,     HG_OPT_VEGETATION, HG_OPT_TIMBER,  HG_OPT_VOLUME,
        HG_OPT_RESTRICTIONS, HG_OPT_OWNERSHIP, HG_OPT_LANDINGS,   HG_OPT_CONFIG,  HG_OPT_POINTS,
        HG_OPT_ROADS,        HG_OPT_WITHIN,    HG_OPT_PROBLEM,    HG_OPT_STREAMS, HG_OPT_CABLEWAYS,
        HG_OPT_PLAN,         HG_OPT_GROUND};
    for (size_t i = 0; i < HG_COUNT(FILES); i++) {
        const char *given = c->options->values[FILES[i]];
        char *path = hg_pool_text(&c->pool, given ? given : "", error);
        if (!path)
            return false;
        path[strcspn(path, "|")] = '\0';
        if (hg_file_same(path, output))
            return HG_REFUSE(error,
                             "%s is the output and also the input of --%s; name another output",
                             output, hg_option_name(FILES[i]));
    }
    return true;
}

static bool start_paper(call *c, hg_option option, hg_error *error) {
    const char *path = c->options->values[option];
    return !path || (spare_inputs(c, path, error) &&
                     hg_reporting_start(&c->paper, c->options, option, error));
}

static bool report_new_plan(call *c, const char *path, hg_error *error) {
    if (!c->paper.path ||
        hg_reporting_write_plan(&c->paper, path, NULL, c->options, &c->config, c->monitor, error))
        return true;
    if (error->status == HG_BAD_INPUT) /* that would promise that nothing was written */
        error->status = HG_FAILED;
    return HG_BLAME(error, "%s is written, but not its report", path);
}

static void warn_of_units(call *c, const hg_inputs *inputs, const hg_unit_summary *units) {
    c->unit_count = inputs->unit_count;
    for (size_t i = 0; i < inputs->unit_count; i++) {
        hg_monitor_warn_all(c->monitor, units[i].id, &inputs->units[i].warnings);
        c->failed_units += units[i].status == HG_UNIT_FAILED;
        if (!units[i].message)
            continue;
        hg_error line;
        hg_error_set(&line, HG_OK, "%s, unit %s %s: %s", inputs->unit_layer.name, units[i].id,
                     units[i].status == HG_UNIT_FAILED ? "failed" : "is left standing",
                     units[i].message);
        hg_monitor_warn(c->monitor, NULL, line.message);
    }
}

static bool plan_units(call *c, hg_inputs *inputs, hg_plan_file *file, hg_error *error) {
    hg_measure measure = hg_measure_of(c->options, &c->config);
    hg_unit_summary *units;
    for (size_t i = 0; i < c->warnings.lines.count; i++)
        hg_notes_add(&inputs->warnings, "%s", c->warnings.lines.items[i]);
    hg_monitor_warn_all(c->monitor, NULL, &inputs->warnings);
    if (!HG_POOL_ARRAY(&c->pool, units, inputs->unit_count, error) ||
        !hg_plan_file_begin(file, inputs, measure, error) ||
        !hg_district_plan(inputs, file, c->monitor, units, &c->pool, error) ||
        !hg_gpkg_publish(&file->gpkg, error))
        return false;
    hg_error too_late;
    hg_monitor_advance(c->monitor, 1, &too_late);
    warn_of_units(c, inputs, units);
    hg_plan_report report = {inputs, units, file->gpkg.draft.path};
    if (c->json)
        hg_report_plan_json(c->output, &report);
    else
        hg_report_plan(c->output, &report, measure);
    return true;
}

static bool run_plan(call *c, hg_error *error) {
    const char *const *given = c->options->values;
    const char *path = given[HG_OPT_OUTPUT] ? given[HG_OPT_OUTPUT] : "plan.gpkg";
    hg_plan_file file = {0};
    hg_gis_register();
    hg_solver_warn(c->options, &c->warnings);
    if (!load_config(c, error) || !spare_inputs(c, path, error) ||
        !start_paper(c, HG_OPT_REPORT, error))
        return false;
    hg_inputs inputs;
    bool ok = hg_inputs_open(&inputs, c->options, &c->config, error) &&
              hg_gpkg_start(&file.gpkg, path, given[HG_OPT_OVERWRITE] != NULL, error) &&
              plan_units(c, &inputs, &file, error);
    hg_gpkg_free(&file.gpkg);
    hg_inputs_free(&inputs);
    return ok && report_new_plan(c, path, error);
}

/* The same steps as a plan's, which follow the stored layout in place of an optimiser. */
static bool run_evaluate(call *c, hg_error *error) {
    const hg_options *given = c->options;
    hg_options merged = {0};
    hg_gis_register();
    c->options = &merged;
    bool ok = hg_stored_options(&merged, given, &c->warnings, error) && run_plan(c, error);
    c->options = given;
    hg_options_free(&merged);
    return ok;
}

static bool run_report(call *c, hg_error *error) {
    const hg_options *given = c->options;
    hg_options merged = {0};
    hg_gis_register();
    c->options = &merged;
    bool ok = hg_stored_options(&merged, given, &c->warnings, error) &&
              hg_config_load(&c->config, &merged, error) && start_paper(c, HG_OPT_OUTPUT, error);
    if (ok)
        hg_monitor_warn_all(c->monitor, NULL, &c->warnings);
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

static bool run_line(call *c, hg_error *error) {
    hg_single_line line = {0};
    bool ok = load_config(c, error) && start_paper(c, HG_OPT_SVG, error) &&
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

static bool run_locate(call *c, hg_error *error) {
    const char *path = c->options->values[HG_OPT_OUTPUT];
    hg_locating locating = {0};
    hg_gpkg gpkg = {0};
    hg_gis_register();
    bool ok = (!path ||
               (spare_inputs(c, path, error) &&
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

static bool solve_on_threads(call *c, const hg_problem *problem, hg_solution *solution,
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

static bool run_solve(call *c, hg_error *error) {
    const char *mps = c->options->values[HG_OPT_EXPORT_MPS];
    bool overwrite = c->options->values[HG_OPT_OVERWRITE] != NULL;
    hg_problem problem = {0};
    hg_solution solution = {0};
    bool ok = (!mps || spare_inputs(c, mps, error)) &&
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

static bool run_config(call *c, hg_error *error) {
    if (!load_config(c, error))
        return false;
    hg_text_add(c->output, c->config.yaml);
    return true;
}

bool hg_command_run(const hg_options *options, hg_monitor *monitor, hg_text *output,
                    hg_error *error) {
    static bool (*const RUN[HG_COMMAND_COUNT])(call *, hg_error *) = {
        [HG_PLAN] = run_plan,     [HG_EVALUATE] = run_evaluate, [HG_LINE] = run_line,
        [HG_LOCATE] = run_locate, [HG_SOLVE] = run_solve,       [HG_CONFIG] = run_config,
        [HG_REPORT] = run_report};
    call c = {.options = options,
              .monitor = monitor,
              .output = output,
              .json = options->values[HG_OPT_JSON] != NULL};
    hg_gis_enter();
    bool ok = hg_options_check(options, error) && RUN[options->command](&c, error) &&
              (!(output->failed || c.warnings.failed) || HG_NO_MEMORY(error));
    hg_draft_free(&c.paper);
    hg_gis_leave();
    if (ok)
        *error = (hg_error){HG_OK, ""};
    if (ok && c.failed_units > 0)
        hg_error_set(error, HG_PARTIAL,
                     "%zu of %zu units failed; the result holds the others, and says why for each",
                     c.failed_units, c.unit_count);
    hg_config_free(&c.config);
    hg_notes_free(&c.warnings);
    hg_pool_free(&c.pool);
    return ok;
}
