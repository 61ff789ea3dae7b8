/* The commands that write a plan: plan, evaluate and merge. */
#include "command/call.h"

#include "base/file.h"
#include "command/reporting.h"
#include "district/changes.h"
#include "district/district.h"
#include "district/fingerprint.h"
#include "district/merge.h"
#include "evaluate/stored.h"
#include "export/report.h"
#include "gis/session.h"
#include "optimise/choose.h"
#include "plan/plan_rows.h"

#include <string.h>

static bool report_new_plan(hg_call *c, const char *path, hg_error *error) {
    if (!c->paper.path ||
        hg_reporting_write_plan(&c->paper, path, NULL, c->options, &c->config, c->monitor, error))
        return true;
    if (error->status == HG_BAD_INPUT) /* that would promise that nothing was written */
        error->status = HG_FAILED;
    return HG_BLAME(error, "%s is written, but not its report", path);
}

static bool is_among(const hg_notes *notes, const char *line) {
    for (size_t i = 0; i < notes->lines.count; i++)
        if (strcmp(notes->lines.items[i], line) == 0) return true;
    return false;
}

/* `told` has the warnings that were given at the start. */
static void warn(hg_call *c, const hg_tally *tally, const hg_notes *told, const char *units_name) {
    for (size_t i = 0; i < tally->warnings.lines.count; i++)
        if (!is_among(told, tally->warnings.lines.items[i]))
            hg_monitor_warn(c->monitor, NULL, tally->warnings.lines.items[i]);
    for (size_t i = 0; i < tally->units.count; i++) {
        const hg_unit_summary *unit = &tally->units.items[i].summary;
        hg_monitor_warn_all(c->monitor, unit->id, &tally->units.items[i].warnings);
        if (!unit->message) continue;
        hg_error line;
        hg_error_set(&line, HG_OK, "%s, unit %s %s: %s", units_name, unit->id,
                     unit->status == HG_UNIT_FAILED ? "failed" : "is left standing", unit->message);
        hg_monitor_warn(c->monitor, NULL, line.message);
    }
}

static void sum_up(hg_call *c, const hg_plan_report *report, const hg_notes *told,
                   const char *units_name) {
    hg_monitor_advance(c->monitor, 1, &(hg_error){0});
    warn(c, report->tally, told, units_name);
    c->unit_count = report->tally->units.count;
    c->failed_units = report->tally->failed;
    if (c->json)
        hg_report_plan_json(c->output, report);
    else
        hg_report_plan(c->output, report, hg_measure_of(c->options, &c->config));
}

typedef struct {
    const char *path;
    hg_shard shard;
    hg_inputs inputs;
    hg_text fingerprint;
    hg_part stored_part; /* these two are of the plan that is evaluated */
    hg_stored_plan stored;
    hg_assembly assembly;
    bool was_finished;
    size_t resumed;
} planning;

/* The journal's units are only those of one shard, and their problems are in one folder or none. */
static const char *journal_heading(hg_call *c, const planning *p, hg_error *error) {
    const char *folder = c->options->values[HG_OPT_EXPORT_PROBLEM];
    return hg_pool_format(&c->pool, error, "%s--shard=%zu/%zu\n--export-problem=%s\n",
                          hg_text_get(&p->fingerprint), p->shard.index, p->shard.count,
                          folder ? folder : "");
}

static bool take_up_journal(hg_call *c, planning *p, hg_error *error) {
    const char *heading = journal_heading(c, p, error);
    bool ok = heading &&
              hg_assembly_take_up(&p->assembly, heading, c->options->values[HG_OPT_RESUME], error);
    p->resumed = p->assembly.journal.lasting;
    return ok;
}

/* --overwrite lets a resumed run replace a plan, but not one that was edited meanwhile. */
static bool spare_edits(const planning *p, const hg_options *options, hg_error *error) {
    if (!options->values[HG_OPT_RESUME]) return true;
    hg_part part = {0};
    hg_layer units = {0};
    bool ok = true;
    if (hg_part_open(&part, p->path, &(hg_error){0}))
        ok = hg_part_check_unedited(&part, error);
    else if (hg_file_exists(p->path) &&
             hg_part_open_layer(&part, HG_UNITS_LAYER, &units, &(hg_error){0}))
        ok = HG_REFUSE(error,
                       "%s was edited, or is from another release: its table run cannot be read; "
                       "move it away, or name another output",
                       p->path);
    hg_layer_free(&units);
    hg_part_free(&part);
    return ok;
}

