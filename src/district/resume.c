#include "district/district.h"

#include "base/file.h"
#include "district/journal.h"
#include "district/part.h"

/* The journal's units are only those of one shard, and their problems are in one folder or none. */
const char *hg_resume_heading(const hg_run *run, hg_pool *pool, hg_error *error) {
    const hg_settings *settings = run->inputs->settings;
    const char *folder = settings->output.problem_folder;
    return hg_pool_format(pool, error, "%s--shard=%zu/%zu\n--export-problem=%s\n", run->fingerprint,
                          settings->run.shard.index, settings->run.shard.count,
                          folder ? folder : "");
}

static bool has_units_layer(const char *path) {
    hg_plan_cursor units = {0};
    bool has_units =
        hg_plan_cursor_open(&units, path, HG_OWN_FORMAT, HG_LAYER_UNITS, &(hg_error){0});
    hg_plan_cursor_free(&units);
    return has_units;
}

bool hg_resume_check_unedited(const hg_run *run, hg_error *error) {
    if (!run->inputs->settings->run.resume || !hg_file_exists(run->path)) return true;
    hg_part part = {0};
    bool may_replace = true;
    hg_error cause = {0};
    if (hg_part_open(&part, run->path, &cause))
        may_replace = hg_part_check_unedited(&part, error);
    else if (part.format == HG_LATER_FORMAT)
        may_replace = HG_REFUSE(error, "%s", cause.message);
    else if (has_units_layer(run->path))
        may_replace = HG_REFUSE(error,
                                "%s was edited, or is from another release: its table run cannot "
                                "be read; move it away, or name another output",
                                run->path);
    hg_part_free(&part);
    return may_replace;
}

static bool is_same_shard(hg_shard_setting a, hg_shard_setting b) {
    if (!a.text) return !b.text;
    return b.text && a.index == b.index && a.count == b.count;
}

static bool check_same_run(const hg_run *run, const hg_part *part, hg_error *error) {
    const hg_settings *settings = run->inputs->settings;
    const char *folder = settings->output.problem_folder;
    if (part->format != HG_OWN_FORMAT)
        return HG_REFUSE(error,
                         "%s exists, and is a finished plan of an earlier release, which planned "
                         "each unit apart; add --overwrite to replace it, or name another output",
                         run->path);
    hg_differences changes =
        hg_fingerprint_compare(part->fingerprint ? part->fingerprint : "", run->fingerprint);
    if (!is_same_shard(part->shard, settings->run.shard)) hg_differences_add(&changes, "--shard");
    if (folder && !hg_id_same(folder, hg_plan_fact(&part->facts, "option.export-problem")))
        hg_differences_add(&changes, "--export-problem");
    if (!*changes.text) return true;
    return HG_REFUSE(error,
                     "%s exists, and is from a run that differs in %s; add --overwrite to replace "
                     "it, or name another output",
                     run->path, changes.text);
}

/* A kill just after the plan was put in place leaves its journal behind. */
static void remove_own_journal(const hg_run *run, const char *heading) {
    hg_journal journal = {0};
    hg_error ignored;
    bool is_own = hg_journal_open(&journal, run->path, 0, 0, true, &ignored);
    if (is_own) is_own = hg_id_same(journal.heading, heading);
    if (is_own) hg_journal_clear_draft(&journal, &ignored);
    hg_journal_close(&journal, !is_own);
}

static bool add_unit(size_t unit, const hg_plan *plan, hg_feature *feature, void *totals,
                     hg_error *error) {
    (void)unit, (void)feature;
    return hg_plan_totals_add(totals, plan, error);
}

static bool read_finished(const hg_run *run, hg_part *part, hg_plan *notes, hg_plan_totals *totals,
                          hg_error *error) {
    if (!hg_part_open(part, run->path, error)) {
        if (part->format == HG_LATER_FORMAT) return false;
        return HG_REFUSE(
            error,
            "%s exists, and is no plan; add --overwrite to replace it, or name another output",
            run->path);
    }
    if (!hg_part_read(part, add_unit, totals, notes, error)) return false;
    if (!check_same_run(run, part, error)) return false;
    if (!hg_plan_totals_add(totals, notes, error)) return false;
    const char *heading = hg_resume_heading(run, &notes->pool, error);
    if (!heading) return false;
    remove_own_journal(run, heading);
    return true;
}

bool hg_resume_finished(const hg_run *run, hg_plan_totals *totals, hg_error *error) {
    hg_part part = {0};
    hg_plan notes = {0};
    bool is_read = read_finished(run, &part, &notes, totals, error);
    hg_plan_free(&notes);
    hg_part_free(&part);
    return is_read;
}
