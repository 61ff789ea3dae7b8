#include "district/district.h"

#include "district/part.h"

static bool list_own_units(const hg_inputs *inputs, hg_indexes *units, hg_error *error) {
    for (uint32_t i = 0; i < inputs->unit_map.count; i++) {
        if (!hg_shard_has_tract(inputs->settings->run.shard, inputs->unit_map.units[i].tract))
            continue;
        if (!HG_APPEND(units, i, error)) return false;
    }
    return true;
}

static bool start(const hg_run *run, hg_group units, hg_assembly *assembly, hg_error *error) {
    const hg_settings *settings = run->inputs->settings;
    hg_pool scratch = {0};
    hg_assembly_request request = {.path = run->path,
                                   .unit_count = run->inputs->unit_map.count,
                                   .units = units,
                                   .heading = hg_resume_heading(run, &scratch, error),
                                   .overwrite = settings->output.overwrite,
                                   .resume = settings->run.resume,
                                   .is_resumable = !run->evaluated};
    bool is_started = request.heading != NULL;
    if (is_started) is_started = hg_assembly_start(assembly, request, error);
    hg_pool_free(&scratch);
    return is_started;
}

static bool write_run_rows(const hg_run *run, hg_assembly *assembly, hg_error *error) {
    const hg_inputs *inputs = run->inputs;
    const hg_settings *settings = inputs->settings;
    hg_plan_setup setup = {.frame = &inputs->terrain.frame,
                           .measure = hg_measure_in(settings->output.measure, inputs->config),
                           .evaluated = settings->inputs.plan.path,
                           .source = &inputs->unit_map.layer,
                           .format = run->evaluated ? run->evaluated->file->format : HG_OWN_FORMAT};
    hg_plan plan = {0};
    hg_plan_describe_run(&plan, settings, inputs->config, inputs->unit_map.count, run->fingerprint);
    if (assembly->is_part) hg_part_describe(&plan, assembly->units);
    hg_plan_add_notes(&plan, NULL, HG_NOTE_ASSUMPTION, &inputs->notes.assumptions);
    hg_plan_add_notes(&plan, NULL, HG_NOTE_WARNING, &inputs->notes.warnings);
    bool is_written = hg_assembly_begin(assembly, setup, &plan, error);
    hg_plan_free(&plan);
    return is_written;
}

/* Keeps the fields and features that the planner added to an edited plan. */
static bool carry_over(const hg_run *run, hg_assembly *assembly, hg_error *error) {
    if (!run->evaluated) return true;
    hg_notes warnings = {0};
    bool is_carried =
        hg_carry_over(&assembly->writer.gpkg, run->evaluated, &assembly->ids, &warnings, error);
    if (is_carried) is_carried = hg_assembly_add_warnings(assembly, &warnings, error);
    hg_notes_free(&warnings);
    return is_carried;
}

static bool write_plan(const hg_run *run, hg_assembly *assembly, hg_monitor *monitor,
                       hg_error *error) {
    if (!write_run_rows(run, assembly, error)) return false;
    if (!hg_workers_plan_units(run, assembly, monitor, error)) return false;
    if (!hg_resume_check_unedited(run, error)) return false;
    if (!hg_assembly_finish(assembly, run->inputs->unit_map.layer.name, error)) return false;
    if (!carry_over(run, assembly, error)) return false;
    return hg_assembly_publish(assembly, error);
}

static bool plan_district(const hg_run *run, hg_indexes *units, hg_assembly *assembly,
                          hg_monitor *monitor, hg_resumed *resumed, hg_error *error) {
    const hg_journal *journal = &assembly->journal;
    if (!hg_resume_check_unedited(run, error)) return false;
    if (!list_own_units(run->inputs, units, error)) return false;
    if (!start(run, (hg_group){units->items, units->count}, assembly, error)) return false;
    *resumed = (hg_resumed){journal->lasting, journal->lasting_blocks};
    hg_monitor_warn_all(monitor, NULL, &run->inputs->notes.warnings);
    if (write_plan(run, assembly, monitor, error)) return true;
    if (hg_journal_has_work(journal) && error->status != HG_BAD_INPUT) /* say how to go on */
        hg_error_set(error, error->status, "%s; %s", error->message, journal->kept.message);
    return false;
}

bool hg_district_plan(const hg_run *run, hg_monitor *monitor, hg_plan_totals *totals,
                      hg_resumed *resumed, hg_error *error) {
    hg_assembly assembly = {.totals = totals,
                            .is_part = run->inputs->settings->run.shard.text != NULL};
    hg_indexes units = {0};
    bool is_planned = plan_district(run, &units, &assembly, monitor, resumed, error);
    hg_assembly_free(&assembly);
    free(units.items);
    return is_planned;
}