static bool plan_units(hg_call *c, planning *p, hg_error *error) {
    const char *const *given = c->options->values;
    hg_inputs *inputs = &p->inputs;
    hg_assembly *assembly = &p->assembly;
    *assembly =
        (hg_assembly){.sources = inputs->units, .shard = p->shard, .is_part = given[HG_OPT_SHARD]};
    assembly->stored = given[HG_OPT_PLAN] ? &p->stored : NULL;
    if (!spare_edits(p, c->options, error)) return false;
    if (!hg_assembly_start(assembly, p->path, given[HG_OPT_OVERWRITE],
                           hg_shard_size(p->shard, inputs->unit_count), error) ||
        !take_up_journal(c, p, error))
        return false;
    hg_monitor_warn_all(c->monitor, NULL, &inputs->warnings);
    hg_rows run = {0};
    hg_plan_rows out = hg_plan_rows_for(inputs, &run);
    hg_plan_shape shape = {&inputs->frame, out.measure, given[HG_OPT_PLAN], &inputs->unit_layer,
                           false};
    hg_plan_rows_add_run(&out, inputs, hg_text_get(&p->fingerprint));
    bool ok = hg_assembly_begin(assembly, shape, &run, error) &&
              hg_district_plan(inputs, assembly, c->monitor, error) &&
              spare_edits(p, c->options, error) &&
              hg_assembly_publish(assembly, inputs->unit_layer.name, error);
    if (!ok) hg_assembly_explain(assembly, error);
    hg_text_free(&run.bytes);
    return ok;
}

static bool tally_unit(size_t unit, const hg_rows *rows, void *tally, hg_error *error) {
    (void)unit;
    return hg_tally_add(tally, rows, error);
}

static bool check_same_run(const planning *p, const hg_part *part, const hg_options *options,
                           hg_error *error) {
    const char *folder = options->values[HG_OPT_EXPORT_PROBLEM],
               *stored_folder = hg_plan_rows_fact(&part->facts, "option.export-problem");
    bool is_shard = options->values[HG_OPT_SHARD] != NULL;
    hg_text changes = {0};
    bool differs = hg_fingerprint_differs(part->fingerprint ? part->fingerprint : "",
                                          hg_text_get(&p->fingerprint), &changes);
    if (part->is_shard != is_shard || part->shard.index != p->shard.index ||
        part->shard.count != p->shard.count) {
        hg_text_list(&changes, "--shard");
        differs = true;
    }
    if (folder && (!stored_folder || strcmp(folder, stored_folder) != 0)) {
        hg_text_list(&changes, "--export-problem");
        differs = true;
    }
    if (differs)
        hg_error_set(error, HG_BAD_INPUT,
                     "%s exists, and is from a run that differs in %s; add --overwrite to replace "
                     "it, or name another output",
                     p->path, hg_text_get(&changes));
    hg_text_free(&changes);
    return !differs;
}

/* Resuming a run that got to its end gives its result again, so that a script can be repeated. */
static bool recall_units(hg_call *c, planning *p, hg_error *error) {
    hg_assembly *assembly = &p->assembly;
    hg_part part = {0};
    hg_rows notes = {0};
    const char *heading = journal_heading(c, p, error);
    bool ok =
        heading &&
        (hg_part_open(&part, p->path, error) ||
         HG_REFUSE(
             error,
             "%s exists, and is no plan; add --overwrite to replace it, or name another output",
             p->path)) &&
        hg_part_read(&part, (hg_part_reader){tally_unit, &assembly->tally, &notes}, error) &&
        check_same_run(p, &part, c->options, error) &&
        hg_tally_add(&assembly->tally, &notes, error);
    hg_text_free(&notes.bytes);
    hg_part_free(&part);
    if (ok) {
        hg_assembly_tidy(assembly, p->path, heading);
        hg_monitor_warn_all(c->monitor, NULL, &p->inputs.warnings);
    }
    return ok;
}

static bool compare_inputs(planning *p, hg_error *error) {
    hg_part *part = &p->stored_part;
    part->path = p->inputs.options->values[HG_OPT_PLAN];
    if (!hg_part_read_table(part, HG_RUN_LAYER, &part->facts, error)) return false;
    const char *then = hg_plan_rows_fact(&part->facts, "fingerprint"),
               *now = hg_text_get(&p->fingerprint);
    p->stored = (hg_stored_plan){&p->inputs, &part->facts,
                                 then && hg_changes_has_same_data(then, now, HG_OPT_UNITS)};
    if (then) hg_changes_warn(then, now, &p->inputs);
    return true;
}

static bool make_plan(hg_call *c, planning *p, hg_error *error) {
    const char *const *given = c->options->values;
    hg_inputs *inputs = &p->inputs;
    if (!hg_inputs_open(inputs, c->options, &c->config, error) ||
        !hg_fingerprint_take(inputs, &p->fingerprint, error))
        return false;
    if (given[HG_OPT_PLAN] && !compare_inputs(p, error)) return false;
    for (size_t i = 0; i < c->warnings.lines.count; i++)
        hg_notes_add(&inputs->warnings, "%s", c->warnings.lines.items[i]);
    if (!(p->was_finished ? recall_units : plan_units)(c, p, error)) return false;
    hg_plan_report report = {.tally = &p->assembly.tally,
                             .config = &c->config,
                             .crs = inputs->frame.crs,
                             .path = p->path,
                             .shard = given[HG_OPT_SHARD],
                             .resumed =
                                 p->was_finished ? p->assembly.tally.units.count : p->resumed,
                             .was_finished = p->was_finished,
                             .evaluated = given[HG_OPT_PLAN] ? inputs : NULL};
    sum_up(c, &report, &inputs->warnings, inputs->unit_layer.name);
    return true;
}

