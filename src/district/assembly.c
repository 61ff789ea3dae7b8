#include "district/assembly.h"

#include "district/fingerprint.h"
#include "gis/vector/seal.h"
#include "plan/plan_rows.h"

#include <string.h>

bool hg_assembly_start(hg_assembly *assembly, const char *path, bool overwrite, size_t unit_count,
                       hg_error *error) {
    return hg_gpkg_start(&assembly->gpkg, path, overwrite, error) &&
           hg_journal_open(&assembly->journal, path, unit_count, error);
}

bool hg_assembly_take_up(hg_assembly *assembly, const char *heading, bool resume, hg_error *error) {
    hg_journal *journal = &assembly->journal;
    if (journal->lasting == 0 || (!resume && assembly->gpkg.draft.overwrite))
        return hg_journal_restart(journal, heading, error);
    if (!resume)
        return HG_REFUSE(error,
                         "%s holds the finished units of a run that was stopped; go on from them "
                         "with 'plan --resume', or add --overwrite to discard them",
                         journal->folder);
    hg_text changes = {0};
    bool differs = hg_fingerprint_differs(journal->heading, heading, &changes);
    if (differs)
        hg_error_set(error, HG_BAD_INPUT,
                     "%s cannot be resumed, as there is a change in %s; take that back, or start "
                     "again with --overwrite and without --resume",
                     journal->folder, hg_text_get(&changes));
    hg_text_free(&changes);
    return !differs;
}

static bool is_run_note(const hg_row *row) {
    return hg_row_is(row, "warnings") && !hg_row_text(row, "unit_id");
}

/* Notes about the whole run wait in the tally, which keeps each once. */
static bool add_rows(hg_assembly *assembly, const hg_rows *rows, const hg_unit *source,
                     hg_error *error) {
    for (hg_row row = {0}; hg_rows_next(rows, &row);) {
        if (is_run_note(&row)) continue;
        hg_gpkg_copy_row(&assembly->gpkg, &row);
        if (source && hg_row_is(&row, "units"))
            hg_gpkg_set_source(&assembly->gpkg, source->members, source->member_count);
        hg_gpkg_end_row(&assembly->gpkg);
    }
    return hg_gpkg_check(&assembly->gpkg, error) && hg_tally_add(&assembly->tally, rows, error);
}

static bool write_run_notes(hg_assembly *assembly, const char *kind, const hg_notes *notes,
                            hg_error *error) {
    hg_rows rows = {0};
    hg_plan_rows_add_notes(&rows, NULL, kind, notes);
    for (hg_row row = {0}; hg_rows_next(&rows, &row);) {
        hg_gpkg_copy_row(&assembly->gpkg, &row);
        hg_gpkg_end_row(&assembly->gpkg);
    }
    bool ok = !rows.bytes.failed || HG_NO_MEMORY(error);
    hg_text_free(&rows.bytes);
    return ok;
}

bool hg_assembly_begin(hg_assembly *assembly, hg_plan_shape shape, const hg_rows *run,
                       hg_error *error) {
    assembly->footprints.unit_m = shape.frame->unit_m;
    if (assembly->stored)
        assembly->gpkg.model = assembly->stored->inputs->options->values[HG_OPT_PLAN];
    assembly->gpkg.draft.draft_path = hg_journal_draft_path(&assembly->journal, error);
    return assembly->gpkg.draft.draft_path && hg_plan_file_create(&assembly->gpkg, shape, error) &&
           add_rows(assembly, run, NULL, error) &&
           write_run_notes(assembly, HG_KIND_ASSUMPTION, &assembly->tally.assumptions, error);
}

static bool check_neighbours(hg_assembly *assembly, const hg_rows *rows, hg_error *error) {
    const char *id = assembly->tally.units.items[assembly->written].summary.id;
    hg_notes warnings = {0};
    hg_rows added = {0};
    bool ok = hg_footprints_add(&assembly->footprints, id, rows, &warnings, error);
    hg_plan_rows_add_notes(&added, id, HG_KIND_WARNING, &warnings);
    ok = ok && add_rows(assembly, &added, NULL, error);
    hg_text_free(&added.bytes);
    hg_notes_free(&warnings);
    return ok;
}

