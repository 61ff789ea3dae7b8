#include "district/assembly.h"

#include "district/part.h"

static bool check_same_run(const hg_journal *journal, const char *heading, hg_error *error) {
    hg_differences changes = hg_fingerprint_compare(journal->heading, heading);
    if (!*changes.text) return true;
    return HG_REFUSE(error,
                     "%s cannot be resumed, as there is a change in %s; take that back, or start "
                     "again with --overwrite and without --resume",
                     journal->folder, changes.text);
}

bool hg_assembly_start(hg_assembly *assembly, hg_assembly_request request, hg_error *error) {
    hg_journal *journal = &assembly->journal;
    assembly->units = request.units;
    if (!hg_gpkg_start(&assembly->writer.gpkg, request.path, request.overwrite, error))
        return false;
    if (!hg_journal_open(journal, request.path, request.unit_count, request.units.count,
                         request.is_resumable, error))
        return false;
    if (!hg_journal_has_work(journal)) return hg_journal_restart(journal, request.heading, error);
    if (request.resume) return check_same_run(journal, request.heading, error);
    if (request.overwrite) return hg_journal_restart(journal, request.heading, error);
    return HG_REFUSE(error,
                     "%s holds the finished units of a run that was stopped; go on from them with "
                     "'plan --resume', or add --overwrite to discard them",
                     journal->folder);
}

/* Notes about the whole run are not written yet: they wait in the totals, which keep each once. */
static bool write_rows(hg_assembly *assembly, hg_plan *plan, hg_unit_source source,
                       hg_error *error) {
    if (!hg_plan_totals_add(assembly->totals, plan, error)) return false;
    size_t kept = 0;
    for (size_t i = 0; i < plan->warnings.count; i++)
        if (plan->warnings.items[i].unit_id) plan->warnings.items[kept++] = plan->warnings.items[i];
    plan->warnings.count = kept;
    return hg_plan_write(&assembly->writer, plan, source, error);
}

static bool write_run_notes(hg_assembly *assembly, hg_note_kind kind, const hg_notes *notes,
                            hg_error *error) {
    hg_plan plan = {0};
    hg_plan_add_notes(&plan, NULL, kind, notes);
    bool is_written = hg_plan_write(&assembly->writer, &plan, (hg_unit_source){0}, error);
    hg_plan_free(&plan);
    return is_written;
}

bool hg_assembly_begin(hg_assembly *assembly, hg_plan_setup setup, hg_plan *run, hg_error *error) {
    hg_pending_file *draft = &assembly->writer.gpkg.draft;
    draft->draft_path = hg_journal_clear_draft(&assembly->journal, error);
    if (!draft->draft_path) return false;
    if (!hg_plan_writer_create(&assembly->writer, setup, error)) return false;
    if (!write_rows(assembly, run, (hg_unit_source){0}, error)) return false;
    return write_run_notes(assembly, HG_NOTE_ASSUMPTION, &assembly->totals->assumptions, error);
}

bool hg_assembly_has_next(hg_assembly *assembly) {
    if (assembly->written == assembly->units.count) return false;
    return hg_journal_has(&assembly->journal, assembly->units.items[assembly->written]);
}

/* Keeps a unit's ids apart from those of the earlier ones, and warns where it runs into one. */
static bool check_neighbours(hg_assembly *assembly, hg_plan *plan, hg_error *error) {
    if (assembly->is_part) return true;
    if (!hg_unique_ids_apply(&assembly->ids, plan, error)) return false;
    hg_notes warnings = {0};
    bool is_checked = hg_footprints_add(&assembly->footprints, plan, &warnings, error);
    hg_plan_add_notes(plan, plan->unit_id, HG_NOTE_WARNING, &warnings);
    hg_notes_free(&warnings);
    return is_checked;
}

static bool write_unit(hg_assembly *assembly, hg_plan *plan, hg_unit_source source,
                       hg_error *error) {
    if (!hg_journal_read(&assembly->journal, assembly->units.items[assembly->written], plan, error))
        return false;
    if (!check_neighbours(assembly, plan, error)) return false;
    return write_rows(assembly, plan, source, error);
}

bool hg_assembly_write_next(hg_assembly *assembly, hg_unit_source source, hg_error *error) {
    hg_plan plan = {.unit_m = assembly->writer.setup.frame->unit_m};
    bool is_written = write_unit(assembly, &plan, source, error);
    assembly->written++;
    hg_plan_free(&plan);
    return is_written;
}

bool hg_assembly_finish(hg_assembly *assembly, const char *units_name, hg_error *error) {
    hg_plan_totals *totals = assembly->totals;
    if (assembly->written != assembly->units.count)
        return HG_FAIL(error, "some units were lost on the way; please report this");
    if (!assembly->is_part && totals->failed == totals->units.count) {
        const hg_unit_row *first = &totals->units.items[0].row;
        return hg_unit_layer_refuse_all(units_name, totals->units.count, first->unit_id,
                                        first->message ? first->message : "no reason is given",
                                        error);
    }
    /* Their order must not depend on which unit met them first. */
    hg_sort(totals->warnings.lines.items, totals->warnings.lines.count, sizeof(const char *),
            hg_word_order);
    return write_run_notes(assembly, HG_NOTE_WARNING, &totals->warnings, error);
}

bool hg_assembly_add_warnings(hg_assembly *assembly, const hg_notes *warnings, hg_error *error) {
    hg_notes_add_all(&assembly->totals->warnings, warnings);
    return write_run_notes(assembly, HG_NOTE_WARNING, warnings, error);
}

bool hg_assembly_publish(hg_assembly *assembly, hg_error *error) {
    if (!hg_plan_writer_publish(&assembly->writer, error)) return false;
    hg_journal_close(&assembly->journal, false);
    return true;
}

void hg_assembly_free(hg_assembly *assembly) {
    hg_plan_writer_free(&assembly->writer);
    hg_journal_close(&assembly->journal, true);
    hg_footprints_free(&assembly->footprints);
    hg_unique_ids_free(&assembly->ids);
}