/* A run that was stopped between its plan and its report leaves the report of an earlier plan. */
static void warn_of_kept_report(hg_call *c, const char *plan) {
    const char *report = c->options->values[HG_OPT_REPORT];
    hg_error line;
    hg_error_set(&line, HG_OK,
                 "%s exists, and is left as it is; if it is older than %s, make it again with "
                 "'harvest-gis report'",
                 report, plan);
    hg_monitor_warn(c->monitor, NULL, line.message);
}

bool hg_call_plan(hg_call *c, hg_error *error) {
    const char *const *given = c->options->values;
    planning p = {.path = given[HG_OPT_OUTPUT] ? given[HG_OPT_OUTPUT] : "plan.gpkg"};
    p.was_finished = given[HG_OPT_RESUME] && !given[HG_OPT_OVERWRITE] && hg_file_exists(p.path);
    bool has_report =
        p.was_finished && given[HG_OPT_REPORT] && hg_file_exists(given[HG_OPT_REPORT]);
    hg_gis_register();
    hg_solver_warn(c->options, &c->warnings);
    if (!hg_shard_parse(given[HG_OPT_SHARD], &p.shard, error) || !hg_call_load_config(c, error) ||
        !hg_call_spare_inputs(c, p.path, error) ||
        (!has_report && !hg_call_start_paper(c, HG_OPT_REPORT, error)))
        return false;
    bool ok = make_plan(c, &p, error);
    if (ok && has_report) warn_of_kept_report(c, p.path);
    hg_assembly_free(&p.assembly);
    hg_part_free(&p.stored_part);
    hg_text_free(&p.fingerprint);
    hg_inputs_free(&p.inputs);
    return ok && report_new_plan(c, p.path, error);
}

/* The same steps as a plan's, which follow the stored layout in place of an optimiser. */
bool hg_call_evaluate(hg_call *c, hg_error *error) {
    const hg_options *given = c->options;
    hg_options merged = {0};
    hg_gis_register();
    c->options = &merged;
    bool ok = hg_stored_options(&merged, given, &c->warnings, error) && hg_call_plan(c, error);
    c->options = given;
    hg_options_free(&merged);
    return ok;
}

/* The call's options are by now those that the parts store. */
static bool join_parts(hg_call *c, hg_merge *merge, const hg_options *given, hg_error *error) {
    const char *path = given->values[HG_OPT_OUTPUT],
               *units_name = hg_plan_rows_fact(&merge->first.facts, "option.units");
    hg_assembly assembly = {0};
    units_name = units_name ? units_name : "--units";
    bool ok = hg_assembly_start(&assembly, path, given->values[HG_OPT_OVERWRITE],
                                merge->first.unit_count, error) &&
              hg_assembly_take_up(&assembly, "", false, error) &&
              hg_merge_write(merge, given, hg_measure_of(c->options, &c->config), &assembly,
                             c->monitor, error) &&
              hg_assembly_publish(&assembly, units_name, error);
    hg_plan_report report = {&assembly.tally, &c->config, merge->frame.crs, .path = path};
    if (ok) sum_up(c, &report, &(hg_notes){0}, units_name);
    hg_assembly_free(&assembly);
    return ok;
}

bool hg_call_merge(hg_call *c, hg_error *error) {
    const hg_options *given = c->options;
    const char *path = given->values[HG_OPT_OUTPUT];
    hg_merge merge = {0};
    hg_options stored = {0}, as_report = *given;
    hg_gis_register();
    bool ok = hg_call_spare_inputs(c, path, error) && hg_merge_open(&merge, given, error);
    as_report.command = HG_REPORT;
    as_report.values[HG_OPT_PLAN] = merge.first.path;
    c->options = &stored;
    ok = ok && hg_stored_options(&stored, &as_report, &c->warnings, error) &&
         hg_config_load(&c->config, &stored, error) && hg_call_spare_inputs(c, path, error) &&
         hg_call_start_paper(c, HG_OPT_REPORT, error) && join_parts(c, &merge, given, error);
    hg_merge_free(&merge);
    if (ok && c->paper.path) /* they are about inputs that only its maps need */
        hg_monitor_warn_all(c->monitor, NULL, &c->warnings);
    ok = ok && report_new_plan(c, path, error);
    c->options = given;
    hg_options_free(&stored);
    return ok;
}