bool hg_assembly_advance(hg_assembly *assembly, bool *found, hg_error *error) {
    *found = hg_journal_has(&assembly->journal, assembly->written);
    if (!*found) return true;
    const hg_unit *source =
        assembly->sources ? &assembly->sources[hg_shard_unit(assembly->shard, assembly->written)]
                          : NULL;
    hg_rows rows = {0};
    bool ok =
        hg_journal_read(&assembly->journal, assembly->written, &rows, error) &&
        add_rows(assembly, &rows, source, error) &&
        (assembly->tally.units.count == assembly->written + 1 ||
         HG_FAIL(error, "%s is damaged; delete it and start again", assembly->journal.folder)) &&
        (assembly->is_part || check_neighbours(assembly, &rows, error));
    assembly->written++;
    hg_text_free(&rows.bytes);
    return ok;
}

static bool carry_over(hg_assembly *assembly, hg_error *error) {
    hg_notes warnings = {0};
    bool ok = hg_plan_carry(&assembly->gpkg, assembly->stored, &warnings, error) &&
              write_run_notes(assembly, HG_KIND_WARNING, &warnings, error);
    for (size_t i = 0; i < warnings.lines.count; i++)
        hg_notes_add(&assembly->tally.warnings, "%s", warnings.lines.items[i]);
    hg_notes_free(&warnings);
    return ok;
}

/* The last that is written, so that `run` is also dated after every other layer. */
static bool add_seal(hg_gpkg *gpkg, hg_error *error) {
    for (size_t i = 0; i < HG_PLAN_LAYERS; i++)
        hg_gpkg_settle_times(gpkg, hg_plan_layers[i].name);
    if (!hg_gpkg_check(gpkg, error)) return false;
    hg_text seal = {0};
    hg_seal_take(gpkg->dataset, &seal);
    hg_gpkg_begin_row(gpkg, hg_plan_layers[HG_RUN_LAYER].name);
    hg_gpkg_set_text(gpkg, "key", HG_SEAL_KEY);
    hg_gpkg_set_text(gpkg, "value", hg_text_get(&seal));
    hg_gpkg_end_row(gpkg);
    bool ok = !seal.failed || HG_NO_MEMORY(error);
    hg_text_free(&seal);
    return ok;
}

bool hg_assembly_publish(hg_assembly *assembly, const char *units_name, hg_error *error) {
    hg_tally *tally = &assembly->tally;
    if (assembly->written != assembly->journal.unit_count)
        return HG_FAIL(error, "some units were lost on the way; please report this");
    if (!assembly->is_part && tally->failed == tally->units.count) {
        const hg_unit_summary *first = &tally->units.items[0].summary;
        return hg_reading_refuse_all(units_name, tally->units.count, first->id,
                                     first->message ? first->message : "no reason is given", error);
    }
    hg_tally_sort_warnings(tally);
    if (!write_run_notes(assembly, HG_KIND_WARNING, &tally->warnings, error)) return false;
    if (assembly->stored && !carry_over(assembly, error)) return false;
    if (!add_seal(&assembly->gpkg, error) || !hg_gpkg_publish(&assembly->gpkg, error)) return false;
    hg_journal_close(&assembly->journal, false);
    return true;
}

void hg_assembly_tidy(hg_assembly *assembly, const char *path, const char *heading) {
    hg_journal *journal = &assembly->journal;
    assembly->is_published = hg_journal_open(journal, path, 0, &(hg_error){0}) &&
                             journal->heading && strcmp(journal->heading, heading) == 0;
    if (assembly->is_published) hg_journal_remove_draft(journal);
}

void hg_assembly_explain(const hg_assembly *assembly, hg_error *error) {
    const hg_journal *journal = &assembly->journal;
    if (journal->lasting > 0 && error->status != HG_BAD_INPUT)
        hg_error_set(error, error->status, "%s; %s", error->message, journal->kept.message);
}

void hg_assembly_free(hg_assembly *assembly) {
    hg_gpkg_free(&assembly->gpkg);
    hg_journal_close(&assembly->journal, !assembly->is_published);
    hg_footprints_free(&assembly->footprints);
    hg_tally_free(&assembly->tally);
}
