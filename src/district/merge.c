#include "district/merge.h"

#include "district/fingerprint.h"
#include "gis/vector/seal.h"
#include "plan/plan_rows.h"

#include <string.h>

enum { MAX_NAMED_SHARDS = 20 };

/* Of the progress; writing takes the rest. */
static const double READING_SHARE = 0.35;

static bool check_kin(const hg_part *part, const hg_part *model, hg_error *error) {
    if (!part->is_shard || !part->fingerprint)
        return HG_REFUSE(error, "%s was not made with --shard; give only the parts of one run",
                         part->path);
    if (part->shard.count != model->shard.count)
        return HG_REFUSE(
            error, "%s is one of %zu shards, and %s one of %zu; give only the parts of one run",
            model->path, model->shard.count, part->path, part->shard.count);
    hg_text changes = {0};
    bool differs = hg_fingerprint_differs(model->fingerprint, part->fingerprint, &changes) ||
                   part->unit_count != model->unit_count;
    if (differs)
        hg_error_set(error, HG_BAD_INPUT,
                     "%s and %s are not of one run, as they differ in %s; plan one of them again",
                     model->path, part->path,
                     changes.count ? hg_text_get(&changes) : "their units");
    hg_text_free(&changes);
    return !differs;
}

static bool enlist(hg_merge *merge, const char *path, hg_error *error) {
    hg_part part = {0};
    bool ok = hg_part_open(&part, path, error) && check_kin(&part, &merge->first, error);
    if (ok && merge->paths[part.shard.index])
        ok =
            HG_REFUSE(error, "%s and %s are both shard %zu/%zu; give each shard once",
                      merge->paths[part.shard.index], path, part.shard.index + 1, part.shard.count);
    if (ok) merge->paths[part.shard.index] = path;
    hg_part_free(&part);
    return ok;
}

static bool check_all_present(const hg_merge *merge, hg_error *error) {
    size_t missing = 0, count = merge->first.shard.count;
    hg_text numbers = {0};
    for (size_t i = 0; i < count; i++)
        if (!merge->paths[i] && missing++ < MAX_NAMED_SHARDS)
            hg_text_format(&numbers, "%s%zu", missing > 1 ? ", " : "", i + 1);
    if (missing > MAX_NAMED_SHARDS)
        hg_text_format(&numbers, " and %zu more", missing - MAX_NAMED_SHARDS);
    if (missing > 0)
        hg_error_set(error, HG_BAD_INPUT,
                     "%s %s of %zu %s missing from the run of %s; plan what is missing with "
                     "--shard, and give every part",
                     missing > 1 ? "shards" : "shard", hg_text_get(&numbers), count,
                     missing > 1 ? "are" : "is", merge->first.path);
    hg_text_free(&numbers);
    return missing == 0;
}

bool hg_merge_open(hg_merge *merge, const hg_options *options, hg_error *error) {
    if (!hg_part_open(&merge->first, options->parts.items[0], error) ||
        !HG_POOL_ARRAY(&merge->pool, merge->paths, merge->first.shard.count, error))
        return false;
    for (size_t i = 0; i < options->parts.count; i++)
        if (!enlist(merge, options->parts.items[i], error)) return false;
    if (!check_all_present(merge, error)) return false;
    hg_part_free(&merge->first);
    if (!hg_part_open(&merge->first, merge->paths[0], error) ||
        !hg_part_open_layer(&merge->first, HG_UNITS_LAYER, &merge->units, error))
        return false;
    merge->frame = (hg_frame){.crs = merge->units.crs, .unit_m = hg_crs_unit_m(merge->units.crs)};
    return true;
}

/* The facts are the first shard's, less those that were about that shard alone. */
static void add_facts(const hg_merge *merge, const hg_options *options, hg_rows *rows) {
    for (hg_row row = {0}; hg_rows_next(&merge->first.facts, &row);)
        if (!hg_row_says(&row, "key", HG_SEAL_KEY) && !hg_row_says(&row, "key", "option.shard") &&
            !hg_row_says(&row, "key", "option.output"))
            hg_rows_add_row(rows, &row);
    hg_text command = {0};
    hg_options_command_line(options, &command);
    hg_plan_rows_add_fact(rows, "merge_command_line", hg_text_get(&command));
    rows->bytes.failed |= command.failed;
    hg_text_free(&command);
}

typedef struct {
    hg_journal *journal;
    hg_monitor *monitor;
} spool;

static bool spool_unit(size_t unit, const hg_rows *rows, void *user, hg_error *error) {
    spool *s = user;
    return hg_journal_add(s->journal, unit, rows, false, error) &&
           hg_monitor_advance(s->monitor, READING_SHARE / (double)s->journal->unit_count, error);
}

/* Through the journal, since a thousand parts could not all be open at once. */
static bool spool_parts(const hg_merge *merge, spool *s, hg_rows *run, hg_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < merge->first.shard.count; i++) {
        hg_part part = {0};
        ok = hg_part_open(&part, merge->paths[i], error) &&
             check_kin(&part, &merge->first, error) &&
             hg_part_read(&part, (hg_part_reader){spool_unit, s, run}, error);
        hg_part_free(&part);
    }
    return ok;
}

bool hg_merge_write(hg_merge *merge, const hg_options *options, hg_measure measure,
                    hg_assembly *assembly, hg_monitor *monitor, hg_error *error) {
    hg_plan_shape shape = {&merge->frame, measure, .source = &merge->units, .source_is_plan = true};
    const char *release = hg_plan_rows_fact(&merge->first.facts, "program_version");
    if (release && hg_word_starts(release, "0.1."))
        hg_monitor_warn(monitor, NULL,
                        "the shards were made by release 0.1, whose payloads can overload a rope; "
                        "run 'harvest-gis evaluate' on the merged plan before you rig from it");
    hg_rows run = {0};
    add_facts(merge, options, &run);
    bool ok = hg_part_read_table(&merge->first, HG_MACHINES_LAYER, &run, error) &&
              spool_parts(merge, &(spool){&assembly->journal, monitor}, &run, error) &&
              hg_assembly_begin(assembly, shape, &run, error);
    hg_text_free(&run.bytes);
    double share = (0.99 - READING_SHARE) / (double)merge->first.unit_count;
    for (bool found = true; ok && found;)
        ok = hg_assembly_advance(assembly, &found, error) &&
             hg_monitor_advance(monitor, found ? share : 0, error);
    return ok;
}

void hg_merge_free(hg_merge *merge) {
    hg_layer_free(&merge->units);
    hg_part_free(&merge->first);
    hg_pool_free(&merge->pool);
}
